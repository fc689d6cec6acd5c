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

export const planarF = defineAnalysis({
  ...PLANAR_FUNCTION,
  id: 'planar-f',
  revision: 1,
  title: 'Planar F function (empty space)',
  help: {
    answers: 'Do events leave more of the study area empty than chance would?',
    reading: 'Clusters leave much space empty, so here clustering lies below the band.',
    method:
      'The distribution function of the distance from a square lattice of places to the nearest event. The border correction uses, at each r, only the places at least r from the edge. Under complete randomness it is 1 − exp(−λπr²).',
    assumptions: PLANAR_ASSUMPTIONS,
    references: [YING, DIGGLE, MYLLYMAKI],
  },
  parameters: {
    ...PLANAR_PARAMETERS,
    correction: nearestCorrection,
    samplePoints: {
      kind: 'number',
      label: 'Sample points',
      help: 'About how many places to measure from.',
      integer: true,
      min: 4,
      max: 1_000_000,
      default: 10_000,
      advanced: true,
    },
  },
  defaults: (inputs, given) => planarDefaults(inputs, given, NEIGHBOURS.nearest),
  run(context) {
    const { correction, samplePoints } = context.parameters;
    return runPlanarFunction('planar-f', context, { name: 'F', correction, samplePoints });
  },
});
