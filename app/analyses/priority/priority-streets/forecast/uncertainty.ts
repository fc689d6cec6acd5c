import { range, sum } from 'd3-array';
import { tally, type EventShares } from '../../../../network/roads/junction-sites';
import type { Sites } from '../../../../records/sites/sites';
import { priorWeight, probableDispersion, type Estimate } from '../../../../stats/empirical-bayes';
import type { SiteRecords } from '../../../../stats/screening/along-road';
import type { Screen } from '../../shared/screen';
import type { Anchors } from './anchors';
import { meansByKind, type Kind } from './kinds';

/** How much places that are predicted alike still differ, as a k: lengths of one window, and junctions. */
export type Differences = Record<'corridors' | 'junctions', number>;

/**
 * The sites of a corridor share their road's luck, so their variances do not add up. The corridor is
 * taken as one site instead, with the k of whole windows.
 */
export function differences(
  { streets: { routes }, screening }: Screen,
  { stretchCount }: Sites,
  { gathered }: Anchors,
  { counts, predicted }: SiteRecords,
): Differences {
  const block = new Int32Array(gathered.site.length);
  let blocks = 0;
  for (let route = 0; route < routes.count; route++) {
    const own = Math.max(1, Math.round(routes.length[route] / screening.window));
    for (let slot = gathered.start[route], last = -1; slot < gathered.start[route + 1]; slot++) {
      const at = Math.min(
        own - 1,
        Math.floor((own * gathered.measure[slot]) / routes.length[route]),
      );
      if (at !== last) blocks++;
      last = at;
      block[slot] = blocks - 1;
    }
  }
  const inBlocks = { ...gathered, site: block };
  return {
    corridors: probableDispersion(
      { counts: tally(inBlocks, blocks, counts) },
      tally(inBlocks, blocks, predicted),
    ),
    junctions: probableDispersion(
      { counts: counts.subarray(stretchCount) },
      predicted.subarray(stretchCount),
    ),
  };
}

/** Corridors or junctions, as shares of the sites. */
export interface Places {
  kind: keyof Differences;
  count: number;
  shares: EventShares;
}

interface Uncertain {
  kinds: (Kind & { informed: Float64Array; expected: Float64Array; differences: Differences })[];
  drift: number;
}

/** A model with about so many free coefficients misses a mean by √(so many / events) of itself. */
const COEFFICIENTS = 6;

/** Makes the function that estimates each place's long-run total of a value of the events. */
export function estimator(
  { kinds, drift }: Uncertain,
  { kind: place, count, shares }: Places,
): (values: ArrayLike<number>) => Estimate[] {
  const parts = kinds.map((kind) => {
    const [informed, expected] = [kind.informed, kind.expected].map((values) =>
      tally(shares, count, values),
    );
    const relativeVariance = expected.map((mean, i) => {
      const weight = priorWeight(informed[i], kind.differences[place]);
      return mean > 0 ? (1 - weight) / mean + (weight ** 2 * COEFFICIENTS) / kind.count : 0;
    });
    return { expected, relativeVariance };
  });
  return (values) => {
    const means = meansByKind(kinds, values);
    return range(count).map((i) => {
      const own = parts.map(({ expected }, k) => means[k] * expected[i]);
      let variance = 0;
      // A rarer kind is predicted from the commoner ones, and so shares their error.
      for (let a = 0; a < own.length; a++) {
        for (let b = 0; b < own.length; b++) {
          variance +=
            own[a] * own[b] * Math.min(parts[a].relativeVariance[i], parts[b].relativeVariance[i]);
        }
      }
      const mean = sum(own);
      return { mean, variance: variance + drift * mean ** 2 };
    });
  };
}
