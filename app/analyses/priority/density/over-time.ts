import { sum } from 'd3-array';
import { UserError } from '../../../base/errors';
import { counted, msg, type Notice, type Text } from '../../../base/text/text';
import { fieldNamed } from '../../../data/fields';
import type { Context } from '../../../plugin/analysis';
import type { Events } from '../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { column, textColumn, type Column, type Table } from '../../../plugin/result';
import type { MapFrame, TableView } from '../../../plugin/views';
import { nounFor, type Subject } from '../../../records/subject';
import { requireTimeline, timeCovered, timelineOf, type Timeline } from '../../../records/timeline';
import { DAY } from '../../../records/timeline-spans';
import type { Smoother } from '../../../stats/density/smoother';
import { partInPeriod } from '../../../stats/density/time-kernel';
import type { Peak } from './densest';
import { countsWholeSteps, cutPeriods, periodName } from './periods';

export const timeParameters = {
  overTime: {
    kind: 'flag',
    label: 'Play over time',
    help: 'Smooths in time as well, and makes a map of each period for the time slider to play.',
    default: false,
  },
  period: {
    kind: 'choice',
    label: 'One map for each',
    help: 'Automatic takes the shortest period that gives no more than 48 maps, and fewer where events are few.',
    options: {
      auto: 'Automatic',
      day: 'Day',
      week: 'Week',
      month: 'Month',
      quarter: 'Quarter',
      year: 'Year',
    },
    default: 'auto',
    when: { overTime: [true] },
  },
  timeBandwidth: {
    kind: 'number',
    label: 'Bandwidth in time, in periods',
    help: 'How far each event is spread in time: the kernel’s standard deviation. A larger one gives steadier maps.',
    above: 0,
    default: 1,
    when: { overTime: [true] },
  },
} as const satisfies Parameters;

type Values = ValuesOf<typeof timeParameters> & { dateField?: string; subject?: Subject };

/** A shapefile holds 255 fields; and each period is a number for each piece, in memory and on disk. */
const MOST_PERIODS = 240;
const MOST_NUMBERS = 25_000_000;

/** The density over all the time. */
export interface WholeDensity {
  smoother: Smoother;
  weights: Float64Array;
  perKm: Float64Array;
  /** NaN where unknown. */
  years: number;
  peakOf(density: Float64Array): Peak;
}

export interface OverTime {
  /** The whole density as a rate like the periods', where no years are known to give one. */
  average: Column[];
  columns: Column[];
  frames: MapFrame[];
  peaks: Peak[];
  table: Table;
  view: TableView;
  summary: Text;
  notices: Notice[];
}

export function canPlay(events: Events, { dateField }: Values): boolean {
  const timeline = timelineOf(events, { dateField });
  return timeline !== undefined && cutPeriods(timeline, 'auto').spans.length > 1;
}

/** The kernel in space times one in time, averaged over each period: per year, or else per period. */
export function densityOverTime(
  { inputs: { events }, parameters, progress }: Context<'network+events', Values>,
  { smoother, weights, perKm, years, peakOf }: WholeDensity,
): OverTime {
  const timeline = requireTimeline(events, parameters);
  const { spans, length } = cutPeriods(timeline, parameters.period);
  checkCount(spans.length, smoother.pieces.count);
  const times = middleTimes(events, timeline);
  const records = Array.from(times, (time) =>
    timeline.spans.find(({ start, end }) => time >= start && time < end),
  );
  const whole = timeCovered(timeline, timeline.start, timeline.end);
  const [unit, steps] =
    years > 0 ? (['perKmYear', years] as const) : (['perKm', whole / length] as const);
  const bandwidth = parameters.timeBandwidth * length;
  const periods = spans.map((span, index) => {
    progress(index / spans.length, 'Smoothing each period');
    const loads = weights.map((weight, i) =>
      records[i] ? weight * partInPeriod(times[i], span, records[i], bandwidth) : 0,
    );
    const lasts = (steps * timeCovered(timeline, span.start, span.end)) / whole;
    const label = periodName(timeline, span);
    // Pieces with no density are joined into one row, so they must have none in any period.
    const rates = smoother
      .onPieces(events.positions, loads)
      .map((each, piece) => (perKm[piece] > 0 ? (1000 * each) / lasts : 0));
    return { id: `period${index + 1}`, label, lasts, total: sum(loads), rates };
  });
  const peaks = periods.map(({ rates }) => peakOf(rates));
  const noun = nounFor(parameters);
  return {
    average:
      years > 0
        ? []
        : [
            column(
              'perPeriod',
              'In an average period',
              unit,
              perKm.map((rate) => rate / steps),
            ),
          ],
    columns: periods.map(({ id, label, rates }) => column(id, label, unit, rates)),
    frames: periods.map(({ id, label, total, lasts }) => ({
      column: id,
      label,
      size: total / lasts,
    })),
    peaks,
    table: {
      title: 'Periods',
      columns: [
        textColumn(
          'period',
          'Period',
          periods.map(({ label }) => label),
        ),
        column(
          'total',
          noun.Many,
          'none',
          periods.map(({ total }) => total),
        ),
        column(
          'duration',
          years > 0 ? 'Years covered' : 'Periods covered',
          'none',
          periods.map(({ lasts }) => lasts),
        ),
        column(
          'peak',
          'Highest density',
          unit,
          peaks.map(({ density }) => density),
        ),
        textColumn(
          'street',
          'Densest on',
          peaks.map(({ street }) => street ?? ''),
        ),
      ],
    },
    view: { kind: 'table', id: 'periods', title: 'Periods', table: 'periods' },
    summary: msg(
      'The time slider plays {count, number} periods. A street that flares up in one of them may do so by chance.',
      { count: periods.length },
    ),
    notices: counted('events-in-no-period', records.filter((span) => !span).length, (count) =>
      msg('The maps of single periods leave out {events} with no date, or one far from the rest.', {
        events: noun.count(count),
      }),
    ),
  };
}

/** An event known only by its day, or its year, stands in the middle of it. */
function middleTimes({ layer }: Events, timeline: Timeline): Float64Array {
  const field = fieldNamed(layer, timeline.field);
  const isDays = field.type === 'date' && !field.hasTime;
  const step = isDays ? DAY : Number(countsWholeSteps(timeline));
  return timeline.times.map((time) => (isDays ? DAY * Math.floor(time / DAY) : time) + step / 2);
}

function checkCount(count: number, pieces: number): void {
  if (count < 2) {
    throw new UserError(
      'one-period',
      'The records fall in one period, so there is nothing to play. Choose a shorter period, or another field under “Date”.',
    );
  }
  const most = Math.min(MOST_PERIODS, Math.floor(MOST_NUMBERS / pieces));
  if (count > most) {
    throw new UserError(
      'too-many-periods',
      msg(
        '{count, number} periods are too many: at most {most, number} fit here. Choose a longer period, filter the dates, or confine the run to a district.',
        { count, most },
      ),
    );
  }
}
