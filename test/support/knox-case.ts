import { randomStream } from '../../app/base/random';
import { gridPaths, projectOf } from './projects';

export const KNOX_BANDS = { distances: [50, 120, 260], lags: [3, 14, 40] };

/**
 * A grid cut by a river with one bridge, so that distances along the streets are far from straight.
 * Some events follow others closely, and some share an address. `t` is in days.
 */
export function knoxCase() {
  const random = randomStream(17);
  const streets = gridPaths(6).flatMap((path) =>
    Array.from({ length: 5 }, (_, i) => path.slice(2 * i, 2 * i + 4)).filter(
      ([x0, y0, x1]) => !(x0 === 200 && x1 === 300 && y0 > 0),
    ),
  );
  const events = [];
  while (events.length < 160) {
    const earlier = random() < 0.3 && events[Math.floor(random() * events.length)];
    const street = earlier ? earlier.street : streets[Math.floor(random() * streets.length)];
    // Addresses are 7 m apart, and no distance between two falls on the end of a band.
    const along = earlier && random() < 0.4 ? earlier.along : 4.13 + 7 * Math.floor(13 * random());
    const t = earlier ? earlier.t + Math.floor(12 * random()) : Math.floor(300 * random());
    events.push({ street, along, t });
  }
  return projectOf({
    streets,
    events: events.flatMap(({ street: [x0, y0, x1, y1], along }) => [
      x0 + ((x1 - x0) * along) / 100,
      y0 + ((y1 - y0) * along) / 100,
    ]),
    eventFields: [{ type: 'number', name: 't', values: Float64Array.from(events, ({ t }) => t) }],
  });
}
