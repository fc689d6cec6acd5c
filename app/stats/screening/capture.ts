import { range, sum } from 'd3-array';
import type { Random } from '../../base/random';
import { indicesWhere } from '../../data/filter';
import type { Positions } from '../../network/network';
import { pickPositions } from '../../network/positions';
import type { Span } from '../../network/roads/along-routes';
import { tally } from '../../network/roads/junction-sites';
import { placeOnRoutes, type RouteLayout } from '../../network/roads/place-on-routes';
import { eventsInCorridors, findCorridors, type Screening } from './corridors';

export interface Grid {
  /** Ascending. */
  lengths: Float64Array;
  networkLength: number;
}

/**
 * The share of some weights that ranked corridors hold, once they cover each of `lengths`.
 * Past the last corridor, the rest of the network is taken in no particular order.
 */
export function captureCurve(
  screening: Screening,
  corridors: Span[],
  weights: Float64Array,
  { lengths, networkLength }: Grid,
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

/** From nothing to five times a share of the length, in steps of which `atNetwork` falls on it exactly. */
export function curveSteps(
  share: number,
  networkLength: number,
): { length: Float64Array; grid: Grid; atNetwork: number } {
  const steps = range(151).map((step) => share * (step / 30));
  const length = Float64Array.from(
    share * 5 < 1 ? steps : [...steps.filter((step) => step < 1), 1],
  );
  const grid = { lengths: length.map((part) => part * networkLength), networkLength };
  return { length, grid, atNetwork: length.indexOf(share) };
}

/** How much of each event ranked corridors hold once they cover `length`, just as in `captureCurve`. */
export function heldAt(
  screening: Screening,
  corridors: Span[],
  eventCount: number,
  { length, networkLength }: { length: number; networkLength: number },
): Float64Array {
  let covered = 0;
  const taken = corridors.map(({ start, end }) => {
    const part = Math.max(0, Math.min(1, (length - covered) / (end - start)));
    covered += end - start;
    return part;
  });
  const beyond = length > covered ? Math.min(1, (length - covered) / (networkLength - covered)) : 0;
  const { event, site, share } = eventsInCorridors(screening, corridors);
  const held = new Float64Array(eventCount);
  site.forEach(
    (rank, slot) => (held[event[slot]] += share[slot] * (rank < 0 ? beyond : taken[rank])),
  );
  return held;
}

/** How much more of the weight one ranking holds than another. Both face the same events, so most noise cancels. */
export function pairedGap(
  held: Float64Array,
  heldByRival: Float64Array,
  weights: Float64Array,
): { gap: number; error: number } {
  const total = sum(weights);
  const gap = sum(weights, (weight, i) => weight * (held[i] - heldByRival[i])) / total;
  const squares = sum(weights, (weight, i) => (weight * (held[i] - heldByRival[i] - gap)) ** 2);
  return { gap, error: Math.sqrt(squares) / total };
}

export interface Halving {
  screening: Screening;
  layout: RouteLayout;
  positions: Positions;
  weights: Float64Array;
  grid: Grid;
}

/**
 * Corridors are found from a random half of the events, and judged by the other half. The first is put
 * on the routes alone, so that the second has no say in which street a junction's events count for.
 */
export function heldOutCurve(
  { screening, layout, positions, weights, grid }: Halving,
  random: Random,
): Float64Array {
  const isPicking = weights.map(() => Number(random() < 0.5));
  const picking = indicesWhere(weights.length, (event) => isPicking[event] === 1);
  const corridors = findCorridors(
    { ...screening, events: placeOnRoutes(layout, pickPositions(positions, picking)) },
    weights.filter((_, event) => isPicking[event]),
  );
  const judging = weights.map((weight, event) => weight * (1 - isPicking[event]));
  return captureCurve(screening, corridors, judging, grid);
}
