import { simulations } from '../../../plugin/common-parameters';
import type { Parameter, Parameters, ValuesOf } from '../../../plugin/parameters';
import type { DistanceGrid } from '../../../stats/distance-grid';

export const rMax = {
  kind: 'number',
  label: 'Longest distance',
  help: 'The curve runs from 0 to this distance. Choose it before you look at the result. Twice the distance takes four or more times as long.',
  unit: 'length',
  above: 0,
  max: 1e9,
} as const satisfies Parameter;

export const steps = {
  kind: 'number',
  label: 'Steps',
  help: 'How many equal intervals the distances are divided into.',
  integer: true,
  min: 1,
  max: 1000,
  default: 100,
  advanced: true,
} as const satisfies Parameter;

export const halfWidth = {
  kind: 'number',
  label: 'Smoothing',
  help: 'Pairs this much nearer or farther than a distance still count towards it: the half-width of an Epanechnikov kernel.',
  unit: 'length',
  above: 0,
  max: 1e9,
  advanced: true,
} as const satisfies Parameter;

/** Adds a tenth of the range, but no less than a step, or pairs could fall between two distances. */
export function withHalfWidth<Defaults extends { rMax: number }>(
  defaults: Defaults,
  given: Partial<DistanceGrid>,
): Defaults & { bandwidth: number } {
  const range = given.rMax ?? defaults.rMax;
  return { ...defaults, bandwidth: range / Math.min(10, given.steps ?? steps.default) };
}

export const networkCorrection = {
  kind: 'choice',
  label: 'Correction',
  help: 'Ang’s correction allows for how densely the streets branch, so that results from different places can be compared.',
  options: { ang: 'For the street layout (Ang)', none: 'None (Okabe–Yamada)' },
  default: 'ang',
  advanced: true,
} as const satisfies Parameter;

/** What every curve with an envelope takes. */
export const CURVE_PARAMETERS = {
  rMax,
  simulations,
  steps,
  testAt: {
    kind: 'number',
    label: 'Also test at one distance',
    help: 'Adds a two-sided p-value for this distance alone. It holds only if you chose the distance before looking at the curve, and it needs at least 39 simulations.',
    unit: 'length',
    above: 0,
    max: 1e9,
    optional: true,
    advanced: true,
  },
  band: {
    kind: 'choice',
    label: 'Band',
    help: 'Random patterns leave a global or constant-width band anywhere 5% of the time. They leave a pointwise band that often at each single distance, so it is no test of the whole curve.',
    options: { global: 'Global (rank)', constant: 'Constant width', pointwise: 'Pointwise' },
    default: 'global',
    advanced: true,
  },
  rank: {
    kind: 'number',
    label: 'Rank of the pointwise band',
    help: 'The band runs from the k-th lowest simulation to the k-th highest; 1 holds them all. Left empty, it is the rank that comes nearest to 5% from below.',
    integer: true,
    min: 1,
    optional: true,
    advanced: true,
    when: { band: ['pointwise'] },
  },
  test: {
    kind: 'choice',
    label: 'Test',
    help: 'The rank test weighs all distances alike. The other two measure the gap from the expected curve, and so heed most the distances where the curve varies most.',
    options: {
      rank: 'Extreme rank length',
      mad: 'Largest deviation (MAD)',
      integral: 'Integral of the squared deviation',
    },
    default: 'rank',
    advanced: true,
  },
} as const satisfies Parameters;

export type CurveValues = ValuesOf<typeof CURVE_PARAMETERS>;

export const merge = {
  kind: 'flag',
  label: 'Merge events at one location',
  help: 'Counts each location once. Use it where addresses were geocoded to a few points, so that repeats say more about the geocoder than about the streets.',
  default: false,
  advanced: true,
} as const satisfies Parameter;
