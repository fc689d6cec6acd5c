import { msg, quantity, type Message } from '../base/text/text';
import type { TimeScale } from './timeline-field';
import { CALENDARS, DAY, type TimeSpan } from './timeline-spans';

const MONTH_HEADING = /^(?:month|mois|mes|monat)$/i;

/** “2016–2025”, “January 2016 to June 2026”, “2011–2012 and 2014”: as coarse as the ends allow. */
export function periodPhrase(scale: TimeScale, spans: TimeSpan[]): Message {
  return msg('{text}', { text: spans.map((span) => spanPhrase(scale, span)) });
}

/** The same for a sentence, in which bare numbers would mean nothing: “months 1–7”, or else the field's name and them. */
export function periodInWords(
  { scale, field }: { scale: TimeScale; field: string },
  spans: TimeSpan[],
): Message {
  const period = periodPhrase(scale, spans);
  if (scale !== 'numbers') return period;
  return MONTH_HEADING.test(field) && spans.some(({ start, end }) => end - start > 1)
    ? msg('months {period}', { period })
    : msg('“{field}” {period}', { field, period });
}

function spanPhrase(scale: TimeScale, { start, end }: TimeSpan): Message | string {
  if (scale !== 'dates') return numberRange(start, Number.isInteger(end - start) ? end - 1 : end);
  const { bounds, yearOf } = CALENDARS.dates;
  const [wholeYears, wholeMonths] = [0, 1].map((grain) =>
    [start, end].every((time) => bounds(time, 0)[grain] === time),
  );
  if (wholeYears) return numberRange(yearOf(start), yearOf(end) - 1);
  if (wholeMonths) {
    // A message shows dates in the reader's time zone, in which the middle of a month stays put.
    const [from, to] = [start + 14 * DAY, end - 14 * DAY];
    return end - start <= 31 * DAY
      ? msg('{from, date, ::MMMMy}', { from })
      : msg('{from, date, ::MMMMy} to {to, date, ::MMMMy}', { from, to });
  }
  const [from, to] = [quantity(start, 'date'), quantity(end - 1, 'date')];
  return end - start <= DAY ? msg('{from}', { from }) : msg('{from} to {to}', { from, to });
}

function numberRange(first: number, last: number): string {
  const [from, to] = [first, last].map((number) => String(Number(number.toPrecision(8))));
  return from === to ? from : `${from}–${to}`;
}
