import type { Text } from '../../../base/text/text';
import type { Unit } from '../../../base/text/units';

/** How to draw and read a summary function. */
export interface SummaryFunction {
  title: Text;
  axis: Text;
  unit: Unit;
  caption: Text;
  /** 1 where clustering raises the curve, −1 where it lowers it. */
  clustering: 1 | -1;
  /** Set where the curve is in proportion to the number of neighbours within r. */
  countsNeighbours?: boolean;
  /** Set for a distribution function, which rises from 0 towards 1. */
  isDistribution?: boolean;
}

const ABOVE_IS_CLUSTERED: Text =
  'Above the band, events are closer together than chance allows; below it, further apart.';

export const FUNCTIONS = {
  K: {
    title: 'Neighbours within each distance (K)',
    axis: 'K',
    unit: 'length',
    caption: ABOVE_IS_CLUSTERED,
    clustering: 1,
    countsNeighbours: true,
  },
  H: {
    title: 'Distances between pairs of events (H)',
    axis: 'Pairs within the distance',
    unit: 'share',
    isDistribution: true,
    caption: ABOVE_IS_CLUSTERED,
    clustering: 1,
    countsNeighbours: true,
  },
  pcf: {
    title: 'Neighbours at each distance (pair correlation)',
    axis: 'Pair correlation',
    unit: 'none',
    caption:
      'Above the band, more pairs of events lie that far apart than chance allows; below it, fewer.',
    clustering: 1,
  },
  G: {
    title: 'Distance to the nearest other event (G)',
    axis: 'Events with a neighbour that near',
    unit: 'share',
    isDistribution: true,
    caption: ABOVE_IS_CLUSTERED,
    clustering: 1,
  },
  F: {
    title: 'Distance from anywhere to the nearest event (F)',
    axis: 'Places with an event that near',
    unit: 'share',
    isDistribution: true,
    caption:
      'Below the band, events leave more empty space than chance allows, as clusters do; above it, they are more evenly spread.',
    clustering: -1,
  },
  J: {
    title: 'Nearest neighbours against empty space (J)',
    axis: 'J',
    unit: 'none',
    caption: 'Below the band, events are clustered; above it, they keep apart.',
    clustering: -1,
  },
} as const satisfies Record<string, SummaryFunction>;

/** K is a length on a network; in the plane it is an area. */
export const PLANAR_K: SummaryFunction = { ...FUNCTIONS.K, unit: 'area' };
