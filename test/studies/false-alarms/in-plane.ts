// Points in a unit square or cube. Nothing here may come from the product's simulators, and none of
// these is the Thomas or Strauss process that its tests fit.
import { textField } from '../../../app/data/fields';
import { projectOf } from '../../support/projects';
import type { Pattern } from './rows';

const POINTS = 150;
const SAMPLES = 6;
/** Stretched patterns are this much longer along the x axis, and as much shorter across it. */
const STRETCH = 1.5;

type Draw = (random, dimensions: number) => number[][];

const anywhere = (random, dimensions, margin = 0) =>
  Array.from({ length: dimensions }, () => (1 + 2 * margin) * random() - margin);
const isInside = (point) => point.every((at) => at > 0 && at < 1);
const scaleOf = (axis, stretch) => [stretch, 1 / stretch, 1][axis];

function until(count, more) {
  const points = [];
  while (points.length < count) points.push(...more(points));
  return points.slice(0, count);
}

const uniform: Draw = (random, dimensions) => until(POINTS, () => [anywhere(random, dimensions)]);

/** Discs or balls of very unequal numbers of points, with a share of the points in none. */
const clusters =
  ({ size, radius, stretch = 1, stray = 0 }): Draw =>
  (random, dimensions) => {
    const reach = dimensions === 3 ? 2 * radius : radius;
    const clustered = until(Math.round((1 - stray) * POINTS), () => {
      const centre = anywhere(random, dimensions, reach * stretch);
      const steps = until(Math.round(size * (0.25 + 1.5 * random())), () =>
        [centre.map(() => 2 * random() - 1)].filter((step) => Math.hypot(...step) < 1),
      );
      return steps
        .map((step) => centre.map((at, axis) => at + reach * step[axis] * scaleOf(axis, stretch)))
        .filter(isInside);
    });
    return [...clustered, ...uniform(random, dimensions)].slice(0, POINTS);
  };

/** Points arrive one by one, and stay if none is too near. The margin keeps them off the edges. */
const regular =
  (stretch = 1): Draw =>
  (random, dimensions) => {
    const core = dimensions === 3 ? 0.11 : 0.045;
    const [all, inside] = [[], []];
    while (inside.length < POINTS) {
      const point = anywhere(random, dimensions, 2 * core);
      const isNear = (other) =>
        point.reduce((sum, at, i) => sum + ((at - other[i]) / scaleOf(i, stretch)) ** 2, 0) <
        core ** 2;
      if (all.some(isNear)) continue;
      all.push(point);
      if (isInside(point)) inside.push(point);
    }
    return inside;
  };

/** Half of the points lie on three slanting lines. */
const stripes: Draw = (random) => {
  const lined = until(POINTS / 2, () => {
    const y = random();
    const x = 0.3 * (Math.floor(3 * random()) + y) + 0.04 * random();
    return [[x, y]];
  });
  return [...lined, ...uniform(random, 2)].slice(0, POINTS);
};

function pattern(name, draw: Draw, { dimensions = 2, samples = 1 } = {}): Pattern {
  return {
    name,
    draw(random) {
      const points = Array.from({ length: samples }, () => draw(random, dimensions)).flat();
      const xy = Float64Array.from(points.flatMap(([x, y]) => [x, y]));
      const z = dimensions === 3 ? Float64Array.from(points, (point) => point[2]) : undefined;
      const sample = points.map((_, i) => `${Math.floor(i / POINTS)}`);
      const eventFields = [textField('sample', sample)];
      return projectOf({ events: { kind: 'points', xy, z }, eventFields, unit: 'units' });
    },
  };
}

const SMALL = { size: 6, radius: 0.05 };
const LARGE = { size: 20, radius: 0.1, stray: 0.4 };

const patternsOf = (options) => ({
  uniform: pattern('uniform', uniform, options),
  clusters: pattern('round clusters', clusters(SMALL), options),
  fewClusters: pattern('few large clusters', clusters(LARGE), options),
  regular: pattern('regular', regular(), options),
  longClusters: pattern('stretched clusters', clusters({ ...SMALL, stretch: STRETCH }), options),
  fewLongClusters: pattern('few, stretched', clusters({ ...LARGE, stretch: STRETCH }), options),
  stretchedRegular: pattern('stretched regular', regular(STRETCH), options),
  stripes: pattern('stripes', stripes, options),
});

export const IN_PLANE = patternsOf({});
export const IN_SPACE = patternsOf({ dimensions: 3 });
export const IN_SAMPLES = patternsOf({ samples: SAMPLES });
