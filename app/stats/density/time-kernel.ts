import normalCdf from '@stdlib/stats-base-dists-normal-cdf';

/** The end is not included. */
export interface Interval {
  start: number;
  end: number;
}

/** In bandwidths. Two billionths of a Gaussian lie beyond. */
const REACH = 6;

/**
 * The part of a Gaussian around `time` that falls in `period`, where it turns back at the ends of
 * the records. So nothing is lost, and a steady rate stays steady up to the ends: cutting the kernel
 * off and scaling it up would keep the total too, but show the latest days 31% too calm.
 */
export function partInPeriod(
  time: number,
  period: Interval,
  records: Interval,
  bandwidth: number,
): number {
  const [start, end] = [Math.max(period.start, records.start), Math.min(period.end, records.end)];
  if (end <= start) return 0;
  const length = records.end - records.start;
  // It has then turned back so often that it is flat to nine digits.
  if (bandwidth > 2.2 * length) return (end - start) / length;
  const reach = REACH * bandwidth;
  let part = 0;
  for (const image of [time, 2 * records.start - time]) {
    const first = image + 2 * length * Math.ceil((start - reach - image) / (2 * length));
    for (let centre = first; centre < end + reach; centre += 2 * length) {
      part += normalCdf(end, centre, bandwidth) - normalCdf(start, centre, bandwidth);
    }
  }
  return part;
}
