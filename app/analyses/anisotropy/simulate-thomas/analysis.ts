import { defineAnalysis } from '../../../plugin/analysis';
import { CLUSTER_REACH, sourceWindow, thomasProcess } from '../../../stats/anisotropy/processes';
import { REVIEW } from '../../shared/references';
import * as common from '../shared/simulator';

export const simulateThomas = defineAnalysis({
  ...common.SIMULATOR,
  id: 'simulate-thomas',
  revision: 1,
  title: 'Stretched clusters (Thomas)',
  help: {
    answers: 'Can a method find the direction of oval clusters, and leave round ones alone?',
    reading:
      'With a stretch of 1 the clusters are round, and any direction that is found is false.',
    method:
      'Each of a Poisson process of unseen centres has a Poisson number of events, normally distributed around it. The pattern is put through a linear map that keeps areas or volumes, and cut to the square or cube.',
    assumptions: common.NEW_LAYER,
    references: [REVIEW],
  },
  parameters: {
    size: common.size,
    clusters: {
      ...common.amount,
      label: 'Clusters',
      help: 'How many lie in the square or cube, on average.',
      default: 40,
    },
    clusterSize: {
      ...common.amount,
      label: 'Events in a cluster',
      help: 'On average.',
      default: 8,
    },
    spread: {
      ...common.length,
      label: 'Spread',
      help: 'The standard deviation of a cluster, before the stretch.',
    },
    ...common.STRETCH,
    ...common.IN_SPACE,
    ...common.PLACEMENT,
  },
  defaults: (_, { size = 1, space }) => ({ spread: size / (space ? 25 : 50) }),
  run(context) {
    const { parameters, random } = context;
    const { clusters, clusterSize, spread } = parameters;
    const { box, volume } = common.boxOf(parameters);
    const stretch = { axis: common.axisOf(parameters), factor: parameters.stretch };
    const model = { intensity: clusters / volume, meanSize: clusterSize, spread };
    const centres = model.intensity * sourceWindow(box, stretch, CLUSTER_REACH * spread).size;
    return common.simulateLayer('Stretched clusters', context, centres * (1 + clusterSize), () =>
      thomasProcess(box, model, stretch, random),
    );
  },
});
