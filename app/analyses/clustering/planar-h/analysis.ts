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

export const planarH = defineAnalysis({
  ...PLANAR_FUNCTION,
  id: 'planar-h',
  revision: 1,
  title: 'Planar H function (pairs)',
  help: {
    answers: 'What share of all pairs of events lie within each straight-line distance?',
    reading: 'Above the band, more pairs are close together than chance allows.',
    method:
      'With no correction, the distribution function of the distances between all pairs, whose expectation is known in a rectangle. With one, pairs hidden by the edge are counted in, and it is K/|W|, which may pass 100% at long distances.',
    assumptions: PLANAR_ASSUMPTIONS,
    references: [YING, DIGGLE, MYLLYMAKI],
  },
  parameters: { ...PLANAR_PARAMETERS, correction: pairCorrection },
  defaults: (inputs, given) => planarDefaults(inputs, given, NEIGHBOURS.pairs),
  run(context) {
    const { correction } = context.parameters;
    return runPlanarFunction('planar-h', context, { name: 'H', correction });
  },
});
