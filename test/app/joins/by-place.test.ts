import { range } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { joined } from '../../support/joins';

/** Ten blocks of 100 m from west to east, a line each. */
const street = (y, tags) =>
  range(10).map((i) => ({ path: [100 * i, y, 100 * i + 100, y], ...tags }));
const crossing = (ys) =>
  range(11).map((i) => ({
    path: [-200, ...ys, 200].flatMap((y) => [100 * i, y]),
    name: `Number ${i} Road`,
  }));
const PLAIN = [...street(0, { name: 'Cedar Street' }), ...crossing([0])];
const WIDE = { name: 'Wide Boulevard', oneway: 'yes' };
const DIVIDED = [...street(0, WIDE), ...street(20, WIDE), ...crossing([0, 20])];
/** A motorway runs 4 m beside Cedar Street, above it. */
const FLYOVER = [...PLAIN, { path: [0, 4, 1000, 4], name: 'Sky Freeway', bridge: 'yes' }];

/** The lines that got a value, by their row. */
const filled = ({ values }, field = 'aadt') =>
  Object.fromEntries(values[field].flatMap((value, row) => (value === null ? [] : [[row, value]])));
const all = (rows, value) => Object.fromEntries(rows.map((row) => [row, value]));

describe('points', () => {
  test('a count carries along its street and no other, until a nearer one takes over', () => {
    const first = { at: [250, 6], aadt: 500 };
    expect(filled(joined(PLAIN, [first], { carry: 220 }))).toEqual(all(range(5), 500));
    expect(filled(joined(PLAIN, [first], { carry: 0 }))).toEqual({ 2: 500 });
    expect(filled(joined(PLAIN, [first, { at: [550, -6], aadt: 700 }], { carry: 320 }))).toEqual({
      ...all(range(4), 500),
      ...all(range(4, 9), 700),
    });
  });

  test('at a junction the name or the direction decides, and with neither nothing does', () => {
    const at = [302, 3];
    const given = (tags, options = {}) =>
      joined(PLAIN, [{ at, aadt: 500, ...tags }], { carry: 0, ...options });
    expect(given({}).outcomes).toEqual(['several-streets']);
    for (const street of ['CEDAR ST', 'Cedar St / Number 3 Rd', 'Cedar St E of Number 3 Rd'])
      expect(filled(given({ street }))).toEqual({ 3: 500 });
    expect(filled(given({ direction: 'E/W' }))).toEqual({ 3: 500 });
    expect(filled(given({ direction: 'N-S' }))).toEqual({ 13: 500 });
    expect(filled(given({ bearing: 265 }, { oneDirection: 'keep' }))).toEqual({ 3: 500 });
  });

  test('directions are from true north', () => {
    const rows = [{ at: [302, 3], aadt: 500, direction: 'N/S' }];
    const turned = { system: null, unit: 'm', north: 10 };
    expect(filled(joined(PLAIN, rows, { carry: 0 }, turned))).toEqual({ 3: 500 });
  });

  test('a flyover does not take the count of the street that is named', () => {
    const rows = [{ at: [450, 3], street: 'Cedar St', aadt: 500 }];
    expect(filled(joined(FLYOVER, rows, { carry: 0 }))).toEqual({ 4: 500 });
    expect(joined(FLYOVER, rows, { name: '' }).outcomes).toEqual(['several-streets']);
  });

  test('both carriageways get the sum of the two directions of the latest year', () => {
    const rows = [
      { at: [420, -4], dir: 'EB', year: 2022, aadt: 400 },
      { at: [480, 25], dir: 'WB', year: 2022, aadt: 600 },
      { at: [420, -4], dir: 'EB', year: 2015, aadt: 1 },
    ];
    const result = joined(DIVIDED, rows, { carry: 120 });
    expect(filled(result)).toEqual(all([3, 4, 5, 13, 14, 15], 1000));
    expect(result.outcomes).toEqual(['used', 'used', 'superseded']);
    expect([...result.reached]).toEqual([6, 6, 0]);
    expect(joined(DIVIDED, rows.slice(0, 1)).outcomes).toEqual(['one-direction']);
    const undirected = rows.slice(0, 2).map(({ at, aadt }) => ({ at, aadt }));
    const options = { carry: 0, directed: true };
    expect(filled(joined(DIVIDED, undirected, options))).toEqual({ 4: 1000, 14: 1000 });
  });

  test('a station in the median is on the road, and not between two streets', () => {
    const result = joined(DIVIDED, [{ at: [450, 10], aadt: 900 }], { carry: 0 });
    expect(filled(result)).toEqual({ 4: 900, 14: 900 });
  });

  test('stations close together on two blocks each keep their block', () => {
    const rows = [290, 310].map((x, i) => ({ at: [x, 1], aadt: 500 + 200 * i }));
    expect(filled(joined(PLAIN, rows, { carry: 0 }))).toEqual({ 2: 500, 3: 700 });
  });

  test('each row that is left out has its reason', () => {
    const rows = [
      { at: [50, 2], street: 'Cedar St', aadt: 1 },
      { at: [250, 90], street: 'Cedar St', aadt: 2 },
      { at: [350, 2], street: 'Number 9 Rd', aadt: 3 },
      { at: [450, 2], dir: 'NB', aadt: 4 },
      { at: [550, 2] },
      { aadt: 6 },
    ];
    const { outcomes, counts } = joined(PLAIN, rows);
    expect(outcomes.join(' ')).toBe('used too-far other-name other-direction no-value no-location');
    expect(counts).toMatchObject({ 'join-rows-matched': 1, 'join-rows-unmatched': 5 });
  });
});

describe('lines', () => {
  test('lines that are shifted and split otherwise go to the blocks that they mostly cover', () => {
    const rows = [
      { path: [3, 6, 270, 7], aadt: 500 },
      { path: [630, 5, 270, 7], aadt: 700 },
      { path: [830, -8, 850, -8], aadt: 900 },
      { path: [950, -20, 950, 20], aadt: 1 },
    ];
    const result = joined(PLAIN, rows);
    expect(filled(result)).toEqual({ ...all([0, 1, 2], 500), ...all([3, 4, 5], 700) });
    expect(result.outcomes).toEqual(['used', 'used', 'outranked', 'other-direction']);
  });

  test('a street and the flyover above it each take their own line', () => {
    const rows = [
      { path: [0, 3, 1000, 3], street: 'CEDAR ST', aadt: 500 },
      { path: [0, 1, 1000, 1], street: 'SKY FWY', aadt: 90_000 },
    ];
    expect(filled(joined(FLYOVER, rows))).toEqual({ ...all(range(10), 500), 21: 90_000 });
  });

  test('one centre line serves both carriageways, and two directed lines are added', () => {
    const centre = [{ path: [0, 9, 1000, 9], aadt: 900 }];
    expect(filled(joined(DIVIDED, centre))).toEqual(all(range(20), 900));
    const pair = [
      { path: [0, -6, 1000, -6], aadt: 400 },
      { path: [1000, 6, 0, 6], aadt: 600 },
    ];
    expect(filled(joined(PLAIN, pair, { directed: true }))).toEqual(all(range(10), 1000));
    expect(joined(PLAIN, pair).counts['join-rows-pooled']).toBe(1);
  });

  test('a ramp that only touches the street gives it nothing', () => {
    const ramp = [{ path: [410, 2, 480, 8, 560, 80, 560, 300], aadt: 50 }];
    expect(joined(PLAIN, ramp).refusal.code).toBe('join-matches-nothing');
  });
});
