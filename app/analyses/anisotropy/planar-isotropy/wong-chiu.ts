import { UserError } from '../../../base/errors';
import { msg, quantity, type Notice } from '../../../base/text/text';
import { defineTask, type Runtime } from '../../../plugin/analysis';
import { column, value } from '../../../plugin/result';
import { greatestGap, pairOrientation } from '../../../stats/anisotropy/orientation';
import { reconstruction } from '../../../stats/anisotropy/reconstruction';
import { circularDensity, wholeDegrees } from '../../../stats/circular';
import { envelope, monteCarloP } from '../../../stats/envelope';
import type { PlanarPattern } from '../../../stats/planar/pattern';
import { windowOf } from '../../../stats/planar/window-of';
import type { Windowed } from '../../shared/planar-window';
import { lengthened, stageOf } from '../shared/setting';
import type { Tested } from './tested';

interface Options {
  reach: number;
  sweeps: number;
}

/** Reconstructions match the data out to this many times the distance that is tested. */
const MATCHED = 1.5;
const FEWEST_PAIRS = 10;
const ROSE_SMOOTHING = 12;
const POOR_MATCH = 0.5;

export const reconstructGap = defineTask(
  'reconstruct-gap',
  ({ points, shape, reach, sweeps }: Omit<PlanarPattern, 'anchors'> & Options) => {
    const window = windowOf(shape);
    const rebuild = reconstruction({ points, window }, MATCHED * reach, sweeps);
    const orient = pairOrientation(window, 0, reach);
    return (random) => {
      const rebuilt = rebuild(random);
      const orientation = orient(rebuilt);
      return { gap: greatestGap(orientation), bins: orientation.bins, misfit: rebuilt.misfit };
    };
  },
);

/** The usual distance, or as much further as it takes to hold enough pairs. */
export function defaultReach(setting: Windowed, usual: number): number {
  const hasPairs = (reach: number): boolean =>
    pairOrientation(setting.window, 0, reach)(setting).pairs >= FEWEST_PAIRS;
  return lengthened(setting, usual, (reach) => reach, hasPairs);
}

export async function runWongChiu(
  runtime: Runtime,
  { points, shape, window }: Windowed,
  { reach, sweeps, simulations }: Options & { simulations: number },
): Promise<Tested> {
  const counting = stageOf(runtime, 'Counting pairs by direction');
  const observed = pairOrientation(window, 0, reach)({ points }, counting);
  if (observed.pairs < FEWEST_PAIRS) {
    throw new UserError(
      'too-few-pairs',
      'Too few pairs of events are that close. Choose a longer distance (--distance).',
    );
  }
  const rebuilt = await runtime.repeat(
    reconstructGap,
    { points, shape, reach, sweeps },
    { count: simulations, stage: 'Rebuilding the pattern with no direction' },
  );
  const smooth = circularDensity(ROSE_SMOOTHING, 180);
  const [rose, ...roses] = [observed, ...rebuilt].map(({ bins }) =>
    smooth(bins).map((density) => 180 * density),
  );
  const { lower, upper } = envelope(rose, roses, { band: 'pointwise' });
  const statistic = greatestGap(observed);
  const gaps = rebuilt.map(({ gap }) => gap);
  const misfit = rebuilt.reduce((sum, one) => sum + one.misfit, 0) / simulations;
  const poorMatch: Notice = {
    code: 'poor-reconstruction',
    message: msg(
      'The rebuilt patterns still differ from the data by {misfit} of what random ones do, so the p-value may be wrong. Allow more moves (--sweeps).',
      { misfit: quantity(misfit, 'share') },
    ),
    count: 0,
    warning: true,
  };
  return {
    byPairs: observed.axes,
    test: { pValue: monteCarloP(statistic, gaps), simulations },
    values: {
      statistic: value('Greatest gap', statistic),
      distance: value('Distance', reach, 'length'),
      pairs: value('Pairs', observed.pairs, 'count'),
      misfit: value('Misfit left by reconstruction', misfit, 'share'),
    },
    tables: {
      rose: {
        title: 'Orientation density, over its mean',
        columns: [
          column('angle', 'Direction', 'axis', wholeDegrees(180)),
          column('observed', 'Observed', 'none', rose),
          column('lower', 'Lower limit', 'none', lower),
          column('upper', 'Upper limit', 'none', upper),
        ],
      },
    },
    views: [
      {
        kind: 'rose',
        id: 'rose',
        title: 'Pairs by direction',
        caption:
          'The band holds for each direction alone. The p-value allows for having looked at them all.',
        table: 'rose',
        angle: 'angle',
        radius: { label: 'Times as often', unit: 'none', min: 0 },
        marks: [
          { kind: 'band', lower: 'lower', upper: 'upper', label: 'Rebuilt with no direction' },
          { kind: 'line', y: 'observed', label: 'Observed' },
        ],
      },
    ],
    notices: misfit > POOR_MATCH ? [poorMatch] : [],
  };
}
