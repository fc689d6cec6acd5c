import type { Context } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { TYPE_PARAMETERS } from '../../../records/types';
import { nullModelParameters } from '../shared/null-model';

export const parameters = {
  ...TYPE_PARAMETERS,
  simulations,
  k: {
    kind: 'number',
    label: 'Neighbour',
    help: 'Which neighbour each event looks to: 1 for the nearest. Farther ones show directions over longer distances.',
    integer: true,
    min: 1,
    max: 100,
    default: 1,
    advanced: true,
  },
  bandwidth: {
    kind: 'number',
    label: 'Smoothing',
    help: 'How far each direction is spread around the rose. Automatic: Silverman’s rule, which smooths less the more events there are.',
    unit: 'degrees',
    min: 1,
    max: 90,
    auto: true,
    default: 'auto',
    advanced: true,
  },
  verdict: {
    kind: 'choice',
    label: 'A direction must stand out',
    help: 'Events that cluster, or keep to one district, echo the grid there without favouring any direction. The second test allows for that.',
    options: { both: 'In both tests', streets: 'Against random events alone' },
    default: 'streets',
    recommended: 'both',
    advanced: true,
  },
  ...nullModelParameters,
  allModels: {
    kind: 'flag',
    label: 'Overlay three models of chance',
    help: 'Adds a rose that sets the events against random, clustered and evenly spread patterns at once. The verdict does not change. It does not apply when two types are compared.',
    default: false,
    advanced: true,
  },
} as const satisfies Parameters;

export type DirectionsContext = Context<'network+events', ValuesOf<typeof parameters>>;
