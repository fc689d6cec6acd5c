import { range } from 'd3-array';
import { randomStream } from '../../../../app/base/random';
import { textField } from '../../../../app/data/fields';
import { gridPaths, projectOf } from '../../../support/projects';

export const DAY = 86_400_000;
/** A Monday. */
export const START = Date.UTC(2018, 0, 1);
export const GRID = gridPaths(10);

export function scattered(count, days, seed) {
  const random = randomStream(seed);
  return range(count).map(() => {
    const [along, across] = [900 * random(), 100 * Math.floor(10 * random())];
    const [x, y] = random() < 0.5 ? [along, across] : [across, along];
    return { x, y, day: Math.floor(days * random()) };
  });
}

/** Spread evenly over some days, and over 300 m of one street from west to east. */
export const burst = (count, { street = 3, first, days }) =>
  range(count).map((i) => ({
    x: 205 + 290 * ((0.618034 * i) % 1),
    y: 100 * street,
    day: first + Math.floor((days * i) / count),
  }));

/** Events of `x`, `y` and `day` on the grid, whose “Street 3” runs along y = 300. */
export const dated = (events) =>
  projectOf({
    streets: GRID,
    streetFields: [
      textField(
        'name',
        GRID.map((_, i) => `${i % 2 ? 'Avenue' : 'Street'} ${i >> 1}`),
      ),
    ],
    events: events.flatMap(({ x, y }) => [x, y]),
    eventFields: [
      {
        type: 'date',
        name: 'date',
        hasTime: false,
        values: Float64Array.from(events, ({ day }: any) => START + day * DAY),
      },
    ],
  });
