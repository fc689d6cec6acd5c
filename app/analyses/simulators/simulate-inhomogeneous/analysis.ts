import { poisson } from '../../../base/random';
import { defineAnalysis } from '../../../plugin/analysis';
import { newEvents } from '../new-layers';
import { drawByField, drawBySurface, surfaceOf, widthOf } from './intensity';
import { parameters } from './parameters';

export const simulateInhomogeneous = defineAnalysis({
  id: 'simulate-inhomogeneous',
  revision: 1,
  title: 'Unevenly random events (inhomogeneous Poisson)',
  group: 'Simulate',
  help: {
    answers: 'What would independent events look like if some places were busier than others?',
    reading: 'The new layer is denser in places, but no event attracts or repels another.',
    method:
      'The number of events is drawn from a Poisson distribution. Each is placed independently, with a chance in proportion to the intensity: by thinning for a trend, a centre or waves, and segment by segment for a field of the streets.',
    assumptions: 'Waves are a sine of the distance from the origin of the coordinates.',
    references: [],
  },
  needs: 'network',
  parameters,
  defaults: ({ network }) => ({ scale: Number((widthOf(network) / 4).toPrecision(2)) }),
  run({ inputs, parameters, random }) {
    const { network } = inputs;
    const { shape, field } = parameters;
    const size = poisson(random, parameters.count);
    const name = 'Unevenly random events';
    if (shape !== 'field') {
      const surface = surfaceOf(network, shape, parameters);
      return newEvents(name, network, drawBySurface(network, surface, size, random));
    }
    const { positions, notices } = drawByField(inputs, field, size, random);
    return { ...newEvents(name, network, positions), notices };
  },
});
