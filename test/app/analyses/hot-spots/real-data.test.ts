import { describe, expect, test } from 'vitest';
import { hotSpots } from '../../../../app/analyses/hot-spots/hot-spots/analysis';
import { loadDataset } from '../../../support/datasets';
import { inputsOf, run } from '../../../support/projects';
import { hasShared, loadBaseline } from '../../../support/shared';
import { METHODS, total } from './town';

describe.skipIf(!hasShared)('on real data', () => {
  test.each(['chicago', 'dendrite'])('%s has the baseline’s mixture', async (name) => {
    const { gammaMixture } = await loadBaseline();
    const project = loadDataset(name);
    for (const k of [5, 10]) {
      const { values, tables } = await run(hotSpots, project, { k, kMax: 10, simulations: 0 });
      const expected = gammaMixture(tables.events.spreadVolume, k);
      expect(values.featureRate / expected.feature).toBeCloseTo(1, 8);
      expect(values.clutterRate / expected.clutter).toBeCloseTo(1, 8);
      expect(values.featureShare).toBeCloseTo(expected.p, 8);
      expect(tables.entropy.entropy[k - 1]).toBeCloseTo(expected.entropy, 6);
      expect(Array.from(tables.events.hotSpot, Boolean)).toEqual(expected.isFeature);
    }
  });

  test.each(METHODS)('Valencia’s stacks are not its only hot spots by %s', async (method) => {
    const project = loadDataset('valencia');
    const { stackOf, size, first } = inputsOf(project).events.stacks;
    const { tables, values } = await run(hotSpots, project, {
      method,
      simulations: 0,
      k: 10,
      kMax: 10,
    });
    const { hotSpot } = tables.events;
    expect(hotSpot.every((label, event) => label === hotSpot[first[stackOf[event]]])).toBe(true);
    expect(total(hotSpot.filter((_, event) => size[stackOf[event]] === 1))).toBeGreaterThan(500);
    expect(values.featureRate / values.clutterRate).toBeLessThan(20);
  });
});
