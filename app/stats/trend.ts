import betaQuantile from '@stdlib/stats-base-dists-beta-quantile';
import { sum } from 'd3-array';

export interface YearCount {
  year: number;
  count: number;
  /** The share of a usual year's events that falls in the time on record. */
  exposure: number;
}

/** With its 95% interval. */
export interface Estimate {
  value: number;
  lower: number;
  upper: number;
}

export interface Trend {
  /** From one year to the next: −0.03 is a fall of 3%. */
  change: Estimate;
  /** The variance about the trend over that of Poisson counts; at least 1. */
  dispersion: number;
  /** For a whole year. */
  at(year: number): Estimate;
}

/**
 * A steady rate of change, by quasi-Poisson regression. Weather and recording move whole years, so the
 * scatter is measured between years, and Student's t allows for how few they are. Undefined with under
 * three years, or with events in only one.
 */
export function fitTrend(years: YearCount[]): Trend | undefined {
  if (years.length < 3 || years.filter(({ count }) => count > 0).length < 2) return undefined;
  const total = sum(years, ({ count }) => count);
  // About the events' mean year, the level and the slope are uncorrelated.
  const centre = sum(years, ({ year, count }) => year * count) / total;
  const moment = (slope: number, power: number): number =>
    sum(
      years,
      ({ year, exposure }) =>
        exposure * Math.exp(slope * (year - centre)) * (year - centre) ** power,
    );
  let slope = 0;
  for (let step = 0; step < 100; step++) {
    const change = moment(slope, 1) / moment(slope, 2);
    slope -= change;
    if (Math.abs(change) < 1e-12) break;
  }
  const level = total / moment(slope, 0);
  const fitted = (year: number): number => level * Math.exp(slope * (year - centre));
  const pearson = sum(years, ({ year, count, exposure }) => {
    const mean = exposure * fitted(year);
    return (count - mean) ** 2 / mean;
  });
  const freedom = years.length - 2;
  const dispersion = Math.max(1, pearson / freedom);
  const slopeVariance = dispersion / (level * moment(slope, 2));
  const reach = studentsT(freedom);
  const around = (value: number, logVariance: number, less = 0): Estimate => {
    const factor = Math.exp(reach * Math.sqrt(logVariance));
    return { value: value - less, lower: value / factor - less, upper: value * factor - less };
  };
  return {
    change: around(Math.exp(slope), slopeVariance, 1),
    dispersion,
    at: (year) => around(fitted(year), dispersion / total + (year - centre) ** 2 * slopeVariance),
  };
}

/** The value that leaves 5% in the two tails. */
function studentsT(freedom: number): number {
  return Math.sqrt(freedom * (1 / betaQuantile(0.05, freedom / 2, 0.5) - 1));
}
