import { UserError } from '../../../base/errors';
import { msg, type Notice } from '../../../base/text/text';
import type { Runtime } from '../../../plugin/analysis';
import { value } from '../../../plugin/result';
import { guanTest, type GuanOptions } from '../../../stats/anisotropy/guan';
import { pairOrientation } from '../../../stats/anisotropy/orientation';
import type { Pattern } from '../../../stats/anisotropy/pairs';
import { columnsOver } from '../shared/columns';
import { stageOf } from '../shared/setting';
import type { Tested } from './tested';

const RECOMMENDED_PAIRS = 200;

export function runGuan(runtime: Runtime, pattern: Pattern, options: GuanOptions): Tested {
  const { lag, directions } = options;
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
    pValue,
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
