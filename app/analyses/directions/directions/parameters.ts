import type { Context } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { nullModelParameters } from '../shared/null-model';

export const parameters = {
  typeField: {
    kind: 'field',
    of: 'events',
    label: 'Compare types in',
    help: 'A field such as severity, to compare one type of event with another instead of with the streets.',
    optional: true,
  },
  type: {
    kind: 'categories',
    field: 'typeField',
    label: 'Type',
    help: 'The events of interest, such as fatal crashes.',
    optional: true,
    when: { typeField: true },
  },
  against: {
    kind: 'categories',
    field: 'typeField',
    label: 'Against',
    help: 'The events to compare them with, such as damage only. Left empty: all other types.',
    optional: true,
    when: { typeField: true },
  },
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
  ...nullModelParameters,
} as const satisfies Parameters;

export type DirectionsContext = Context<'network+events', ValuesOf<typeof parameters>>;
