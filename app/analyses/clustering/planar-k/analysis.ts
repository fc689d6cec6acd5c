import { defineAnalysis } from '../../../plugin/analysis';
import { DIGGLE, MYLLYMAKI, YING } from '../../shared/references';
import {
  pairCorrection,
  NEIGHBOURS,
  PLANAR_ASSUMPTIONS,
  PLANAR_FUNCTION,
  PLANAR_PARAMETERS,
  planarDefaults,
  runPlanarFunction,
} from '../shared/planar-function';

export const planarK = defineAnalysis({
  ...PLANAR_FUNCTION,
  id: 'planar-k',
  revision: 1,
  title: 'Planar K function (Ripley)',
  help: {
    answers:
      'Do events have more neighbours within a straight-line distance than chance would give them?',
    reading:
      'Above the band, events cluster within that distance; below it, they keep apart. Random patterns follow the area of a circle with that radius.',
    method:
      'Ordered pairs within r, each with an edge-correction weight, times |W|/(n(n − 1)). Under complete randomness it is πr².',
    assumptions: PLANAR_ASSUMPTIONS,
    references: [YING, DIGGLE, MYLLYMAKI],
  },
  parameters: { ...PLANAR_PARAMETERS, correction: pairCorrection },
  defaults: (inputs, given) => planarDefaults(inputs, given, NEIGHBOURS.pairs),
  run(context) {
    const { correction } = context.parameters;
    return runPlanarFunction('planar-k', context, { name: 'K', correction });
  },
});
