import type { Field } from '../data/fields';

/** What a field's times count: milliseconds, years, or anything else that only orders the events. */
export type TimeScale = 'dates' | 'years' | 'numbers';

const UPKEEP = /creat|edit|updat|modif|load|birth/i;
const OTHER_YEAR = /veh|model|built|manufact|driver/i;
const YEAR_HEADING =
  /year|jahr|jaar|ann[eé]e|(?:^|[^\p{L}])(?:yr|an|a[nñ]o|anio|anno|any)(?:$|[^\p{L}])/iu;
const ORDER_HEADING = /date|month|^mois$|^mes$|monat/i;

/** Dates, or else years, or else months; and a date of the record's own upkeep only for want of years. */
export function guessDateField(fields: Field[]): string | undefined {
  const isOwn = ({ name }: Field): boolean => !UPKEEP.test(name);
  const tests: ((field: Field) => boolean)[] = [
    (field) => field.type === 'date' && isOwn(field),
    (field) => isOwn(field) && !OTHER_YEAR.test(field.name) && isYearField(field),
    (field) => field.type === 'date',
    (field) => YEAR_HEADING.test(field.name) && !OTHER_YEAR.test(field.name) && isOwn(field),
    (field) => ORDER_HEADING.test(field.name) && isOwn(field),
  ];
  const hasTimes = (field: Field): boolean => timesIn(field).some(Number.isFinite);
  for (const test of tests) {
    const found = fields.find((field) => test(field) && hasTimes(field));
    if (found) return found.name;
  }
  return undefined;
}

export function isYearField(field: Field): boolean {
  return YEAR_HEADING.test(field.name) && scaleOf(field) === 'years';
}

/** Whole numbers are years if most could be: the rest may be placeholders, such as 0 or 9999. */
export function scaleOf(field: Field): TimeScale {
  if (field.type === 'date') return 'dates';
  const numbers = timesIn(field).filter(Number.isFinite);
  const likely = numbers.filter((number) => number >= 1900 && number <= 2100).length;
  return numbers.every(Number.isInteger) && likely > 0.75 * numbers.length ? 'years' : 'numbers';
}

/** Each row's date or number; NaN where it has none. */
export function timesIn(field: Field): Float64Array {
  if (field.type !== 'text') return field.values;
  const numbers = field.dictionary.map((text) => (text.trim() === '' ? NaN : Number(text)));
  return Float64Array.from(field.codes, (code) => numbers[code] ?? NaN);
}
