import type { Network } from '../../../network/network';
import { typicalBlock } from '../../../network/roads/routes';
import { simulations } from '../../../plugin/common-parameters';
import type { Parameter, Parameters } from '../../../plugin/parameters';
import { DEFAULT_K_MAX } from '../../../stats/hot-spots/by-neighbours';

export const REFERENCES = [
  'Díaz-Sepúlveda, D’Angelo, Adelfio, González and Rodríguez-Cortés. Feature detection in point processes on linear networks using nearest neighbour volumes.',
];

export const METHOD_PARAMETERS = {
  method: {
    kind: 'choice',
    label: 'Method',
    help: 'Labelling the streets was the more accurate in simulations, and draws each hot spot as a line. Nearest neighbours is the published method, and labels only the events.',
    options: { neighbours: 'Nearest neighbours', streets: 'Label the streets' },
    default: 'neighbours',
    recommended: 'streets',
  },
  k: {
    kind: 'number',
    label: 'Neighbours, k',
    help: 'How many neighbours measure the crowding around an event. More give smoother hot spots.',
    integer: true,
    min: 1,
    max: 200,
    auto: true,
    default: 'auto',
    when: { method: ['neighbours'] },
  },
  kMax: {
    kind: 'number',
    label: 'Largest k to try',
    help: 'The automatic k is chosen from 1 to this, or to half the events if that is less.',
    integer: true,
    min: 3,
    max: 200,
    default: DEFAULT_K_MAX,
    advanced: true,
    when: { method: ['neighbours'] },
  },
  stackRadius: {
    kind: 'number',
    label: 'Stacked events are known to within',
    help: 'Events that share one location are taken to lie anywhere within this distance of it. The default is the median length of a block.',
    unit: 'length',
    above: 0,
    advanced: true,
    when: { method: ['neighbours'] },
  },
  simulations: { ...simulations, advanced: true },
} as const satisfies Parameters;

export const histograms = {
  kind: 'numbers',
  label: 'Histograms for these k',
  help: 'The values of k whose volumes are shown side by side.',
  integer: true,
  min: 1,
  max: 200,
  optional: true,
  advanced: true,
} as const satisfies Parameter;

export function methodDefaults({ network }: { network: Network }): { stackRadius: number } {
  return { stackRadius: typicalBlock(network) };
}
