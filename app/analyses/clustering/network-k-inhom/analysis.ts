import { defineAnalysis } from '../../../plugin/analysis';
import { ANG, MYLLYMAKI, YING } from '../../shared/references';
import {
  INHOMOGENEOUS_ASSUMPTIONS,
  INHOMOGENEOUS_PARAMETERS,
  inhomogeneousDefaults,
  runInhomogeneous,
} from '../shared/inhomogeneous';
import { NETWORK_FUNCTION } from '../shared/network-function';
import { networkCorrection } from '../shared/parameters';

export const networkKInhomogeneous = defineAnalysis({
  ...NETWORK_FUNCTION,
  id: 'network-k-inhom',
  revision: 3,
  title: 'Network K beyond a trend (inhomogeneous)',
  help: {
    answers:
      'Do events still cluster once you allow for some districts or streets being busier than others?',
    reading:
      'Above the band, events have more neighbours within that distance than the trend explains.',
    method:
      'Each pair within r is weighted by 1/(λᵢ λⱼ m), and the sum divided by Σ 1/λᵢ. The intensity λ is a leave-one-out kernel estimate, or in proportion to a street field. Simulations are drawn from that intensity.',
    assumptions: INHOMOGENEOUS_ASSUMPTIONS,
    references: [ANG, YING, MYLLYMAKI],
  },
  parameters: { ...INHOMOGENEOUS_PARAMETERS, correction: networkCorrection },
  defaults: inhomogeneousDefaults,
  run: (context) =>
    runInhomogeneous('network-k-inhom', context, {
      name: 'K',
      corrected: context.parameters.correction === 'ang',
    }),
});
