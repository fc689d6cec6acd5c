import type { Text } from '../../../base/text/text';
import type { Context } from '../../../plugin/analysis';
import type { Inputs } from '../../../plugin/inputs';
import type { Result } from '../../../plugin/result';
import type { ChanceValues } from '../../../records/chance/chance';
import { coveredShare } from '../../../records/coverage/coverage';
import { networkTheory, type NetworkCurve } from '../../../stats/network-curves';
import { networkCaveats } from './caveats';
import { NETWORK_TASKS, networkTrial } from './experiment';
import { FUNCTIONS } from './functions';
import { CURVE_PARAMETERS, type CurveValues } from './parameters';
import { nearestRange, pairRange } from './ranges';
import { defaultNullModel, SETTING_PARAMETERS, settingOf, type SettingValues } from './setting';
import { curvesOf, testCurve, type Ungridded } from './trial';

const ON_THE_NETWORK: Text = 'Clustering on the network';

/** What the declarations of the summary functions on a network have in common. */
export const NETWORK_FUNCTION = {
  group: ON_THE_NETWORK,
  needs: 'network+events',
  tasks: NETWORK_TASKS,
} as const;

export const NETWORK_PARAMETERS = { ...CURVE_PARAMETERS, ...SETTING_PARAMETERS };

export const NETWORK_ASSUMPTIONS: Text =
  'Distances are shortest paths, and infinite between separate parts of the network. Each simulation has as many events in each part as the data. Clustering is always relative to the model of chance: against an even spread, busy streets alone will show as clustering.';

type Defaults = { rMax: number; nullModel: 'uniform' | 'exposure' };

export function pairDefaults(inputs: Inputs<'network+events'>, given: ChanceValues): Defaults {
  const rMax = pairRange(inputs.network, spreadCount(inputs, given));
  return { rMax, nullModel: defaultNullModel(given) };
}

export function nearestDefaults(inputs: Inputs<'network+events'>, given: ChanceValues): Defaults {
  const rMax = nearestRange(inputs.network, spreadCount(inputs, given));
  return { rMax, nullModel: defaultNullModel(given) };
}

/** How many events there would be, were all the streets covered as densely. */
export function spreadCount(inputs: Inputs<'network+events'>, given: ChanceValues): number {
  return inputs.events.rows.length / coveredShare(inputs, given);
}

/** Runs one summary function against the null model that the parameters ask for. */
export function runNetworkFunction(
  analysis: string,
  context: Context<'network+events', CurveValues & SettingValues>,
  shape: Ungridded<NetworkCurve>,
): Promise<Result> {
  const { inputs, parameters } = context;
  const setting = settingOf(inputs, parameters);
  const curve = { ...shape, rMax: parameters.rMax, steps: parameters.steps };
  const experiment = {
    curves: curvesOf(curve, parameters),
    data: { events: setting.events },
    model: setting.model,
  };
  return testCurve(context, networkTrial(context, setting, experiment), {
    kind: FUNCTIONS[curve.name],
    theory: setting.isUniform ? networkTheory(curve) : undefined,
    caveats: networkCaveats(setting, { analysis, parameters }),
  });
}
