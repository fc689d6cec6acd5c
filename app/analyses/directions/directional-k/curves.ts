import type { Network, Positions } from '../../../network/network';
import { distinctPlaces } from '../../../network/stacks';
import { defineTask } from '../../../plugin/analysis';
import { clusteredSampler } from '../../../records/chance/clustered';
import { chanceSampler } from '../../../records/chance/draw';
import type { Chance } from '../../../records/chance/model';
import { Convolution } from '../../../stats/density/convolution';
import {
  directionalK,
  orientation,
  type ByAngle,
  type PairWeights,
} from '../../../stats/directional-k';
import type { Clusters } from '../../../stats/network-clusters';
import type { Range } from './ranges';

export interface Design {
  places: Positions;
  ranges: Range[];
  weights: PairWeights;
  chance: Chance;
  /** Where the model is fitted, and the events cluster. */
  clusters?: Clusters;
  /** Of the intensity; unset for the homogeneous function. */
  bandwidth?: number;
}

/** K(r, φ) of the data: at `radii`, which must include both ends of every range. */
export function observedK(network: Network, design: Design, radii: number[]): ByAngle[] {
  const { places, weights } = design;
  const intensity = smootherOf(network, design)?.atEvents(places, { leaveOneOut: true });
  return directionalK(network, radii, weights)(places, intensity);
}

/** O(φ) for each range, from K at `radii`. */
export function orientations(k: ByAngle[], radii: number[], ranges: Range[]): ByAngle[] {
  return ranges.map(({ from, to }) => orientation(k[radii.indexOf(from)], k[radii.indexOf(to)]));
}

export function limitsOf(ranges: Range[]): number[] {
  return [ranges[0].from, ...ranges.map(({ to }) => to)];
}

/** Each simulated pattern is merged, and has its intensity estimated, just as the data were. */
export const simulateOrientations = defineTask(
  'simulate-orientations',
  (design: Design, { network }) => {
    const radii = limitsOf(design.ranges);
    const estimate = directionalK(network, radii, design.weights);
    const smoother = smootherOf(network, design);
    const { chance, clusters } = design;
    const draw = clusters
      ? clusteredSampler(network, chance, clusters)
      : chanceSampler(network, chance, { inOrder: true });
    return (random) => {
      const places = distinctPlaces(network, draw(random));
      const k = estimate(places, smoother?.atEvents(places, { leaveOneOut: true }));
      return orientations(k, radii, design.ranges);
    };
  },
);

function smootherOf(network: Network, { bandwidth }: Design): Convolution | undefined {
  return bandwidth === undefined ? undefined : new Convolution(network, bandwidth);
}
