import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { INCIDENT_PARAMETERS } from '../shared/incidents';

export const NEAR_REPEAT_PARAMETERS = {
  distances: {
    kind: 'numbers',
    label: 'Bands of distance',
    help: 'Where each band ends, along the streets. Repeats at one address have a band of their own.',
    unit: 'length',
    above: 0,
  },
  lags: {
    kind: 'numbers',
    label: 'Bands of time',
    help: 'Where each band ends: in days, or in months or years where the records know no more.',
    integer: true,
    min: 1,
    max: 3660,
  },
  shuffleWithin: {
    kind: 'number',
    label: 'Shuffle dates within',
    help: 'In the same unit. Dates are exchanged only within periods about this long, so that a district’s slow growth does not pass for near repeats.',
    integer: true,
    min: 2,
    advanced: true,
  },
  ...INCIDENT_PARAMETERS,
} as const satisfies Parameters;

export type NearRepeatValues = ValuesOf<typeof NEAR_REPEAT_PARAMETERS>;
