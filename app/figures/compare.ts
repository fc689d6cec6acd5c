import Flatbush from 'flatbush';
import { msg, nested, type Text } from '../base/text/text';
import { pathsOf, PathsBuilder, rowCount, type Geometry } from '../data/geometry';
import { column, columnOf, textColumn, type Result, type Table } from '../plugin/result';

/** A ranked list of one result, set against the same list of another. */
export interface RankComparison {
  id: string;
  summary: Text;
  table: Table;
}

/** The head of a list is what gets built; beneath it, the order is mostly chance. */
const COMPARED = 20;
const CHANGES: Text[] = [
  'Same rank',
  'Higher here',
  'Lower here',
  'Only here',
  'Only in the other',
];
const [SAME, HIGHER, LOWER, ONLY_HERE, ONLY_THERE] = CHANGES.keys();

/**
 * Two places are one where half of the shorter lies within `reach` of the other: a corridor's ends,
 * and so its name, shift from one ranking to the next.
 */
export function compareRankings(here: Result, there: Result, reach: number): RankComparison[] {
  return rankedTables(here)
    .filter((id) => rankedTables(there).includes(id))
    .flatMap((id) => {
      const [ours, theirs] = [here.tables[id], there.tables[id]];
      const [a, b] = [ours.geometry, theirs.geometry];
      return a && b && a.kind === b.kind ? [{ id, ...compare([ours, theirs], [a, b], reach) }] : [];
    });
}

/** A map numbers their rows, and each row has a name. */
function rankedTables({ views, tables }: Result): string[] {
  const numbered = views.flatMap((view) =>
    view.kind === 'map' && view.label === 'rank' ? [view.table] : [],
  );
  return [...new Set(numbered)].filter((id) => tables[id].columns.some((one) => one.id === 'name'));
}

function compare(
  tables: [Table, Table],
  shapes: [Geometry, Geometry],
  reach: number,
): Omit<RankComparison, 'id'> {
  const [ours, theirs] = shapes.map((geometry) =>
    Array.from({ length: Math.min(COMPARED, rowCount(geometry)) }, (_, row) =>
      stepsAlong(geometry, row, reach / 2),
    ),
  );
  const twinOf = pairUp(ours, theirs, reach);
  const rows = [
    ...twinOf.map((twin, row) => ({ side: 0, row, ranks: [row + 1, twin < 0 ? NaN : twin + 1] })),
    ...[...theirs.keys()]
      .filter((row) => !twinOf.includes(row))
      .map((row) => ({ side: 1, row, ranks: [NaN, row + 1] })),
  ];
  const changes = rows.map(({ side, ranks: [own, other] }) => {
    if (Number.isNaN(own + other)) return side === 0 ? ONLY_HERE : ONLY_THERE;
    return own === other ? SAME : own < other ? HIGHER : LOWER;
  });
  const count = (...kinds: number[]): number => changes.filter((one) => kinds.includes(one)).length;
  const names = tables.map((table) => columnOf(table, 'name'));
  const nameOf = ({ side, row }: (typeof rows)[number]): Text => names[side].values[row] as Text;
  return {
    summary: msg(
      '{list}: of the first {first, number} here, {both, number} are among the first {others, number} of the other result; {higher, number} of those rank higher here, and {lower, number} lower. Chance alone moves places a good deal.',
      {
        list: nested(tables[0].title),
        first: ours.length,
        others: theirs.length,
        both: count(SAME, HIGHER, LOWER),
        higher: count(HIGHER),
        lower: count(LOWER),
      },
    ),
    table: {
      title: tables[0].title,
      columns: [
        textColumn('name', names[0].label, rows.map(nameOf)),
        column(
          'rank',
          'Rank here',
          'count',
          rows.map(({ ranks }) => ranks[0]),
        ),
        column(
          'otherRank',
          'Rank in the other',
          'count',
          rows.map(({ ranks }) => ranks[1]),
        ),
        { ...column('change', 'Change', 'none', changes), categories: CHANGES },
      ],
      geometry: gather(
        rows.map(({ side, row }) => [shapes[side], row]),
        shapes[0].kind,
      ),
    },
  };
}

/** For each of ours, the one of theirs that is the same place, or −1. The closest pairs go first. */
function pairUp(ours: number[][][], theirs: number[][][], reach: number): number[] {
  const tests = [ours, theirs].map((places) => places.map((steps) => nearTest(steps, reach)));
  const share = (steps: number[][], isNear: (step: number[]) => boolean): number =>
    steps.filter(isNear).length / steps.length;
  const pairs = ours.flatMap((own, i) =>
    theirs.map((other, j) => ({
      i,
      j,
      overlap: Math.max(share(own, tests[1][j]), share(other, tests[0][i])),
    })),
  );
  const twinOf = ours.map(() => -1);
  const alike = pairs.filter(({ overlap }) => overlap >= 1 / 2);
  for (const { i, j } of alike.sort((a, b) => b.overlap - a.overlap)) {
    if (twinOf[i] < 0 && !twinOf.includes(j)) twinOf[i] = j;
  }
  return twinOf;
}

function nearTest(steps: number[][], reach: number): (step: number[]) => boolean {
  if (steps.length === 0) return () => false;
  const index = new Flatbush(steps.length);
  for (const [x, y] of steps) index.add(x, y);
  index.finish();
  return ([x, y]) => index.neighbors(x, y, 1, reach).length > 0;
}

/** Points along a shape, at most `step` apart. */
function stepsAlong(geometry: Geometry, row: number, step: number): number[][] {
  if (geometry.kind === 'points') return [Array.from(geometry.xy.subarray(2 * row, 2 * row + 2))];
  const steps: number[][] = [];
  for (const path of pathsOf(geometry, row)) {
    for (let i = 0; i + 3 < path.length; i += 2) {
      const [east, north] = [path[i + 2] - path[i], path[i + 3] - path[i + 1]];
      const count = Math.ceil(Math.hypot(east, north) / step);
      for (let at = 0.5; at < count; at++)
        steps.push([path[i] + (east * at) / count, path[i + 1] + (north * at) / count]);
    }
  }
  return steps;
}

function gather(rows: [Geometry, number][], kind: Geometry['kind']): Geometry {
  if (kind === 'points') {
    const xy = rows.flatMap(([geometry, row]) => [geometry.xy[2 * row], geometry.xy[2 * row + 1]]);
    return { kind, xy: Float64Array.from(xy) };
  }
  const builder = new PathsBuilder();
  for (const [geometry, row] of rows)
    if (geometry.kind !== 'points') builder.addRow(pathsOf(geometry, row));
  return builder.finish(kind);
}
