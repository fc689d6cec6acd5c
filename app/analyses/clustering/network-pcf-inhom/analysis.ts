import { defineAnalysis } from '../../../plugin/analysis';
import { ANG, MYLLYMAKI, YING } from '../../shared/references';
import {
  INHOMOGENEOUS_ASSUMPTIONS,
  INHOMOGENEOUS_PARAMETERS,
  inhomogeneousDefaults,
  runInhomogeneous,
} from '../shared/inhomogeneous';
import { NETWORK_FUNCTION } from '../shared/network-function';
import { halfWidth, withHalfWidth } from '../shared/parameters';

export const networkPcfInhomogeneous = defineAnalysis({
  ...NETWORK_FUNCTION,
  id: 'network-pcf-inhom',
  revision: 3,
  title: 'Network pair correlation beyond a trend (inhomogeneous)',
  help: {
    answers:
      'At which distances are pairs of events more common than the broad pattern of busy and quiet places explains?',
    reading:
      'At 1, pairs that far apart are as common as the trend explains; at 2, twice as common.',
    method:
      'Ying’s equation 4.9: an Epanechnikov kernel over the pairs, each weighted by 1/(λᵢ λⱼ m), divided by Σ 1/λᵢ. The intensity λ is a leave-one-out kernel estimate, or in proportion to a street field. Simulations are drawn from that intensity.',
    assumptions: INHOMOGENEOUS_ASSUMPTIONS,
    references: [ANG, YING, MYLLYMAKI],
  },
  parameters: { ...INHOMOGENEOUS_PARAMETERS, bandwidth: halfWidth },
  defaults: (inputs, given, mode) =>
    withHalfWidth(inhomogeneousDefaults(inputs, given, mode), given),
  run: (context) =>
    runInhomogeneous('network-pcf-inhom', context, {
      name: 'pcf',
      halfWidth: context.parameters.bandwidth,
    }),
});
