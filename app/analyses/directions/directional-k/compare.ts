import { circularDensity } from '../../../stats/circular';
import { orientationDensity, type ByAngle } from '../../../stats/directional-k';
import { jointEnvelope, meanCurve } from '../../../stats/envelope';
import { preferredAxes, type PreferredAxis } from '../../shared/preferred-axes';
import type { Range } from './ranges';

/** One range's orientation beside the network's own. */
export interface RangeRose extends Range {
  hasPairs: boolean;
  /** O(φ). */
  cumulative: ByAngle;
  networkCumulative: ByAngle;
  /** O*(φ), with the band that holds for all ranges at once. */
  observed: Float64Array;
  network: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  axes: PreferredAxis[];
}

export interface Comparison {
  roses: RangeRose[];
  pValue: number;
  /** How many simulations took part. */
  simulations: number;
}

/** One global test over every range and angle. Each pattern gives O(φ) for each range. */
export function compareRanges(
  ranges: Range[],
  data: ByAngle[],
  simulated: ByAngle[][],
  halfWidth: number,
): Comparison {
  const hasPairs = (cumulative: ByAngle): boolean => Number.isFinite(cumulative[360]);
  // A pattern with no pair in a range has no directions there to set against the data's.
  const usable = simulated.filter((pattern) =>
    pattern.every((cumulative, i) => hasPairs(cumulative) || !hasPairs(data[i])),
  );
  const sectors = (pattern: ByAngle[]): Float64Array[] =>
    pattern.map((cumulative) => orientationDensity(cumulative, halfWidth));
  const observed = sectors(data);
  const tests = jointEnvelope(observed, usable.map(sectors));
  const roses = ranges.map((range, i) => {
    const { expected: network, lower, upper } = tests[i];
    const networkCumulative =
      usable.length > 0 ? meanCurve(usable.map((pattern) => pattern[i])) : data[i].map(() => NaN);
    const curves = { observed: observed[i], network, lower, upper };
    return {
      ...range,
      ...curves,
      hasPairs: hasPairs(data[i]),
      cumulative: data[i],
      networkCumulative,
      axes: axesOf(curves, halfWidth),
    };
  });
  return { roses, pValue: tests[0].pValue, simulations: usable.length };
}

/** O* is level for as long as its sector holds a street's direction, so its peaks are found smoothed. */
function axesOf(
  { observed, network, upper }: Pick<RangeRose, 'observed' | 'network' | 'upper'>,
  halfWidth: number,
): PreferredAxis[] {
  const [above, below] = [observed, network].map(circularDensity(halfWidth / 2 + 1));
  const ratio = above.map((density, degree) => density / below[degree]);
  return preferredAxes(ratio, (degree) => observed[degree] > upper[degree], 2 * halfWidth);
}
