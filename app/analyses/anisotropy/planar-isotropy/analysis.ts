import { defineAnalysis } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import { axesOfPattern } from '../../../stats/anisotropy/axes';
import { interactionOf } from '../../../stats/anisotropy/interaction';
import { WINDOW_PARAMETERS } from '../../shared/planar-window';
import { GUAN, REVIEW, WONG } from '../../shared/references';
import { reportFinding } from '../shared/findings';
import { compareWithLimit } from '../shared/fitted-model';
import { ANISOTROPY, ASSUMPTIONS, pattern } from '../shared/parameters';
import {
  asStated,
  inSetting,
  planeDefaults,
  requireWithin,
  settingOf,
  surveyOf,
} from '../shared/setting';
import { defaultLag, runGuan, simulateGuan } from './guan';
import { defaultReach, reconstructGap, runWongChiu } from './wong-chiu';

const FEWEST = 50;
/** Beyond this many events, the default is the quicker test. */
const MOST_RECONSTRUCTED = 1000;
/** Guan's lags, in ranges of interaction: discs around them then straddle the edge of a void. */
const REGULAR_LAG = 0.85;
const LAGS = 4;
const BLOCK_FACTOR = 0.8;

export const planarIsotropy = defineAnalysis({
  ...ANISOTROPY,
  id: 'planar-isotropy',
  revision: 2,
  title: 'Test for a direction',
  help: {
    answers: 'Do pairs of events favour a direction more than chance allows, clustered or not?',
    reading:
      'A small p-value means that pairs at about the chosen distance are not spread evenly over the directions. Choose the test and the distance before looking at the answer: trying several finds directions that are not there.',
    method:
      'Wong and Chiu’s test takes the greatest gap between the orientation distribution of the pairs and the uniform one. It compares that with patterns which are rebuilt, with no direction, to match the data’s distances to every k-th neighbour. Guan, Sherman and Calvin’s test contrasts the pair correlation at lags of one length, with a covariance from overlapping subblocks; it is far quicker. Its statistic is compared with those of a Poisson, Thomas or Strauss process fitted to Ripley’s K, or else with χ², as its authors do. Both work in the plane only.',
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
    simulations,
    compareWith: { ...compareWithLimit, when: { test: ['guan'] } },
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
      default: LAGS,
      advanced: true,
      when: { test: ['guan'] },
    },
    blockFactor: {
      kind: 'number',
      label: 'Size of the subblocks',
      help: 'Their side is this times the fourth root of the number of events, in mean spacings.',
      min: 0.2,
      max: 5,
      default: BLOCK_FACTOR,
      advanced: true,
      when: { test: ['guan'] },
    },
    pattern,
  },
  tasks: [reconstructGap, simulateGuan],
  defaults(inputs, given) {
    const { window } = planeDefaults(inputs, given);
    const many = inputs.events.rows.length > MOST_RECONSTRUCTED;
    const test = given.test ?? (many ? 'guan' : 'wong-chiu');
    if (given.distance !== undefined) return { window, test };
    const setting = settingOf(inputs, { ...given, window }, FEWEST);
    const { regular, range } = asStated(interactionOf(setting), given.pattern);
    if (test === 'wong-chiu') return { window, test, distance: defaultReach(setting, range) };
    const { lags: directions = LAGS, blockFactor = BLOCK_FACTOR } = given;
    const lag = (regular ? REGULAR_LAG : 1) * range;
    return { window, test, distance: defaultLag(setting, { lag, directions, blockFactor }) };
  },
  async run(context) {
    const { inputs, parameters } = context;
    const { lags, blockFactor, distance: reach } = parameters;
    const setting = settingOf(inputs, parameters, FEWEST);
    const interaction = surveyOf(context, setting, parameters.pattern);
    requireWithin(setting, reach, '--distance');
    const lagging = { lag: reach, directions: lags, blockFactor };
    const { byPairs, test, ...result } =
      parameters.test === 'guan'
        ? await runGuan(context, setting, lagging, { ...parameters, interaction })
        : await runWongChiu(context, setting, { ...parameters, reach });
    const report = reportFinding({
      axes: axesOfPattern(byPairs, interaction.regular),
      interaction,
      north: inputs.plane.north,
      test,
    });
    return inSetting(inputs, setting, {
      ...result,
      summary: report.summary,
      values: { ...report.values, ...result.values },
      notices: [...report.notices, ...result.notices],
    });
  },
});
