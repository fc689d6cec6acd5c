import '../../../../native/figures/map/worker-globals';
import { createCanvas } from '@napi-rs/canvas';
import { expect, test, vi } from 'vitest';
import { linesFrom, PathsBuilder } from '../../../../app/data/geometry';
import { pickAt, pickWithin } from '../../../../app/figures/map/pick';
import { HIDDEN, plainLayer } from '../../../../app/figures/map/scene';
import { PALETTES } from '../../../../app/figures/palette';

// OpenLayers needs these to stamp dots, which no export has it do.
vi.stubGlobal('CanvasPattern', Map);
vi.stubGlobal('CanvasGradient', Map);
vi.stubGlobal('createImageBitmap', () => new Promise(() => undefined));

// A square with a hole, a diagonal street, and on it three points at one place and one with none.
const builder = new PathsBuilder();
builder.addRow([
  [0, 0, 100, 0, 100, 100, 0, 100, 0, 0],
  [60, 10, 60, 40, 90, 40, 90, 10, 60, 10],
]);
const layers = [
  builder.finish('polygons'),
  linesFrom([[0, 0, 100, 100]]),
  { kind: 'points', xy: Float64Array.of(50, 50, NaN, NaN, 50, 50, 55, 55, 50, 50) },
].map((geometry: any) => ({ ...plainLayer(geometry, 'data', '#0b6e7f'), pickable: true }));
layers[2].classOf[4] = HIDDEN;
const scene = { layers, palette: PALETTES.light, metresPerUnit: 10 };
const plain = (hit) => hit && [hit.layer, [...hit.rows]];

test.each([
  ['a whole pile, without its hidden row', 49, 50, [2, [0, 2]]],
  ['the nearer point', 54, 54, [2, [3]]],
  ['a point that is near, before the street beneath the pointer', 57, 57, [2, [3]]],
  ['a street between its vertices', 22, 20, [1, [0]]],
  ['the inside of a polygon', 10, 80, [0, [0]]],
  ['nothing in a hole', 75, 25, null],
])('a click finds %s', (_, x, y, expected) => {
  expect(plain(pickAt(scene, { place: [x, y], resolution: 0.4 }, createCanvas))).toEqual(expected);
});

test('a box takes the top layer that it holds or cuts', () => {
  expect(plain(pickWithin(scene, [40, 40, 60, 60]))).toEqual([2, [0, 2, 3]]);
  expect(plain(pickWithin(scene, [20, 20, 30, 30]))).toEqual([1, [0]]);
  expect(plain(pickWithin(scene, [10, 70, 20, 80]))).toEqual(null);
});
