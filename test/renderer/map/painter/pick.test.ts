import { expect, test } from 'vitest';
import { linesFrom, PathsBuilder, rowCount } from '../../../../app/data/geometry';
import { pickAt, pickWithin } from '../../../../renderer/map/painter/pick';
import { HIDDEN } from '../../../../renderer/map/painter/protocol';
import { prepareLayer, Shapes } from '../../../../renderer/map/painter/shapes';

function layerOf(geometry, hidden = []) {
  const classOf = new Uint8Array(rowCount(geometry)).map((_, row) =>
    hidden.includes(row) ? HIDDEN : 0,
  );
  return prepareLayer(
    { key: 0, role: 'data', classOf, order: [0], pickable: true },
    new Shapes(geometry),
  );
}

// A square with a hole, a diagonal street, and on it three points at one place and one with none.
const builder = new PathsBuilder();
builder.addRow([
  [0, 0, 100, 0, 100, 100, 0, 100, 0, 0],
  [60, 10, 60, 40, 90, 40, 90, 10, 60, 10],
]);
const scene = [
  layerOf(builder.finish('polygons')),
  layerOf(linesFrom([[0, 0, 100, 100]])),
  layerOf({ kind: 'points', xy: Float64Array.of(50, 50, NaN, NaN, 50, 50, 52, 52, 50, 50) }, [4]),
];
const plain = (hit) => hit && [hit.layer, [...hit.rows]];

test.each([
  ['a whole stack, without its hidden row', 49, 50, [2, [0, 2]]],
  ['the nearer point', 53, 53, [2, [3]]],
  ['a street between its vertices', 22, 20, [1, [0]]],
  ['the inside of a polygon', 10, 80, [0, [0]]],
  ['nothing in a hole', 75, 25, null],
])('a click finds %s', (_, x, y, expected) => {
  expect(plain(pickAt(scene, x, y, 3))).toEqual(expected);
});

test('a box takes the top layer that it holds a vertex of', () => {
  expect(plain(pickWithin(scene, [40, 40, 60, 60]))).toEqual([2, [0, 2, 3]]);
  expect(plain(pickWithin(scene, [95, 95, 105, 105]))).toEqual([1, [0]]);
});
