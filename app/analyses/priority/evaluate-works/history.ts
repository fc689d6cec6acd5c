import { bisectLeft } from 'd3-array';
import type { EventShares } from '../../../network/roads/junction-sites';
import { timeCovered, type Timeline } from '../../../records/timeline';
import type { TimeSpan } from '../../../records/timeline-spans';
import { yearLength } from './plan';

/** The events of each site through time, and how long each site stayed untreated. */
export class History {
  /** Sorted: the times of the events at sites that never had works. */
  private readonly ticks: Float64Array;

  constructor(
    private readonly shares: EventShares,
    readonly timeline: Timeline,
    readonly untreatedUntil: Float64Array,
  ) {
    this.ticks = Float64Array.from(shares.event, (event) => timeline.times[event])
      .filter((time, i) => untreatedUntil[shares.site[i]] === Infinity && Number.isFinite(time))
      .sort();
  }

  /** For each site. `isOf` has 1 for each event that counts. */
  counts({ start, end }: TimeSpan, isOf: Float64Array, until?: Float64Array): Float64Array {
    const { event, site, share } = this.shares;
    const counts = new Float64Array(this.untreatedUntil.length);
    for (let i = 0; i < site.length; i++) {
      const time = this.timeline.times[event[i]];
      if (site[i] >= 0 && time >= start && time < end && !(until && time >= until[site[i]]))
        counts[site[i]] += share[i] * isOf[event[i]];
    }
    return counts;
  }

  untreatedCounts(period: TimeSpan, isOf: Float64Array): Float64Array {
    return this.counts(period, isOf, this.untreatedUntil);
  }

  /** For each site, the share of the period's `exposure` for which it was untreated. */
  untreatedShares({ start, end }: TimeSpan): Float64Array {
    const whole = this.exposure({ start, end });
    return this.untreatedUntil.map((until) =>
      until >= end ? 1 : this.exposure({ start, end: until }) / whole,
    );
  }

  /**
   * Time as measured by the events at untreated sites, so that it follows seasons and trends. One more a
   * year keeps a quiet spell from counting for nothing.
   */
  exposure({ start, end }: TimeSpan): number {
    if (end <= start) return 0;
    const years = timeCovered(this.timeline, start, end) / yearLength(this.timeline);
    return bisectLeft(this.ticks, end) - bisectLeft(this.ticks, start) + years;
  }
}
