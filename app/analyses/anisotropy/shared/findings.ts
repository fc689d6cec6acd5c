import { msg, nested, quantity, sentences, type Message, type Text } from '../../../base/text/text';
import { value, type Result, type Value } from '../../../plugin/result';
import { pText, verdictOf } from '../../../plugin/verdict';
import { anglesOfAxis, type PrincipalAxis, type Vector } from '../../../stats/anisotropy/axes';
import type { Interaction } from '../../../stats/anisotropy/interaction';
import type { IsotropicModel } from '../../../stats/anisotropy/isotropic-model';
import { nameAxes } from '../../shared/preferred-axes';
import { CHANCE_MEANS, modelValues } from './fitted-model';

export interface TestReport {
  pValue: number;
  /** A test that needs none leaves them out. */
  simulations?: number;
  /** What was simulated, where that is a fitted model. */
  model?: IsotropicModel;
  /** Set for a version of a test that is known to reject round clusters too often. */
  missesSize?: boolean;
}

export interface Finding {
  /** The pattern's own, as a person would draw them, the longest first. */
  axes: PrincipalAxis[];
  interaction: Pick<Interaction, 'regular' | 'evident'>;
  /** The plane's. */
  north: number;
  /** Says what the pattern is like, where “stretched” or “lined up” would claim too much. */
  shape?: Text;
  test?: TestReport;
}

type Report = Pick<Result, 'summary' | 'values' | 'notices'>;

/** An axis this steep is called vertical, and has no bearing worth giving. */
const VERTICAL = 80;

const MISSES_SIZE: Text =
  'This version of the test finds a direction in round clusters more often than the 1 in 20 that is intended. The fitted model (--compare-with fitted) does not.';

/** The direction in words and numbers. It is called real only where the test supports it. */
export function reportFinding(finding: Finding): Report {
  const { axes, test, interaction } = finding;
  const verdict = test ? verdictOf(test.pValue, test.simulations ?? Infinity) : 'untested';
  const shape = nested(finding.shape ?? shapeOf(finding));
  const p = pText(test?.pValue ?? NaN);
  const summary = {
    significant: msg('The pattern has a direction: it is {shape}, {p}.', { shape, p }),
    chance: msg(
      'No preferred direction was detected, {p}. The pattern looks {shape}, but that may well be chance.',
      { shape, p },
    ),
    untested: msg('The pattern looks {shape}, but that has not been tested and may be chance.', {
      shape,
    }),
  }[verdict];
  const report = { summary, values: directionValues(axes), notices: [] };
  if (!test) return report;
  const values = {
    ...report.values,
    pValue: value('p-value', test.pValue, 'pValue'),
    ...(test.model && modelValues(test.model, axes.length === 3)),
  };
  if (verdict === 'untested') return { ...report, values };
  if (test.model) {
    return { ...report, values, summary: sentences(summary, CHANCE_MEANS[test.model.kind]) };
  }
  if (!test.missesSize) return { ...report, values };
  const bears = verdict === 'significant' && interaction.evident && !interaction.regular;
  return {
    summary: sentences(summary, bears && MISSES_SIZE),
    values,
    notices: [{ code: 'test-misses-size', message: MISSES_SIZE, count: 0 }],
  };
}

/** "north–south (bearing 2°)", with its slope where it has one. */
export function nameAxis(vector: Vector, north: number): Message {
  const { direction, elevation } = anglesOfAxis(vector);
  if (Math.abs(elevation) >= VERTICAL) return nested('up and down');
  const [plan] = nameAxes([{ axis: direction, ratio: NaN }], north);
  if (Math.abs(elevation) < 1) return plan;
  return msg('{plan}, rising {slope} towards bearing {bearing}', {
    plan,
    slope: quantity(Math.round(Math.abs(elevation)), 'degrees'),
    bearing: quantity(elevation > 0 ? direction : direction + 180, 'angle'),
  });
}

function shapeOf({ axes, interaction, north }: Finding): Text {
  const gap = (i: number): number => Math.abs(axes[i].size - axes[i + 1].size);
  // A pancake has no one long axis; it is told by its short one.
  if (axes.length === 3 && gap(1) > gap(0)) {
    return msg('squeezed {axis}', { axis: nameAxis(axes[2].vector, north) });
  }
  const axis = nameAxis(axes[0].vector, north);
  return interaction.regular ? msg('stretched {axis}', { axis }) : msg('lined up {axis}', { axis });
}

function directionValues(axes: PrincipalAxis[]): Record<string, Value> {
  const long = anglesOfAxis(axes[0].vector);
  const direction = value('Direction of the stripes or the stretch', long.direction, 'axis');
  if (axes.length === 2) return { direction };
  const short = anglesOfAxis(axes[2].vector);
  return {
    direction,
    elevation: value('Elevation of the stripes or the stretch', long.elevation, 'degrees'),
    squeezeDirection: value('Direction of the squeeze', short.direction, 'axis'),
    squeezeElevation: value('Elevation of the squeeze', short.elevation, 'degrees'),
  };
}
