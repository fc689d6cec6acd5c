import { ascending, groups } from 'd3-array';
import { UserError } from '../../../base/errors';
import { msg } from '../../../base/text/text';
import { timeCovered, type Timeline } from '../../../records/timeline';
import { CALENDARS, type TimeSpan } from '../../../records/timeline-spans';
import type { Work } from './works';

/** Why a work is not judged. */
export type Obstacle = 'too-recent' | 'too-early' | 'off-streets' | 'overlapped' | 'uncompared';

export interface Planned extends Work {
  /** In the timeline's unit. The time between them is left out. */
  before: TimeSpan;
  after: TimeSpan;
  yearsBefore: number;
  yearsAfter: number;
  /** The sites that count for it, and how many more it reaches that count for another. */
  sites: number[];
  ceded: number;
  obstacle?: Obstacle;
}

export interface Plan {
  works: Planned[];
  /** The works to be judged, by their periods. */
  cohorts: Planned[][];
  /** For each site, when works began there; Infinity for never. */
  untreatedUntil: Float64Array;
}

export interface PeriodChoices {
  buildingMonths: number;
  yearsBefore?: number;
  yearsAfter?: number;
}

/** A year, give or take the days that a calendar loses: less would compare one season with another. */
const FEWEST_YEARS = 0.99;

/** Settles each work's periods, and gives each site to one work alone. `reached` has each work's sites. */
export function planEvaluation(
  works: Work[],
  { reached, siteCount }: { reached: number[][]; siteCount: number },
  timeline: Timeline,
  choices: PeriodChoices,
): Plan {
  const planned = works.map((work, i): Planned => {
    const periods = periodsOf(work, timeline, choices);
    const own = { ...work, ...periods, sites: reached[i], ceded: 0 };
    if (own.sites.length === 0) return { ...own, obstacle: 'off-streets' };
    if (own.yearsAfter < FEWEST_YEARS) return { ...own, obstacle: 'too-recent' };
    return own.yearsBefore < FEWEST_YEARS ? { ...own, obstacle: 'too-early' } : own;
  });
  // Of two works on one day the smaller comes first, so that a junction keeps its own result within an area.
  const judged = planned
    .filter(({ obstacle }) => !obstacle)
    .sort((a, b) => ascending(a.before.end, b.before.end) || a.sites.length - b.sites.length);
  const untreatedUntil = new Float64Array(siteCount).fill(Infinity);
  const isTaken = new Uint8Array(siteCount);
  for (const { sites, before } of planned) {
    // Works older than the records are part of the street.
    if (before.end <= timeline.start) continue;
    for (const site of sites) untreatedUntil[site] = Math.min(untreatedUntil[site], before.end);
  }
  for (const work of judged) {
    const free = work.sites.filter((site) => !isTaken[site]);
    [work.ceded, work.sites] = [work.sites.length - free.length, free];
    if (free.length === 0) work.obstacle = 'overlapped';
    for (const site of free) [isTaken[site], untreatedUntil[site]] = [1, work.before.end];
  }
  const cohorts = groups(
    judged.filter(({ obstacle }) => !obstacle),
    ({ before, after }) => `${before.end} ${after.start}`,
  ).map(([, cohort]) => cohort);
  return { works: planned, cohorts, untreatedUntil };
}

/** The length of a year, in the timeline's unit. */
export function yearLength({ scale, field }: Timeline): number {
  if (scale !== 'numbers') return CALENDARS[scale].year;
  throw new UserError(
    'no-dates',
    msg(
      '“{field}” holds neither dates nor years, so it cannot tell what came before the works from what came after. Choose another field (--date-field).',
      { field },
    ),
  );
}

function periodsOf(
  { finished }: Work,
  timeline: Timeline,
  { buildingMonths, yearsBefore = Infinity, yearsAfter = Infinity }: PeriodChoices,
): Pick<Planned, 'before' | 'after' | 'yearsBefore' | 'yearsAfter'> {
  const year = yearLength(timeline);
  let [stop, resume] = [monthsOn(finished.start, -buildingMonths), finished.end];
  let [first, last] = [monthsOn(stop, -12 * yearsBefore), monthsOn(resume, 12 * yearsAfter)];
  if (timeline.scale === 'years') {
    // Where events have only a year, one that the works divide belongs to neither period.
    stop = new Date(stop).getUTCFullYear();
    resume = new Date(resume - 1).getUTCFullYear() + 1;
    [first, last] = [stop - yearsBefore, resume + yearsAfter];
  }
  const before = { start: Math.max(timeline.start, first), end: stop };
  const after = { start: resume, end: Math.min(timeline.end, last) };
  const yearsIn = ({ start, end }: TimeSpan): number => timeCovered(timeline, start, end) / year;
  return { before, after, yearsBefore: yearsIn(before), yearsAfter: yearsIn(after) };
}

function monthsOn(time: number, months: number): number {
  if (!Number.isFinite(months)) return months;
  const date = new Date(time);
  return date.setUTCMonth(date.getUTCMonth() + months);
}
