import type { Random } from '../../base/random';
import { pickPoints, type Points } from '../../data/geometry';
import type { ObservationWindow, WindowShape } from './window';

/** Points with the window that they were observed in, as plain data. */
export interface PlanarPattern {
  /** With a z exactly when the window is a box in space. */
  points: Points;
  shape: WindowShape;
  /** Where the window was drawn around the points: those that it rests on. */
  anchors: number[];
}

/**
 * As many uniformly random points as the pattern has. Its anchors stay where they are: given them,
 * the others are uniform in the window, so a test stays exact in a window taken from the data.
 */
export function scatterLike(
  { points, anchors }: PlanarPattern,
  window: ObservationWindow,
  random: Random,
): Points {
  const scattered = window.sample(points.xy.length / 2, random);
  const kept = pickPoints(points, anchors);
  scattered.xy.set(kept.xy);
  scattered.z?.set(kept.z ?? []);
  return scattered;
}
