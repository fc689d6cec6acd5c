export type DateOrder = 'dmy' | 'mdy';

export const DAY = 86_400_000;

/** A date as it was read. Each reading is in milliseconds, or NaN where the calendar has no such day. */
export interface WrittenDate extends Record<DateOrder, number> {
  /** Where only the month is given, its first day stands in. */
  hasDay: boolean;
}

const CLOCK =
  /^(\d{1,2})(?:[:h.](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?)?(?::? ?([ap])\.? ?m\.?| ?(?:h|hs|hrs?|uhr)\.?)? ?(?:z|utc|gmt|[-+]\d\d(?::?\d\d)?)?$/i;
const TRAILING_TIME = /(?:T|,? |, ?)(\d{1,2}(?:[:h]\d\d.*| ?[ap]\.?m\.?))$/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d{1,2})(?:\2(\d{1,2}))?$/;
const YEAR_LAST = /^(\d{1,2})([-/.])(\d{1,2})\2(\d{4}|\d\d)$/;
const MONTH_AND_YEAR = /^(\d{1,2})[-/](\d{4})$/;
const LANGUAGES = ['en', 'es', 'fr', 'de', 'ca', 'it', 'pt', 'nl'];

/** Reads a date with or without a time. A time zone is ignored: the hour stays as it was written. */
export function readDate(text: string): WrittenDate | undefined {
  if (text.length < 6 || text.length > 60) return undefined;
  const clock = TRAILING_TIME.exec(text);
  const time = clock ? readTime(clock[1]) : 0;
  const date = readDay(clock ? text.slice(0, clock.index).trimEnd() : text);
  if (!date || Number.isNaN(time) || (Number.isNaN(date.dmy) && Number.isNaN(date.mdy)))
    return undefined;
  return { dmy: date.dmy + time, mdy: date.mdy + time, hasDay: date.hasDay };
}

/** Milliseconds since midnight from “6:30”, “06:30:15”, “6.30 pm”, “13:20:PM” or “18h30”; otherwise NaN. */
export function readTime(text: string): number {
  const [, hours, minutes = 0, seconds = 0, half] = CLOCK.exec(text.replace(/\s+/g, ' ')) ?? [];
  const isAfternoon = /p/i.test(half ?? '');
  // Some databases add the half of the day to a 24-hour clock. It must not contradict it.
  if (half && Number(hours) > 12 && !(isAfternoon && Number(hours) < 24)) return NaN;
  const hour = half ? (Number(hours) % 12) + (isAfternoon ? 12 : 0) : Number(hours);
  return timeOfDay(hour, Number(minutes), Number(seconds));
}

/** 24:00 is the midnight with which the same day starts, so that an event keeps its date. */
export function timeOfDay(hour: number, minute: number, second = 0): number {
  const isValid =
    hour >= 0 && (hour < 24 || (hour === 24 && minute === 0)) && minute < 60 && second < 60;
  return isValid ? ((hour % 24) * 3600 + minute * 60 + second) * 1000 : NaN;
}

/** NaN where there is no such day. Two-digit years run from 1970 to 2069. */
export function calendarDay(written: number, month: number, day: number): number {
  const year = written >= 100 ? written : written + (written < 70 ? 2000 : 1900);
  const isWhole = [written, month, day].every(Number.isInteger);
  if (!isWhole || written < 0 || year < 1800 || year > 2200) return NaN;
  if (month < 1 || month > 12 || day < 1) return NaN;
  const time = Date.UTC(year, month - 1, day);
  return time < Date.UTC(year, month, 1) ? time : NaN;
}

/** 1 to 12 for a month's name or its start, in several European languages; otherwise NaN. */
export function monthNamed(word: string): number {
  return (monthNames ??= listMonthNames()).get(plain(word)) ?? NaN;
}

function readDay(text: string): WrittenDate | undefined {
  let match = YEAR_FIRST.exec(text);
  if (match) {
    // 2016.5 is a number.
    if (!match[4] && (match[2] === '.' || match[3].length < 2)) return undefined;
    return certain(calendarDay(+match[1], +match[3], +(match[4] ?? 1)), Boolean(match[4]));
  }
  if ((match = YEAR_LAST.exec(text))) {
    const [first, second, year] = [+match[1], +match[3], +match[4]];
    const dmy = calendarDay(year, second, first);
    if (match[2] !== '.') return { dmy, mdy: calendarDay(year, first, second), hasDay: true };
    // Nobody puts the month first between dots, and 1.2.10 numbers a section.
    return text.length < 8 ? undefined : certain(dmy, true);
  }
  if ((match = MONTH_AND_YEAR.exec(text)))
    return certain(calendarDay(+match[2], +match[1], 1), false);
  return readWordedDay(text);
}

/** “5 Jan 2016”, “Tuesday, January 5th, 2016”, “05-JAN-16”, “5 de enero de 2016”, “March 2016”. */
function readWordedDay(text: string): WrittenDate | undefined {
  const bare = text.replace(/(?<=\d)(?:st|nd|rd|th|er)\b|\b(?:de|del|of|d(?=['’]))\b/gi, ' ');
  const numbers = bare.match(/\d+/g) ?? [];
  const words = bare.match(/\p{L}+/gu) ?? [];
  if (numbers.length < 1 || numbers.length > 2 || words.length < 1 || words.length > 2)
    return undefined;
  if (numbers.length === 1 && (words.length === 2 || !/^(?:19|20)\d\d$/.test(numbers[0])))
    return undefined;
  // A first word of two is the day of the week.
  const month = monthNamed(words[words.length - 1]);
  const [first, second] = numbers as string[];
  if (second === undefined) return certain(calendarDay(+first, month, 1), false);
  const [day, year] = first.length === 4 ? [second, first] : [first, second];
  return year.length % 2 === 0 ? certain(calendarDay(+year, month, +day), true) : undefined;
}

function certain(time: number, hasDay: boolean): WrittenDate {
  return { dmy: time, mdy: time, hasDay };
}

let monthNames: Map<string, number> | undefined;

function listMonthNames(): Map<string, number> {
  const months = new Map([['mrz', 3]]);
  for (const language of LANGUAGES) {
    const format = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    for (let month = 1; month <= 12; month++) {
      const name = plain(format.format(Date.UTC(2000, month - 1, 1)));
      for (const start of [name, name.slice(0, 3), name.slice(0, 4)]) {
        // French “jui” could be June or July.
        months.set(start, (months.get(start) ?? month) === month ? month : NaN);
      }
    }
  }
  return months;
}

function plain(word: string): string {
  return word.normalize('NFD').replace(/\P{L}/gu, '').toLowerCase();
}
