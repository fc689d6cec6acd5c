import { group, sum } from 'd3-array';
import type { Span } from '../../../../network/roads/along-routes';
import { tally, type EventShares } from '../../../../network/roads/junction-sites';
import {
  differ,
  eventsInCorridors,
  findCorridors,
  type Screening,
} from '../../../../stats/screening/corridors';
import type { Screen } from '../../shared/screen';
import { siteTotals, type Forecast } from './forecast';

/** All that is expected, or only what is expected beyond like sites. */
export type Basis = 'expected' | 'excess';

export interface ScoredCorridor extends Span {
  /** On record or expected, as the ranking goes, in a period as long as the records'. */
  harm: number;
  /** What it is ranked by, per km. */
  score: number;
}

/** A forecast has little noise to bridge, so its corridors end where it falls by a fifth. */
const SHOULDER = 0.8;
/** An excess below this share of all the harm is the rounding of the fit. */
const NEGLIGIBLE = 0.01;

/** Ranked by what each can expect for its length. */
export function forecastCorridors(
  screen: Screen,
  forecast: Forecast,
  weights: Float64Array,
  basis: Basis,
): ScoredCorridor[] {
  const scores = siteScores(forecast, weights, basis);
  const corridors = findCorridors(
    forecastScreening(screen, forecast),
    scores.map((score) => Math.max(0, score)),
    SHOULDER,
  );
  // A junction on the border of two stays with the one that was found to hold it.
  keepBorders(corridors, 2 * screen.screening.tolerance);
  const shares = sitesInCorridors(screen, forecast, corridors);
  const [harm, total] = [siteTotals(forecast, weights), scores].map((values) =>
    tally(shares, corridors.length, values),
  );
  return corridors
    .map(({ route, start, end }, i) => ({
      route,
      start,
      end,
      harm: harm[i],
      score: total[i] / scoredKm(screen, corridors[i]),
    }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => differ(b.score, a.score));
}

/** Draws each span's ends back by `gap` from those of the spans before it, so that no order changes what it holds. */
function keepBorders(spans: Span[], gap: number): void {
  for (const own of group(spans, ({ route }) => route).values()) {
    const [starts, ends] = [new Set<number>(), new Set<number>()];
    for (const span of own) {
      const { start, end } = span;
      const step = Math.min(gap, (end - start) / 4);
      if (ends.has(start)) span.start += step;
      if (starts.has(end)) span.end -= step;
      starts.add(start);
      ends.add(end);
    }
  }
}

/** A corridor counts as at least half a window long, so that a stub at a bad junction does not lead. */
export function scoredKm({ screening }: Screen, { start, end }: Span): number {
  return Math.max(end - start, screening.window / 2) / 1000;
}

export function siteScores(forecast: Forecast, weights: Float64Array, basis: Basis): Float64Array {
  const expected = siteTotals(forecast, weights);
  if (basis === 'expected') return expected;
  const typical = siteTotals(forecast, weights, 'typical');
  return expected.map((own, site) => own - typical[site]);
}

export function hasExcess(forecast: Forecast, weights: Float64Array): boolean {
  const excess = sum(siteScores(forecast, weights, 'excess'), (own) => Math.max(0, own));
  return excess > NEGLIGIBLE * sum(weights);
}

/** The sites stand in for the events, so values for the sites are its weights. */
export function forecastScreening({ screening }: Screen, { anchors }: Forecast): Screening {
  return { ...screening, events: anchors.spread };
}

export function sitesInCorridors(screen: Screen, forecast: Forecast, spans: Span[]): EventShares {
  return eventsInCorridors(forecastScreening(screen, forecast), spans);
}
