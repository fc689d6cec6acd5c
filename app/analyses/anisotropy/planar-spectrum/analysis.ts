import { UserError } from '../../../base/errors';
import { msg, type Notice } from '../../../base/text/text';
import { defineAnalysis } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import { value } from '../../../plugin/result';
import { axesAlong } from '../../../stats/anisotropy/axes';
import { periodogram, smoothPeriodogram } from '../../../stats/anisotropy/periodogram';
import { ordinatesOf } from '../../../stats/anisotropy/polar-spectra';
import { spectralAxes } from '../../../stats/anisotropy/spherical-spectra';
import { WINDOW_PARAMETERS } from '../../shared/planar-window';
import { MUGGLESTONE, REVIEW } from '../../shared/references';
import { reportFinding } from '../shared/findings';
import { compareWith } from '../shared/fitted-model';
import { ANISOTROPY, ASSUMPTIONS, pattern, space } from '../shared/parameters';
import { inSetting, planeDefaults, settingOf, stageOf, surveyOf } from '../shared/setting';
import { simulateSpectrum, testDirection } from './direction-test';
import { spectrumFigures } from './figures';

const FEWEST = 30;
/** In space, where this already gives some 275,000 ordinates. */
const MOST_CYCLES = 32;

const NOT_A_RECTANGLE: Notice = {
  code: 'spectrum-not-rectangle',
  message:
    'The χ² bands need a rectangle, and this study area is not one. Its own spectrum was taken out, and the bands and the test are approximate.',
  count: 0,
};

export const planarSpectrum = defineAnalysis({
  ...ANISOTROPY,
  id: 'planar-spectrum',
  revision: 2,
  title: 'Stripes and periods (spectrum)',
  help: {
    answers: 'Does the pattern repeat, how often, and in which direction?',
    reading:
      'Random events have a power of 1 at every frequency. Stripes show as a bright line, and a peak of the Θ spectrum, at right angles to the stripes. A stretched regular pattern shows an oval of low power that lies across the stretch. The direction that is reported is that of the stripes or the stretch itself.',
    method:
      'Bartlett’s periodogram, over the intensity, at whole numbers of cycles across the study area. The R and Θ spectra average it by ring and by 10° sector, with pointwise χ² bands for complete randomness. The test does not assume randomness: it scales each ordinate by the mean of its ring, and compares the peak of the Θ spectrum with those of a Poisson, Thomas or Strauss process fitted to Ripley’s K, or else with those found after shuffling the ordinates within rings. For a regular pattern the spectrum of an elliptical void is fitted too, which gives the direction and joins the test. In three dimensions, slices and the power in cones take the place of the picture and the Θ spectrum, and nothing is tested.',
    assumptions: ASSUMPTIONS,
    references: [REVIEW, MUGGLESTONE],
  },
  minimumEvents: FEWEST,
  parameters: {
    ...WINDOW_PARAMETERS,
    simulations,
    compareWith: {
      ...compareWith,
      options: { ...compareWith.options, shuffles: 'The spectrum, shuffled within rings' },
    },
    cycles: {
      kind: 'number',
      label: 'Highest frequency',
      help: 'In cycles across the study area. More events can support more.',
      integer: true,
      min: 4,
      max: 128,
      advanced: true,
    },
    smoothing: {
      kind: 'number',
      label: 'Smoothing',
      help: 'The standard deviation of the kernel, in cells. Left empty: 2 for a regular pattern, and 1 for a clustered one.',
      min: 0.3,
      max: 20,
      optional: true,
      advanced: true,
    },
    pattern,
    space: { ...space, default: false },
  },
  tasks: [simulateSpectrum],
  defaults: (inputs, given) => ({
    ...planeDefaults(inputs, given),
    cycles: usualCycles(inputs.events.rows.length, given.space),
  }),
  async run(context) {
    const { inputs, parameters } = context;
    const { cycles, space: inSpace } = parameters;
    if (inSpace && cycles > MOST_CYCLES) {
      throw new UserError(
        'bad-parameter',
        msg(
          'In three dimensions, the highest frequency (--cycles) can be at most {most, number}.',
          { most: MOST_CYCLES },
        ),
      );
    }
    const setting = settingOf(inputs, parameters, FEWEST);
    const interaction = surveyOf(context, setting, parameters.pattern);
    const raw = periodogram(setting, cycles, stageOf(context, 'Computing the spectrum'));
    if (Math.min(raw.reachX, raw.reachY, ...(inSpace ? [raw.reachZ] : [])) < 2) {
      throw new UserError(
        'window-too-narrow',
        'The study area is too narrow for its spectrum to show directions. Raise the highest frequency (--cycles), or choose a wider area.',
      );
    }
    const ordinates = ordinatesOf(raw, cycles);
    const tested = inSpace
      ? undefined
      : await testDirection(context, setting, raw, { ...parameters, interaction });
    const report = reportFinding({
      axes: tested ? axesAlong(tested.direction) : spectralAxes(raw, ordinates, interaction),
      interaction,
      north: inputs.plane.north,
      test: tested?.test ?? { pValue: NaN },
    });
    const smoothing = parameters.smoothing ?? (interaction.regular ? 2 : 1);
    return inSetting(inputs, setting, {
      ...spectrumFigures(raw, smoothPeriodogram(raw, smoothing), ordinates),
      summary: report.summary,
      values: { ...report.values, smoothing: value('Smoothing', smoothing) },
      notices: [...report.notices, ...(setting.shape.kind === 'box' ? [] : [NOT_A_RECTANGLE])],
    });
  },
});

/** About two cycles to each mean spacing of the events. */
function usualCycles(events: number, inSpace = false): number {
  return inSpace
    ? Math.max(8, Math.min(20, Math.round(2 * Math.cbrt(events))))
    : Math.max(16, Math.min(64, Math.round(1.8 * Math.sqrt(events))));
}
