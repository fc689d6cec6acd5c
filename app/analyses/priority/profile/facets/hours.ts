import { max } from 'd3-array';
import { UserError } from '../../../../base/errors';
import { plainWords } from '../../../../base/text/plain-words';
import { counted, msg, type Notice } from '../../../../base/text/text';
import { CYCLES } from '../../../../data/calendar';
import { asCategories, fieldNamed, type Field } from '../../../../data/fields';
import type { Condition } from '../../../../data/filter';
import type { Events } from '../../../../plugin/inputs';
import { DAY } from '../../../../records/timeline-spans';
import { kindWhere, type Facet } from './facet';
import { conditionsOnValues } from './value-conditions';

const HOUR = DAY / 24;
const HEADING = /\b(?:hour|hr|time|hora|horario|heure|uhrzeit|stunde|tijd)\b/;
const OF_SOMETHING_ELSE = /notif|arriv|report|respon|clear|creat|updat|edit|zone|durat|travel/;
const CLOCK = /^(\d{1,2})(?:[:.h](\d\d)(?::\d\d(?:\.\d+)?)?)?\s*(?:([ap])\.?\s?m\.?|h)?$/i;
/** Midnight on the dot is a stand-in for no time where it outdoes every other hour on the dot so many times. */
const MIDNIGHT_HEAP = 3;
const FEWEST_IN_HEAP = 10;

/** The dates' own times, or else a field that is headed as the hour and mostly reads as one. */
export function guessHourField(fields: Field[], dateField: string | undefined): string | undefined {
  const isHeaded = ({ name }: Field): boolean => {
    const words = plainWords(name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')).join(' ');
    return HEADING.test(words) && !OF_SOMETHING_ELSE.test(words);
  };
  const reads = (field: Field): boolean => {
    const { length } = timesOfDay(field).filter(Number.isFinite);
    return length > asCategories(field).codes.filter((code) => code >= 0).length / 2;
  };
  const dates = fields.find(
    (field) => field.name === dateField && field.type === 'date' && field.hasTime,
  );
  return (dates ?? fields.filter(isHeaded).find(reads))?.name;
}

export function hourFacet(events: Events, name: string): { facet: Facet; notices: Notice[] } {
  const field = fieldNamed(events.layer, name);
  const all = timesOfDay(field);
  const times = Float64Array.from(events.rows, (row) => all[row]);
  if (!all.some(Number.isFinite)) {
    throw new UserError(
      'no-hours',
      msg(
        '“{field}” holds no times of day, such as 16, 1612 or 16:12. Choose another field (--hour-field).',
        { field: field.name },
      ),
    );
  }
  const heap = midnightHeap(times);
  const codes = times.map((time) => (heap > 0 && time === 0 ? NaN : Math.floor(time / HOUR)));
  const { names } = CYCLES.hours;
  const isPlain =
    field.type === 'date' ||
    (field.type === 'number' && !field.values.some((hour) => hour < 0 || hour > 23));
  const byHour = (hour: number): Condition[] =>
    heap > 0 && hour === 0 ? [] : [{ kind: 'hours', field: field.name, from: hour, to: hour }];
  const facet: Facet = {
    id: 'hour',
    plural: 'hours',
    label: 'Hour',
    title: 'By hour',
    names,
    codes,
    conditions: isPlain
      ? names.map((_, hour) => byHour(hour))
      : conditionsOnValues(events, [field], { names, codes }),
    kinds: [
      kindWhere('morning', 'From 07:00 to 09:59', codes, (hour) => hour >= 7 && hour <= 9),
      kindWhere('evening', 'From 16:00 to 18:59', codes, (hour) => hour >= 16 && hour <= 18),
      kindWhere('night', 'At night, 21:00 to 05:59', codes, (hour) => hour >= 21 || hour <= 5),
    ],
  };
  const notices = counted('midnight-as-no-time', heap, (count) =>
    msg(
      '{count, number} rows give exactly midnight in “{field}”, far more than any other hour on the dot. Their time of day is taken as not known.',
      { count, field: field.name },
    ),
  );
  return { facet, notices };
}

/** For each row, milliseconds since midnight; NaN where there is no time of day. */
function timesOfDay(field: Field): Float64Array {
  if (field.type === 'date') {
    return field.values.map((time) => (field.hasTime ? ((time % DAY) + DAY) % DAY : NaN));
  }
  const { codes, dictionary } = asCategories(field);
  // 15 is a quarter past midnight among times such as 1612, but 99 among hours is only “not known”.
  const digits = dictionary.filter((cell) => /^\d{1,4}$/.test(cell.trim())).map(Number);
  const hasMinutes = digits.filter((number) => number > 24).length > digits.length / 2;
  const times = dictionary.map((cell) => timeIn(cell.trim(), hasMinutes));
  return Float64Array.from(codes, (code) => times[code] ?? NaN);
}

function timeIn(cell: string, hasMinutes: boolean): number {
  const spelled =
    hasMinutes && /^\d{1,4}$/.test(cell) ? cell.padStart(4, '0').replace(/(?=\d\d$)/, ':') : cell;
  const [, hours, minutes = '0', half] = CLOCK.exec(spelled) ?? [];
  const hour = half ? (+hours % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +hours;
  const time = hour + +minutes / 60;
  return time <= 24 && +minutes < 60 ? (time % 24) * HOUR : NaN;
}

function midnightHeap(times: Float64Array): number {
  const onTheDot = new Float64Array(24);
  for (const time of times) if (time % HOUR === 0) onTheDot[time / HOUR]++;
  const usual = max(onTheDot.subarray(1)) ?? 0;
  return onTheDot[0] >= Math.max(FEWEST_IN_HEAP, MIDNIGHT_HEAP * usual) ? onTheDot[0] : 0;
}
