import type { Parameter, Parameters } from '../../plugin/parameters';

export const MOST_EVENTS = 1_000_000;

export const count = {
  kind: 'number',
  label: 'Events',
  help: 'How many events to place.',
  integer: true,
  min: 1,
  max: MOST_EVENTS,
  default: 200,
} as const satisfies Parameter;

export const direction = {
  kind: 'number',
  label: 'Direction',
  help: 'The line along which events follow one another. On the command line, degrees anticlockwise from east.',
  unit: 'axis',
  min: 0,
  max: 360,
} as const satisfies Parameter;

export const tolerance = {
  kind: 'number',
  label: 'Tolerance',
  help: 'How far to either side of that direction still counts.',
  unit: 'degrees',
  above: 0,
  max: 90,
} as const satisfies Parameter;

const coordinate = { kind: 'number', min: -1e8, max: 1e8, default: 0, advanced: true } as const;

export const corner = {
  x: { ...coordinate, label: 'Corner, x', help: 'Where the lower left corner lies on the map.' },
  y: { ...coordinate, label: 'Corner, y', help: 'Where the lower left corner lies on the map.' },
} as const satisfies Parameters;
