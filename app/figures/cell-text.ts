import { median, range } from 'd3-array';
import type { Formatter } from '../base/text/formatter';
import type { Column } from '../plugin/result';
import { periodOf } from './scale';

/** One value of a column in the reader's units, with no symbol: that belongs in the heading. */
export function cellText(
  { values, unit, categories }: Column,
  row: number,
  format: Formatter,
  missing = '–',
): string {
  const value = values[row];
  if (typeof value === 'string') return value;
  if (typeof value !== 'number') return format.text(value);
  if (Number.isNaN(value)) return missing;
  if (categories?.[value] !== undefined) return format.text(categories[value]);
  return unit === 'date' ? format.date(value) : format.number(format.toDisplay(value, unit));
}

/** The first `count` values of a column. Its numbers share their decimals, so that they line up. */
export function columnTexts(column: Column, count: number, format: Formatter): string[] {
  const { values, unit, categories } = column;
  const plain = (row: number): string => cellText(column, row, format);
  if (Array.isArray(values) || categories || unit === 'date' || unit === 'pValue')
    return range(count).map(plain);
  const shown = [...values.subarray(0, count)].map((value) => format.toDisplay(value, unit));
  const typical =
    median(
      shown.filter((value) => value !== 0 && Number.isFinite(value)),
      Math.abs,
    ) ?? 1;
  const whole = periodOf(unit) || (unit === 'length' && typical >= 10);
  const most = whole
    ? 0
    : Math.max(
        0,
        Math.min(
          unit === 'count' ? 1 : 12,
          (typical < 1 ? 1 : 2) - Math.floor(Math.log10(typical)),
        ),
      );
  const isExact = (digits: number): boolean =>
    shown.every((value) => !(Math.abs(value - Number(value.toFixed(digits))) > 1e-9 * typical));
  const digits = range(most).find(isExact) ?? most;
  const spelling = new Intl.NumberFormat(format.reading.locale, {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
  // Something must never read as nothing.
  const vanishes = (value: number): boolean => value !== 0 && Math.abs(value) < 0.5 * 10 ** -digits;
  return shown.map((value, row) => {
    if (unit === 'share' && value < 100 && Number(value.toFixed(digits)) === 100)
      return `>\u00a0${spelling.format(100 - 10 ** -digits)}`;
    if (Number.isFinite(value) && !vanishes(value)) return spelling.format(value + 0);
    return unit === 'share' && value > 0 ? `<\u00a0${spelling.format(10 ** -digits)}` : plain(row);
  });
}
