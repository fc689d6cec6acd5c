import { describe, expect, test } from 'vitest';
import { eventsReport } from '../../../../app/analyses/data-checks/events-report/analysis';
import { networkReport } from '../../../../app/analyses/data-checks/network-report/analysis';
import { Formatter } from '../../../../app/base/text/formatter';
import { textField } from '../../../../app/data/fields';
import { projectOf, run } from '../../../support/projects';

//        2 (a bridge)    3
//        │               │
//  0 ────┼───────┼────────────── 0     Street 1 repeats street 0; street 4 crosses it with no
//        │       4       ↑             vertex; street 3 stops 1.5 m short; street 5 is far away.
const town = projectOf({
  streets: [
    [0, 0, 100, 0],
    [100, 0, 0, 0],
    [20, -20, 20, 20],
    [80, 30, 80, 1.5],
    [50, -10, 50, 10],
    [500, 0, 507, 0],
  ],
  streetFields: [textField('bridge', ['no', null, 'yes', '', '0', null])],
});

const repaired = (repair) => ({
  ...town,
  scope: { ...town.scope, repair: { ...town.scope.repair, ...repair } },
});

describe('the network check', () => {
  test('lists each kind, with where it is', async () => {
    const { values, tables, result } = await run(networkReport, town);
    expect(values).toMatchObject({ nearMisses: 1, crossings: 2, duplicates: 1, parts: 5 });
    expect([tables.nearMisses.gap[0], tables.nearMisses.street[0]]).toEqual([1.5, 3]);
    expect([...result.tables.nearMisses.geometry.xy]).toEqual([80, 1.5]);
    expect([...result.tables.crossings.geometry.xy].toSorted()).toEqual([0, 0, 20, 50]);
    expect([...tables.islands.length]).toEqual([40, 28.5, 20, 7]);
  });

  test('leaves a bridge alone, given the field', async () => {
    expect((await run(networkReport, town, { levels: 'bridge' })).values.crossings).toBe(1);
    const { values, notices } = await run(
      networkReport,
      repaired({ joinCrossings: true, levelField: 'bridge' }),
    );
    expect(values).toMatchObject({ crossings: 0, parts: 4, length: 195.5 });
    expect(notices['crossings-joined']).toBe(1);
  });

  test('repairs all in one step through its action, and counts what it did', async () => {
    const { actions } = (await run(networkReport, town)).result;
    const both: any = actions.find(({ label }) => new Formatter().text(label).includes(' and '));
    const { values, notices } = await run(networkReport, repaired(both.scope.repair));
    expect(values).toMatchObject({ nearMisses: 0, crossings: 0, parts: 2, length: 197 });
    expect(notices).toMatchObject({ 'gaps-closed': 1, 'crossings-joined': 2 });
  });

  test('closes no gap beyond the distance given', async () => {
    expect((await run(networkReport, repaired({ closeGaps: 1.4 }))).values.parts).toBe(5);
  });

  test('keeps the largest part on request', async () => {
    const { values, notices } = await run(
      networkReport,
      repaired({ joinCrossings: true, largestPart: true }),
    );
    expect([values.length, values.parts, notices['parts-dropped']]).toEqual([160, 1, 2]);
  });

  test.each([
    [
      'two ends that face each other',
      [
        [0, 0, 10, 0],
        [11, 0, 20, 0],
      ],
      1,
      20,
    ],
    [
      'an end that lies on a street with no vertex there',
      [
        [0, 0, 10, 0],
        [5, 0, 5, 9],
      ],
      1,
      19,
    ],
    [
      'a short stub, which is no miss',
      [
        [0, 0, 5, 0, 10, 0],
        [5, 0, 5, 1],
      ],
      0,
      11,
    ],
  ])('%s', async (_, streets, misses, length) => {
    const project = projectOf({ streets });
    expect((await run(networkReport, project)).values.nearMisses).toBe(misses);
    const scope = { ...project.scope, repair: { ...project.scope.repair, closeGaps: 2 } };
    expect((await run(networkReport, { ...project, scope })).values).toMatchObject({
      parts: 1,
      length,
    });
  });
});

describe('the events check', () => {
  const project = projectOf({
    streets: [[0, 0, 100, 0]],
    events: [10, 5, 10, 5, 10, -3, NaN, NaN, 50, 101, 70, 0],
  });

  test('accounts for every row', async () => {
    const { values, tables, result, notices } = await run(eventsReport, project);
    expect(values).toEqual({ read: 6, used: 4, leftOut: 2, stacked: 2, largestStack: 3 });
    const { categories } = result.tables.leftOut.columns[1];
    expect(Array.from(tables.leftOut.reason, (code: number) => categories[code])).toEqual([
      'No location',
      'Too far from a street',
    ]);
    expect(notices).toEqual({
      'events-without-location': 1,
      'events-too-far': 1,
      'events-snapped': 3,
      'events-stacked': 2,
    });
  });

  test('offers to leave out a stack, sparing an event that was only snapped onto it', async () => {
    const [{ filter }]: any = (await run(eventsReport, project)).result.actions;
    const layers = project.layers.map((layer) =>
      layer.id === filter.layer ? { ...layer, filter: [filter.condition] } : layer,
    );
    expect((await run(eventsReport, { ...project, layers })).values).toMatchObject({
      used: 2,
      stacked: 0,
    });
  });
});
