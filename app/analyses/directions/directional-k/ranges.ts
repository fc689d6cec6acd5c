import { UserError } from '../../../base/errors';
import { msg, quantity, type Message } from '../../../base/text/text';
import type { Network } from '../../../network/network';
import { typicalSpacing } from '../../../network/sampling/spacing';

/** Pairs with `from < distance ≤ to`. */
export interface Range {
  from: number;
  to: number;
}

const MOST_RANGES = 8;

/** Far enough past `rMin` for a random event to have about 2, 6 and 16 neighbours. */
export function defaultLimits(network: Network, places: number, rMin: number): number[] {
  const limits = [2, 6, 16].map(
    (k) => rMin + typicalSpacing(network, places, Math.min(k, Math.ceil(places / 2))),
  );
  return [...new Set(limits)];
}

export function rangesOf(given: { ranges: number[]; rMin: number; nested: boolean }): Range[] {
  const { rMin, nested } = given;
  const limits = [...new Set(given.ranges)].sort((a, b) => a - b);
  if (limits[0] <= rMin || limits.length > MOST_RANGES) {
    throw new UserError(
      'bad-parameter',
      msg(
        'Give at most {most, number} distances (--ranges), all longer than the shortest distance of {rMin} (--r-min).',
        { most: MOST_RANGES, rMin: quantity(rMin, 'length') },
      ),
    );
  }
  return limits.map((to, i) => ({ from: nested || i === 0 ? rMin : limits[i - 1], to }));
}

export function rangeName({ from, to }: Range): Message {
  return msg('{from} to {to}', { from: quantity(from, 'length'), to: quantity(to, 'length') });
}
