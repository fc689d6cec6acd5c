import { UserError } from '../../../base/errors';
import { counted, msg } from '../../../base/text/text';
import { defineAnalysis } from '../../../plugin/analysis';
import { value } from '../../../plugin/result';
import { axesOfPattern, ballSize, coneShare } from '../../../stats/anisotropy/axes';
import {
  globalG,
  localG,
  neighbourAngleTest,
  neighboursOf,
} from '../../../stats/anisotropy/neighbours';
import { spacingOf } from '../../../stats/anisotropy/pairs';
import { radiiOf, roundedDown } from '../../../stats/distance-grid';
import { WINDOW_PARAMETERS } from '../../shared/planar-window';
import { compareCurves, comparedAxes, defaultDirections } from '../shared/compared';
import { nameAxis, reportFinding } from '../shared/findings';
import * as common from '../shared/parameters';
import { REDENBACH, REVIEW } from '../../shared/references';
import { inSetting, settingOf, spaceDefaults, surveyOf } from '../shared/setting';
import { angleFigures } from './angle-figures';

const FEWEST = 30;
/** Below this the χ² distribution is a poor guide. */
const FEWEST_LINKS = 10;

export const planarNeighbours = defineAnalysis({
  ...common.ANISOTROPY,
  id: 'planar-neighbours',
  revision: 1,
  title: 'Directions of nearest neighbours',
  help: {
    answers: 'Does the nearest neighbour tend to lie in one direction, or nearer in some?',
    reading:
      'The rose bulges where nearest neighbours lie most often. In a regular pattern that is across the stretch. A curve of G that rises sooner means nearer neighbours in that direction. Nearest neighbours are short-sighted, and miss stripes that are wider than the gaps between events, or even point across them.',
    method:
      'The orientation density and both directional G functions use Hanisch’s edge correction; the directional distribution of König and Schmidt uses minus sampling. The global G takes nearest neighbours that lie in a double cone, and the local G the nearest point in that cone. The test is Bingham’s, on the neighbours’ axes, with each mutual pair counted once. It looks for one axis, so it misses two equal ones at right angles.',
    assumptions: common.ASSUMPTIONS,
    references: [REVIEW, REDENBACH],
  },
  minimumEvents: FEWEST,
  parameters: {
    ...WINDOW_PARAMETERS,
    space: common.space,
    directions: common.directions,
    elevation: { ...common.elevation, when: { space: [true] } },
    halfAngle: { ...common.halfAngle, default: 45 },
    smoothing: { ...common.smoothing, default: 25 },
    within: {
      ...common.distance,
      label: 'Close neighbours',
      help: 'The directional distribution takes neighbours nearer than this. Left empty: the median distance.',
    },
    rMax: {
      ...common.distance,
      label: 'Longest distance',
      help: 'Where the curves of G end. Left empty: one and a half times the mean spacing.',
    },
    steps: common.steps,
    pattern: common.pattern,
  },
  defaults(inputs, given) {
    const setting = spaceDefaults(inputs, given);
    return { ...setting, directions: defaultDirections(setting.space) };
  },
  run(context) {
    const { inputs, parameters } = context;
    const { halfAngle, steps } = parameters;
    const setting = settingOf(inputs, parameters, FEWEST);
    const { dimensions } = setting.window;
    const interaction = surveyOf(context, setting, parameters.pattern);
    const neighbours = neighboursOf(setting);
    const test = neighbourAngleTest(neighbours, dimensions);
    if (test.links < FEWEST_LINKS) {
      throw new UserError(
        'too-few-events',
        'Nearly every event lies nearer to the edge of the study area than to its nearest neighbour. This needs more events, or a wider study area.',
      );
    }
    const spacing = spacingOf(setting);
    const grid = { rMax: parameters.rMax ?? roundedDown(1.5 * spacing), steps };
    const radii = radiiOf(grid);
    const ifRandom = (share: number): Float64Array =>
      radii.map((r) => -Math.expm1(-share * ballSize(r / spacing, dimensions)));
    const compared = comparedAxes(parameters);
    const cones = compared.map(({ axis }) => ({ axis, halfAngle }));
    const g = { group: 'Distances', label: 'Share of events', unit: 'share' } as const;
    const distances = compareCurves(radii, compared, [
      {
        ...g,
        id: 'global-g',
        title: 'Global directional G',
        caption: 'Among events whose nearest neighbour lies in a direction, how near it is.',
        curves: cones.map((cone) => globalG(neighbours, cone, grid)),
        expected: ifRandom(1),
      },
      {
        ...g,
        id: 'local-g',
        title: 'Local directional G',
        caption: 'How near the nearest of the events that lie in a direction is.',
        curves: cones.map((cone, done) => {
          context.progress(done / cones.length, 'Finding neighbours by direction');
          return localG(setting, cone, grid);
        }),
        expected: ifRandom(coneShare(halfAngle, dimensions)),
      },
    ]);
    const within = parameters.within ?? neighbours.distance.toSorted()[setting.kept.length >> 1];
    const angles = angleFigures(neighbours, compared, { ...parameters, within, dimensions });
    const report = reportFinding({
      axes: axesOfPattern(test.axes, interaction.regular),
      interaction,
      north: inputs.plane.north,
      // Beside a wide stripe the nearest neighbour lies towards it, so this says nothing of lines.
      shape: interaction.regular
        ? undefined
        : msg('uneven, with nearest neighbours most often lying {axis}', {
            axis: nameAxis(test.axes[0].vector, inputs.plane.north),
          }),
      test: { pValue: test.pValue },
    });
    const nearEdge = neighbours.weight.filter((weight) => weight === 0).length;
    return inSetting(inputs, setting, {
      summary: report.summary,
      values: {
        ...report.values,
        ...angles.values,
        links: value('Links tested', test.links, 'count'),
        mutualPairs: value('Mutual pairs among them', test.mutual, 'count'),
      },
      tables: { ...angles.tables, ...distances.tables },
      views: [...angles.views, ...distances.views],
      notices: [
        ...report.notices,
        ...counted('neighbours-near-edge', nearEdge, (count) =>
          msg(
            '{count, plural, one {# event is nearer to the edge than to any other event, and serves} other {# events are nearer to the edge than to any other event, and serve}} only as a neighbour.',
            { count },
          ),
        ),
      ],
    });
  },
});
