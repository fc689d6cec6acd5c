import { median, range, sum } from 'd3-array';
import type { Timeline } from '../../../../records/timeline';
import { timeCovered } from '../../../../records/timeline';
import { fitTrend, type Trend, type YearCount } from '../../../../stats/trend';
import type { YearFacet } from '../facets/dates';
import { countBy, type Facet } from '../facets/facet';

/** Some events year by year. A year's exposure is NaN where it seems to be cut short, but by how much is not known. */
export interface Yearly {
  years: YearCount[];
  trend?: Trend;
}

/** Less of a year than this says too little of the whole. */
export const LEAST_EXPOSURE = 0.25;
/** The seasons start from so many events, spread evenly. */
const EVEN_EVENTS = 12;
/** With no dates, a first or last year with under this share of its neighbours' events may be part of one. */
const CUT_SHORT = 0.6;

export interface Dating {
  timeline: Timeline;
  year: YearFacet;
  month?: Facet;
}

/** `isOf` picks some of the events. */
export function countYears(dating: Dating, isOf?: Float64Array): Yearly {
  const counts = countBy(dating.year, isOf);
  const exposure = dating.month
    ? seasonalExposure(dating, dating.month, isOf)
    : wholeUnlessShort(countBy(dating.year));
  const years = dating.year.years.map((year, i) => ({
    year,
    count: counts[i],
    exposure: exposure[i],
  }));
  return { years, trend: fitTrend(years.filter((year) => year.exposure >= LEAST_EXPOSURE)) };
}

/** For each year and each of its months, the share that the records cover. */
export function monthsCovered({ timeline, year: { years } }: Dating): number[][] {
  return years.map((year) =>
    range(12).map((month) => {
      const [start, end] = [Date.UTC(year, month), Date.UTC(year, month + 1)];
      return timeCovered(timeline, start, end) / (end - start);
    }),
  );
}

/** Half a year of summer may hold far more than half its crashes, so months weigh as they do in the whole years. */
function seasonalExposure(dating: Dating, month: Facet, isOf?: Float64Array): number[] {
  const covered = monthsCovered(dating);
  const isWhole = covered.map((months) => months.every((share) => share === 1));
  const inWholeYears = dating.year.codes.map(
    (year, event) => Number(isWhole[year]) * (isOf?.[event] ?? 1),
  );
  const season = countBy(month, inWholeYears).map((count) => count + EVEN_EVENTS / 12);
  return covered.map((months, year) =>
    isWhole[year] ? 1 : sum(months, (share, i) => share * season[i]) / sum(season),
  );
}

function wholeUnlessShort(counts: Float64Array): number[] {
  const last = counts.length - 1;
  return Array.from(counts, (count, i) => {
    if (last < 2 || (i > 0 && i < last)) return 1;
    const usual = median(i === 0 ? counts.subarray(1, 3) : counts.subarray(last - 2, last)) ?? 0;
    return count < CUT_SHORT * usual && count < usual - 3 * Math.sqrt(usual) ? NaN : 1;
  });
}
