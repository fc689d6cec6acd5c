import type { Text } from '../../../base/text/text';
import { defineTask, type Runtime, type Task } from '../../../plugin/analysis';
import type { Parameter } from '../../../plugin/parameters';
import { value, type Value } from '../../../plugin/result';
import type { Interaction } from '../../../stats/anisotropy/interaction';
import {
  fitIsotropicModel,
  simulateModel,
  type IsotropicModel,
} from '../../../stats/anisotropy/isotropic-model';
import { countOf, type Pattern } from '../../../stats/anisotropy/pairs';
import type { ObservationWindow, WindowShape } from '../../../stats/planar/window';
import { windowOf } from '../../../stats/planar/window-of';
import type { Windowed } from '../../shared/planar-window';

interface Payload<Options> {
  shape: WindowShape;
  count: number;
  model: IsotropicModel;
  options: Options;
}

/** For a test that has a second yardstick, which its analysis adds to `options`. */
export const compareWith = {
  kind: 'choice',
  label: 'Compare with',
  help: 'Simulations of random, clustered or evenly spread events, whichever fit the data, keep false alarms to about 1 in 20. The other choice is quicker, but finds a direction in round clusters too often.',
  options: { fitted: 'A fitted model with no direction' },
  default: 'fitted',
  advanced: true,
} as const satisfies Parameter;

/** The same, where the published yardstick is the statistic's limit in large patterns. */
export const compareWithLimit = {
  ...compareWith,
  options: { ...compareWith.options, asymptotic: 'The χ² distribution, as published' },
} as const satisfies Parameter;

export const CHANCE_MEANS: Record<IsotropicModel['kind'], Text> = {
  poisson: 'Chance here means events scattered at random.',
  thomas: 'Chance here means round clusters fitted to the data.',
  strauss: 'Chance here means events that keep apart equally in all directions.',
};

/** A task that measures one pattern of the fitted model, just as the data are measured. */
export function modelTask<Options, Output>(
  id: string,
  measureIn: (options: Options, window: ObservationWindow) => (pattern: Pattern) => Output,
): Task<Payload<Options>, Output> {
  return defineTask(id, ({ shape, count, model, options }: Payload<Options>) => {
    const window = windowOf(shape);
    const measure = measureIn(options, window);
    return (random) => measure({ window, points: simulateModel(model, window, count, random) });
  });
}

/** Fits a model with no direction to the pattern, and measures so many simulations of it. */
export async function simulateFitted<Options, Output>(
  { repeat }: Runtime,
  task: Task<Payload<Options>, Output>,
  data: { setting: Windowed; interaction: Interaction; options: Options; simulations: number },
): Promise<{ model: IsotropicModel; simulated: Output[] }> {
  const { setting, interaction, options, simulations } = data;
  const model = fitIsotropicModel(setting, interaction);
  const simulated = await repeat(
    task,
    { shape: setting.shape, count: countOf(setting), model, options },
    { count: simulations, stage: 'Simulating patterns with no direction' },
  );
  return { model, simulated };
}

export function modelValues(model: IsotropicModel, inSpace: boolean): Record<string, Value> {
  if (model.kind === 'poisson') return {};
  if (model.kind === 'strauss') {
    return {
      repulsionRange: value('Fitted range of repulsion', model.range, 'length'),
      acceptance: value('Fitted acceptance of a close pair', model.acceptance),
    };
  }
  return {
    ...(!inSpace && {
      clusterIntensity: value('Fitted density of clusters', model.intensity, 'perArea'),
    }),
    clusterSpread: value('Fitted spread of a cluster', model.spread, 'length'),
    clusteredShare: value('Fitted share of events in clusters', model.share, 'share'),
  };
}
