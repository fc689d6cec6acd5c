import { defineAnalysis } from '../../../plugin/analysis';
import { MYLLYMAKI, YING } from '../../shared/references';
import {
  NETWORK_ASSUMPTIONS,
  NETWORK_FUNCTION,
  NETWORK_PARAMETERS,
  pairDefaults,
  runNetworkFunction,
} from '../shared/network-function';

export const networkH = defineAnalysis({
  ...NETWORK_FUNCTION,
  id: 'network-h',
  revision: 2,
  title: 'Network H function (pairs)',
  help: {
    answers: 'What share of all pairs of events lie within each distance along the streets?',
    reading: 'Above the band, more pairs are close together than chance allows.',
    method:
      'The distribution function of the shortest-path distances between all pairs. Times the length of the network, it is the K of Okabe and Yamada. Its expectation depends on the network, and is taken from the simulations.',
    assumptions: NETWORK_ASSUMPTIONS,
    references: [YING, MYLLYMAKI],
  },
  parameters: NETWORK_PARAMETERS,
  defaults: pairDefaults,
  run: (context) => runNetworkFunction('network-h', context, { name: 'H' }),
});
