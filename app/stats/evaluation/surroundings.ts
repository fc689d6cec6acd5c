import Flatbush from 'flatbush';
import type { Buckets } from '../../base/buckets';
import type { SiteRecords } from '../screening/along-road';

/** For each point, the others within a radius in a straight line. */
export function pointsAround(xy: Float64Array, radius: number): Buckets {
  const count = xy.length / 2;
  const index = new Flatbush(count);
  for (let i = 0; i < count; i++) index.add(xy[2 * i], xy[2 * i + 1]);
  index.finish();
  const start = new Int32Array(count + 1);
  const items: number[] = [];
  for (let i = 0; i < count; i++) {
    const [x, y] = [xy[2 * i], xy[2 * i + 1]];
    for (const other of index.search(x - radius, y - radius, x + radius, y + radius)) {
      const squared = (xy[2 * other] - x) ** 2 + (xy[2 * other + 1] - y) ** 2;
      if (other !== i && squared <= radius ** 2) items.push(other);
    }
    start[i + 1] = items.length;
  }
  return { start, items: Int32Array.from(items) };
}

/** So many events are added to both sides of a ratio, which keeps it near 1 where little is known. */
const PRIOR_EVENTS = 3;

/** As `ratiosAlongRoad`, for the sites around each one, on whatever road. */
export function ratiosAround(
  { start, items }: Buckets,
  { counts, predicted, dispersion }: SiteRecords,
): Float64Array {
  const say = predicted.map((own, site) => 1 / (1 + dispersion[site] * own));
  return say.map((_, site) => {
    let [seen, due] = [PRIOR_EVENTS, PRIOR_EVENTS];
    for (let k = start[site]; k < start[site + 1]; k++) {
      seen += say[items[k]] * counts[items[k]];
      due += say[items[k]] * predicted[items[k]];
    }
    return seen / due;
  });
}
