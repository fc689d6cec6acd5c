import { maxIndex, range } from 'd3-array';
import { UserError } from '../../../base/errors';
import { msg, quantity, type Notice } from '../../../base/text/text';
import { typicalBlock } from '../../../network/roads/routes';
import { defineTask, type Context } from '../../../plugin/analysis';
import { column, type Result } from '../../../plugin/result';
import { scottBandwidth } from '../../../stats/density/bandwidth';
import {
  dealFolds,
  FOLDS,
  predictiveGain,
  type Folds,
} from '../../../stats/density/cross-validation';
import type { Smoothing } from '../../../stats/density/smoother';

const CANDIDATES = 14;
/** The smallest bandwidth tried keeps a whole network to about a million pieces. */
const SHARE_OF_NETWORK = 3e-6;

export const scoreBandwidth = defineTask(
  'bandwidth',
  ({ folds, candidates }: { folds: Folds; candidates: Smoothing[] }, { network }) =>
    (_, index): number =>
      predictiveGain(network, folds, candidates[index]),
);

/** Tries bandwidths from a quarter of a block up to four times Scott's. */
export async function crossValidate(
  { inputs: { network, events }, parameters, random, repeat }: Context<'network+events', Smoothing>,
  weights: Float64Array,
): Promise<{ bandwidth: number } & Pick<Result, 'tables' | 'views' | 'notices'>> {
  if (events.stacks.size.length < 2 * FOLDS) {
    throw new UserError(
      'too-few-locations',
      msg(
        'Cross-validation needs events at {least, number} different locations or more. Give a bandwidth instead.',
        { least: 2 * FOLDS },
      ),
    );
  }
  const largest = 4 * scottBandwidth(network, events.positions);
  const smallest = Math.max(
    Math.min(typicalBlock(network) / 4, largest / 32),
    SHARE_OF_NETWORK * network.length,
  );
  const tried = range(CANDIDATES).map((i) =>
    Number((smallest * Math.max(4, largest / smallest) ** (i / (CANDIDATES - 1))).toPrecision(2)),
  );
  const { method, correction } = parameters;
  const gains = await repeat(
    scoreBandwidth,
    {
      folds: { events: events.positions, weights, fold: dealFolds(events.stacks, random) },
      candidates: tried.map((bandwidth) => ({ method, correction, bandwidth })),
    },
    { count: CANDIDATES, stage: 'Trying bandwidths' },
  );
  // Where nothing beats an even spread, the smoothest map is the truest.
  const best = gains.some((gain) => gain > 0) ? maxIndex(gains) : CANDIDATES - 1;
  const bandwidth = tried[best];
  const atLimit: Notice = {
    code: 'bandwidth-at-limit',
    count: 0,
    message:
      best === 0
        ? 'The smallest bandwidth tried predicts best: events keep to very small places, such as junctions.'
        : 'The largest bandwidth tried predicts best: the events show little pattern that smoothing can find.',
  };
  return {
    bandwidth,
    tables: {
      bandwidths: {
        title: 'Bandwidths tried',
        columns: [
          column('bandwidth', 'Bandwidth', 'length', tried),
          column('gain', 'Gain per event', 'bits', gains),
        ],
      },
    },
    views: [
      {
        kind: 'chart',
        id: 'bandwidths',
        title: 'Which bandwidth predicts best',
        caption:
          'How much better the density foretells where events left out lie than an even spread does. Higher is better.',
        table: 'bandwidths',
        x: { column: 'bandwidth', label: 'Bandwidth', unit: 'length', log: true },
        y: { label: 'Gain per event', unit: 'bits' },
        marks: [
          { kind: 'line', y: 'gain', label: 'Gain per event', tone: 'observed' },
          {
            kind: 'rule',
            axis: 'x',
            at: bandwidth,
            tone: 'hot',
            label: msg('Chosen: {bandwidth}', { bandwidth: quantity(bandwidth, 'length') }),
          },
        ],
      },
    ],
    notices: best === 0 || best === CANDIDATES - 1 ? [atLimit] : [],
  };
}
