import { defineAnalysis } from '../../../plugin/analysis';
import { DIGGLE, MYLLYMAKI, YING } from '../../shared/references';
import {
  nearestCorrection,
  NEIGHBOURS,
  PLANAR_ASSUMPTIONS,
  PLANAR_FUNCTION,
  PLANAR_PARAMETERS,
  planarDefaults,
  runPlanarFunction,
} from '../shared/planar-function';

export const planarG = defineAnalysis({
  ...PLANAR_FUNCTION,
  id: 'planar-g',
  revision: 1,
  title: 'Planar G function (nearest neighbours)',
  help: {
    answers:
      'Is each event’s nearest neighbour, in a straight line, nearer than chance would put it?',
    reading: 'Above the band, events come in close groups; below it, they keep apart.',
    method:
      'The distribution function of the distance from each event to the nearest other. The border correction uses, at each r, only the events at least r from the edge. Under complete randomness it is 1 − exp(−λπr²).',
    assumptions: PLANAR_ASSUMPTIONS,
    references: [YING, DIGGLE, MYLLYMAKI],
  },
  parameters: { ...PLANAR_PARAMETERS, correction: nearestCorrection },
  defaults: (inputs, given) => planarDefaults(inputs, given, NEIGHBOURS.nearest),
  run(context) {
    const { correction } = context.parameters;
    return runPlanarFunction('planar-g', context, { name: 'G', correction });
  },
});
