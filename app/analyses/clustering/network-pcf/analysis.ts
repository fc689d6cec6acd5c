import { defineAnalysis } from '../../../plugin/analysis';
import { ANG, MYLLYMAKI, YING } from '../../shared/references';
import {
  NETWORK_ASSUMPTIONS,
  NETWORK_FUNCTION,
  NETWORK_PARAMETERS,
  pairDefaults,
  runNetworkFunction,
} from '../shared/network-function';
import { halfWidth, withHalfWidth } from '../shared/parameters';

export const networkPcf = defineAnalysis({
  ...NETWORK_FUNCTION,
  id: 'network-pcf',
  revision: 2,
  title: 'Network pair correlation',
  help: {
    answers:
      'At which distances along the streets are pairs of events more common than chance would make them?',
    reading:
      'At 1, pairs that far apart are as common as under an even random spread; at 2, twice as common. Where the line comes back into the band is about the size of the clusters.',
    method:
      'The derivative of Ang’s corrected K, estimated with an Epanechnikov kernel. Near 0 the estimate is divided by the share of the kernel that lies on positive distances; pairs beyond the longest distance are used, so that end needs no correction.',
    assumptions: NETWORK_ASSUMPTIONS,
    references: [YING, ANG, MYLLYMAKI],
  },
  parameters: { ...NETWORK_PARAMETERS, bandwidth: halfWidth },
  defaults: (inputs, given) => withHalfWidth(pairDefaults(inputs, given), given),
  run: (context) =>
    runNetworkFunction('network-pcf', context, {
      name: 'pcf',
      halfWidth: context.parameters.bandwidth,
    }),
});
