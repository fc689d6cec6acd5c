import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomStream, shuffle } from '../../../../app/base/random';
import { linesFrom } from '../../../../app/data/geometry';
import { buildNetwork } from '../../../../app/network/build/build';
import { segmentCount } from '../../../../app/network/network';
import { expectSound, tangles } from '../../../support/networks';
import { gridPaths, networkOf } from '../../../support/projects';

const inMetres = (paths, options = {}) =>
  expectSound(buildNetwork(linesFrom(paths), { tolerance: 0.01, ...options }));

describe('building', () => {
  test('makes one edge of a chain of bends and rows', () => {
    //  ┌──4──┐
    //  3     3
    const network = inMetres([
      [0, 0, 0, 3],
      [4, 3, 0, 3],
      [4, 3, 4, 0],
    ]);
    expect([network.nodeCount, network.edgeCount, network.length]).toEqual([2, 1, 10]);
    expect([...network.shapeRow].sort()).toEqual([-1, 0, 1, 2]);
  });

  test('can keep each line an edge of its own', () => {
    expect(
      inMetres(
        [
          [0, 0, 0, 3],
          [0, 3, 4, 3],
        ],
        { breakAtLineEnds: true },
      ).edgeCount,
    ).toBe(2);
  });

  test('leaves a bridge apart, and joins lines that share an inner vertex', () => {
    expect([
      ...inMetres([
        [-1, 0, 1, 0],
        [0, -2, 0, 2],
      ]).partLength,
    ]).toEqual([4, 2]);
    expect([
      ...inMetres([
        [-1, 0, 0, 0, 1, 0],
        [0, -2, 0, 0, 0, 2],
      ]).partLength,
    ]).toEqual([6]);
  });

  test('joins within a centimetre and no farther, wherever the cell borders fall', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: -1e9, max: 1e9 }),
        fc.integer({ min: 0, max: 359 }),
        (millimetres, degrees) => {
          const at = millimetres / 1000;
          const parts = (gap) => {
            const [x, y] = [
              at + gap * Math.cos(degrees / 57.3),
              at + gap * Math.sin(degrees / 57.3),
            ];
            return inMetres([
              [at - 5, at, at, at],
              [x, y, at + 5, at],
            ]).partLength.length;
          };
          expect([parts(0.0099), parts(0.0101)]).toEqual([1, 2]);
        },
      ),
      { numRuns: 500 },
    );
  });

  test('drops and counts repeats and lines with no length, also those that joining makes', () => {
    const network = inMetres([
      [0, 0, 0, 0, 10, 0],
      [10, 0, 0, 0],
      [10.004, 0, 0, 0.004],
      [5, 5, 5.005, 5],
    ]);
    expect(network.dropped).toEqual({ zeroLength: 2, duplicates: 2 });
    expect(network.length).toBe(10);
  });

  test('keeps two different streets between the same junctions', () => {
    const network = inMetres([
      [-1, 0, 0, 0, 8, 0, 9, 0],
      [0, 0, 4, 3, 8, 0],
    ]);
    expect([network.edgeCount, network.length]).toEqual([4, 20]);
  });

  test('keeps a ring with no junction, and a loop on a stem', () => {
    const square = [0, 0, 1, 0, 1, 1, 0, 1, 0, 0];
    expect(inMetres([square])).toMatchObject({ nodeCount: 1, edgeCount: 1, length: 4 });
    expect(inMetres([square, [0, 0, -2, 0]])).toMatchObject({
      nodeCount: 2,
      edgeCount: 2,
      length: 6,
    });
  });

  test('keeps short segments in a network 100 km wide', () => {
    const network = inMetres([[0, 0, 0.05, 0, 0.3, 0, 100_000, 0]]);
    expect([segmentCount(network), network.length]).toEqual([3, 100_000]);
  });

  test('leaves out the rows that a filter does', () => {
    expect(
      inMetres(gridPaths(3), { keep: Uint8Array.of(1, 0, 1, 0, 1, 0) }).partLength.length,
    ).toBe(3);
  });

  test('gives the very same arrays whatever the order and direction of the rows', () => {
    fc.assert(
      fc.property(tangles, fc.nat(), ({ paths }, seed) => {
        const random = randomStream(seed);
        const mixed = shuffle(
          paths.map(([a, b, c, d]) => (random() < 0.5 ? [a, b, c, d] : [c, d, a, b])),
          random,
        );
        const shape = ({ shapeRow, sourceSegment, ...rest }) => rest;
        expect(shape(expectSound(networkOf(mixed)))).toEqual(shape(networkOf(paths)));
      }),
    );
  });
});
