import { defineAnalysis } from '../../../plugin/analysis';
import { ballSize } from '../../../stats/anisotropy/axes';
import { lineClusterProcess, radiusAround } from '../../../stats/anisotropy/processes';
import { MOLLER, REVIEW } from '../../shared/references';
import { direction } from '../../shared/simulator-parameters';
import * as common from '../shared/simulator';

export const simulateLineClusters = defineAnalysis({
  ...common.SIMULATOR,
  id: 'simulate-line-clusters',
  revision: 1,
  title: 'Events along random lines',
  help: {
    answers: 'Can a method find rows or columns of events that are roughly parallel?',
    reading: 'The lines themselves are not seen. A very large wobble gives them every direction.',
    method:
      'The Poisson line cluster process: a Poisson process of lines, a Poisson process of points on each, and a normal displacement of each point. A line’s direction is the chosen one plus normal noise, scaled back to unit length.',
    assumptions: common.NEW_LAYER,
    references: [REVIEW, MOLLER],
  },
  parameters: {
    size: common.size,
    lines: {
      ...common.amount,
      label: 'Lines',
      help: 'Their mean total length in the square or cube, in sides.',
      default: 12,
    },
    perLine: {
      ...common.amount,
      label: 'Events on a line',
      help: 'On average, in a stretch of it as long as the side.',
      default: 40,
    },
    direction: { ...direction, default: 60 },
    wobble: {
      kind: 'number',
      label: 'Wobble',
      help: 'About the standard deviation of the lines’ directions.',
      unit: 'degrees',
      min: 0,
      max: 10_000,
      default: 5,
    },
    spread: {
      ...common.length,
      label: 'Spread',
      help: 'The standard deviation of an event’s displacement from its line.',
    },
    ...common.IN_SPACE,
    ...common.PLACEMENT,
  },
  defaults: (_, { size = 1 }) => ({ spread: size / 100 }),
  run(context) {
    const { parameters, random } = context;
    const { lines, perLine, size, spread, wobble, space } = parameters;
    const { box, volume } = common.boxOf(parameters);
    const model = {
      lineIntensity: (lines * size) / volume,
      perLength: perLine / size,
      axis: common.axisOf(parameters),
      background: 0,
      spread,
      wobble,
    };
    const reached = ballSize(radiusAround(box, spread), space ? 3 : 2) / volume;
    return common.simulateLayer(
      'Events along lines',
      context,
      reached * lines * (1 + perLine),
      () => lineClusterProcess(box, model, random),
    );
  },
});
