// Dated events in a small town. Nothing here may come from the product's zones, ticks or shuffles,
// since these patterns are what those are judged on.
import { RECORDERS, scatter } from '../../support/kept-records';
import { TOWN } from './on-streets';
import type { Pattern } from './rows';

const DAY = 86_400_000;
/** A Monday. */
const START = Date.UTC(2018, 0, 1);
const EVENTS = 300;
const TWO_YEARS = 730;
/** The days that a partial last month lacks. */
const UNRECORDED = 19;

const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const times = (count, make) => Array.from({ length: count }, make) as any[];
const isWest = ({ at }) => at[0] < TOWN.centre[0];
const anywhere = (count, random) => scatter(TOWN.segments, count, random, ({ line }) => line.risk);

/** Some 400 m of one street. */
function someStreet(random) {
  const [{ at, segment }] = anywhere(1, random);
  return TOWN.segments.filter(
    (one) =>
      one === segment || (one.line.name === segment.line.name && apart(one.middle, at) < 200),
  );
}

/** A day, in proportion to a rate of at most 1. */
function someDay(days, random, rate: (day) => number = () => 1) {
  for (;;) {
    const day = Math.floor(days * random());
    if (random() < rate(day)) return day;
  }
}

/** What a town is like. Each gives events with a `day`, whose place and time have nothing more to say. */
const TOWNS = {
  badStreet: (random, days, rate?) =>
    [...anywhere(0.8 * EVENTS, random), ...scatter(someStreet(random), 0.2 * EVENTS, random)].map(
      (event) => ({ ...event, day: someDay(days, random, rate) }),
    ),
  /** It trebles, and doubles again for one bad month. */
  rise: (random, days) =>
    TOWNS.badStreet(
      random,
      days,
      (day) => ((1 + (2 * day) / days) / 6) * (day % 500 > 470 ? 2 : 1),
    ),
  /** A street of bars has all its events on Fridays and Saturdays; the rest has few at weekends. */
  weekly: (random, days) => [
    ...anywhere(0.6 * EVENTS, random).map((event) => ({
      ...event,
      day: someDay(days, random, (day) => (day % 7 < 5 ? 1 : 0.3)),
    })),
    ...scatter(someStreet(random), 0.4 * EVENTS, random).map((event) => ({
      ...event,
      day: someDay(days, random, (day) => Number(day % 7 === 4 || day % 7 === 5)),
    })),
  ],
};

function burst(random, first, { days, count }) {
  return scatter(someStreet(random), count, random).map((event) => ({
    ...event,
    day: first + someDay(days, random),
  }));
}

/** Each gives the events to add. */
export const PLANTS = {
  /** Ten events on one street within four weeks. */
  flareUp: (random, days) => burst(random, someDay(days - 50, random), { days: 28, count: 10 }),
  latest: (random, days, _, cut) => burst(random, days - cut - 28, { days: 28, count: 10 }),
  /** Twenty events on one street within a calendar year. */
  badYear: (random) => burst(random, 366 * someDay(5, random), { days: 360, count: 20 }),
  /** One event in five is followed within two weeks by another on the same block. */
  followers: (random, days, events) =>
    events
      .filter(({ day }) => random() < 0.2 && day < days - 14)
      .map(({ segment, day }) => ({
        ...scatter([segment], 1, random)[0],
        day: day + 1 + someDay(14, random),
      })),
};

const recorded = (record) => (events, random) =>
  events.map((event) => ({ ...event, at: record(TOWN, event, random) }));
const startOf = (day, unit) => {
  const date = new Date(START + day * DAY);
  return (Date.UTC(date.getUTCFullYear(), unit === 'year' ? 0 : date.getUTCMonth()) - START) / DAY;
};

/** What records do to events. */
export const HABITS = {
  mixed: recorded(RECORDERS.mixed),
  rounded: recorded(RECORDERS.rounded),
  atJunctions: recorded(RECORDERS.junction),
  /** One event in seven has no known place, and is put at the police station. */
  pile(events, random) {
    const [station] = anywhere(1, random);
    return events.map((event) => (random() < 1 / 7 ? { ...event, at: station.at } : event));
  },
  /** A row for each person, with no id: often two or three, and now and then a busload. */
  duplicates: (events, random) =>
    events.flatMap((event) => {
      const lot = random();
      return times(lot < 0.01 ? 8 : lot < 0.1 ? 3 : lot < 0.35 ? 2 : 1, () => event);
    }),
  /** A new geocoder moves every address by half a metre, midway. */
  newGeocoder: (events, _, days) =>
    events.map((event) =>
      event.day < days / 2 ? event : { ...event, at: event.at.map((own) => own + 0.4) },
    ),
  months: (events) => events.map((event) => ({ ...event, day: startOf(event.day, 'month') })),
  years: (events) => events.map((event) => ({ ...event, day: startOf(event.day, 'year') })),
  /** The west's office often gives the 1st for an unknown day, and 1 January for an unknown month. */
  standIns: (events, random) =>
    events.map((event) => {
      const lot = isWest(event) ? random() : 1;
      return lot < 0.3
        ? { ...event, day: startOf(event.day, lot < 0.1 ? 'year' : 'month') }
        : event;
    }),
  /** The file was made on the 12th, when the latest weeks' reports were still coming in. */
  partialMonth: (events, random, days) =>
    events.filter(
      ({ day }) => day < days - UNRECORDED && random() < (days - UNRECORDED - day) / 21,
    ),
};

export function projectOfDated(events) {
  const project = TOWN.projectWith(events.map(({ at }) => at));
  const values = Float64Array.from(events, ({ day }: any) => START + day * DAY);
  project.layers.at(-1).fields = [{ type: 'date', name: 'date', values, hasTime: false }];
  return project;
}

interface Setting {
  town?: (random, days) => any[];
  days?: number;
  habits?: ((events, random, days) => any[])[];
}

function dated(
  name,
  { town = TOWNS.badStreet, days = TWO_YEARS, habits = [] }: Setting,
  plant?,
): Pattern {
  const cut = habits.includes(HABITS.partialMonth) ? UNRECORDED : 0;
  const draw = (random) => {
    const usual = town(random, days);
    const events = [...usual, ...(plant?.(random, days, usual, cut) ?? [])];
    return projectOfDated(habits.reduce((some, habit) => habit(some, random, days), events));
  };
  return { name, draw };
}

const { mixed, rounded, atJunctions, pile, duplicates, newGeocoder, months, years } = HABITS;
const SIX_YEARS = 2191;

const SETTINGS: Record<string, Setting> = {
  'an always bad street': {},
  'a citywide rise': { town: TOWNS.rise },
  'the weekly rhythm': { town: TOWNS.weekly },
  'a pile and rounding': { town: TOWNS.rise, habits: [rounded, pile] },
  'duplicate rows': { town: TOWNS.rise, habits: [mixed, duplicates] },
  'stand-in dates': { habits: [HABITS.standIns] },
  'a partial last month': { habits: [HABITS.partialMonth] },
  'months only': {
    town: TOWNS.rise,
    habits: [mixed, pile, HABITS.partialMonth, months, duplicates],
  },
  'years only': { days: SIX_YEARS, habits: [atJunctions, newGeocoder, years] },
  'years only and duplicates': {
    town: TOWNS.rise,
    days: SIX_YEARS,
    habits: [atJunctions, years, duplicates],
  },
};

/** A pattern with nothing in it, and the same with a plant. P-values are kept under these names. */
const pair = (name, planted, plant) => [
  dated(name, SETTINGS[name]),
  dated(`${planted}, with ${name}`, SETTINGS[name], plant),
];
const knowsOnlyYears = (name) => SETTINGS[name].habits?.includes(years);

export const IN_TIME = {
  flareUps: Object.keys(SETTINGS).map((name) =>
    knowsOnlyYears(name)
      ? pair(name, 'a bad year', PLANTS.badYear)
      : pair(name, 'a flare-up', PLANTS.flareUp),
  ),
  latestFlareUps: ['a citywide rise', 'the weekly rhythm', 'a partial last month'].map((name) =>
    pair(name, 'a new flare-up', PLANTS.latest),
  ),
  nearRepeats: Object.keys(SETTINGS).map((name) => pair(name, 'followers', PLANTS.followers)),
};
