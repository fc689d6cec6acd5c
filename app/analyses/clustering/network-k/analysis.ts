import { defineAnalysis } from '../../../plugin/analysis';
import { ANG, MYLLYMAKI, OKABE, YING } from '../../shared/references';
import {
  NETWORK_ASSUMPTIONS,
  NETWORK_FUNCTION,
  NETWORK_PARAMETERS,
  pairDefaults,
  runNetworkFunction,
} from '../shared/network-function';
import { networkCorrection } from '../shared/parameters';

export const networkK = defineAnalysis({
  ...NETWORK_FUNCTION,
  id: 'network-k',
  revision: 2,
  title: 'Network K function',
  keywords: 'Monte Carlo envelope, K function, Ripley',
  help: {
    answers:
      'Do events have more neighbours along the streets than chance would give them, and within what distance?',
    reading:
      'The line is the data and the band is the range of random patterns. Above the band, events cluster within that distance. K adds up all shorter distances, so clustering at 50 m keeps it high at 500 m; the pair correlation shows the scale itself.',
    method:
      'Ordered pairs within r by shortest path, times |L|/(n(n − 1)). Ang’s correction weighs each pair by 1/m, where m is the number of places exactly that far from the first event, and makes K equal r under complete randomness. Without it this is the K of Okabe and Yamada.',
    assumptions: NETWORK_ASSUMPTIONS,
    references: [YING, OKABE, ANG, MYLLYMAKI],
  },
  parameters: { ...NETWORK_PARAMETERS, correction: networkCorrection },
  defaults: pairDefaults,
  run: (context) =>
    runNetworkFunction('network-k', context, {
      name: 'K',
      corrected: context.parameters.correction === 'ang',
    }),
});
