import { UserError } from '../../../base/errors';
import { msg, type Notice } from '../../../base/text/text';
import type { Runtime } from '../../../plugin/analysis';
import { value } from '../../../plugin/result';
import { guanTest, type GuanOptions } from '../../../stats/anisotropy/guan';
import type { Interaction } from '../../../stats/anisotropy/interaction';
import { pairOrientation } from '../../../stats/anisotropy/orientation';
import { monteCarloP } from '../../../stats/envelope';
import type { Windowed } from '../../shared/planar-window';
import { columnsOver } from '../shared/columns';
import type { TestReport } from '../shared/findings';
import { modelTask, simulateFitted } from '../shared/fitted-model';
import { lengthened, stageOf } from '../shared/setting';
import type { Tested } from './tested';

const RECOMMENDED_PAIRS = 200;

export const simulateGuan = modelTask(
  'guan-statistic',
  (options: GuanOptions) => (pattern) => guanTest(pattern, options).statistic,
);

/** The usual lag, or as much longer as it takes to find pairs in enough directions. */
export function defaultLag(pattern: Windowed, usual: GuanOptions): number {
  const isTestable = (lag: number): boolean =>
    !Number.isNaN(guanTest(pattern, { ...usual, lag }).pValue);
  return lengthened(pattern, usual.lag, (lag) => lag, isTestable);
}

export async function runGuan(
  runtime: Runtime,
  pattern: Windowed,
  options: GuanOptions,
  given: { interaction: Interaction; compareWith: 'fitted' | 'asymptotic'; simulations: number },
): Promise<Tested> {
  const { lag, directions } = options;
  const { interaction, simulations } = given;
  const counting = stageOf(runtime, 'Counting pairs by direction');
  const { pcf, bandwidth, blockSide, pairs, statistic, pValue } = guanTest(
    pattern,
    options,
    counting,
  );
  if (Number.isNaN(pValue)) {
    throw new UserError(
      'too-few-pairs',
      'There are too few pairs or too few subblocks for this test. It needs more events, another distance (--distance), fewer directions (--lags) or smaller subblocks (--block-factor).',
    );
  }
  let test: TestReport = { pValue, missesSize: true };
  if (given.compareWith === 'fitted') {
    const data = { setting: pattern, interaction, options, simulations };
    const { model, simulated } = await simulateFitted(runtime, simulateGuan, data);
    test = { pValue: monteCarloP(statistic, simulated), simulations, model };
  }
  const few: Notice = {
    code: 'few-pairs',
    message: msg(
      'The test rests on {pairs, plural, one {# pair} other {# pairs}} of events, and its authors recommend at least {recommended, number}.',
      { pairs, recommended: RECOMMENDED_PAIRS },
    ),
    count: pairs,
    warning: true,
  };
  const of = columnsOver(pcf);
  const ring = pairOrientation(pattern.window, lag - bandwidth, lag + bandwidth)(pattern, counting);
  return {
    byPairs: ring.axes,
    test,
    values: {
      statistic: value('Test statistic', statistic),
      distance: value('Distance', lag, 'length'),
      bandwidth: value('Bandwidth', bandwidth, 'length'),
      blockSide: value('Side of a subblock', blockSide, 'length'),
      pairs: value('Pairs', pairs, 'count'),
    },
    tables: {
      lags: {
        title: 'Pair correlation by direction',
        columns: [
          of('angle', 'Direction', 'axis', (_, i) => (180 * i) / directions),
          of('pcf', 'Pair correlation', 'none', (level) => level),
        ],
      },
    },
    views: [
      {
        kind: 'rose',
        id: 'lags',
        title: 'Pairs by direction',
        caption: 'With no preferred direction, all petals are about as long.',
        table: 'lags',
        angle: 'angle',
        radius: { label: 'Pair correlation', unit: 'none', min: 0 },
        marks: [
          { kind: 'bars', y: 'pcf', label: 'Observed' },
          { kind: 'rule', axis: 'y', at: 1, label: 'If random' },
        ],
      },
    ],
    notices: pairs < RECOMMENDED_PAIRS ? [few] : [],
  };
}
