import { defineAnalysis } from '../../../plugin/analysis';
import { DIGGLE, MYLLYMAKI, YING } from '../../shared/references';
import {
  NETWORK_ASSUMPTIONS,
  NETWORK_FUNCTION,
  NETWORK_PARAMETERS,
  nearestDefaults,
  runNetworkFunction,
} from '../shared/network-function';

export const networkF = defineAnalysis({
  ...NETWORK_FUNCTION,
  id: 'network-f',
  revision: 2,
  title: 'Network F function (empty space)',
  help: {
    answers: 'Do events leave more of the streets empty than chance would?',
    reading:
      'The line gives the share of street length that has an event within each distance. Clusters leave long stretches empty, so here clustering lies below the band.',
    method:
      'The share of the network’s length within r of an event, computed exactly from one search out of all events at once. With sample points it is the share of that many evenly spaced places; Diggle suggests as many as there are events.',
    assumptions: NETWORK_ASSUMPTIONS,
    references: [YING, DIGGLE, MYLLYMAKI],
  },
  parameters: {
    ...NETWORK_PARAMETERS,
    samplePoints: {
      kind: 'number',
      label: 'Sample points',
      help: 'Measures from this many evenly spaced places. Left empty, it measures from every place, exactly.',
      integer: true,
      min: 1,
      max: 1_000_000,
      optional: true,
      advanced: true,
    },
  },
  defaults: nearestDefaults,
  run: (context) =>
    runNetworkFunction('network-f', context, {
      name: 'F',
      samplePoints: context.parameters.samplePoints,
    }),
});
