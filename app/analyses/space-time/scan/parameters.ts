import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { ROAD_PARAMETERS } from '../../../records/roads';
import { INCIDENT_PARAMETERS } from '../shared/incidents';

const TICKS = { kind: 'number', integer: true, min: 1, advanced: true } as const;

export const SCAN_PARAMETERS = {
  look: {
    kind: 'choice',
    label: 'Look for flare-ups',
    help: 'An early warning tries only the windows of time that end with the latest records, so it notices a new flare-up sooner.',
    options: { back: 'At any time', now: 'Going on now (early warning)' },
    default: 'back',
  },
  radius: {
    kind: 'number',
    label: 'Largest radius',
    help: 'Of a disc, along the streets. A stretch of one road may be four times as long.',
    unit: 'length',
    above: 0,
    advanced: true,
  },
  longestTime: {
    ...TICKS,
    label: 'Longest flare-up',
    help: 'In days, or in months or years where the records know no more.',
  },
  timeStep: {
    ...TICKS,
    label: 'Step of time',
    help: 'In the same unit. Flare-ups last a whole number of steps, counted back from the latest record.',
  },
  leastRatio: {
    kind: 'number',
    label: 'Least times the expected',
    help: 'Among many events a slight drift is significant too, but is no flare-up. 1 sets no limit.',
    min: 1,
    default: 1.5,
    advanced: true,
  },
  ...INCIDENT_PARAMETERS,
  ...ROAD_PARAMETERS,
} as const satisfies Parameters;

export type ScanValues = ValuesOf<typeof SCAN_PARAMETERS>;
