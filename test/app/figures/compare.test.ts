import { expect, test } from 'vitest';
import { Formatter } from '../../../app/base/text/formatter';
import { columnTexts } from '../../../app/figures/cell-text';
import { compareRankings } from '../../../app/figures/compare';
import { columnOf, tableLength, textColumn } from '../../../app/plugin/result';

const format = new Formatter();

/** Places along one line, worst first, by their names and positions. */
function resultOf(places: Record<string, number>, label = 'rank'): any {
  const xy = Float64Array.from(Object.values(places).flatMap((x) => [x, 0]));
  const columns = [textColumn('name', 'Junction', Object.keys(places))];
  return {
    tables: { junctions: { title: 'Junctions', geometry: { kind: 'points', xy }, columns } },
    views: [{ kind: 'map', id: 'junctions', table: 'junctions', label }],
  };
}

test('says what rose, fell and is in both, by place and not by name', () => {
  const here = resultOf({ Ash: 0, Birch: 100, Cedar: 200, Elm: 300 });
  const there = resultOf({ Birch: 100, 'Ash, renamed': 20, Cedar: 200, Elm: 340 });
  const [{ table, summary }] = compareRankings(here, there, 30);
  const read = (id) => columnTexts(columnOf(table, id), tableLength(table), format);
  expect(read('name')).toEqual(['Ash', 'Birch', 'Cedar', 'Elm', 'Elm']);
  expect(read('otherRank')).toEqual(['2', '1', '3', '–', '4']);
  expect(read('change')).toEqual([
    'Higher here',
    'Lower here',
    'Same rank',
    'Only here',
    'Only in the other',
  ]);
  expect(format.text(summary)).toMatch(
    /first 4 here, 3 are among .* 1 of those rank higher here, and 1 lower/,
  );
});

test('places that a map names and does not rank, such as suspect piles, are not compared', () => {
  const piles = resultOf({ '362 on one point': 0 }, 'name');
  expect(compareRankings(piles, piles, 30)).toEqual([]);
});
