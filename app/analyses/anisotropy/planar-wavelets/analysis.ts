import { counted, msg, sentences, type Text } from '../../../base/text/text';
import { defineAnalysis } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import { value } from '../../../plugin/result';
import { axesAlong, axesOfPattern } from '../../../stats/anisotropy/axes';
import {
  energyByAngle,
  morletEnergy,
  morletScales,
  type MorletOptions,
} from '../../../stats/anisotropy/morlet';
import { angularVariance } from '../../../stats/anisotropy/rosenberg';
import { circularPeaks } from '../../../stats/circular';
import { monteCarloP, SIGNIFICANCE } from '../../../stats/envelope';
import { WINDOW_PARAMETERS } from '../../shared/planar-window';
import { MATEU, REVIEW, ROSENBERG } from '../../shared/references';
import { reportFinding } from '../shared/findings';
import { modelTask, simulateFitted } from '../shared/fitted-model';
import { ANISOTROPY, ASSUMPTIONS } from '../shared/parameters';
import { inSetting, planeDefaults, settingOf, stageOf, surveyOf } from '../shared/setting';
import { waveletFigures } from './figures';

const FEWEST = 30;

const simulatePeak = modelTask('wavelet-peak', (options: MorletOptions, window) => {
  const energyOf = morletEnergy(window, options);
  return ({ points }) => Math.max(...energyByAngle(energyOf(points)));
});

const POOR_AT_STRETCH: Text =
  'Wavelets look for lines, and are poor at finding the stretch of evenly spread events: use the Fry plot.';

export const planarWavelets = defineAnalysis({
  ...ANISOTROPY,
  id: 'planar-wavelets',
  revision: 2,
  title: 'Lines of events (wavelets)',
  help: {
    answers: 'Do events gather along straight lines, in which direction, and at what scale?',
    reading:
      'A bright spot in the energy map gives the direction of the lines and their scale. The angular variance peaks in the same direction. Neither finds the stretch of a regular pattern.',
    method:
      'Rosenberg’s variance is that of a French top hat transform, at scales of 1° to 45°, of the intensity in 1° sectors around the inner half of the events. The scale–angle energy is that of a Morlet wavelet, after the mean intensity is taken out. The test averages its logarithm over the scales, and compares the peak over all directions with simulations of a Poisson, Thomas or Strauss process fitted to Ripley’s K. It works in the plane only.',
    assumptions: ASSUMPTIONS,
    references: [REVIEW, ROSENBERG, MATEU],
  },
  minimumEvents: FEWEST,
  parameters: {
    ...WINDOW_PARAMETERS,
    simulations,
    aspect: {
      kind: 'number',
      label: 'Width over length',
      help: 'Of the Morlet wavelet (D). A thinner one tells directions apart more finely.',
      min: 0.02,
      max: 1,
      default: 0.1,
      advanced: true,
    },
    waveNumber: {
      kind: 'number',
      label: 'Wave number',
      help: 'Of the Morlet wavelet (k₀). A higher one tells scales apart more finely.',
      min: 5.5,
      max: 20,
      default: 5.5,
      advanced: true,
    },
  },
  tasks: [simulatePeak],
  defaults: planeDefaults,
  async run(context) {
    const { inputs, parameters } = context;
    const { aspect, waveNumber, simulations } = parameters;
    const setting = settingOf(inputs, parameters, FEWEST);
    const { window, points } = setting;
    const interaction = surveyOf(context, setting);
    const rosenberg = angularVariance(setting, stageOf(context, 'Looking around each event'));
    const energy = morletEnergy(window, parameters)(points);
    const byAngle = energyByAngle(energy);
    const [direction] = circularPeaks(byAngle);
    const { model, simulated: peaks } = await simulateFitted(context, simulatePeak, {
      setting,
      interaction,
      options: { aspect, waveNumber },
      simulations,
    });
    const regular = model.kind === 'strauss';
    const report = reportFinding({
      // Energy follows close pairs, which a regular pattern has across its stretch.
      axes: axesOfPattern(axesAlong(direction), regular),
      interaction: { ...interaction, regular },
      north: inputs.plane.north,
      test: { pValue: monteCarloP(byAngle[direction], peaks), simulations, model },
    });
    const scales = morletScales(window, parameters);
    const atPeak = energy.map((curve) => curve[direction]);
    const rejected = Math.floor(SIGNIFICANCE * (simulations + 1) + 1e-9);
    const limit = peaks.toSorted((a, b) => b - a)[rejected - 1] ?? NaN;
    const { variance, focal, eligible } = rosenberg;
    return inSetting(inputs, setting, {
      ...waveletFigures({ scales, energy, byAngle, limit, variance }),
      summary: sentences(report.summary, regular && POOR_AT_STRETCH),
      values: {
        ...report.values,
        scale: value('Scale of most energy', scales[atPeak.indexOf(Math.max(...atPeak))], 'length'),
        varianceDirection: value('Peak of the variance', circularPeaks(variance)[0] ?? NaN, 'axis'),
      },
      notices: [
        ...report.notices,
        ...counted('focal-events-thinned', eligible - focal, (count) =>
          msg(
            'The angular variance looks around an even sample of {focal, number} inner events, and passes over {count, number}.',
            { focal, count },
          ),
        ),
      ],
    });
  },
});
