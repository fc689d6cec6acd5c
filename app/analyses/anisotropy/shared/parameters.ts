import type { Text } from '../../../base/text/text';
import type { Parameter } from '../../../plugin/parameters';

const GROUP: Text = 'Directions in the plane and in space';

/** What all the declarations have in common. */
export const ANISOTROPY = { group: GROUP, needs: 'events' } as const;

export const ASSUMPTIONS: Text =
  'Events could have happened anywhere in the study area, and the pattern is alike all over it: a trend also shows as a direction. Events at one location count once. On street data, methods in the plane mostly find the street grid: use “Neighbour directions” (directions), which allows for it.';

export const space = {
  kind: 'flag',
  label: 'In three dimensions',
  help: 'Uses the Z coordinate, in the same unit as X and Y. The study area is then a box.',
} as const satisfies Parameter;

export const pattern = {
  kind: 'choice',
  label: 'Kind of pattern',
  help: 'Clusters and stripes have most close pairs along their length, and a regular pattern has fewest along its stretch. The wrong choice turns the answer by a right angle.',
  options: { auto: 'Judge from the data', regular: 'Regular', clustered: 'Clustered or striped' },
  default: 'auto',
  advanced: true,
} as const satisfies Parameter;

/** A length that is taken from the data where it is left empty. */
export const distance = {
  kind: 'number',
  unit: 'length',
  above: 0,
  optional: true,
  advanced: true,
} as const;

export const halfAngle = {
  kind: 'number',
  label: 'Half-angle',
  help: 'How far to either side of a direction still counts.',
  unit: 'degrees',
  min: 1,
  max: 90,
  advanced: true,
} as const satisfies Parameter;

export const directions = {
  kind: 'numbers',
  label: 'Directions to compare',
  help: 'On the command line, degrees anticlockwise from east. In space the vertical is added.',
  unit: 'axis',
  min: 0,
  max: 180,
} as const satisfies Parameter;

export const elevation = {
  kind: 'number',
  label: 'Elevation',
  help: 'In space, how far the directions rise above the horizontal.',
  unit: 'degrees',
  min: -90,
  max: 90,
  default: 0,
  advanced: true,
} as const satisfies Parameter;

export const steps = {
  kind: 'number',
  label: 'Steps',
  help: 'How many intervals the distances are divided into.',
  integer: true,
  min: 4,
  max: 1000,
  default: 60,
  advanced: true,
} as const satisfies Parameter;

export const smoothing = {
  kind: 'number',
  label: 'Smoothing of the rose',
  help: 'The standard deviation of the kernel on directions.',
  unit: 'degrees',
  min: 1,
  max: 90,
  advanced: true,
} as const satisfies Parameter;
