import type { Context } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { nullModelParameters } from '../shared/null-model';

export const parameters = {
  ranges: {
    kind: 'numbers',
    label: 'Distances',
    help: 'Where each range of distance by street ends. Each range gets a rose.',
    unit: 'length',
    above: 0,
  },
  inhomogeneous: {
    kind: 'flag',
    label: 'Allow for busy and quiet districts',
    help: 'Gives pairs in busy districts less weight, and simulates events with the same broad density.',
    default: false,
  },
  simulations,
  rMin: {
    kind: 'number',
    label: 'Shortest distance',
    help: 'Where the first range begins.',
    unit: 'length',
    min: 0,
    default: 0,
    advanced: true,
  },
  nested: {
    kind: 'flag',
    label: 'Begin every range at the shortest distance',
    help: 'Otherwise each range begins where the one before it ends.',
    default: false,
    advanced: true,
  },
  halfWidth: {
    kind: 'number',
    label: 'Sector half-width',
    help: 'The rose counts the pairs within this angle on either side of each direction.',
    unit: 'degrees',
    integer: true,
    min: 1,
    max: 90,
    default: 15,
    advanced: true,
  },
  weights: {
    kind: 'choice',
    label: 'Weights',
    help: 'The published estimator counts a pair for more the farther its direction is anticlockwise from east, so its roses are lopsided. Even weights treat all directions alike, and are faster.',
    options: { even: 'Even', published: 'As published' },
    default: 'even',
    advanced: true,
  },
  bandwidth: {
    kind: 'number',
    label: 'Width of the trend’s smoothing',
    help: 'The bandwidth of the density that is allowed for. Automatic: Scott’s rule.',
    unit: 'length',
    above: 0,
    auto: true,
    default: 'auto',
    advanced: true,
    when: { inhomogeneous: [true] },
  },
  ...nullModelParameters,
  model: {
    ...nullModelParameters.model,
    help: 'The kind of pattern that shows what the streets alone would give. None favours a direction. Only the fitted one keeps clusters from passing for a direction. With busy and quiet districts, any other means random events.',
    options: {
      fitted: 'Random events, as clustered as the data',
      ...nullModelParameters.model.options,
    },
    default: 'fitted',
  },
} as const satisfies Parameters;

export type DirectionalKContext = Context<'network+events', ValuesOf<typeof parameters>>;
