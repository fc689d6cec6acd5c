import { nice, range, ticks } from 'd3-array';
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

export interface Tick {
  value: number;
  label: string;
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

/** About `count` round values, with their labels. */
export function ticksOf(scale: Scale, count: number, format: Formatter): Tick[] {
  const { min, max, names, period, unit } = scale;
  if (names) return names.map((label, value) => ({ value, label }));
  if (period) {
    const step = [30, 45, 90].find((degrees) => period / degrees <= count + 1) ?? 90;
    return range(0, period + 1, step).map((value) => ({
      value,
      label: value % 90 === 0 ? compassPoint(value, format) : degreesText(value, format),
    }));
  }
  if (unit === 'date') {
    return dateTicks(min, max, count / 1.6).map((value) => ({ value, label: format.date(value) }));
  }
  const turns = unit === 'degrees' && max - min > 150 && max - min < 400;
  const even = turns
    ? range(45 * Math.ceil(min / 45), max + 1e-9, 45).filter(
        (value) => count >= 7 || max - min < 200 || value % 90 === 0,
      )
    : ticks(min, max, Math.max(2, count));
  const round = scale.log && max / min > 8 ? logTicks(min, max, count) : even;
  const values = scale.whole && max - min > 1 ? round.filter(Number.isInteger) : round;
  const largest = Math.max(...values.map(Math.abs));
  const spelling = new Intl.NumberFormat(format.reading.locale, {
    maximumSignificantDigits: 8,
    // In British English the short form of 5 million is “5m”, which reads as metres.
    compactDisplay: 'long',
    notation:
      largest >= 1e15 || largest < 1e-4 ? 'scientific' : largest >= 1e6 ? 'compact' : undefined,
  });
  const isPlain = (value: number): boolean =>
    value === 0 || (largest >= 1e6 && Math.abs(value) >= 1000 && Math.abs(value) < 1e6);
  return values.map((value) => ({
    value,
    label: (isPlain(value) ? format.number(value) : spelling.format(value)).replaceAll('-', '−'),
  }));
}

/** A value on the scale, in words and with its unit. */
export function valueText(
  { names, unit, period }: Scale,
  value: number,
  format: Formatter,
): string {
  if (names) return names[Math.round(value)] ?? '';
  if (period) return degreesText(Math.round(modulo(value, period)) % period, format);
  return format.quantity(format.fromDisplay(value, unit), unit);
}

export function compassPoint(bearing: number, format: Formatter): string {
  return format.text(COMPASS[Math.round(bearing / 45) % 8]);
}

export function modulo(value: number, period: number): number {
  return ((value % period) + period) % period;
}

function degreesText(degrees: number, format: Formatter): string {
  return format.quantity(degrees, 'degrees');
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

function logTicks(min: number, max: number, count: number): number[] {
  const decades = Math.log10(max / min);
  const multiples = decades * 3 <= count + 2 ? [1, 2, 5] : decades * 2 <= count + 2 ? [1, 3] : [1];
  const stride = Math.ceil(decades / (count + 1));
  return range(Math.floor(Math.log10(min)), Math.log10(max) + 1)
    .filter((power) => power % stride === 0)
    .flatMap((power) => multiples.map((multiple) => Number(`${multiple}e${power}`)))
    .filter((value) => value >= min && value <= max);
}

/** The firsts of months, or whole days where the span is short. */
function dateTicks(min: number, max: number, count: number): number[] {
  const day = 86_400_000;
  const months = (max - min) / (30.4 * day) / Math.max(1, count);
  if (months < 0.5) {
    const step = day * Math.max(1, Math.ceil(30.4 * months));
    return range(Math.ceil(min / day) * day, max + 1, step);
  }
  const step = [1, 2, 3, 6].find((some) => some >= months) ?? 12 * Math.ceil(months / 12);
  const [first, last] = [min, max].map((end) => new Date(end).getUTCFullYear());
  return range(0, 12 * (last - first + 1), step)
    .map((month) => Date.UTC(first, month))
    .filter((value) => value >= min && value <= max);
}
