import type { Network, Positions } from '../network/network';
import { emptyPositions } from '../network/positions';
import { NearestEvent } from '../network/search/nearest-event';
import { PairSearch, WHOLE, type PairVisitor, type Slice } from '../network/search/pairs';
import type { OneWay } from '../network/traffic';
import {
  cumulate,
  cumulativeTally,
  kernelTally,
  radiiOf,
  shareWithin,
  type DistanceGrid,
} from './distance-grid';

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

/** A summary function, with the scratch space and caches that all patterns on a network share. */
export function networkEstimator(
  network: Network,
  curve: NetworkCurve,
  oneWay?: OneWay,
): Estimator<NetworkPattern> {
  return curve.name === 'H' || curve.name === 'K' || curve.name === 'pcf'
    ? pairEstimator(network, curve, oneWay)
    : nearestEstimator(network, curve, oneWay);
}

/** What uniformly random events give on any connected network, up to its circumradius. */
export function networkTheory(curve: NetworkCurve): Float64Array | undefined {
  if (curve.name === 'pcf') return radiiOf(curve).fill(1);
  return curve.name === 'K' && curve.corrected ? radiiOf(curve) : undefined;
}

function pairEstimator(
  network: Network,
  curve: PairCurve,
  oneWay?: OneWay,
): Estimator<NetworkPattern> {
  const corrected = curve.name === 'pcf' || (curve.name === 'K' && curve.corrected);
  const tally = curve.name === 'pcf' ? kernelTally(curve, curve.halfWidth) : cumulativeTally(curve);
  const search = new PairSearch(network, tally.reach, { boundary: corrected, oneWay });
  return (pattern, slice = WHOLE) => {
    const { events, centres, intensity } = pattern;
    const weight = new Float64Array(events.edge.length).fill(1);
    const visit: PairVisitor = (centre, { count, event, distance, boundary }) => {
      if (corrected) for (let i = 0; i < count; i++) weight[i] = 1 / boundary[i];
      else if (intensity) weight.fill(1, 0, count);
      if (intensity) {
        for (let i = 0; i < count; i++) weight[i] /= intensity[centre] * intensity[event[i]];
      }
      tally.add(distance, weight, count);
    };
    if (centres) search.between(centres, events, visit, slice);
    else search.within(events, visit, slice);
    const divisor = pairDivisor(pattern, curve.name === 'H' ? 1 : network.length);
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
  oneWay?: OneWay,
): Estimator<NetworkPattern> {
  const nearest = new NearestEvent(network, curve.rMax, oneWay);
  const places = curve.samplePoints ? evenlySpaced(network, curve.samplePoints) : undefined;
  const neighbours = (): Float64Array => shareWithin(nearest.fromEvents(), curve);
  const emptySpace = (): Float64Array =>
    places
      ? shareWithin(nearest.fromPlaces(places), curve)
      : coveredShare(nearest, curve, network.length);
  return ({ events }, slice = WHOLE) => {
    // One search serves the whole pattern, so the first slice takes it all.
    if (slice.index > 0) return new Float64Array(curve.steps + 1);
    nearest.search(events);
    if (curve.name === 'J') return jFunction(neighbours(), emptySpace());
    return curve.name === 'G' ? neighbours() : emptySpace();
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
