import { UserError } from '../../../base/errors';
import { msg } from '../../../base/text/text';
import { defineAnalysis } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import { textColumn, value, type Table } from '../../../plugin/result';
import { pText, verdictOf } from '../../../plugin/verdict';
import { unitVector, type Vector } from '../../../stats/anisotropy/axes';
import { interactionOf } from '../../../stats/anisotropy/interaction';
import { globalG, localG, neighboursOf } from '../../../stats/anisotropy/neighbours';
import { countOf, type Pattern } from '../../../stats/anisotropy/pairs';
import {
  replicateContrasts,
  replicateTest,
  type ReplicateContrast,
} from '../../../stats/anisotropy/replicates';
import { secondOrderCurves } from '../../../stats/anisotropy/second-order';
import { radiiOf } from '../../../stats/distance-grid';
import { meanCurve, monteCarloP, SIGNIFICANCE } from '../../../stats/envelope';
import { WINDOW_PARAMETERS } from '../../shared/planar-window';
import { columnsOver } from '../shared/columns';
import { nameAxis } from '../shared/findings';
import * as common from '../shared/parameters';
import { REDENBACH, REVIEW } from '../../shared/references';
import { onStreets, requireWithin, spaceDefaults } from '../shared/setting';
import { replicateFigures } from './figures';
import { guessGroupField, splitReplicates, type Replicate } from './groups';

const STEPS = 50;

export const planarReplicates = defineAnalysis({
  ...common.ANISOTROPY,
  id: 'planar-replicates',
  revision: 1,
  title: 'Test for a direction in repeated samples',
  help: {
    answers: 'Over several samples of one process, does a suspected axis differ from the others?',
    reading:
      'Each sample gives two gaps between directional curves: one that involves the suspected axis, and one between axes that should be alike. If the first is usually the larger, the pattern is stretched or squeezed along that axis. Choose the axis before looking at the data.',
    method:
      'Redenbach’s test. In space, T_z is the lesser integrated gap between the suspected axis and each of the other two, and T_xy the gap between those. In the plane, T_z compares the axis with its perpendicular, and T_xy the two diagonals. Each sample’s T_z is ranked among all the T_xy. One p-value for all samples comes from swapping the roles of the axes within each.',
    assumptions: common.ASSUMPTIONS,
    references: [REVIEW, REDENBACH],
  },
  parameters: {
    groupField: {
      kind: 'field',
      of: 'events',
      label: 'Sample',
      help: 'The field that says which independent sample each event belongs to.',
    },
    ...WINDOW_PARAMETERS,
    space: common.space,
    direction: {
      kind: 'number',
      label: 'Suspected direction',
      help: 'On the command line, degrees anticlockwise from east.',
      unit: 'axis',
      min: 0,
      max: 180,
      default: 0,
    },
    elevation: { ...common.elevation, default: 90, advanced: false, when: { space: [true] } },
    curve: {
      kind: 'choice',
      label: 'Curve',
      help: 'Conical K is the most powerful at the right distance. Local G depends on it less.',
      options: {
        'conical-k': 'Conical K',
        'cylindrical-k': 'Cylindrical K',
        'local-g': 'Local directional G',
        'global-g': 'Global directional G',
      },
      default: 'conical-k',
      advanced: true,
    },
    rMin: {
      kind: 'number',
      label: 'Shortest distance',
      help: 'Where the integral starts.',
      unit: 'length',
      min: 0,
      default: 0,
      advanced: true,
    },
    rMax: {
      ...common.distance,
      label: 'Longest distance',
      help: 'Where the integral ends: a little beyond any hard core. Left empty, it is estimated.',
    },
    halfAngle: common.halfAngle,
    halfWidth: {
      ...common.distance,
      label: 'Half-width of the cylinders',
      help: 'Left empty: a quarter of the longest distance.',
      when: { curve: ['cylindrical-k'] },
    },
    simulations: {
      ...simulations,
      help: 'How often the axes swap roles. A test needs at least 19; 0 skips it.',
      default: 999,
      advanced: true,
    },
  },
  defaults: (inputs, given) => ({
    ...spaceDefaults(inputs, given),
    groupField: guessGroupField(inputs.events.layer.fields),
    // Each event gives G only one distance, so it needs wider cones than K.
    halfAngle: given.curve?.endsWith('-g') ? 45 : 30,
  }),
  run({ inputs, parameters, progress, random }) {
    const { curve, rMin, halfAngle, simulations, space } = parameters;
    const { replicates, notices } = splitReplicates(inputs, parameters);
    const interactions = replicates.map(({ pattern }, done) => {
      progress(done / replicates.length, 'Finding the scale of the pattern');
      return interactionOf(pattern);
    });
    const typical = interactions.toSorted((a, b) => a.range - b.range)[replicates.length >> 1];
    const rMax = parameters.rMax ?? typical.range;
    if (rMin >= rMax) {
      throw new UserError(
        'bad-parameter',
        'The shortest distance (--r-min) must be less than the longest (--r-max).',
      );
    }
    const halfWidth = parameters.halfWidth ?? rMax / 4;
    const options = { rMax, steps: STEPS, halfAngle, halfWidth, bandwidth: rMax / STEPS };
    const axes = axesAround(parameters);
    const curvesOf = (pattern: Pattern): Float64Array[] => {
      if (curve === 'local-g')
        return axes.map((axis) => localG(pattern, { axis, halfAngle }, options));
      if (curve === 'global-g') {
        const neighbours = neighboursOf(pattern);
        return axes.map((axis) => globalG(neighbours, { axis, halfAngle }, options));
      }
      const name = curve === 'conical-k' ? 'conicalK' : 'cylindricalK';
      return secondOrderCurves(pattern, axes, options).map((curves) => curves[name]);
    };
    const curves = replicates.map(({ name, pattern }, done) => {
      progress(done / replicates.length, 'Measuring the samples');
      requireWithin(pattern, rMax, '--r-max');
      return requireCurves(name, curvesOf(pattern));
    });
    const contrasts = curves.map((own) =>
      replicateContrasts(own, rMax / STEPS, Math.floor((STEPS * rMin) / rMax)),
    );
    const pValue = replicateTest(contrasts, simulations, random);
    const verdict = verdictOf(pValue, simulations);
    const words = {
      axis: nameAxis(axes[0], inputs.plane.north),
      count: replicates.length,
      p: pText(pValue),
    };
    const summary = {
      significant: msg(
        'Over {count, number} samples, the pattern along the axis that runs {axis} differs from that across it, {p}.',
        words,
      ),
      chance: msg(
        'Over {count, number} samples, no difference was detected between the axis that runs {axis} and those across it, {p}. Other axes were not tested.',
        words,
      ),
      untested: msg('The {count, number} samples were measured but not tested.', words),
    }[verdict];
    const { table, rejected } = replicateTable(replicates, contrasts);
    const values = {
      pValue: value('p-value', pValue, 'pValue'),
      replicates: value('Samples', replicates.length, 'count'),
      rejected: value('Samples that differ on their own', rejected, 'share'),
      rMax: value('Longest distance', rMax, 'length'),
    };
    const means = axes.map((_, axis) => meanCurve(curves.map((own) => own[axis])));
    const unit = curve.endsWith('-g') ? 'share' : space ? 'volume' : 'area';
    return onStreets(inputs, {
      summary,
      values,
      notices,
      ...replicateFigures(table, radiiOf(options), means, unit),
    });
  },
});

/** The suspected axis, and then the others in the order that `replicateContrasts` takes. */
function axesAround(values: { direction: number; elevation: number; space: boolean }): Vector[] {
  const { direction, elevation } = values;
  return values.space
    ? [
        unitVector(direction, elevation),
        unitVector(direction, elevation - 90),
        unitVector(direction + 90),
      ]
    : [0, 90, 45, 135].map((turn) => unitVector(direction + turn));
}

function requireCurves(name: string, curves: Float64Array[]): Float64Array[] {
  if (curves.every(([first]) => Number.isFinite(first))) return curves;
  throw new UserError(
    'too-few-events',
    msg(
      'In the sample “{name}” some direction holds no neighbour. Use conical K (--curve), or a wider angle (--half-angle).',
      { name },
    ),
  );
}

/** `rejected` is NaN where there are too few samples for any one of them to be significant. */
function replicateTable(
  replicates: Replicate[],
  contrasts: ReplicateContrast[][],
): { table: Table; rejected: number } {
  const references = contrasts.map(([{ reference }]) => reference);
  const pValues = contrasts.map(([{ suspected }]) => monteCarloP(suspected, references));
  const of = columnsOver(replicates);
  const names = replicates.map(({ name }) => name);
  const columns = [
    textColumn('replicate', 'Sample', names),
    of('events', 'Locations', 'count', ({ pattern }) => countOf(pattern)),
    of('suspected', 'Gap at the suspected axis', 'none', (_, i) => contrasts[i][0].suspected),
    of('reference', 'Gap between like axes', 'none', (_, i) => references[i]),
    of('pValue', 'p-value of this sample alone', 'pValue', (_, i) => pValues[i]),
  ];
  const testable = verdictOf(0, replicates.length) !== 'untested';
  const share = pValues.filter((p) => p <= SIGNIFICANCE).length / replicates.length;
  return { table: { title: 'Samples', columns }, rejected: testable ? share : NaN };
}
