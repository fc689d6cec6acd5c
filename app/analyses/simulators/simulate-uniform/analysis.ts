import { poisson } from '../../../base/random';
import { PositionSampler } from '../../../network/sampling/sampling';
import { defineAnalysis } from '../../../plugin/analysis';
import { count } from '../../shared/simulator-parameters';
import { newEvents } from '../new-layers';

export const simulateUniform = defineAnalysis({
  id: 'simulate-uniform',
  revision: 1,
  title: 'Random events (uniform or Poisson)',
  group: 'Simulate',
  help: {
    answers: 'What would events look like on these streets if they fell purely by chance?',
    reading: 'Any clumps and gaps in the new layer are chance alone.',
    method:
      'Each event is placed independently and uniformly along the streets. A Poisson process also draws the number of events from a Poisson distribution.',
    assumptions: 'Every stretch of street is as likely as any other of the same length.',
    references: [],
  },
  needs: 'network',
  parameters: {
    count,
    poisson: {
      kind: 'flag',
      label: 'Let the number vary (Poisson)',
      help: 'The number asked for is then the average.',
      default: false,
    },
  },
  run({ inputs: { network }, parameters, random }) {
    const size = parameters.poisson ? poisson(random, parameters.count) : parameters.count;
    return newEvents('Random events', network, new PositionSampler(network).anywhere(size, random));
  },
});
