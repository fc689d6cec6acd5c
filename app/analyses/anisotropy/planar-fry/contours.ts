import { FryContours } from '../../../stats/anisotropy/fry-contours';
import { defaultLevels } from '../../../stats/anisotropy/fry-ellipses';
import type { Interaction } from '../../../stats/anisotropy/interaction';
import { longestRange, type Pattern, type Progress } from '../../../stats/anisotropy/pairs';
import { lengthened } from '../shared/setting';

export interface ContourOptions extends Pick<Interaction, 'regular' | 'range'> {
  sectors: number;
  halfAngle: number;
  rMax?: number;
  levels?: number[];
  /** Whether the pairs are also counted block by block, for the jackknife. */
  byBlock: boolean;
}

export interface Traced {
  contours: FryContours;
  reach: number;
  /** None where some sector holds too few pairs. */
  levels: number[];
}

/** In ranges of interaction. */
const REACH = 2.5;

/**
 * The contours of a pattern, data and simulations alike. A reach that is not given grows until every
 * sector holds enough pairs: along streets, or in a small pattern, close pairs may all run a few ways.
 */
export function traceContours(
  pattern: Pattern,
  options: ContourOptions,
  progress?: Progress,
): Traced {
  const traceTo = (reach: number): Traced => {
    const contours = new FryContours(pattern, { ...options, reach }, progress);
    const levels = options.levels ?? defaultLevels(contours, options, reach);
    return { contours, reach, levels: [...new Set(levels)] };
  };
  if (options.rMax !== undefined) return traceTo(options.rMax);
  const usual = Math.min(REACH * options.range, longestRange(pattern));
  return lengthened(pattern, usual, traceTo, ({ levels }) => levels.length > 0);
}
