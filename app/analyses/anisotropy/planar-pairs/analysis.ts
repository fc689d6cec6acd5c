import { UserError } from '../../../base/errors';
import { defineAnalysis } from '../../../plugin/analysis';
import { value } from '../../../plugin/result';
import { axesAlong, axesOfPattern } from '../../../stats/anisotropy/axes';
import { sparsenessOf } from '../../../stats/anisotropy/intensity';
import { neighboursOf } from '../../../stats/anisotropy/neighbours';
import { pairOrientation } from '../../../stats/anisotropy/orientation';
import { breadthOf, longestRange, spacingOf, type Pattern } from '../../../stats/anisotropy/pairs';
import { secondOrderCurves } from '../../../stats/anisotropy/second-order';
import { circularDensity, circularPeaks } from '../../../stats/circular';
import { radiiOf, roundedDown } from '../../../stats/distance-grid';
import { WINDOW_PARAMETERS } from '../../shared/planar-window';
import { compareCurves, comparedAxes, defaultDirections } from '../shared/compared';
import { reportFinding } from '../shared/findings';
import * as common from '../shared/parameters';
import { MOLLER, REDENBACH, REVIEW } from '../../shared/references';
import {
  inSetting,
  lengthened,
  requireWithin,
  settingOf,
  spaceDefaults,
  stageOf,
  surveyOf,
} from '../shared/setting';
import { curveSets } from './curve-sets';
import { orientationFigures } from './orientation-figures';

const FEWEST = 20;

export const planarPairs = defineAnalysis({
  ...common.ANISOTROPY,
  id: 'planar-pairs',
  revision: 1,
  title: 'Pairs by direction and distance',
  help: {
    answers: 'At which distances do pairs of events favour a direction?',
    reading:
      'With no preferred direction the rose is round and the curves of all directions coincide. A curve above the others has more pairs in its direction: along stripes and long clusters, or across the stretch of a regular pattern. This describes the pattern and tests nothing.',
    method:
      'K is estimated for double sectors or cones and for strips or cylinders, and the pair correlation with a kernel on angles, in cones, in cylinders, and with Guan’s round kernel. The orientation density is that of the pairs in a range of distances. All use the translation correction, and are scaled so that random events give the size of the set for K and 1 for a pair correlation. Reweighting divides each pair by a kernel estimate of the intensity at its ends.',
    assumptions: common.ASSUMPTIONS,
    references: [REVIEW, REDENBACH, MOLLER],
  },
  minimumEvents: FEWEST,
  parameters: {
    ...WINDOW_PARAMETERS,
    space: common.space,
    directions: common.directions,
    reweight: {
      kind: 'flag',
      label: 'Allow for a trend',
      help: 'Weighs pairs by the local density of events, so that busy and quiet parts count alike.',
      default: false,
    },
    trendRadius: {
      ...common.distance,
      label: 'Radius of the trend',
      help: 'The local density is averaged this far. Left empty: a third of the breadth of the study area.',
      when: { reweight: [true] },
    },
    elevation: { ...common.elevation, when: { space: [true] } },
    rMax: {
      ...common.distance,
      label: 'Longest distance',
      help: 'Where the curves end. Left empty, it follows the scale of the pattern.',
    },
    split: {
      ...common.distance,
      label: 'Short range',
      help: 'The rose shows pairs up to this distance, and those beyond it. Left empty: half the longest distance.',
    },
    halfAngle: { ...common.halfAngle, default: 22.5 },
    halfWidth: {
      ...common.distance,
      label: 'Half-width of the cylinders',
      help: 'Left empty: an eighth of the longest distance.',
    },
    bandwidth: {
      ...common.distance,
      label: 'Bandwidth',
      help: 'Half the width of the kernel on distances. Left empty: 0.3 times the mean spacing.',
    },
    smoothing: { ...common.smoothing, default: 12 },
    steps: common.steps,
    pattern: common.pattern,
  },
  defaults(inputs, given) {
    const setting = spaceDefaults(inputs, given);
    return { ...setting, directions: defaultDirections(setting.space) };
  },
  run(context) {
    const { inputs, parameters } = context;
    const setting = settingOf(inputs, parameters, FEWEST);
    const { window } = setting;
    const trendRadius = parameters.trendRadius ?? breadthOf(window) / 3;
    const sparseness = parameters.reweight
      ? sparsenessOf(setting, trendRadius, stageOf(context, 'Estimating the trend'))
      : undefined;
    const pattern = { ...setting, sparseness };
    const interaction = surveyOf(context, pattern, parameters.pattern);
    const rMax = parameters.rMax ?? defaultReach(pattern, interaction.range);
    const { split = rMax / 2, halfWidth = rMax / 8 } = parameters;
    const bandwidth = parameters.bandwidth ?? Math.min(rMax / 4, 0.3 * spacingOf(pattern));
    requireWithin(pattern, rMax, '--r-max');
    requireWithin(pattern, halfWidth, '--half-width');
    requireWithin(pattern, bandwidth, '--bandwidth');

    const counting = stageOf(context, 'Counting pairs by direction');
    const [short, long] = [
      [0, Math.min(split, rMax)],
      [split, rMax],
    ].map(([from, to]) => pairOrientation(window, from, to)(pattern, counting));
    if (short.pairs + long.pairs === 0) {
      throw new UserError(
        'too-few-pairs',
        'No two events are that close. Choose a longer distance (--r-max).',
      );
    }
    const options = { ...parameters, rMax, halfWidth, bandwidth };
    const compared = comparedAxes(parameters);
    const axes = compared.map(({ axis }) => axis);
    const curves = secondOrderCurves(pattern, axes, options, counting);
    const sets = curveSets(curves, options, window.dimensions);
    const charts = compareCurves(radiiOf(options), compared, sets);
    const roses = orientationFigures({ short, long }, { ...options, split });

    // A stretch shows among the closest pairs, and stripes among those longer than their width.
    const telling = (interaction.regular && short.pairs > 0) || long.pairs === 0 ? short : long;
    const [peak = 0] = circularPeaks(circularDensity(parameters.smoothing, 180)(telling.bins));
    const byPairs = interaction.regular || parameters.space ? telling.axes : axesAlong(peak);
    const report = reportFinding({
      axes: axesOfPattern(byPairs, interaction.regular),
      interaction,
      north: inputs.plane.north,
    });
    const { window: shape, boundary, bounds, space } = parameters;
    const area = { window: shape, ...(boundary && { boundary }), ...(bounds && { bounds }) };
    const test = space
      ? { analysis: 'planar-fry', parameters: { ...area, space } }
      : { analysis: 'planar-isotropy', parameters: area };
    return inSetting(inputs, setting, {
      ...report,
      values: {
        ...report.values,
        rMax: value('Longest distance', rMax, 'length'),
        split: value('Short range', split, 'length'),
        halfWidth: value('Half-width of the cylinders', halfWidth, 'length'),
        bandwidth: value('Bandwidth', bandwidth, 'length'),
        ...(sparseness && { trendRadius: value('Radius of the trend', trendRadius, 'length') }),
      },
      tables: { ...roses.tables, ...charts.tables },
      views: [...roses.views, ...charts.views],
      actions: [{ label: 'Test for a direction', run: test }],
    });
  },
});

/** Somewhat over twice the range of interaction, or as far as it takes to find a pair. */
function defaultReach(pattern: Pattern, range: number): number {
  const usual = roundedDown(Math.min(2.2 * range, longestRange(pattern)));
  const nearest = neighboursOf(pattern).distance.reduce((a, b) => Math.min(a, b));
  return lengthened(
    pattern,
    usual,
    (reach) => reach,
    (reach) => reach >= nearest,
  );
}
