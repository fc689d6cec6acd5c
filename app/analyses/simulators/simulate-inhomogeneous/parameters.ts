import type { Parameters } from '../../../plugin/parameters';
import { count } from '../../shared/simulator-parameters';

export const parameters = {
  count: { ...count, help: 'How many events to place, on average.' },
  shape: {
    kind: 'choice',
    label: 'Where it is busy',
    help: 'How the chance of an event varies over the map.',
    options: {
      centre: 'In the centre',
      trend: 'Towards one side',
      waves: 'In waves',
      field: 'In proportion to a field of the streets',
    },
    default: 'centre',
  },
  field: {
    kind: 'field',
    of: 'streets',
    types: ['number'],
    label: 'Field',
    help: 'A number for each street, such as its traffic.',
    optional: true,
    when: { shape: ['field'] },
  },
  contrast: {
    kind: 'number',
    label: 'Contrast',
    help: 'How many times as dense the busiest place is as the quietest can be.',
    min: 1,
    max: 1000,
    default: 10,
    when: { shape: ['centre', 'trend', 'waves'] },
  },
  direction: {
    kind: 'number',
    label: 'Direction',
    help: 'Where the trend rises to, or the waves travel. On the command line, degrees anticlockwise from east.',
    unit: 'angle',
    min: 0,
    max: 360,
    default: 45,
    when: { shape: ['trend', 'waves'] },
  },
  scale: {
    kind: 'number',
    label: 'Size',
    help: 'The standard deviation of the busy centre, or the distance from one wave to the next.',
    unit: 'length',
    above: 0,
    when: { shape: ['centre', 'waves'] },
  },
} as const satisfies Parameters;
