import { describe, expect, test } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { PositionSampler } from '../../../../app/network/sampling/sampling';
import { circumradius } from '../../../../app/network/search/circumradius';
import { networkEstimator } from '../../../../app/stats/network-curves';
import { analysisNamed, gapBetween } from '../../../support/clustering-cases';
import { loadDataset } from '../../../support/datasets';
import { baselineCase, inputsOf, run } from '../../../support/projects';
import { hasShared, loadBaseline, reference } from '../../../support/shared';

/** The baseline's K, but with ties settled by a tolerance where the baseline leaves them to rounding. */
function withTiesSettled(baseline, graph, { seg, tp }, rMax, steps) {
  const sums = new Float64Array(steps + 1);
  baseline.eachDisc(graph, seg, tp, rMax * (1 + 1e-9), (_, distances, opens, closes) => {
    let [opened, closed] = [0, 0];
    for (const distance of distances) {
      const inside = distance * (1 - 1e-10);
      while (opens[opened] <= inside) opened++;
      while (closes[closed] <= inside) closed++;
      sums[Math.ceil(((inside * (1 - 1e-10)) / rMax) * steps)] += 1 / Math.max(1, opened - closed);
    }
  });
  let total = 0;
  return sums.map((sum) => ((total += sum) * graph.total) / (seg.length * (seg.length - 1)));
}

describe.skipIf(!hasShared)('on real data', () => {
  test.each(['chicago', 'spiders', 'dendrite', 'montreal', 'tempe'])(
    '%s has spatstat’s H, G, K and circumradius',
    async (name) => {
      const expected = reference(name);
      const project = loadDataset(name);
      const curve = async (id, options = {}) => {
        const parameters = { rMax: expected.r.at(-1), steps: 10, simulations: 0, ...options };
        return (await run(analysisNamed(id), project, parameters)).tables.curve.observed;
      };
      expect(gapBetween(await curve('network-h'), expected.H)).toBeLessThan(1e-8);
      expect(gapBetween(await curve('network-g'), expected.G)).toBeLessThan(1e-8);
      const plain = expected.H.map((share) => share * expected.length);
      expect(gapBetween(await curve('network-k', { correction: 'none' }), plain)).toBeLessThan(
        1e-8,
      );
      if (expected.angK) {
        (await curve('network-k')).forEach((value, k) => {
          expect(Math.abs(value - expected.angK[k])).toBeLessThanOrEqual(0.01 * expected.angK[k]);
        });
      }
      if (expected.circumradius) {
        expect(circumradius(inputsOf(project).network).radius / expected.circumradius).toBeCloseTo(
          1,
          8,
        );
      }
    },
  );

  test.each([
    ['chicago', 500],
    ['spiders', 497],
    ['dendrite', 50],
    ['montreal', 1000],
    ['tempe', 2000],
    ['valencia', 100],
  ])(
    '%s has the baseline’s corrected K',
    async (name, rMax) => {
      const baseline = await loadBaseline();
      const { network, events } = inputsOf(loadDataset(name));
      const estimate = networkEstimator(network, { name: 'K', corrected: true, rMax, steps: 10 });
      const data = baselineCase(network, events.positions);
      const graph = baseline.graph(data);
      const ours = estimate({ events: events.positions });
      const asItIs = baseline.networkK(graph, data.seg, data.tp, rMax, 10).ang;
      expect(gapBetween(ours, asItIs)).toBeLessThan(0.002);
      expect(gapBetween(ours, withTiesSettled(baseline, graph, data, rMax, 10))).toBeLessThan(
        1e-10,
      );
      const scattered = new PositionSampler(network).anywhere(500, randomStream(1));
      const { seg, tp } = baselineCase(network, scattered);
      const { ang } = baseline.networkK(graph, seg, tp, rMax, 10);
      expect(gapBetween(estimate({ events: scattered }), ang)).toBeLessThan(1e-10);
    },
    60_000,
  );

  test.each(['network-h', 'network-k', 'network-g', 'network-f', 'clustering'])(
    '%s gives the thesis’s verdicts',
    async (id) => {
      const summaryOf = async (name) => (await run(analysisNamed(id), loadDataset(name))).summary;
      expect(await summaryOf('chicago')).toMatch(
        /^Events cluster (more than chance allows|between)/,
      );
      expect(await summaryOf('spiders')).toMatch(
        id === 'clustering' ? /^No clustering was found/ : /^No clear sign of clustering/,
      );
    },
  );
});
