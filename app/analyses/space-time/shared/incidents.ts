import { range, rollup, sum } from 'd3-array';
import { UserError } from '../../../base/errors';
import { counted, msg, type Notice, type Text } from '../../../base/text/text';
import type { Positions } from '../../../network/network';
import { pickPositions } from '../../../network/positions';
import { simulations } from '../../../plugin/common-parameters';
import type { Inputs, SnappedEvents } from '../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { nounFor, SUBJECT_PARAMETERS, type Noun } from '../../../records/subject';
import {
  DATE_PARAMETERS,
  gapNotices,
  requireTimeline,
  timelineOf,
} from '../../../records/timeline';
import { durationPhrase, ticksOf, type Ticks } from '../../../records/timeline-ticks';
import { addressesOf } from './addresses';

export const INCIDENT_PARAMETERS = {
  duplicates: {
    kind: 'choice',
    label: 'Rows with one address and date',
    help: 'Several rows of one incident would pass for a burst. Automatically, those of one day count once; those of one month or year do where there are more of them than chance would give.',
    options: { auto: 'Decide from the records', once: 'Count once', each: 'Count each' },
    default: 'auto',
    advanced: true,
  },
  simulations: {
    ...simulations,
    label: 'Shuffles',
    help: 'How many times the dates are shuffled among the events. A test needs at least 19; 0 skips it.',
    default: undefined,
    advanced: true,
  },
  ...DATE_PARAMETERS,
  ...SUBJECT_PARAMETERS,
} as const satisfies Parameters;

type Values = ValuesOf<typeof INCIDENT_PARAMETERS>;

/** The events that have a time, each incident once, in order of time. */
export interface Incidents {
  ticks: Ticks;
  /** Indices into the events in use. */
  event: Int32Array;
  tick: Int32Array;
  positions: Positions;
  /** Those at one address share a number. */
  address: Int32Array;
  /** Whether rows at one address and tick were counted once. */
  merged: boolean;
  /** Set where that may hide a real rise: for a result that finds nothing to add. */
  blindSpot?: Text;
  noun: Noun;
  notices: Notice[];
}

export const FEWEST_INCIDENTS = 10;
/** As a share of the rows. */
const MANY_REPEATS = 1 / 50;
/** Larger files get fewer shuffles by default, so that the answer still comes in seconds. */
const MOST_FOR_FINE_TEST = 20_000;

export function defaultShuffles({ rows }: SnappedEvents): number {
  return rows.length <= MOST_FOR_FINE_TEST ? 999 : 199;
}

/** For defaults, which must be had even where the run will be refused. */
export function ticksIfAny(
  events: SnappedEvents,
  choices: { dateField?: string },
): Pick<Ticks, 'unit' | 'count'> {
  const timeline = timelineOf(events, choices);
  return timeline ? ticksOf(timeline) : { unit: 'day', count: 365 };
}

export function incidentsOf(inputs: Inputs<'network+events'>, values: Values): Incidents {
  const { events } = inputs;
  const timeline = requireTimeline(events, values);
  const ticks = ticksOf(timeline);
  const noun = nounFor(values);
  const address = addressesOf(inputs);
  const { edge, offset } = events.positions;
  // Ties go by place, so that the order of the file's rows changes no shuffle.
  const dated = range(address.length)
    .filter((event) => ticks.of[event] >= 0)
    .sort((a, b) => ticks.of[a] - ticks.of[b] || edge[a] - edge[b] || offset[a] - offset[b]);
  const latest = new Int32Array(address.length).fill(-1);
  const distinct = dated.filter((event) => {
    const isNew = latest[address[event]] !== ticks.of[event];
    latest[address[event]] = ticks.of[event];
    return isNew;
  });
  const repeats = dated.length - distinct.length;
  const merged =
    values.duplicates === 'auto'
      ? ticks.unit === 'day' || areDuplicates(repeats, dated, address, ticks)
      : values.duplicates === 'once';
  const event = Int32Array.from(merged ? distinct : dated);
  requireEnough(event.length, ticks, timeline.field);
  return {
    ticks,
    event,
    tick: event.map((own) => ticks.of[own]),
    positions: pickPositions(events.positions, event),
    address: event.map((own) => address[own]),
    merged,
    blindSpot:
      merged && ticks.unit !== 'day' && repeats > MANY_REPEATS * dated.length
        ? msg(
            'Rows at one address within {duration} count once, so a rise at a few points could not be seen.',
            { duration: durationPhrase(ticks.unit, 1) },
          )
        : undefined,
    noun,
    notices: [
      ...gapNotices(timeline),
      ...counted('events-without-date', timeline.undated, (count) =>
        msg('This leaves out {events} with no date, or one far from the rest.', {
          events: noun.count(count),
        }),
      ),
      ...counted('dates-stand-in', ticks.standIns, (count) =>
        msg(
          'This leaves out {events} dated on a day that holds far more than its share, such as 1 January or the 1st of the month. It may stand in for an unknown date.',
          { events: noun.count(count) },
        ),
      ),
      ...counted('duplicates-merged', merged ? repeats : 0, (count) =>
        msg(
          '{count, plural, one {# row repeats} other {# rows repeat}} the address and date of another, and may be of the same incident, so such rows count once. To count each, set “Rows with one address and date” (--duplicates each).',
          { count },
        ),
      ),
      ...coarseNotices(ticks, timeline.field),
    ],
  };
}

/** Dates are exchanged within a day of the week, so that a street that is busy on Saturdays stays so. */
export function weekdayOf({ unit }: Ticks, tick: number): number {
  return unit === 'day' ? tick % 7 : 0;
}

/** A busy junction has several crashes a year by chance alone, so only an excess tells of duplicates. */
function areDuplicates(
  repeats: number,
  dated: number[],
  address: Int32Array,
  ticks: Ticks,
): boolean {
  const countBy = <Item>(
    items: Iterable<Item>,
    keyOf: (item: Item) => number,
  ): Map<number, number> => rollup(items, (alike) => alike.length, keyOf);
  const shares = Array.from(
    countBy(dated, (event) => ticks.of[event]).values(),
    (count) => count / dated.length,
  );
  const addressesBySize = countBy(
    countBy(dated, (event) => address[event]).values(),
    (size) => size,
  );
  const byChance = sum(
    addressesBySize,
    ([size, addresses]) => addresses * (size - sum(shares, (share) => 1 - (1 - share) ** size)),
  );
  const excess = repeats - byChance;
  return (
    excess > byChance || (excess > 2 * Math.sqrt(byChance) && excess > MANY_REPEATS * dated.length)
  );
}

function requireEnough(incidents: number, { count }: Ticks, field: string): void {
  if (count < 2) {
    throw new UserError(
      'one-date',
      msg(
        '“{field}” gives every event the same time, so there is no change to look for. Choose another field (--date-field), or add earlier records.',
        { field },
      ),
    );
  }
  if (incidents >= FEWEST_INCIDENTS) return;
  throw new UserError(
    'too-few-events',
    msg(
      'Too few events: {count, number} with a date and a place of their own, where at least {minimum, number} are needed.',
      { count: incidents, minimum: FEWEST_INCIDENTS },
    ),
  );
}

function coarseNotices({ unit }: Ticks, field: string): Notice[] {
  if (unit !== 'month' && unit !== 'year') return [];
  const message = msg(
    '“{field}” tells the time only to within {duration}, so a shorter burst could be missed. If the file has a finer field, choose it under “Date” (--date-field).',
    { field, duration: durationPhrase(unit, 1) },
  );
  return [{ code: 'coarse-dates', message, count: 0 }];
}
