import { defineAnalysis } from '../../../plugin/analysis';
import { MYLLYMAKI, VAN_LIESHOUT, YING } from '../../shared/references';
import {
  NETWORK_ASSUMPTIONS,
  NETWORK_FUNCTION,
  NETWORK_PARAMETERS,
  nearestDefaults,
  runNetworkFunction,
} from '../shared/network-function';

export const networkJ = defineAnalysis({
  ...NETWORK_FUNCTION,
  id: 'network-j',
  revision: 2,
  title: 'Network J function',
  help: {
    answers: 'Is an event more likely than any other place on the streets to have an event nearby?',
    reading:
      'Random patterns stay near 1. Below the band, events cluster; above it, they keep apart. The line ends where nearly every place has an event in reach.',
    method:
      'J = (1 − G)/(1 − F), from the network G and the exact network F. It is left out where F exceeds 0.99. On a network it is only roughly 1 under randomness, so its expectation is taken from the simulations.',
    assumptions: NETWORK_ASSUMPTIONS,
    references: [VAN_LIESHOUT, YING, MYLLYMAKI],
  },
  parameters: NETWORK_PARAMETERS,
  defaults: nearestDefaults,
  run: (context) => runNetworkFunction('network-j', context, { name: 'J' }),
});
