import { greatest } from 'd3-array';
import type { Span } from '../../../../network/roads/along-routes';
import { SERIOUS } from '../../../../records/severity/levels';
import { captureCurve, curveSteps, heldAt, pairedGap } from '../../../../stats/screening/capture';
import { forecastCorridors, hasExcess } from '../forecast/corridors';
import { rankCorridors } from '../ranking';
import type { Study } from '../study';
import type { Trial } from './trial';

/** By the forecast, or by the record: with the run's weights, of all events, or of the grave ones alone. */
export type Way = 'expected' | 'excess' | 'observed' | 'count' | 'grave';

/** Ways of ranking, each given the earlier period and judged by its share of the later one's weight. */
export interface Contest extends Pick<Trial, 'periods'> {
  /** Shares of the street length. The ways are compared at `atNetwork`. */
  length: Float64Array;
  atNetwork: number;
  /** The forecast is first. */
  entries: Entry[];
  /** The best of those that go by the record. */
  rival: Entry;
}

export interface Entry {
  way: Way;
  curve: Float64Array;
  held: number;
  /** How much more the forecast held, and half the width of the 95% interval of that. */
  gap: number;
  margin: number;
}

const Z_95 = 1.959964;

export function holdContest(trial: Trial, { lengthPercent }: { lengthPercent: number }): Contest {
  const { screen, weights } = trial.later;
  const { screening, roads } = screen;
  const { length, grid, atNetwork } = curveSteps(lengthPercent / 100, roads.length);
  const limit = { length: grid.lengths[atNetwork], networkLength: roads.length };
  const heldBy = (corridors: Span[]): Float64Array =>
    heldAt(screening, corridors, weights.length, limit);
  const byForecast = heldBy(trial.corridors);
  const enter = ([way, corridors]: [Way, Span[]]): Entry => {
    const curve = captureCurve(screening, corridors, weights, grid);
    const { gap, error } = pairedGap(byForecast, heldBy(corridors), weights);
    return { way, curve, held: curve[atNetwork], gap, margin: Z_95 * error };
  };
  const rivals = byTheRecord(trial.earlier).map(enter);
  return {
    periods: trial.periods,
    length,
    atNetwork,
    entries: [...byTheForecast(trial).map(enter), ...rivals],
    rival: greatest(rivals, ({ held }) => held) ?? rivals[0],
  };
}

function byTheForecast({ earlier, forecast, corridors }: Trial): [Way, Span[]][] {
  const { screen, weights } = earlier;
  const ways: [Way, Span[]][] = [['expected', corridors]];
  if (hasExcess(forecast, weights))
    ways.push(['excess', forecastCorridors(screen, forecast, weights, 'excess')]);
  return ways;
}

/** Each different weighing once, under its plainest name. */
function byTheRecord(study: Study): [Way, Span[]][] {
  const { weights, levels } = study;
  const weighings: [Way, Float64Array][] = [
    ['count', weights.map(() => 1)],
    ['grave', weights.map((_, event) => Number(!!levels && levels[event] <= SERIOUS))],
    ['observed', weights],
  ];
  const isNew = (own: Float64Array, i: number): boolean =>
    weighings.slice(0, i).every(([, other]) => other.some((weight, e) => weight !== own[e]));
  return weighings
    .filter(([, own], i) => own.some((weight) => weight > 0) && isNew(own, i))
    .map(([way, own]) => [way, rankCorridors({ ...study, weights: own })]);
}
