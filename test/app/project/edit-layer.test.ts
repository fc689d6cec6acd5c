import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CATALOGUE } from '../../../app/analyses/catalogue';
import { measureAlong } from '../../../app/api/map-questions';
import { textField } from '../../../app/data/fields';
import { pathsOf } from '../../../app/data/geometry';
import { coordinatesOf } from '../../../app/network/positions';
import { FATES } from '../../../app/plugin/inputs';
import { editLayer } from '../../../app/project/edit-layer';
import { outOfDate } from '../../../app/project/project';
import { Preparer } from '../../../app/run/prepare';
import { gridPaths, inputsOf, projectOf, recommended, run } from '../../support/projects';
import { withRun } from '../../support/stored-projects';

const analysis = (id) => CATALOGUE.find((one) => one.id === id);
const events = (project, edit) => editLayer(project, 'events', edit);
const streets = (project, edit) => editLayer(project, 'streets', edit);
const join = (project, from, to) =>
  streets(project, { kind: 'join', places: [from, to], reach: 5 });
const fatesOf = (project) => Array.from<number>(inputsOf(project).events.fate).map((f) => FATES[f]);
const networkOf = (project) => inputsOf(project, 'network').network;
const pathsIn = (project, row) => pathsOf(project.layers[0].geometry, row).map((path) => [...path]);

function placesOf(project) {
  const { network, events } = inputsOf(project);
  return [...coordinatesOf(network, events.positions)].map((value) => +value.toFixed(6));
}

function noticesOf(project) {
  const { notices } = new Preparer().prepare(project, 'network+events').account;
  return Object.fromEntries(notices.map(({ code, count }) => [code, count]));
}

/** Two streets, 60 m apart. */
const PAIR = [
  [0, 0, 300, 0],
  [0, 60, 300, 60],
];
const PAIR_NAMES = [textField('name', ['Ash Street', 'Birch Street'])];

describe('events', () => {
  const town = projectOf({ streets: PAIR, events: [10, 0, 20, 0, NaN, NaN, 40, 0, NaN, NaN] });

  it('are moved, placed and deleted, and each is counted once', () => {
    let project = events(town, { kind: 'move', rows: [0], to: [90, 60] });
    project = events(project, { kind: 'move', rows: [2], to: [200, 0] });
    project = events(project, { kind: 'delete', rows: [1, 4] });
    expect(fatesOf(project)).toEqual(['used', 'deleted', 'used', 'used', 'deleted']);
    expect(placesOf(project)).toEqual([90, 60, 200, 0, 40, 0]);
    expect(noticesOf(project)).toEqual({
      'separate-parts': 2,
      'events-moved-by-hand': 1,
      'events-placed-by-hand': 1,
      'events-deleted': 2,
    });
    expect([...inputsOf(project, 'events').events.points.xy]).toEqual([90, 60, 200, 0, 40, 0]);
  });

  it('go back to the place in their file, however often they were moved', () => {
    let project = events(town, { kind: 'move', rows: [0, 1], to: [90, 60] });
    project = events(project, { kind: 'move', rows: [0], to: [150, 60] });
    expect(placesOf(events(project, { kind: 'withdraw', corrections: [1] }))).toEqual([
      10, 0, 90, 60, 40, 0,
    ]);
    expect(events(project, { kind: 'restore', rows: [0, 1] })).toEqual(town);
  });

  it('stay where they were put, whatever street their rows name', () => {
    const named = projectOf({
      streets: PAIR,
      streetFields: PAIR_NAMES,
      events: [10, 45, 20, 45, NaN, NaN],
      eventFields: [textField('street', ['Ash Street', 'Ash Street', 'Birch Street'])],
    });
    named.scope = { ...named.scope, records: { streetField: 'street' } };
    expect(placesOf(named)).toEqual([10, 0, 20, 0]);
    expect(placesOf(events(named, { kind: 'move', rows: [0], to: [12, 45] }))).toEqual([
      12, 60, 20, 0,
    ]);
  });

  it('take the other people of their crash along', () => {
    const people = recommended(
      projectOf({
        streets: PAIR,
        events: [10, 0, 10, 0, 10, 0, 70, 0, 70, 0],
        eventFields: [textField('crash_id', ['a', 'a', 'b', 'c', 'c'])],
      }),
    );
    const moved = events(people, { kind: 'move', rows: [1], to: [90, 60] });
    expect(placesOf(moved)).toEqual([90, 60, 10, 0, 70, 0]);
    expect(fatesOf(events(people, { kind: 'delete', rows: [0] }))).toEqual([
      'deleted',
      'deleted',
      'used',
      'used',
      'merged',
    ]);
  });

  it('refuse a row that they lack, and what only streets can take', () => {
    expect(() => events(town, { kind: 'delete', rows: [5] })).toThrow('no such row');
    expect(() => events(town, { kind: 'exclude', rows: [0] })).toThrow('lines are needed');
    expect(() => streets(town, { kind: 'delete', rows: [0] })).toThrow('points are needed');
  });
});

describe('a join', () => {
  //  ──────────┬──────────   The stub stops 8 m short.
  //            ╵
  //            │
  const stub = projectOf({
    streets: [
      [0, 100, 200, 100],
      [80, 0, 80, 92],
    ],
    events: [80, 50, 150, 100],
  });

  it('closes a gap from the dead end, which changes the parts and the distances', async () => {
    const way = (project) => measureAlong(networkOf(project), [80, 50, 150, 100]).length;
    const joined = join(stub, [80, 102], [81, 90]);
    expect([way(stub), way(joined)]).toEqual([Infinity, 50 + 70]);
    expect(pathsIn(joined, 0)).toEqual([[0, 100, 80, 100, 200, 100]]);
    expect(pathsIn(joined, 1)).toEqual([
      [80, 0, 80, 92],
      [80, 92, 80, 100],
    ]);
    const { account, notices, tables } = await run(analysis('network-k'), joined, {
      correction: 'none',
      rMax: 150,
      steps: 6,
      simulations: 0,
    });
    expect(account.network).toMatchObject({ parts: 1, length: 300, junctions: 1 });
    expect(notices['streets-joined']).toBe(1);
    // The one pair is 120 m apart, and from there on K is the whole length.
    expect([...tables.curve.observed]).toEqual([0, 0, 0, 0, 0, 300, 300]);
  });

  it('runs the way of its street, so that one-way traffic passes', () => {
    const outward = projectOf({
      streets: [
        [0, 100, 200, 100],
        [80, 92, 80, 0],
      ],
    });
    expect(pathsIn(join(outward, [80, 92], [80, 100]), 1)[1]).toEqual([80, 100, 80, 92]);
  });

  it('makes a junction of streets that cross, and adds no length', () => {
    const bridge = projectOf({
      streets: [
        [0, 0, 200, 100],
        [60, -50, 60, 150],
      ],
    });
    const joined = join(bridge, [80, 41], [61, 10]);
    const [before, after] = [bridge, joined].map(networkOf);
    expect([before.partLength.length, after.partLength.length]).toEqual([2, 1]);
    expect(after.length).toBeCloseTo(before.length, 9);
    expect(pathsIn(joined, 1)).toEqual([[60, -50, 60, 30, 60, 150]]);
    expect(() => join(joined, [60, 50], [40, 20])).toThrow('already joined');
  });

  it('needs two streets in use', () => {
    expect(() => join(stub, [80, 92], [80, 130])).toThrow('must lie on streets');
    expect(() => join(stub, [20, 100], [60, 100])).toThrow('One street already');
    expect(() => join(stub, [0, 100], [200, 100])).toThrow('One street already');
    const without = streets(stub, { kind: 'exclude', rows: [1] });
    expect(() => join(without, [80, 92], [80, 100])).toThrow('must lie on streets');
  });

  it('stays when another on the same street is withdrawn', () => {
    const pair = projectOf({ streets: PAIR });
    const ladder = join(join(pair, [100, 0], [100, 60]), [200, 0], [200, 60]);
    expect(networkOf(ladder).length).toBe(720);
    expect(streets(ladder, { kind: 'withdraw', corrections: [0] })).toEqual(
      join(pair, [200, 0], [200, 60]),
    );
  });
});

describe('an excluded street', () => {
  //  ───────┬───────  Birch
  //         │ Cedar
  //  ───────┴───────  Ash
  const town = (places, names?) => {
    const project = projectOf({
      streets: [
        [0, 0, 150, 0, 300, 0],
        [0, 60, 150, 60, 300, 60],
        [150, 0, 150, 60],
      ],
      streetFields: [textField('name', ['Ash Street', 'Birch Street', 'Cedar Street'])],
      events: places,
      eventFields: names && [textField('street', names)],
    });
    if (names) project.scope = { ...project.scope, records: { streetField: 'street' } };
    return streets(project, { kind: 'exclude', rows: [1] });
  };

  it('leaves the network, and hands none of its events to its neighbours', () => {
    const project = town([20, 0, 20, 58, 144, 60, 20, 150, 20, 170]);
    expect(networkOf(project).length).toBe(360);
    expect(fatesOf(project)).toEqual([
      'used',
      'on-excluded-street',
      'used',
      'on-excluded-street',
      'too-far',
    ]);
    expect(placesOf(project)).toEqual([20, 0, 150, 60]);
    expect(noticesOf(project)).toMatchObject({
      'streets-excluded': 1,
      'events-on-excluded-streets': 2,
    });
    expect(noticesOf(project)).not.toHaveProperty('streets-filtered');
  });

  it('keeps no event that names a street in use close by', () => {
    const project = town([20, 45, 30, 45], ['Ash Street', 'Birch Street']);
    expect(fatesOf(project)).toEqual(['used', 'on-excluded-street']);
  });

  it('gets no density and no simulated event', async () => {
    const project = town([20, 0, 150, 30, 150, 55, 20, 58]);
    const { values, result } = await run(analysis('density'), project, { bandwidth: 50 });
    expect(values.total).toBeCloseTo(3, 1);
    const { xy } = result.tables.pieces.geometry;
    expect(xy.filter((x, i) => i % 2 === 0 && x !== 150 && xy[i + 1] !== 0)).toHaveLength(0);
  });

  it('is named as the cause when none is left', () => {
    const none = streets(town([20, 0]), { kind: 'exclude', rows: [0, 2] });
    expect(() => networkOf(none)).toThrow('is excluded');
  });
});

it('a result is out of date while the corrections are not those that it had', async () => {
  const town = projectOf({ streets: PAIR, events: [10, 0, 20, 0, NaN, NaN] });
  const ran = await withRun(town, analysis('events-report'), {});
  for (const [id, edit] of [
    ['events', { kind: 'move', rows: [0], to: [11, 0] }],
    ['events', { kind: 'delete', rows: [2] }],
    ['streets', { kind: 'exclude', rows: [1] }],
    [
      'streets',
      {
        kind: 'join',
        places: [
          [0, 0],
          [0, 60],
        ],
        reach: 1,
      },
    ],
  ] as any) {
    const edited = editLayer(ran, id, edit);
    expect(outOfDate(edited, ran.runs[0])).toMatch('corrections');
    const back = editLayer(edited, id, { kind: 'withdraw', corrections: [0] });
    expect(outOfDate(back, ran.runs[0])).toBeNull();
  }
});

it('withdrawing any corrections, in any order, gives the layers back exactly', () => {
  const town = projectOf({ streets: gridPaths(4), events: [10, 0, 20, NaN, NaN, NaN, 0, 250] });
  const place = fc.tuple(fc.integer({ min: 0, max: 300 }), fc.integer({ min: 0, max: 300 }));
  const rows = (count) => fc.uniqueArray(fc.nat(count - 1), { minLength: 1 });
  const edit = fc.oneof(
    fc.record({ kind: fc.constant('move'), rows: rows(4), to: place }),
    fc.record({ kind: fc.constant('delete'), rows: rows(4) }),
    fc.record({ kind: fc.constant('exclude'), rows: rows(2) }),
    fc.record({
      kind: fc.constant('join'),
      places: fc.tuple(place, place),
      reach: fc.constant(45),
    }),
  );
  fc.assert(
    fc.property(fc.array(edit), fc.nat(), (edits: any[], order) => {
      let project = town;
      for (const one of edits) {
        try {
          project = (['move', 'delete'].includes(one.kind) ? events : streets)(project, one);
        } catch (error) {
          if (!['already-joined', 'no-street-there'].includes(error.code)) throw error;
        }
      }
      for (const [at, { id, corrections = [] }] of project.layers.entries()) {
        for (let left = corrections.length; left > 0; left--)
          project = editLayer(project, id, { kind: 'withdraw', corrections: [order % left] });
        expect(project.layers[at]).toEqual(town.layers[at]);
      }
    }),
  );
});
