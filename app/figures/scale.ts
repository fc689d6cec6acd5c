import { nice } from 'd3-array';
import type { Formatter } from '../base/text/formatter';
import { msg, nested, type Text } from '../base/text/text';
import type { Unit } from '../base/text/units';
import type { Axis } from '../plugin/views';

/** An axis in the reader's units. */
export interface Scale {
  title: string;
  label: string;
  unit: Unit;
  min: number;
  max: number;
  log: boolean;
  /** 360 or 180 for compass bearings. */
  period?: number;
  /** Named categories, which stand at 0, 1, … */
  names?: string[];
  /** Every value is a whole number, so ticks are too. */
  whole?: boolean;
}

const COMPASS: Text[] = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'];

export function periodOf(unit: Unit): number | undefined {
  return unit === 'angle' ? 360 : unit === 'axis' ? 180 : undefined;
}

/** A scale that holds all of `values`. With `rounded`, its open ends move out to round numbers. */
export function scaleOver(
  axis: Axis,
  values: Iterable<number>[],
  { format, rounded }: { format: Formatter; rounded: boolean },
): Scale {
  const { unit, log = false } = axis;
  const label = format.text(axis.label);
  const period = periodOf(unit);
  if (period) {
    const title = msg('{label} (bearing from true north)', { label: nested(axis.label) });
    return { title: format.text(title), label, unit, min: 0, max: period, log: false, period };
  }
  let [low, high, whole] = [Infinity, -Infinity, true];
  for (const some of values) {
    for (const value of some) {
      if (!Number.isFinite(value) || (log && value <= 0)) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
      whole &&= Number.isInteger(value);
    }
  }
  const stated = (end?: number): number | undefined =>
    end === undefined || (log && end <= 0) ? undefined : format.toDisplay(end, unit);
  const [least, most] = [stated(axis.min), stated(axis.max)];
  [low, high] = widened(least ?? low, most ?? high, log);
  const [roundLow, roundHigh] =
    !rounded || unit === 'date' ? [low, high] : roundOut(low, high, log);
  const min = least ?? roundLow;
  const max = most !== undefined && most > min ? most : roundHigh;
  return { title: format.heading(axis.label, unit), label, unit, min, max, log, whole };
}

/** Where a value lies between the ends, 0–1. */
export function fractionAlong({ min, max, log }: Scale, value: number): number {
  if (!log) return (value - min) / (max - min);
  // Zero lies far below the axis, but a path towards it must stay finite.
  return value <= 0 ? -10 : Math.log(value / min) / Math.log(max / min);
}

export function valueAlong({ min, max, log }: Scale, fraction: number): number {
  return log ? min * (max / min) ** fraction : min + fraction * (max - min);
}

/** A value on the scale, in words and with its unit. */
export function valueText(
  { names, unit, period }: Scale,
  value: number,
  format: Formatter,
): string {
  if (names) return names[Math.round(value)] ?? '';
  if (period) return format.quantity(Math.round(modulo(value, period)) % period, 'degrees');
  return format.quantity(format.fromDisplay(value, unit), unit);
}

export function compassPoint(bearing: number, format: Formatter): string {
  return format.text(COMPASS[Math.round(bearing / 45) % 8]);
}

export function modulo(value: number, period: number): number {
  return ((value % period) + period) % period;
}

/** An axis needs some length even for one value, or none. */
function widened(low: number, high: number, log: boolean): [number, number] {
  if (!Number.isFinite(low))
    return Number.isFinite(high) ? widened(high, high, log) : log ? [1, 10] : [0, 1];
  if (high - low > 1e-9 * Math.abs(low)) return [low, high];
  if (low === 0) return [0, 1];
  return [low - Math.abs(low) / 2, low + Math.abs(low) / 2];
}

function roundOut(low: number, high: number, log: boolean): [number, number] {
  if (log) return [low / (high / low) ** 0.04, high * (high / low) ** 0.04];
  // Curves keep clear of the edges, but an axis that starts at zero stays there.
  const clear = 0.03 * (high - low);
  const [roundLow, roundHigh] = nice(
    low < 0 ? low - clear : Math.max(0, low - clear),
    high + clear,
    10,
  );
  // A slight dip below zero does not deserve a whole step of empty plot.
  return [low < 0 ? Math.max(roundLow, low - 2 * clear) : roundLow, roundHigh];
}
