import { defineAnalysis } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import { axesOfPattern } from '../../../stats/anisotropy/axes';
import { interactionOf } from '../../../stats/anisotropy/interaction';
import { WINDOW_PARAMETERS } from '../../shared/planar-window';
import { GUAN, REVIEW, WONG } from '../../shared/references';
import { reportFinding } from '../shared/findings';
import { ANISOTROPY, ASSUMPTIONS, pattern } from '../shared/parameters';
import {
  asStated,
  inSetting,
  planeDefaults,
  requireWithin,
  settingOf,
  surveyOf,
} from '../shared/setting';
import { runGuan } from './guan';
import { reconstructGap, runWongChiu } from './wong-chiu';

const FEWEST = 50;
/** Beyond this many events, the default is the test that needs no simulations. */
const MOST_RECONSTRUCTED = 1000;
/** Guan's lags, in ranges of interaction: discs around them then straddle the edge of a void. */
const REGULAR_LAG = 0.85;

export const planarIsotropy = defineAnalysis({
  ...ANISOTROPY,
  id: 'planar-isotropy',
  revision: 1,
  title: 'Test for a direction',
  help: {
    answers: 'Do pairs of events favour a direction more than chance allows, clustered or not?',
    reading:
      'A small p-value means that pairs at about the chosen distance are not spread evenly over the directions. Choose the test and the distance before looking at the answer: trying several finds directions that are not there.',
    method:
      'Wong and Chiu’s test takes the greatest gap between the orientation distribution of the pairs and the uniform one. It compares that with patterns which are rebuilt, with no direction, to match the data’s distances to every k-th neighbour. Guan, Sherman and Calvin’s test contrasts the pair correlation at lags of one length, with a covariance from overlapping subblocks; it is far quicker, but asymptotic. Both work in the plane only.',
    assumptions: ASSUMPTIONS,
    references: [REVIEW, WONG, GUAN],
  },
  minimumEvents: FEWEST,
  parameters: {
    test: {
      kind: 'choice',
      label: 'Test',
      help: 'Reconstruction suits small patterns. Subsampling is quick, and needs many events.',
      options: {
        'wong-chiu': 'Reconstruction (Wong and Chiu)',
        guan: 'Subsampling (Guan, Sherman and Calvin)',
      },
    },
    ...WINDOW_PARAMETERS,
    distance: {
      kind: 'number',
      unit: 'length',
      above: 0,
      label: 'Distance',
      help: 'How far apart the pairs are: a half to two thirds of the distance over which events affect each other.',
    },
    simulations: { ...simulations, when: { test: ['wong-chiu'] } },
    sweeps: {
      kind: 'number',
      label: 'Moves for each event',
      help: 'How long each reconstruction is refined.',
      integer: true,
      min: 5,
      max: 2000,
      default: 20,
      advanced: true,
      when: { test: ['wong-chiu'] },
    },
    lags: {
      kind: 'number',
      label: 'Directions',
      help: 'How many evenly spaced directions are compared.',
      integer: true,
      min: 2,
      max: 12,
      default: 4,
      advanced: true,
      when: { test: ['guan'] },
    },
    blockFactor: {
      kind: 'number',
      label: 'Size of the subblocks',
      help: 'Their side is this times the fourth root of the number of events, in mean spacings.',
      min: 0.2,
      max: 5,
      default: 0.8,
      advanced: true,
      when: { test: ['guan'] },
    },
    pattern,
  },
  tasks: [reconstructGap],
  defaults(inputs, given) {
    const { window } = planeDefaults(inputs, given);
    const many = inputs.events.rows.length > MOST_RECONSTRUCTED;
    const test = given.test ?? (many ? 'guan' : 'wong-chiu');
    if (given.distance !== undefined) return { window, test };
    const found = interactionOf(settingOf(inputs, { ...given, window }, FEWEST));
    const { regular, range } = asStated(found, given.pattern);
    return { window, test, distance: (test === 'guan' && regular ? REGULAR_LAG : 1) * range };
  },
  async run(context) {
    const { inputs, parameters } = context;
    const { test, lags, blockFactor, distance: reach } = parameters;
    const setting = settingOf(inputs, parameters, FEWEST);
    const interaction = surveyOf(context, setting, parameters.pattern);
    requireWithin(setting, reach, '--distance');
    const { byPairs, pValue, simulations, ...result } =
      test === 'guan'
        ? runGuan(context, setting, { lag: reach, directions: lags, blockFactor })
        : await runWongChiu(context, setting, { ...parameters, reach });
    const report = reportFinding({
      axes: axesOfPattern(byPairs, interaction.regular),
      interaction,
      north: inputs.plane.north,
      test: { id: test, pValue, simulations },
    });
    return inSetting(inputs, setting, {
      ...result,
      summary: report.summary,
      values: { ...report.values, ...result.values },
      notices: [...report.notices, ...result.notices],
    });
  },
});
