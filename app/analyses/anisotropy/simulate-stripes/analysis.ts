import { defineAnalysis } from '../../../plugin/analysis';
import { radiusAround, stripesProcess } from '../../../stats/anisotropy/processes';
import { REVIEW } from '../../shared/references';
import { direction } from '../../shared/simulator-parameters';
import * as common from '../shared/simulator';

export const simulateStripes = defineAnalysis({
  ...common.SIMULATOR,
  id: 'simulate-stripes',
  revision: 1,
  title: 'Random events with stripes',
  help: {
    answers: 'Can a method find parallel stripes among random events?',
    reading:
      'The defaults give the clustered example of Rajala et al., 500 times as large. With no stripes the events are completely random.',
    method:
      'A Poisson process, plus one for each stripe whose intensity falls off as a normal density with the distance from a straight line. The lines are evenly spaced about the middle of the square.',
    assumptions: common.NEW_LAYER,
    references: [REVIEW],
  },
  parameters: {
    size: common.size,
    background: {
      ...common.amount,
      label: 'Scattered events',
      help: 'How many belong to no stripe, on average.',
      default: 800,
    },
    stripes: {
      kind: 'number',
      label: 'Stripes',
      help: 'How many there are.',
      integer: true,
      min: 0,
      max: 1000,
      default: 3,
    },
    perStripe: {
      ...common.amount,
      label: 'Events in a stripe',
      help: 'On average, in a stretch of it as long as the side.',
      default: 200,
    },
    direction: { ...direction, default: 126 },
    spread: {
      ...common.length,
      label: 'Spread',
      help: 'The standard deviation of an event’s distance from its line.',
    },
    gap: { ...common.length, label: 'Gap', help: 'From one line to the next.' },
    ...common.PLACEMENT,
  },
  defaults: (_, { size = 1, stripes = 0 }) => ({ spread: 0.015 * size, gap: size / (stripes + 1) }),
  run(context) {
    const { parameters, random } = context;
    const { background, stripes, perStripe, size, spread } = parameters;
    const { box, volume } = common.boxOf(parameters);
    const model = { ...parameters, background: background / volume, perLength: perStripe / size };
    const effort = background + stripes * model.perLength * 2 * radiusAround(box, spread);
    return common.simulateLayer('Stripes', context, effort, () =>
      stripesProcess(box, model, random),
    );
  },
});
