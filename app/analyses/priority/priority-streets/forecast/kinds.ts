import { mean, range, sum } from 'd3-array';
import { involves } from '../../../../records/road-users';
import { SERIOUS } from '../../../../records/severity/levels';
import type { Study } from '../study';

/** Events that are forecast together, and that each weigh their kind's mean in the forecast. */
export interface Kind {
  /** 1 for each event of the kind. */
  isOf: Float64Array;
  count: number;
  /** Kinds with the same number have the same road users. */
  user: number;
}

const USERS = ['walking', 'cycling'] as const;

/**
 * Grave and lesser events, each by road user, the commonest kind first. Fatal and serious crashes are one
 * kind, since luck decides between them. Weights that do not follow severity are parted at their mean.
 */
export function kindsOf({ weights, levels, users }: Study): Kind[] {
  const meanWeight = mean(weights) ?? 0;
  const isGrave = (event: number): boolean => !!levels && levels[event] <= SERIOUS;
  const graveWeight = mean(weights, (weight, event) => (isGrave(event) ? weight : NaN)) ?? -1;
  const isHeavy =
    graveWeight >= meanWeight
      ? isGrave
      : (event: number): boolean => weights[event] > meanWeight * (1 + 1e-9);
  const codes = weights.map((_, event) => {
    const user = users ? USERS.findIndex((each) => involves(users[event], each)) + 1 : 0;
    return 2 * user + Number(isHeavy(event));
  });
  return range(2 * (USERS.length + 1))
    .map((code) => {
      const isOf = codes.map((own) => Number(own === code));
      return { isOf, count: sum(isOf), user: code >> 1 };
    })
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
}

/** The mean of a value of the events, for each kind. */
export function meansByKind(kinds: Kind[], values: ArrayLike<number>): number[] {
  return kinds.map(({ isOf, count }) => sum(isOf, (is, event) => is * values[event]) / count);
}
