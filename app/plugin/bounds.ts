import { msg, nested, type Text } from '../base/text/text';
import type { Unit } from '../base/text/units';

export interface Bounds {
  unit?: Unit;
  integer?: boolean;
  min?: number;
  max?: number;
  /** A lower bound that is itself refused. */
  above?: number;
}

/** Undefined unless it is a number within the bounds, or spells one. */
export function readNumber(bounds: Bounds, value: unknown): number | undefined {
  const { min = -Infinity, max = Infinity, above = -Infinity } = bounds;
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  if (typeof number !== 'number' || !Number.isFinite(number)) return undefined;
  if (bounds.integer && !Number.isInteger(number)) return undefined;
  return number >= min && number <= max && number > above ? number : undefined;
}

export function numberWithin({ integer, min, max, above }: Bounds): Text {
  const number = nested(integer ? 'a whole number' : 'a number');
  const lower =
    above !== undefined
      ? msg('{number} above {above}', { number, above: [above] })
      : min !== undefined
        ? msg('{number} of at least {min}', { number, min: [min] })
        : number;
  return max === undefined ? lower : msg('{number}, at most {max}', { number: lower, max: [max] });
}
