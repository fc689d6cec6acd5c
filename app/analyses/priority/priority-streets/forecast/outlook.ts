import type { Span } from '../../../../network/roads/along-routes';
import { tally } from '../../../../network/roads/junction-sites';
import type { Estimate } from '../../../../stats/empirical-bayes';
import { captureCurve, type Grid } from '../../../../stats/screening/capture';
import type { Contender } from '../../../../stats/screening/stability';
import type { Screen } from '../../shared/screen';
import type { Foresight, Ranking } from '../ranking';
import type { Study } from '../study';
import { forecastScreening, scoredKm, sitesInCorridors } from './corridors';
import { siteTotals, type Forecast } from './forecast';
import { estimator, type Places } from './uncertainty';

/** What the ranked places can expect, in a period as long as the records'. */
export interface Outlook extends Foresight {
  corridors: Prospects;
  junctions: Prospects;
}

/** In order of rank. */
export interface Prospects {
  harm: Contender[];
  /** The total of any value of the events: what each can expect, and what places like it have. */
  expected(values: ArrayLike<number>): Estimate[];
  typical(values: ArrayLike<number>): Float64Array;
}

export function outlookOf(
  { screen, weights }: Study,
  { corridors, junctionOrder }: Ranking,
  { forecast, basis }: Foresight,
): Outlook {
  const prospects = (places: Places, per: (rank: number) => number): Prospects => {
    const expected = estimator(forecast, places);
    const typical = (values: ArrayLike<number>): Float64Array =>
      tally(places.shares, places.count, siteTotals(forecast, values, 'typical'));
    const less = basis === 'excess' ? typical(weights) : undefined;
    const harm = expected(weights).map(({ mean, variance }, rank) => ({
      mean,
      variance,
      less: less?.[rank] ?? 0,
      per: per(rank),
    }));
    return { harm, expected, typical };
  };
  const event = Int32Array.from(junctionOrder, (junction) => forecast.sites.ofJunction[junction]);
  const shares = {
    event,
    site: event.map((_, rank) => rank),
    share: new Float64Array(event.length).fill(1),
  };
  return {
    forecast,
    basis,
    corridors: prospects(corridorPlaces(screen, forecast, corridors), (rank) =>
      scoredKm(screen, corridors[rank]),
    ),
    junctions: prospects({ kind: 'junctions', count: event.length, shares }, () => 1),
  };
}

export function corridorPlaces(screen: Screen, forecast: Forecast, corridors: Span[]): Places {
  const shares = sitesInCorridors(screen, forecast, corridors);
  return { kind: 'corridors', count: corridors.length, shares };
}

/** The share of the coming harm that ranked corridors hold. */
export function expectedCurve(
  screen: Screen,
  forecast: Forecast,
  corridors: Span[],
  weights: Float64Array,
  grid: Grid,
): Float64Array {
  const screening = forecastScreening(screen, forecast);
  return captureCurve(screening, corridors, siteTotals(forecast, weights), grid);
}
