import type { LinearScaleOptions, Scale as Axis, Tick } from 'chart.js';
import { range, ticks } from 'd3-array';
import type { Formatter } from '../base/text/formatter';
import { compassPoint, type Scale } from './scale';

interface TickOptions {
  beforeBuildTicks(axis: Axis): void;
  afterBuildTicks(axis: Axis): void;
  ticks: Partial<LinearScaleOptions['ticks']>;
}

/** About `count` round values, and their labels. */
export function tickOptions(scale: Scale, count: number, format: Formatter): TickOptions {
  const own = ownTicks(scale, count);
  return {
    // Its own limit counts the ticks beyond the ends, and so leaves a short axis with one.
    beforeBuildTicks: (axis) => Object.assign(axis, { computeTickLimit: () => Infinity }),
    afterBuildTicks(axis) {
      if (own) axis.ticks = own.map((value) => ({ value }));
    },
    ticks: {
      includeBounds: false,
      maxTicksLimit: own ? undefined : Math.max(7, Math.round(1.5 * count) + 1),
      precision: scale.whole && scale.max - scale.min > 1 ? 0 : undefined,
      callback: (value, _, all) => tickLabel(scale, Number(value), all, format),
    },
  };
}

function tickLabel(
  { names, period, unit }: Scale,
  value: number,
  all: Tick[],
  format: Formatter,
): string {
  if (names) return names[value];
  if (period) return value % 90 ? format.quantity(value, 'degrees') : compassPoint(value, format);
  if (unit === 'date') return format.date(value);
  const largest = Math.max(...all.map((tick) => Math.abs(tick.value)));
  const extreme = value !== 0 && (largest >= 1e15 || largest < 1e-4);
  const spelling = new Intl.NumberFormat(format.reading.locale, {
    maximumSignificantDigits: 8,
    // In British English the short form of 5 million is “5m”, which reads as metres.
    compactDisplay: 'long',
    notation: extreme ? 'scientific' : Math.abs(value) >= 1e6 ? 'compact' : undefined,
  });
  return spelling.format(value || 0).replaceAll('-', '−');
}

/** Chart.js would divide a turn in hundreds, crowd a log axis, and need a library for dates. */
function ownTicks(
  { min, max, names, log, unit, period }: Scale,
  count: number,
): number[] | undefined {
  if (names) return range(names.length);
  if (unit === 'date') return dateTicks(min, max, count / 1.6);
  if (period || (unit === 'degrees' && max - min > 150 && max - min < 400)) {
    const step = [30, 45].find((degrees) => (max - min) / degrees <= count + 1) ?? 90;
    return range(step * Math.ceil(min / step), max + 1e-9, step);
  }
  return log ? logTicks(min, max, count) : undefined;
}

function logTicks(min: number, max: number, count: number): number[] {
  if (max / min <= 8) return ticks(min, max, Math.max(2, count));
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
