import { RADIANS_PER_DEGREE } from '../../base/angles';
import { normal, poisson, type Random } from '../../base/random';
import type { Points } from '../../data/geometry';
import { sideLengths, type Box, type ObservationWindow } from '../planar/window';
import { windowOf } from '../planar/window-of';
import { dot, unitVector, type Vector } from './axes';
import { MovingPoints, placeAt, placesOf, pointsAt } from './moving-points';
import type { Progress } from './pairs';

/** A linear map that keeps sizes: it multiplies lengths along `axis` by `factor`. */
export interface Stretch {
  axis: Vector;
  factor: number;
}

export interface Strauss {
  /** β: the intensity that there would be with no repulsion. */
  activity: number;
  /** γ: each pair within the range multiplies the density by this. */
  acceptance: number;
  range: number;
}

export interface Thomas {
  /** Of the cluster centres. */
  intensity: number;
  meanSize: number;
  spread: number;
}

/** Proposals for each point that there would be with no repulsion. */
const STRAUSS_SWEEPS = 60;
/** Clusters centred further away than this many standard deviations do not reach the window. */
export const CLUSTER_REACH = 4;

/** By births and deaths (Geyer and Møller 1994), in a box with a margin that is then cut away. */
export function straussProcess(
  box: Box,
  { activity, acceptance, range }: Strauss,
  stretch: Stretch,
  random: Random,
  progress?: Progress,
): Points {
  const source = sourceWindow(box, stretch, 2 * range);
  const unrepelled = activity * source.size;
  const batch = Math.ceil(unrepelled);
  const capacity = Math.ceil(batch + 10 * Math.sqrt(batch) + 10);
  const points = new MovingPoints(source.bounds, range, capacity);
  let count = 0;
  for (let sweep = 0; sweep < STRAUSS_SWEEPS; sweep++) {
    progress?.(sweep / STRAUSS_SWEEPS);
    for (const place of placesOf(source.sample(batch, random))) {
      if (random() < 0.5) {
        const odds = (unrepelled * acceptance ** points.around(place)) / (count + 1);
        if (random() < odds && count < capacity) points.insert(count++, place);
      } else if (count > 0) {
        const victim = Math.floor(random() * count);
        const from = points.remove(victim);
        const odds = count / (unrepelled * acceptance ** points.around(from));
        if (random() >= odds) points.insert(victim, from);
        else if (victim < --count) points.insert(victim, points.remove(count));
      }
    }
  }
  return stretchInto(box, placesOf(points.toPoints(count)), stretch);
}

export function thomasProcess(box: Box, model: Thomas, stretch: Stretch, random: Random): Points {
  const source = sourceWindow(box, stretch, CLUSTER_REACH * model.spread);
  const places = poissonPlaces(source, model.intensity, random).flatMap((centre) =>
    Array.from({ length: poisson(random, model.meanSize) }, () =>
      scatter(centre, model.spread, source.dimensions, random),
    ),
  );
  return stretchInto(box, places, stretch);
}

export interface Lines {
  /** Of the points that belong to no line. */
  background: number;
  /** Points to a unit of a line's length, and their standard deviation around it. */
  perLength: number;
  spread: number;
}

/** A Poisson process with evenly spaced, parallel stripes about the middle of a rectangle. */
export function stripesProcess(
  box: Box,
  model: Lines & { stripes: number; gap: number; direction: number },
  random: Random,
): Points {
  const [axis, across] = [unitVector(model.direction), unitVector(model.direction + 90)];
  const lines = Array.from({ length: model.stripes }, (_, i) => ({
    axis,
    through: moved(middleOf(box), across, (i - (model.stripes - 1) / 2) * model.gap),
  }));
  return alongLines(box, lines, model, random);
}

/**
 * The Poisson line cluster process (Møller et al. 2016). `lineIntensity` is the length of line to a
 * unit of area or volume. A line's direction is `axis` plus normal noise of `wobble` degrees.
 */
export function lineClusterProcess(
  box: Box,
  model: Lines & { lineIntensity: number; axis: Vector; wobble: number },
  random: Random,
): Points {
  const dimensions = box.min.length;
  const radius = radiusAround(box, model.spread);
  const shadow = dimensions === 2 ? 2 * radius : Math.PI * radius ** 2;
  const lines = Array.from({ length: poisson(random, model.lineIntensity * shadow) }, () => {
    const axis = unit(scatter(model.axis, model.wobble * RADIANS_PER_DEGREE, dimensions, random));
    const noise = scatter([0, 0, 0], 1, dimensions, random);
    const across = unit(moved(noise, axis, -dot(noise, axis)));
    const offset = radius * random() ** (1 / (dimensions - 1));
    return { axis, through: moved(middleOf(box), across, offset) };
  });
  return alongLines(box, lines, model, random);
}

/** A Thomas process in any window, given its number of points, of which `share` lie in clusters. */
export function thomasGivenCount(
  window: ObservationWindow,
  count: number,
  { intensity, spread, share }: Omit<Thomas, 'meanSize'> & { share: number },
  random: Random,
): Points {
  const source = windowOf(grown(window.bounds, CLUSTER_REACH * spread));
  const centres = poissonPlaces(source, intensity, random);
  // One centre inside, or there might be nothing to draw from.
  if (!centres.some((centre) => window.contains(...centre))) {
    centres.push(placeAt(window.sample(1, random), 0));
  }
  const places = placesOf(window.sample(Math.floor((1 - share) * count), random));
  while (places.length < count) {
    const centre = centres[Math.floor(random() * centres.length)];
    const place = scatter(centre, spread, window.dimensions, random);
    if (window.contains(...place)) places.push(place);
  }
  return pointsAt(places, window.dimensions);
}

/** A Strauss process in any window, given its number of points, by Metropolis moves. */
export function straussGivenCount(
  window: ObservationWindow,
  count: number,
  { acceptance, range }: Omit<Strauss, 'activity'>,
  random: Random,
): Points {
  const points = new MovingPoints(window.bounds, range, count);
  placesOf(window.sample(count, random)).forEach((place, point) => points.insert(point, place));
  for (let sweep = 0; sweep < STRAUSS_SWEEPS / 3; sweep++) {
    placesOf(window.sample(count, random)).forEach((place, point) => {
      const from = points.remove(point);
      const odds = acceptance ** (points.around(place) - points.around(from));
      points.insert(point, random() < odds ? place : from);
    });
  }
  return points.toPoints(count);
}

/** A box, with a margin, around all that the stretch takes into `box`. */
export function sourceWindow(box: Box, stretch: Stretch, margin: number): ObservationWindow {
  const sides = sideLengths(box);
  const inverse = { ...stretch, factor: 1 / stretch.factor };
  const max = sides.map((_, k) => {
    const row = stretched([Number(k === 0), Number(k === 1), Number(k === 2)], inverse, box);
    return dot(row.map(Math.abs), sides) / 2;
  });
  return windowOf(grown({ kind: 'box', min: max.map((half) => -half), max }, margin));
}

/** Stretches places about the origin, moves that to the middle of the box, and keeps those inside. */
function stretchInto(box: Box, places: Vector[], stretch: Stretch): Points {
  const middle = middleOf(box);
  return inside(
    box,
    places.map((place) => moved(middle, stretched(place, stretch, box), 1)),
  );
}

function stretched(place: Vector, { axis, factor }: Stretch, { min }: Box): Vector {
  const across = factor ** (-1 / (min.length - 1));
  return moved(moved([0, 0, 0], place, across), axis, (factor - across) * dot(place, axis));
}

function alongLines(
  box: Box,
  lines: { axis: Vector; through: Vector }[],
  { background, perLength, spread }: Lines,
  random: Random,
): Points {
  const radius = radiusAround(box, spread);
  const onLines = lines.flatMap(({ axis, through }) =>
    Array.from({ length: poisson(random, 2 * radius * perLength) }, () =>
      scatter(moved(through, axis, radius * (2 * random() - 1)), spread, box.min.length, random),
    ),
  );
  return inside(box, [...poissonPlaces(windowOf(box), background, random), ...onLines]);
}

function poissonPlaces(window: ObservationWindow, intensity: number, random: Random): Vector[] {
  return placesOf(window.sample(poisson(random, intensity * window.size), random));
}

function inside(box: Box, places: Vector[]): Points {
  const window = windowOf(box);
  return pointsAt(
    places.filter((place) => window.contains(...place)),
    window.dimensions,
  );
}

function scatter([x, y, z]: Vector, spread: number, dimensions: number, random: Random): Vector {
  const noise = (): number => spread * normal(random);
  return [x + noise(), y + noise(), dimensions === 3 ? z + noise() : 0];
}

function moved(from: Vector, along: Vector, times: number): Vector {
  return [from[0] + times * along[0], from[1] + times * along[1], from[2] + times * along[2]];
}

function unit(vector: Vector): Vector {
  return moved([0, 0, 0], vector, 1 / Math.hypot(...vector));
}

function middleOf({ min, max }: Box): Vector {
  const [x, y, z = 0] = min.map((low, axis) => (low + max[axis]) / 2);
  return [x, y, z];
}

/** From the middle of the box: lines that pass further away put no point in it. */
export function radiusAround(box: Box, spread: number): number {
  return Math.hypot(...sideLengths(box)) / 2 + CLUSTER_REACH * spread;
}

function grown({ min, max }: Box, margin: number): Box {
  return {
    kind: 'box',
    min: min.map((low) => low - margin),
    max: max.map((high) => high + margin),
  };
}
