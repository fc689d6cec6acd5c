import { range } from 'd3-array';
import { verbatim } from '../../../../base/text/text';
import { CYCLES } from '../../../../data/calendar';
import type { Condition } from '../../../../data/filter';
import { timeCovered, type Timeline } from '../../../../records/timeline';
import { CALENDARS } from '../../../../records/timeline-spans';
import { kindWhere, type Facet } from './facet';

const SATURDAY = 5;

export interface YearFacet extends Facet {
  /** Those that the records cover, at least in part. */
  years: number[];
}

export function yearFacet(timeline: Timeline, isText: boolean): YearFacet | undefined {
  const { scale, times, field } = timeline;
  if (scale === 'numbers') return undefined;
  const { yearOf } = CALENDARS[scale];
  const startOf = (year: number): number => (scale === 'dates' ? Date.UTC(year, 0) : year);
  const own = times.map(yearOf);
  const present = new Set(own);
  const years = range(yearOf(timeline.start), yearOf(timeline.end) + 1).filter(
    (year) => present.has(year) || timeCovered(timeline, startOf(year), startOf(year + 1)) > 0,
  );
  const keeping = (year: number): Condition =>
    isText
      ? { kind: 'values', field, values: [String(year)] }
      : { kind: 'range', field, min: startOf(year), max: startOf(year + 1) - 1 };
  return {
    id: 'period',
    plural: 'years',
    label: 'Year',
    title: 'By year',
    names: years.map((year) => verbatim(String(year))),
    codes: own.map((year) => (years.includes(year) ? years.indexOf(year) : NaN)),
    conditions: years.map((year) => [keeping(year)]),
    kinds: [],
    years,
  };
}

export function monthFacet(timeline: Timeline): Facet {
  return {
    id: 'month',
    label: 'Month',
    title: 'By month',
    ...cycleOf('months', timeline),
    kinds: [],
  };
}

export function weekdayFacet(timeline: Timeline): Facet {
  const cycle = cycleOf('weekdays', timeline);
  return {
    id: 'weekday',
    label: 'Day of the week',
    title: 'By day of the week',
    ...cycle,
    kinds: [kindWhere('weekend', 'At the weekend', cycle.codes, (day) => day >= SATURDAY)],
  };
}

function cycleOf(
  kind: 'months' | 'weekdays',
  { times, field }: Timeline,
): Pick<Facet, 'plural' | 'names' | 'codes' | 'conditions'> {
  const { names, at } = CYCLES[kind];
  return {
    plural: kind,
    names,
    codes: times.map(at),
    conditions: names.map((_, step) => [{ kind, field, from: step, to: step }]),
  };
}
