import { pairs } from 'd3-array';
import { DAMAGE, FATAL, SERIOUS, SLIGHT } from './levels';

/** What forms put for “not known”, where it stands apart from the other codes. */
const PLACEHOLDER = /^(?:9+|9[78]|88+)$/;

/**
 * Codes run either way (1 is fatal in Britain, and the least grave elsewhere), but graver outcomes
 * are rarer. So they have an order only where their counts fall steadily, to half or less.
 * Five codes are read as KABCO, whose two middle levels are both slight.
 */
export function levelsOfCodes(counts: Map<number, number>): Map<number, number> | undefined {
  const codes = [...counts.keys()].sort((a, b) => a - b);
  if (codes.length < 2 || hasPlaceholder(codes)) return undefined;
  const countOf = (rank: number): number => counts.get(codes.at(rank) ?? NaN) ?? 0;
  if (countOf(0) > countOf(-1)) codes.reverse();
  const steady = codes.every((_, rank) => rank === 0 || countOf(rank) >= countOf(rank - 1));
  if (!steady || 2 * countOf(0) > countOf(-1)) return undefined;
  const levels =
    codes.length > 4
      ? [FATAL, SERIOUS, SLIGHT, SLIGHT]
      : codes.length > 2
        ? [FATAL, SERIOUS, SLIGHT]
        : [SERIOUS, SLIGHT];
  return new Map(codes.map((code, rank) => [code, levels[rank] ?? DAMAGE]));
}

/** 1, 2, 3 with 1 much the rarest: taken as weights, they would count the gravest least. */
export function runsFromGravest(counts: Map<number, number>): boolean {
  const byCode = Array.from({ length: counts.size }, (_, i) => counts.get(i + 1) ?? 0);
  const [first, second, third] = byCode;
  return byCode.length <= 5 && !byCode.includes(0) && first < second && 4 * first < third;
}

function hasPlaceholder(ascending: number[]): boolean {
  return (
    ascending[0] < 0 ||
    pairs(ascending).some(([before, code]) => code - before > 1 && PLACEHOLDER.test(String(code)))
  );
}
