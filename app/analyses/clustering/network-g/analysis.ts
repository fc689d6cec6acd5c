import { defineAnalysis } from '../../../plugin/analysis';
import { MYLLYMAKI, YING } from '../../shared/references';
import {
  NETWORK_ASSUMPTIONS,
  NETWORK_FUNCTION,
  NETWORK_PARAMETERS,
  nearestDefaults,
  runNetworkFunction,
} from '../shared/network-function';

export const networkG = defineAnalysis({
  ...NETWORK_FUNCTION,
  id: 'network-g',
  revision: 2,
  title: 'Network G function (nearest neighbours)',
  help: {
    answers: 'Is each event’s nearest neighbour along the streets nearer than chance would put it?',
    reading:
      'The line gives the share of events that have another within each distance. Above the band, events come in close groups; below it, they keep apart.',
    method:
      'The distribution function of the shortest-path distance from each event to the nearest other, from one search out of all events at once. An event alone in its part of the network has no neighbour at any distance.',
    assumptions: NETWORK_ASSUMPTIONS,
    references: [YING, MYLLYMAKI],
  },
  parameters: NETWORK_PARAMETERS,
  defaults: nearestDefaults,
  run: (context) => runNetworkFunction('network-g', context, { name: 'G' }),
});
