import { expect, test } from 'vitest';
import { joined } from '../../support/joins';

const keyed = (...keys) => keys.map((seg_id) => ({ seg_id }));

test('keys match whatever their type, zeros, case and padding', () => {
  const table = ['007', "'12", '30.0', ' 4 '].map((SEG_ID, i) => ({ SEG_ID, aadt: 100 + i }));
  expect(joined(keyed(7, 12, 30, 4, 5), table).values.aadt).toEqual([100, 101, 102, 103, null]);
  const codes = ['a-07', 'B  2', '1.5'].map((seg_id, i) => ({ seg_id, aadt: 100 + i }));
  const { values } = joined(keyed('A-7 ', 'b 2', '1.05', 'A-7'), codes);
  expect(values.aadt).toEqual([100, 101, null, 100]);
});

test('zeros count where they tell the layer’s keys apart', () => {
  const table = ['01', '001', '2'].map((seg_id, i) => ({ seg_id, aadt: 100 + i }));
  const { values, outcomes } = joined(keyed('01', '1', '02'), table);
  expect(values.aadt).toEqual([100, null, 102]);
  expect(outcomes).toEqual(['used', 'several-keys', 'used']);
});

test('street names serve as keys, however they are spelt', () => {
  const streets = ['Cedar Street', 'Cedar Avenue', 'Elm Road'].map((name) => ({ name }));
  const table = ['CEDAR AVE', 'Cedar', 'ELM RD'].map((street, i) => ({ street, limit: 30 + i }));
  const { values, outcomes } = joined(streets, table);
  expect(values.limit).toEqual([null, 30, 32]);
  expect(outcomes[1]).toBe('several-keys');
});

test('the latest year with a count is taken, and every row is accounted for', () => {
  const table = [
    { seg_id: 1, year: 2019, aadt: 900 },
    { seg_id: 1, year: 2023, aadt: 1000 },
    { seg_id: 2, year: 2023, aadt: 0 },
    { seg_id: 2, year: 2018, aadt: 500 },
    { seg_id: 3, year: 2023, aadt: 70 },
    { seg_id: 3, year: 2023, aadt: 90 },
    { seg_id: 9, year: 2023, aadt: 10 },
    { year: 2023, aadt: 10 },
  ];
  const { values, outcomes, counts, words } = joined(keyed(1, 2, 3), table);
  expect(values.aadt).toEqual([1000, 500, null]);
  expect(outcomes.join(' ')).toBe(
    'superseded used no-value used values-differ values-differ key-not-found no-key',
  );
  expect(counts).toMatchObject({
    'join-rows-matched': 3,
    'join-rows-ambiguous': 2,
    'join-rows-unmatched': 3,
  });
  expect(words).toMatch(/--join-repeats[^]*not found is “9”/);
  const third = (repeats) => joined(keyed(1, 2, 3), table, { repeats }).values.aadt[2];
  expect(['mean', 'sum', 'largest'].map(third)).toEqual([80, 160, 90]);
});

test('where no key repeats, the year is added like any other column', () => {
  expect(joined(keyed(1), [{ seg_id: 1, year: 2020, aadt: 5 }]).values.year).toEqual([2020]);
});

test('the directions of a count are added, and those of a speed are not', () => {
  const row = (seg_id, year, dir, volume, speed = 30) => ({ seg_id, year, dir, volume, speed });
  const table = [
    ...[row(1, 2020, 'NB', 400, 30), row(1, 2020, 'Southbound', 600, 40)],
    ...[row(2, 2020, 'E', 40), row(2, 2020, 'W', 50), row(2, 2020, 'Both', 95)],
    ...[row(3, 2020, 'in', 7), row(3, 2020, 'out', 8), row(3, 2022, 'in', 9)],
    row(4, 2020, 'NB', 300),
    row(5, 2020, 'NB', 200),
  ];
  const streets = keyed(1, 2, 3, 4, 5).map((one, i) => ({ ...one, oneway: i < 4 ? 'no' : 'yes' }));
  const { values, outcomes, counts } = joined(streets, table);
  expect(values.volume).toEqual([1000, 95, 15, null, 200]);
  expect(values.speed[0]).toBe(35);
  expect(outcomes[8]).toBe('one-direction');
  expect(counts['join-directions-added']).toBe(2);
  expect(joined(streets, table, { oneDirection: 'double' }).values.volume.slice(3)).toEqual([
    600, 200,
  ]);
});

test('a field of the same name is kept, filled or replaced', () => {
  const streets = [10, 0, null, 40].map((aadt, seg_id) => ({ seg_id, aadt }));
  const table = [0, 1, 2].map((seg_id) => ({ seg_id, volume: seg_id + 1 }));
  const after = (existing) => joined(streets, table, { as: ['AADT'], existing }).values;
  expect(after('keep')).toMatchObject({ aadt: [10, 0, null, 40], AADT_2: [1, 2, 3, null] });
  expect(after('fill').aadt).toEqual([10, 2, 3, 40]);
  expect(after('replace').aadt).toEqual([1, 2, 3, null]);
});

test('small numbers in common make no key, and the source’s ids may be named as one', () => {
  const streets = [{ lanes: 2 }, { lanes: 1 }].map((one) => ({ ...one, width: 7 }));
  const table = [1, 2].map((ward) => ({ ward, aadt: 100 * ward }));
  expect(() => joined(streets, table)).toThrow(/--join-key/);
  expect(joined(streets, table, { key: 'ward', toKey: 'fid' }).values.aadt).toEqual([100, 200]);
});

test('a join that cannot be made names the cause', () => {
  const table = [{ seg_id: 'x1', kind: 'loop', aadt: 5 }];
  const keys = { key: 'seg_id', toKey: 'seg_id' };
  expect(joined(keyed(1), table, keys).refusal.message).toMatch(/“x1”.*keys are like “1”/);
  for (const [options, cause] of [
    [{ key: 'nope' }, /no field “nope”/],
    [{ as: ['one'] }, /--join-as/],
    [{ counts: ['kind'] }, /“kind” does not hold numbers/],
    [{ year: 'kind' }, /“kind” holds no years/],
    [{ by: 'place' }, /only to lines/],
  ] as const) {
    expect(() => joined(keyed(1), table, { ...keys, ...options })).toThrow(cause);
  }
});
