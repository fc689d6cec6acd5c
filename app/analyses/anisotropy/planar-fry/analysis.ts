import { UserError } from '../../../base/errors';
import { msg, type Notice } from '../../../base/text/text';
import { defineAnalysis } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import { value } from '../../../plugin/result';
import { axesOfPattern } from '../../../stats/anisotropy/axes';
import { fryEllipses, meanEllipse } from '../../../stats/anisotropy/fry-ellipses';
import { monteCarloP } from '../../../stats/envelope';
import { WINDOW_PARAMETERS } from '../../shared/planar-window';
import { KUKUSH, RAJALA, REVIEW } from '../../shared/references';
import { reportFinding, type TestReport } from '../shared/findings';
import { compareWithLimit, modelTask, simulateFitted } from '../shared/fitted-model';
import { ANISOTROPY, ASSUMPTIONS, distance, halfAngle, pattern, space } from '../shared/parameters';
import {
  inSetting,
  requireWithin,
  settingOf,
  spaceDefaults,
  stageOf,
  surveyOf,
} from '../shared/setting';
import { traceContours, type ContourOptions } from './contours';
import { ellipseTables } from './ellipse-tables';
import { fryFigures } from './figures';

const FEWEST = 30;
const MOST_LEVELS = 20;
const POOR_FIT = 0.5;

const NOT_ELLIPTICAL: Notice = {
  code: 'contours-not-elliptical',
  message:
    'The contours are far from elliptical, as with few pairs or a grid, so the ellipses and their direction mean little. The rose of “Pairs by direction and distance” can show several directions.',
  count: 0,
  warning: true,
};

/** NaN, which counts against a direction, where a pattern has too few pairs for a contour. */
const simulateAxisRatio = modelTask('fry-axis-ratio', (options: ContourOptions) => (pattern) => {
  const { contours, levels } = traceContours(pattern, options);
  if (levels.length === 0) return NaN;
  return meanEllipse(contours, levels, pattern.window.dimensions).axisRatio;
});

export const planarFry = defineAnalysis({
  ...ANISOTROPY,
  id: 'planar-fry',
  revision: 2,
  title: 'Stretch and its direction (Fry plot)',
  help: {
    answers: 'Is the pattern stretched or lined up, which way, and by how much?',
    reading:
      'Each dot is the step from one event to another. A round middle means no direction. An oval hole lies along the stretch of a regular pattern, and a dense streak along stripes or long clusters. The ellipses enclose as many dots in every direction, so they lie across such a streak.',
    method:
      'In each sector, the distance to the l-th nearest Fry point, with the translation correction, gives a contour. An ellipse or ellipsoid is fitted to each contour by adjusted least squares, and one more to them all for the mean rotation. The test compares that one’s ratio of axes with those of a Poisson, Thomas or Strauss process fitted to Ripley’s K. The intervals at each level, and the asymptotic test of equal axes, take their covariance from a block jackknife.',
    assumptions: ASSUMPTIONS,
    references: [REVIEW, RAJALA, KUKUSH],
  },
  minimumEvents: FEWEST,
  parameters: {
    ...WINDOW_PARAMETERS,
    space,
    simulations: { ...simulations, when: { compareWith: ['fitted'] } },
    compareWith: compareWithLimit,
    pattern,
    rMax: {
      ...distance,
      label: 'Longest distance',
      help: 'Pairs further apart are left out. Left empty, it follows the scale of the pattern, and reaches far enough to find pairs in every direction.',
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
  tasks: [simulateAxisRatio],
  defaults(inputs, given) {
    const setting = spaceDefaults(inputs, given);
    return { ...setting, sectors: setting.space ? 40 : 36, halfAngle: setting.space ? 25 : 12 };
  },
  async run(context) {
    const { inputs, parameters } = context;
    const setting = settingOf(inputs, parameters, FEWEST);
    const interaction = surveyOf(context, setting, parameters.pattern);
    const { rMax, sectors, halfAngle, simulations } = parameters;
    if (rMax !== undefined) requireWithin(setting, rMax, '--r-max');
    const { regular, range } = interaction;
    const tracing = { rMax, sectors, halfAngle, regular, range, levels: parameters.levels };
    const { contours, reach, levels } = traceContours(
      setting,
      { ...tracing, byBlock: true },
      stageOf(context, 'Counting pairs by direction'),
    );
    requireLevels(levels, Math.floor(Math.min(...contours.countsWithin(reach))));
    const fitted = fryEllipses(contours, levels, setting.window.dimensions);
    const { mean, axisRatio } = fitted;
    let test: TestReport = { pValue: fitted.pValue, missesSize: true };
    if (parameters.compareWith === 'fitted') {
      const data = { setting, interaction, simulations, options: { ...tracing, byBlock: false } };
      const { model, simulated } = await simulateFitted(context, simulateAxisRatio, data);
      test = { pValue: monteCarloP(axisRatio, simulated), simulations, model };
    }
    const report = reportFinding({
      // A contour is shortest where the pairs are most.
      axes: axesOfPattern(mean.toReversed(), interaction.regular),
      interaction,
      north: inputs.plane.north,
      test,
    });
    const figures = fryFigures(context, setting, fitted, reach, interaction.regular);
    const listed = ellipseTables(fitted);
    return inSetting(inputs, setting, {
      summary: report.summary,
      values: {
        ...report.values,
        axisRatio: value('Longest over shortest axis', axisRatio),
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
