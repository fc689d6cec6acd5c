import { UserError } from '../../../base/errors';
import { msg, quantity, type Text } from '../../../base/text/text';
import { pieceStretches } from '../../../network/pieces';
import { scatterModel } from '../../../network/sampling/chance';
import type { Context } from '../../../plugin/analysis';
import type { Inputs } from '../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import type { Result } from '../../../plugin/result';
import { scottBandwidth } from '../../../stats/density/bandwidth';
import { Convolution } from '../../../stats/density/convolution';
import { networkTheory, type NetworkCurve } from '../../../stats/network-curves';
import { networkCaveats } from './caveats';
import { networkTrial, type Experiment } from './experiment';
import type { Wording } from './findings';
import { FUNCTIONS } from './functions';
import { CURVE_PARAMETERS, merge } from './parameters';
import { pairRange } from './ranges';
import { NULL_MODEL_PARAMETERS, settingOf, type Setting } from './setting';
import { testCurve, type Ungridded } from './trial';

export const INHOMOGENEOUS_PARAMETERS = {
  ...CURVE_PARAMETERS,
  trend: {
    kind: 'choice',
    label: 'Allow for',
    help: 'The broad pattern that is taken as given. The test asks whether events cluster beyond it.',
    options: { kernel: 'The events’ own smoothed density', exposure: 'A street field' },
  },
  trendBandwidth: {
    kind: 'number',
    label: 'Scale of the trend',
    help: 'The standard deviation of the kernel that smooths the events. Keep it well above the size of the clusters, or the trend will swallow them.',
    unit: 'length',
    above: 0,
    max: 1e9,
    when: { trend: ['kernel'] },
  },
  exposureField: { ...NULL_MODEL_PARAMETERS.exposureField, when: { trend: ['exposure'] } },
  merge,
} as const satisfies Parameters;

type Values = ValuesOf<typeof INHOMOGENEOUS_PARAMETERS>;

export const INHOMOGENEOUS_ASSUMPTIONS: Text =
  'One pattern cannot show what is trend and what is clustering: the scale of the trend decides. A trend smoothed from the events is estimated again in every simulation, but the test is still only approximate, and in trials it found clustering too seldom. With a street field it is exact.';

export function inhomogeneousDefaults(
  { network, events }: Inputs<'network+events'>,
  given: { exposureField?: string },
): Pick<Values, 'rMax' | 'trend' | 'trendBandwidth'> {
  return {
    rMax: pairRange(network, events.rows.length),
    trend: given.exposureField === undefined ? 'kernel' : 'exposure',
    trendBandwidth: Number(scottBandwidth(network, events.positions).toPrecision(2)),
  };
}

const BEYOND_THE_TREND: Wording = {
  more: (where, p) =>
    msg('Even allowing for the trend, events cluster more than chance allows {where}, {p}.', {
      where,
      p,
    }),
  less: (where, p) =>
    msg('Allowing for the trend, events are more evenly spaced than chance allows {where}, {p}.', {
      where,
      p,
    }),
  chance: (where, p) =>
    msg(
      'No clear sign of clustering beyond the trend {where}: chance could give this pattern, {p}.',
      { where, p },
    ),
};

export function runInhomogeneous(
  analysis: string,
  context: Context<'network+events', Values>,
  shape: Ungridded<NetworkCurve>,
): Promise<Result> {
  const { inputs, parameters } = context;
  const nullModel = parameters.trend === 'exposure' ? 'exposure' : 'uniform';
  const setting = settingOf(inputs, { ...parameters, nullModel });
  const { chance, ...trend } = setting.rates
    ? { model: setting.model, intensity: { rates: setting.rates }, chance: setting.chance }
    : smoothedTrend(setting, parameters.trendBandwidth);
  const curve = { ...shape, rMax: parameters.rMax, steps: parameters.steps };
  const experiment = { curves: [curve], data: { events: setting.events }, ...trend };
  return testCurve(context, networkTrial(context, setting, experiment), {
    kind: FUNCTIONS[curve.name],
    theory: networkTheory(curve),
    caveats: networkCaveats({ ...setting, chance }, { analysis, parameters }),
    wording: BEYOND_THE_TREND,
  });
}

/** The streets are cut no longer than the bandwidth, so a tiny one would exhaust the memory. */
const MOST_TREND_PIECES = 1_000_000;

function smoothedTrend(
  { network, events }: Setting,
  bandwidth: number,
): Pick<Experiment, 'model' | 'intensity'> & { chance: Text } {
  const least = network.length / MOST_TREND_PIECES;
  if (bandwidth < least) {
    throw new UserError(
      'bad-parameter',
      msg('On this network the scale of the trend (--trend-bandwidth) must be at least {least}.', {
        least: quantity(least, 'length'),
      }),
    );
  }
  const kernel = new Convolution(network, bandwidth);
  return {
    model: scatterModel(network, events, pieceStretches(kernel.pieces, kernel.onPieces(events))),
    intensity: { bandwidth },
    chance: msg(
      'The trend is the events’ own density, smoothed over {scale}, so the test is approximate.',
      {
        scale: quantity(bandwidth, 'length'),
      },
    ),
  };
}
