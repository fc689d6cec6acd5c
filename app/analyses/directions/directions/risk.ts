import { column, value, type Column, type Value } from '../../../plugin/result';
import { circularPeaks } from '../../../stats/circular';
import { preferredAxes, type PreferredAxis } from '../../shared/preferred-axes';

/** A relative risk by whole degree, with its global test. */
export interface Risk {
  ratio: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  pValue: number;
  bandwidth: number;
  /** The total variation distance between the two densities, and its mean under the null model. */
  strength: number;
  strengthByChance: number;
}

/** A thousandth of an even density. Below it a ratio compares nothing but the kernels' tails. */
const EMPTY = 1e-3 / 360;

export function ratioOf(density: Float64Array, reference: Float64Array): Float64Array {
  return density.map((value, i) => (reference[i] >= EMPTY ? value / reference[i] : NaN));
}

export function preferredIn({ ratio, upper, bandwidth }: Risk): PreferredAxis[] {
  return preferredAxes(ratio, (degree) => ratio[degree] > upper[degree], Math.max(15, bandwidth));
}

export function riskValues(risk: Risk): Record<string, Value> {
  const [peak = NaN] = circularPeaks(risk.ratio);
  return {
    pValue: value('p-value', risk.pValue, 'pValue'),
    peakAngle: value('Direction of the highest ratio', peak, 'angle'),
    peakRisk: value('Highest ratio', risk.ratio[peak] ?? NaN),
    strength: value('Strength: share of neighbours that lie differently', risk.strength, 'share'),
    strengthByChance: value('Strength expected by chance', risk.strengthByChance, 'share'),
    bandwidth: value('Smoothing', risk.bandwidth, 'degrees'),
  };
}

export function riskColumns({ ratio, lower, upper }: Risk): Column[] {
  return [
    column('relativeRisk', 'Times as often', 'none', ratio),
    column('lower', 'Lower limit of chance', 'none', lower),
    column('upper', 'Upper limit of chance', 'none', upper),
  ];
}
