import { UserError } from '../../../base/errors';
import { msg, type Notice } from '../../../base/text/text';
import { defineAnalysis } from '../../../plugin/analysis';
import { value } from '../../../plugin/result';
import { axesOfPattern } from '../../../stats/anisotropy/axes';
import { FryContours } from '../../../stats/anisotropy/fry-contours';
import { defaultLevels, fryEllipses } from '../../../stats/anisotropy/fry-ellipses';
import { longestRange } from '../../../stats/anisotropy/pairs';
import { WINDOW_PARAMETERS } from '../../shared/planar-window';
import { KUKUSH, RAJALA, REVIEW } from '../../shared/references';
import { reportFinding } from '../shared/findings';
import { ANISOTROPY, ASSUMPTIONS, distance, halfAngle, pattern, space } from '../shared/parameters';
import {
  inSetting,
  requireWithin,
  settingOf,
  spaceDefaults,
  stageOf,
  surveyOf,
} from '../shared/setting';
import { ellipseTables } from './ellipse-tables';
import { fryFigures } from './figures';

const FEWEST = 30;
const MOST_LEVELS = 20;
/** In ranges of interaction. */
const REACH = 2.5;
const POOR_FIT = 0.5;

const NOT_ELLIPTICAL: Notice = {
  code: 'contours-not-elliptical',
  message:
    'The contours are far from elliptical, as with few pairs or a grid, so the ellipses and their direction mean little. The rose of “Pairs by direction and distance” can show several directions.',
  count: 0,
  warning: true,
};

export const planarFry = defineAnalysis({
  ...ANISOTROPY,
  id: 'planar-fry',
  revision: 1,
  title: 'Stretch and its direction (Fry plot)',
  help: {
    answers: 'Is the pattern stretched or lined up, which way, and by how much?',
    reading:
      'Each dot is the step from one event to another. A round middle means no direction. An oval hole lies along the stretch of a regular pattern, and a dense streak along stripes or long clusters. The ellipses enclose as many dots in every direction, so they lie across such a streak.',
    method:
      'In each sector, the distance to the l-th nearest Fry point, with the translation correction, gives a contour. An ellipse or ellipsoid is fitted to each contour by adjusted least squares, and one more to them all for the mean rotation. Equality of the semi-axes is tested at each level and on average over the levels, with a covariance from a block jackknife.',
    assumptions: ASSUMPTIONS,
    references: [REVIEW, RAJALA, KUKUSH],
  },
  minimumEvents: FEWEST,
  parameters: {
    ...WINDOW_PARAMETERS,
    space,
    pattern,
    rMax: {
      ...distance,
      label: 'Longest distance',
      help: 'Pairs further apart are left out. Left empty, it follows the scale of the pattern.',
    },
    levels: {
      kind: 'numbers',
      label: 'Contour levels',
      help: 'How many pairs each sector holds inside each contour. Left empty: up to four, low for a regular pattern and high for a clustered one.',
      integer: true,
      min: 1,
      optional: true,
      advanced: true,
    },
    sectors: {
      kind: 'number',
      label: 'Sectors',
      help: 'How many directions each contour is measured in.',
      integer: true,
      min: 8,
      max: 180,
      advanced: true,
    },
    halfAngle,
  },
  defaults(inputs, given) {
    const setting = spaceDefaults(inputs, given);
    return { ...setting, sectors: setting.space ? 40 : 36, halfAngle: setting.space ? 25 : 12 };
  },
  run(context) {
    const { inputs, parameters } = context;
    const setting = settingOf(inputs, parameters, FEWEST);
    const interaction = surveyOf(context, setting, parameters.pattern);
    const reach = parameters.rMax ?? Math.min(REACH * interaction.range, longestRange(setting));
    requireWithin(setting, reach, '--r-max');
    const counting = stageOf(context, 'Counting pairs by direction');
    const contours = new FryContours(setting, { ...parameters, reach }, counting);
    const levels = [...new Set(parameters.levels ?? defaultLevels(contours, interaction, reach))];
    requireLevels(levels, Math.floor(Math.min(...contours.countsWithin(reach))));
    const fitted = fryEllipses(contours, levels, setting.window.dimensions);
    const { mean, pValue } = fitted;
    const report = reportFinding({
      // A contour is shortest where the pairs are most.
      axes: axesOfPattern(mean.toReversed(), interaction.regular),
      interaction,
      north: inputs.plane.north,
      test: { id: 'ellipse', pValue },
    });
    const figures = fryFigures(context, setting, fitted, reach, interaction.regular);
    const listed = ellipseTables(fitted);
    return inSetting(inputs, setting, {
      summary: report.summary,
      values: {
        ...report.values,
        axisRatio: value('Longest over shortest axis', mean[0].size / mean[mean.length - 1].size),
        misfit: value('Misfit of the mean ellipse', fitted.misfit),
        rMax: value('Longest distance', reach, 'length'),
      },
      tables: { ...figures.tables, ...listed.tables },
      views: [...figures.views, ...listed.views],
      notices: [
        ...(fitted.misfit > POOR_FIT ? [NOT_ELLIPTICAL] : []),
        ...report.notices,
        ...figures.notices,
      ],
    });
  },
});

function requireLevels(levels: number[], highest: number): void {
  if (levels.length === 0 || highest < 1) {
    throw new UserError(
      'too-few-pairs',
      'Some directions hold too few pairs of events to draw a contour. This needs more events, a longer distance (--r-max) or wider sectors (--half-angle).',
    );
  }
  if (levels.length > MOST_LEVELS || Math.max(...levels) > highest) {
    throw new UserError(
      'bad-parameter',
      msg(
        'Give at most {most, number} contour levels (--levels), none above {highest, number}: the emptiest sector holds no more pairs. A longer distance (--r-max) allows higher ones.',
        { most: MOST_LEVELS, highest },
      ),
    );
  }
}
