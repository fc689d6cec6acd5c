import type { Network, Positions } from '../network/network';
import { placesOf, type Places } from '../network/places';
import { emptyPositions } from '../network/positions';
import { NearestEvent } from '../network/search/nearest-event';
import {
  PairSearch,
  WHOLE,
  type PairVisitor,
  type Slice,
  type Weighted,
} from '../network/search/pairs';
import type { OneWay } from '../network/traffic';
import { cumulate, kernelTally, radiiOf, shareWithin, type DistanceGrid } from './distance-grid';

export type NetworkCurve = PairCurve | NearestCurve;

type PairCurve = DistanceGrid &
  ({ name: 'H' } | { name: 'K'; corrected: boolean } | { name: 'pcf'; halfWidth: number });

/** With `samplePoints`, F is taken from that many evenly spaced places instead of every place. */
type NearestCurve = DistanceGrid & { name: 'G' | 'F' | 'J'; samplePoints?: number };

export interface NetworkPattern {
  events: Positions;
  /** For a cross function: pairs run from these to the events. */
  centres?: Positions;
  /** For an inhomogeneous function: events per unit length at each event. */
  intensity?: Float64Array;
}

/** The curves of all the slices of a pattern add up to its curve. */
export type Estimator<Pattern> = (pattern: Pattern, slice?: Slice) => Float64Array;

/** Summary functions, with the scratch space and caches that all patterns on a network share. */
export function networkEstimators(
  network: Network,
  curves: NetworkCurve[],
  oneWay?: OneWay,
): (pattern: NetworkPattern, slice?: Slice) => Float64Array[] {
  const nearest = new Map<number, NearestEvent>();
  const estimators = curves.map((curve): Estimator<Placed> => {
    if (curve.name === 'pcf') return correlationEstimator(network, curve, oneWay);
    if (curve.name === 'H' || curve.name === 'K') return pairEstimator(network, curve, oneWay);
    const search = nearest.get(curve.rMax) ?? new NearestEvent(network, curve.rMax, oneWay);
    nearest.set(curve.rMax, search);
    return nearestEstimator(network, curve, search);
  });
  let last: { pattern: NetworkPattern; placed: Placed } | undefined;
  return (pattern, slice = WHOLE) => {
    // A pattern comes once for each of its slices.
    if (slice.count === 1 || last?.pattern !== pattern)
      last = { pattern, placed: withPlaces(network, pattern) };
    const { placed } = last;
    return estimators.map((estimate) => estimate(placed, slice));
  };
}

export function networkEstimator(
  network: Network,
  curve: NetworkCurve,
  oneWay?: OneWay,
): Estimator<NetworkPattern> {
  const estimate = networkEstimators(network, [curve], oneWay);
  return (pattern, slice) => estimate(pattern, slice)[0];
}

/** What uniformly random events give on any connected network, up to its circumradius. */
export function networkTheory(curve: NetworkCurve): Float64Array | undefined {
  if (curve.name === 'pcf') return radiiOf(curve).fill(1);
  return curve.name === 'K' && curve.corrected ? radiiOf(curve) : undefined;
}

/** A search from each place serves all the events there. */
interface Placed extends NetworkPattern {
  targets: Weighted & { places: Places };
  from: Weighted & { ownPairs?: Float64Array };
}

function withPlaces(network: Network, pattern: NetworkPattern): Placed {
  const { events, centres, intensity } = pattern;
  const places = placesOf(network, events);
  const totals = (power: number): Float64Array => {
    const sums = new Float64Array(places.size.length);
    intensity?.forEach((rate, event) => (sums[places.placeOf[event]] += rate ** -power));
    return intensity ? sums : places.size;
  };
  const [weights, squares] = [totals(1), totals(2)];
  const targets = { places, weights };
  if (centres) {
    const others = placesOf(network, centres);
    return { ...pattern, targets, from: { places: others, weights: others.size } };
  }
  const ownPairs = new Float64Array(weights.length);
  for (let place = 0; place < weights.length; place++)
    if (places.size[place] > 1) ownPairs[place] = weights[place] ** 2 - squares[place];
  return { ...pattern, targets, from: { ...targets, ownPairs } };
}

function pairEstimator(
  network: Network,
  curve: Exclude<PairCurve, { name: 'pcf' }>,
  oneWay?: OneWay,
): Estimator<Placed> {
  const boundary = curve.name === 'K' && curve.corrected;
  const search = new PairSearch(network, curve.rMax, { boundary, oneWay });
  return (pattern, slice) => {
    const divisor = pairDivisor(pattern, curve.name === 'H' ? 1 : network.length);
    const sums = search.sumByStep(pattern.from, pattern.targets, curve, slice);
    return cumulate(sums).map((sum) => sum / divisor);
  };
}

function correlationEstimator(
  network: Network,
  curve: Extract<PairCurve, { name: 'pcf' }>,
  oneWay?: OneWay,
): Estimator<Placed> {
  const tally = kernelTally(curve, curve.halfWidth);
  const search = new PairSearch(network, tally.reach, { oneWay });
  return (pattern, slice) => {
    const { events, centres, intensity } = pattern;
    const weight = new Float64Array(events.edge.length);
    const visit: PairVisitor = (centre, { count, event, distance, boundary }) => {
      for (let i = 0; i < count; i++) weight[i] = 1 / boundary[i];
      if (intensity) {
        for (let i = 0; i < count; i++) weight[i] /= intensity[centre] * intensity[event[i]];
      }
      tally.add(distance, weight, count);
    };
    if (centres) search.between(centres, events, visit, slice);
    else search.within(events, visit, slice);
    const divisor = pairDivisor(pattern, network.length);
    return tally.take().map((sum) => sum / divisor);
  };
}

function pairDivisor({ events, centres, intensity }: NetworkPattern, length: number): number {
  // Ang et al. (2012): Σ 1/λ estimates the length, and its errors cancel those of the sum.
  if (intensity) return intensity.reduce((sum, rate) => sum + 1 / rate, 0);
  const count = events.edge.length;
  return (count * (centres ? centres.edge.length : count - 1)) / length;
}

function nearestEstimator(
  network: Network,
  curve: NearestCurve,
  nearest: NearestEvent,
): Estimator<Placed> {
  const sample = curve.samplePoints ? evenlySpaced(network, curve.samplePoints) : undefined;
  const emptySpace = (): Float64Array =>
    sample
      ? shareWithin(nearest.fromPlaces(sample), curve)
      : coveredShare(nearest, curve, network.length);
  const neighbours = ({ size, placeOf }: Places): Float64Array => {
    const fromPlace = nearest.fromEvents();
    const distances = new Float64Array(placeOf.length);
    for (let event = 0; event < placeOf.length; event++)
      if (size[placeOf[event]] === 1) distances[event] = fromPlace[placeOf[event]];
    return shareWithin(distances, curve);
  };
  return ({ targets: { places } }, slice = WHOLE) => {
    // One search serves the whole pattern, so the first slice takes it all.
    if (slice.index > 0) return new Float64Array(curve.steps + 1);
    if (nearest.events !== places) nearest.search(places);
    if (curve.name === 'J') return jFunction(neighbours(places), emptySpace());
    return curve.name === 'G' ? neighbours(places) : emptySpace();
  };
}

/** Van Lieshout and Baddeley (1996). Past F = 0.99 it is a ratio of two crumbs, and left out. */
export function jFunction(g: Float64Array, f: Float64Array): Float64Array {
  return g.map((share, k) => (f[k] <= 0.99 ? (1 - share) / (1 - f[k]) : NaN));
}

function coveredShare(nearest: NearestEvent, grid: DistanceGrid, length: number): Float64Array {
  const { rMax, steps } = grid;
  const slope = new Float64Array(steps + 1);
  /** What the bends in each interval have added by its end. */
  const gain = new Float64Array(steps + 1);
  const radii = radiiOf(grid);
  nearest.eachBend((radius, change) => {
    if (radius >= rMax) return;
    const k = Math.min(steps, Math.ceil((radius / rMax) * steps));
    slope[k] += change;
    gain[k] += change * (radii[k] - radius);
  });
  cumulate(slope);
  for (let k = 1; k <= steps; k++) gain[k] += (slope[k - 1] * rMax) / steps;
  // Rounding must not tell apart patterns that all cover everything.
  return cumulate(gain).map((covered) => (covered > length * (1 - 1e-11) ? 1 : covered / length));
}

/** The middles of `count` equal lengths, with the edges laid end to end. */
function evenlySpaced({ edgeLength, edgeCount, length }: Network, count: number): Positions {
  const places = emptyPositions(count);
  for (let place = 0, edge = 0, passed = 0; place < count; place++) {
    const along = ((place + 0.5) * length) / count;
    while (edge + 1 < edgeCount && along > passed + edgeLength[edge]) passed += edgeLength[edge++];
    places.edge[place] = edge;
    places.offset[place] = Math.min(edgeLength[edge], along - passed);
  }
  return places;
}
