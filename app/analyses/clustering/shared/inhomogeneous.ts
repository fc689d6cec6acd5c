import { UserError } from '../../../base/errors';
import { msg, quantity, sentences, type Text } from '../../../base/text/text';
import type { Positions } from '../../../network/network';
import { pieceMiddles, piecesOf, pieceStretches } from '../../../network/pieces';
import { ratesAt } from '../../../network/sampling/exposure';
import type { Mode, Context } from '../../../plugin/analysis';
import type { Inputs } from '../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import type { Result } from '../../../plugin/result';
import { CHANCE_PARAMETERS, type ChanceValues } from '../../../records/chance/chance';
import { scatterChance } from '../../../records/chance/model';
import { scottBandwidth } from '../../../stats/density/bandwidth';
import { Convolution } from '../../../stats/density/convolution';
import { networkTheory, type NetworkCurve } from '../../../stats/network-curves';
import { networkCaveats } from './caveats';
import { networkTrial, type Experiment } from './experiment';
import type { Wording } from './findings';
import { FUNCTIONS } from './functions';
import { CURVE_PARAMETERS, merge } from './parameters';
import { pairRange } from './ranges';
import { defaultNullModel, settingOf, type Setting } from './setting';
import { curvesOf, testCurve, type Ungridded } from './trial';

export const INHOMOGENEOUS_PARAMETERS = {
  ...CURVE_PARAMETERS,
  trend: {
    kind: 'choice',
    label: 'Allow for',
    help: 'The broad pattern that is taken as given. The test asks whether events cluster beyond it.',
    options: {
      kernel: 'The events’ own smoothed density',
      exposure: 'Class of street and traffic',
    },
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
  ...CHANCE_PARAMETERS,
  merge,
} as const satisfies Parameters;

type Values = ValuesOf<typeof INHOMOGENEOUS_PARAMETERS>;

export const INHOMOGENEOUS_ASSUMPTIONS: Text =
  'One pattern cannot show what is trend and what is clustering: the scale of the trend decides. A trend smoothed from the events is estimated again in every simulation, but the test is still only approximate. With a street field it is exact.';

export function inhomogeneousDefaults(
  { network, events }: Inputs<'network+events'>,
  given: ChanceValues,
  { recommended }: Mode,
): Pick<Values, 'rMax' | 'trend' | 'trendBandwidth'> {
  return {
    rMax: pairRange(network, events.rows.length),
    trend: recommended || defaultNullModel(given) === 'uniform' ? 'kernel' : 'exposure',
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
  // A smoothed trend is too broad to follow single busy streets, so it goes on top of their rates.
  const nullModel = parameters.trend === 'exposure' ? 'exposure' : undefined;
  const values = { ...parameters, nullModel } as const;
  const plain = settingOf(inputs, values);
  const { intensity, ...setting } =
    nullModel === 'exposure' && plain.rates
      ? { ...plain, intensity: { rates: plain.rates } }
      : withSmoothedTrend(plain, parameters.trendBandwidth, (trend) =>
          settingOf(inputs, values, { trend }),
        );
  const curve = { ...shape, rMax: parameters.rMax, steps: parameters.steps };
  const experiment = {
    curves: curvesOf(curve, parameters),
    data: { events: setting.events },
    model: setting.model,
    intensity,
  };
  return testCurve(context, networkTrial(context, setting, experiment), {
    kind: FUNCTIONS[curve.name],
    theory: networkTheory(curve),
    caveats: networkCaveats(setting, { analysis, parameters }),
    wording: BEYOND_THE_TREND,
  });
}

/** The streets are cut no longer than the bandwidth, so a tiny one would exhaust the memory. */
const MOST_TREND_PIECES = 1_000_000;

function withSmoothedTrend(
  plain: Setting,
  bandwidth: number,
  refit: (trend: (places: Positions) => Float64Array) => Setting,
): Setting & Pick<Experiment, 'intensity'> {
  const { network, events } = plain;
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
  const density = beyondRates(plain, kernel, kernel.onPieces(events));
  const trend = (places: Positions): Float64Array =>
    Float64Array.from(piecesOf(kernel.pieces, places), (piece) => density[piece]);
  return {
    ...plain,
    model: plain.isUniform
      ? scatterChance(network, events, pieceStretches(kernel.pieces, density))
      : refit(trend).model,
    intensity: { bandwidth },
    chance: sentences(
      msg(
        'The trend is the events’ own density, smoothed over {scale}, so the test is approximate.',
        {
          scale: quantity(bandwidth, 'length'),
        },
      ),
      !plain.isUniform && plain.chance,
    ),
  };
}

/**
 * The smoothed density over the model's own, smoothed alike. The model multiplies the trend by its
 * rates, so a trend that still held the busy streets would count them twice.
 */
function beyondRates(
  { network, rates }: Setting,
  kernel: Convolution,
  density: Float64Array,
): Float64Array {
  if (!rates) return density;
  const middles = pieceMiddles(kernel.pieces);
  const masses = ratesAt(network, rates, middles).map((rate, p) => rate * kernel.pieces.length[p]);
  const modelled = kernel.onPieces(middles, masses);
  return density.map((own, piece) => (modelled[piece] > 0 ? own / modelled[piece] : 0));
}
