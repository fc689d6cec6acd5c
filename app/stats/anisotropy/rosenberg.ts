import { angleOf, RADIANS_PER_DEGREE } from '../../base/angles';
import { cumulate } from '../distance-grid';
import { boundaryDistances } from '../planar/corrections';
import { sidesOfShape } from '../planar/outline';
import { countOf, type Pattern, type Progress } from './pairs';

/** The wavelet's scales are 1°, 2°, … up to this. */
const SCALES = 45;
/** Each focal point looks at every other point, so there is a limit to their product. */
const MOST_SIGHTINGS = 1e7;
const FEWEST_FOCAL = 100;

/**
 * Rosenberg's (2004) angular variance, by whole degree of axis: the mean square of the French top
 * hat transform of the relative intensity in 1° sectors. The focal points are the half of the
 * points that lie deepest in the window, or an even sample of those.
 */
export function angularVariance(
  pattern: Pattern,
  progress?: Progress,
): { variance: Float64Array; focal: number; eligible: number } {
  const { points, window } = pattern;
  const { xy } = points;
  const count = countOf(pattern);
  const depth = boundaryDistances(window, points);
  const eligible = [...depth.keys()]
    .sort((a, b) => depth[b] - depth[a] || xy[2 * a] - xy[2 * b] || xy[2 * a + 1] - xy[2 * b + 1])
    .slice(0, Math.ceil(count / 2));
  const stride = Math.ceil(eligible.length / Math.max(FEWEST_FOCAL, MOST_SIGHTINGS / count));
  const focal = eligible.filter((_, i) => i % stride === 0);
  const sides = sidesOfShape(window.shape);
  const variance = new Float64Array(180);
  focal.forEach((centre, done) => {
    progress?.(done / focal.length);
    const [x, y] = [xy[2 * centre], xy[2 * centre + 1]];
    const seen = new Float64Array(180);
    for (let i = 0; i < count; i++) {
      if (i !== centre) seen[Math.round(angleOf(xy[2 * i] - x, xy[2 * i + 1] - y)) % 180]++;
    }
    const areas = sectorAreas(sides, x, y);
    const relative = seen.map((inSector, degree) =>
      areas[degree] > 1e-9 * window.size ? (inSector * window.size) / (count * areas[degree]) : 1,
    );
    addSquaredTransform(relative, variance);
  });
  return {
    variance: variance.map((sum) => sum / (SCALES * focal.length)),
    focal: focal.length,
    eligible: eligible.length,
  };
}

/** The window's area in the double sector around each whole degree, as seen from (x, y). */
export function sectorAreas(sides: Float64Array, x: number, y: number): Float64Array {
  const areas = new Float64Array(180);
  for (let i = 0; i < sides.length; i += 4) {
    const [ax, ay, bx, by] = [sides[i] - x, sides[i + 1] - y, sides[i + 2] - x, sides[i + 3] - y];
    const cross = ax * by - ay * bx;
    const sweep = Math.atan2(cross, ax * bx + ay * by) / RADIANS_PER_DEGREE;
    const height = cross / Math.hypot(bx - ax, by - ay);
    if (Math.abs(height) < 1e-9 * Math.hypot(ax, ay) || height === 0) continue;
    // The side spans a triangle, which counts against the area where it is seen from behind.
    const foot = angleOf(by - ay, ax - bx);
    const start = angleOf(ax, ay) + Math.min(0, sweep) + 360;
    const end = start + Math.abs(sweep);
    const reached = (angle: number): number => Math.tan((angle - foot) * RADIANS_PER_DEGREE);
    for (let degree = Math.round(start); degree - 0.5 < end; degree++) {
      const base = reached(Math.min(end, degree + 0.5)) - reached(Math.max(start, degree - 0.5));
      areas[degree % 180] += (height * Math.abs(height) * base) / 2;
    }
  }
  return areas;
}

/** The hat is 2 within half a scale of its middle, and −1 for a further scale on either side. */
function addSquaredTransform(values: Float64Array, sums: Float64Array): void {
  // Running totals over three turns, at every half degree: entry 2d + 1 is the middle of sector d.
  const running = cumulate(
    new Float64Array(6 * 180 + 1).map((_, i) => (i > 0 ? values[((i - 1) >> 1) % 180] / 2 : 0)),
  );
  for (let degree = 0; degree < 180; degree++) {
    const middle = 2 * (degree + 180) + 1;
    for (let scale = 1; scale <= SCALES; scale++) {
      const crown = running[middle + scale] - running[middle - scale];
      const whole = running[middle + 3 * scale] - running[middle - 3 * scale];
      sums[degree] += ((3 * crown - whole) / scale) ** 2;
    }
  }
}
