import { sum } from 'd3-array';
import type { Random } from '../../base/random';
import type { Span } from '../../network/roads/along-routes';
import { tally } from '../../network/roads/junction-sites';
import { eventsInCorridors, findCorridors, type Screening } from './corridors';

/**
 * The share of some weights that ranked corridors hold, once they cover each of `lengths`
 * (ascending). Past the last corridor, the rest of the network is taken in no particular order.
 */
export function captureCurve(
  screening: Screening,
  corridors: Span[],
  weights: Float64Array,
  { lengths, networkLength }: { lengths: Float64Array; networkLength: number },
): Float64Array {
  const harm = tally(eventsInCorridors(screening, corridors), corridors.length, weights);
  const total = sum(weights);
  let [rank, covered, held] = [0, 0, 0];
  return lengths.map((length) => {
    for (; rank < corridors.length; rank++) {
      const next = corridors[rank].end - corridors[rank].start;
      if (covered + next > length) return (held + (harm[rank] * (length - covered)) / next) / total;
      covered += next;
      held += harm[rank];
    }
    const beyond =
      length > covered ? Math.min(1, (length - covered) / (networkLength - covered)) : 0;
    return (held + (total - held) * beyond) / total;
  });
}

/** Corridors are found from a random half of the events, and judged by the other half. */
export function heldOutCurve(
  screening: Screening,
  weights: Float64Array,
  grid: { lengths: Float64Array; networkLength: number },
  random: Random,
): Float64Array {
  const picking = weights.map((weight) => (random() < 0.5 ? weight : 0));
  const judging = weights.map((weight, i) => weight - picking[i]);
  return captureCurve(screening, findCorridors(screening, picking), judging, grid);
}
