import { defineAnalysis } from '../../../plugin/analysis';
import { DIGGLE, MYLLYMAKI, YING } from '../../shared/references';
import { halfWidth, withHalfWidth } from '../shared/parameters';
import {
  pairCorrection,
  NEIGHBOURS,
  PLANAR_ASSUMPTIONS,
  PLANAR_FUNCTION,
  PLANAR_PARAMETERS,
  planarDefaults,
  runPlanarFunction,
} from '../shared/planar-function';

export const planarPcf = defineAnalysis({
  ...PLANAR_FUNCTION,
  id: 'planar-pcf',
  revision: 1,
  title: 'Planar pair correlation',
  help: {
    answers:
      'At which straight-line distances are pairs of events more common than chance would make them?',
    reading:
      'At 1, pairs that far apart are as common as under an even random spread; at 2, twice as common.',
    method:
      'K′(r)/2πr, estimated with an Epanechnikov kernel and an edge correction. Within the kernel’s width of 0, r is replaced by the kernel’s mean distance, so that random patterns average 1 there too.',
    assumptions: PLANAR_ASSUMPTIONS,
    references: [YING, DIGGLE, MYLLYMAKI],
  },
  parameters: { ...PLANAR_PARAMETERS, correction: pairCorrection, bandwidth: halfWidth },
  defaults: (inputs, given) =>
    withHalfWidth(planarDefaults(inputs, given, NEIGHBOURS.pairs), given),
  run(context) {
    const { correction, bandwidth } = context.parameters;
    return runPlanarFunction('planar-pcf', context, {
      name: 'pcf',
      correction,
      halfWidth: bandwidth,
    });
  },
});
