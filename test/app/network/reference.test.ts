import { describe, expect, test } from 'vitest';
import { segmentCount } from '../../../app/network/network';
import { nearestNeighbours } from '../../../app/network/search/neighbours';
import { loadDataset } from '../../support/datasets';
import { baselineCase, inputsOf } from '../../support/projects';
import { hasShared, loadBaseline, reference } from '../../support/shared';

const worstError = (ours, theirs) =>
  Math.max(
    ...Array.from(theirs, (value: number, i) => Math.abs(ours[i] - value) / Math.max(1, value)),
  );

function search(name) {
  const { network, events } = inputsOf(loadDataset(name));
  const found = nearestNeighbours(network, events.positions, 10);
  const count = events.rows.length;
  const at = (values, k) => values.subarray((k - 1) * count, k * count);
  return { network, found, at, plain: baselineCase(network, events.positions) };
}

describe.skipIf(!hasShared)('on real data', () => {
  test.each(['chicago', 'spiders', 'dendrite', 'montreal', 'tempe'])(
    '%s has spatstat’s length, parts and neighbour distances',
    (name) => {
      const expected = reference(name);
      const { network, found, at } = search(name);
      expect(network.length / expected.length).toBeCloseTo(1, 8);
      expect(network.partLength.length).toBe(expected.parts);
      expect(segmentCount(network)).toBe(expected.segments);
      for (const k of [1, 5, 10]) {
        expect(worstError(at(found.distance, k), expected.neighbourDistance[`k${k}`])).toBeLessThan(
          1e-6,
        );
      }
    },
  );

  test.each([
    ['chicago', [0, 0]],
    ['spiders', [0, 0]],
    ['dendrite', [4, 0]],
    ['tempe', [0, 0]],
  ])(
    '%s has the baseline’s volumes, and spatstat’s but for its double count',
    async (name, ties) => {
      const tied = [];
      const baseline = await loadBaseline();
      const { found, at, plain } = search(name);
      const graph = baseline.graph(plain);
      for (const k of [5, 10]) {
        const expected = reference(name).neighbourVolume[`k${k}`];
        const volumes = at(found.volume, k);
        expect(
          worstError(volumes, baseline.volumes(graph, plain.seg, plain.tp, k, 1e9)),
        ).toBeLessThan(1e-9);
        // Where a disc passes just one end of its centre's segment, spatstat's figure is too large
        // by the distance that it goes past that end: three radii on a plain line, in the worst case.
        const withExcess = volumes.map((volume, i) => {
          const radius = at(found.distance, k)[i];
          const length = graph.len[plain.seg[i]];
          const near = Math.min(plain.tp[i], 1 - plain.tp[i]) * length;
          const far = length - near;
          if (Math.abs(radius / far - 1) < 1e-9) return NaN;
          return near < radius && radius < far ? volume + radius - near : volume;
        });
        // A neighbour exactly on the far end leaves it to spatstat's rounding, so the baseline alone
        // judges those events.
        const isClear = (_, i) => !Number.isNaN(withExcess[i]);
        const clear = withExcess.filter(isClear);
        tied.push(volumes.length - clear.length);
        expect(worstError(clear, expected.filter(isClear))).toBeLessThan(1e-6);
      }
      expect(tied).toEqual(ties);
    },
  );
});
