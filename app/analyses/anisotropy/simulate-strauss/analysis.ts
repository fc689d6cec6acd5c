import { defineAnalysis } from '../../../plugin/analysis';
import { sourceWindow, straussProcess } from '../../../stats/anisotropy/processes';
import { REVIEW } from '../../shared/references';
import * as common from '../shared/simulator';

export const simulateStrauss = defineAnalysis({
  ...common.SIMULATOR,
  id: 'simulate-strauss',
  revision: 1,
  title: 'A stretched regular pattern (Strauss)',
  help: {
    answers: 'Can a method find the stretch of events that keep apart?',
    reading: 'The defaults give the regular example of Rajala et al., 500 times as large.',
    method:
      'A Strauss process is simulated by births and deaths in a larger region, put through a linear map that keeps areas or volumes, and cut to the square or cube.',
    assumptions: common.NEW_LAYER,
    references: [REVIEW],
  },
  parameters: {
    size: common.size,
    activity: {
      ...common.amount,
      label: 'Events without repulsion',
      help: 'How many there would be if none repelled another: β times the area or volume.',
      min: 1,
      default: 400,
    },
    range: {
      ...common.length,
      label: 'Range',
      help: 'Events repel each other within this distance, before the stretch.',
    },
    acceptance: {
      kind: 'number',
      label: 'Acceptance',
      help: 'Each close pair makes a pattern this many times as likely (γ). 0 forbids them.',
      min: 0,
      max: 1,
      default: 0.1,
    },
    ...common.STRETCH,
    ...common.IN_SPACE,
    ...common.PLACEMENT,
  },
  defaults: (_, { size = 1, activity = 1, space }) => ({
    range: size / activity ** (space ? 1 / 3 : 1 / 2),
  }),
  run(context) {
    const { parameters, random } = context;
    const { box, volume } = common.boxOf(parameters);
    const stretch = { axis: common.axisOf(parameters), factor: parameters.stretch };
    const model = { ...parameters, activity: parameters.activity / volume };
    const effort = model.activity * sourceWindow(box, stretch, 2 * model.range).size;
    return common.simulateLayer('Stretched regular pattern', context, effort, (progress) =>
      straussProcess(box, model, stretch, random, progress),
    );
  },
});
