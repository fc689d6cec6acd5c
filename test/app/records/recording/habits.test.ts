import { expect, test } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { findHabits, HABIT } from '../../../../app/records/recording/habits';
import { locatedIn, shareOf } from '../../../../app/records/recording/recording';
import { centralQuarter, generatedTown, RECORDERS, scatter } from '../../../support/kept-records';
import { inputsOf } from '../../../support/projects';

const town = generatedTown({ size: 20 });
const habitsOf = (places) => findHabits(locatedIn(inputsOf(town.projectWith(places))));
const recorded = (record, { seed = 1, count = 400, streets = town.segments } = {}) => {
  const random = randomStream(seed);
  return scatter(streets, count, random).map((event) => record(town, event, random));
};

test('exact events seldom show any habit, on all the streets or some', () => {
  const seen = Array.from({ length: 30 }, (_, seed) => {
    const streets = seed % 2 ? centralQuarter(town) : town.segments;
    const habits = habitsOf(recorded(RECORDERS.exact, { seed, streets }));
    return habits.addresses || habits.habitOf.some(Boolean);
  });
  expect(seen.filter(Boolean).length).toBeLessThanOrEqual(1);
});

test.each([
  ['junction', HABIT.junction],
  ['nearJunction', HABIT.junction],
  ['midBlock', HABIT.midBlock],
  ['rounded', HABIT.rounded],
])('events recorded as %s are known for it', (way, habit) => {
  expect(shareOf(habitsOf(recorded(RECORDERS[way])), habit)).toBeGreaterThan(0.95);
});

test('in a mixture, each event gets its own habit', () => {
  const ways = ['nearJunction', 'midBlock', 'exact'].map((way, seed) =>
    recorded(RECORDERS[way], { seed }),
  );
  const { habitOf } = habitsOf(ways.flat());
  const shareIn = (way, habit) =>
    habitOf.subarray(400 * way, 400 * (way + 1)).filter((own) => own === habit).length / 400;
  expect(shareIn(0, HABIT.junction)).toBeGreaterThan(0.8);
  expect(shareIn(1, HABIT.midBlock)).toBe(1);
  // The rest happened so near a junction that nothing tells them apart.
  expect(shareIn(2, HABIT.exact)).toBeGreaterThan(0.7);
});

// At 40.65° north a thousandth of a degree is 84.6 m across and 111.0 m up.
test.each([3, 4])('degrees rounded to %i decimals give their steps', (decimals) => {
  const { lattice } = habitsOf(
    recorded((city, event) => RECORDERS.rounded(city, event, null, decimals)),
  );
  const scale = 10 ** (decimals - 3);
  expect(lattice.steps[0] * scale).toBeCloseTo(84.6, 0);
  expect(lattice.steps[1] * scale).toBeCloseTo(111, 0);
});

test('metres rounded in two rows of three are found', () => {
  const places = recorded(RECORDERS.exact).map((at, i) =>
    i % 3 ? at.map((own) => 50 * Math.round(own / 50)) : at,
  );
  const habits = habitsOf(places);
  for (const step of habits.lattice.steps) expect(step).toBeCloseTo(50, 1);
  expect(shareOf(habits, HABIT.rounded)).toBeCloseTo(2 / 3, 1);
});

test('one pile on a junction is no habit, but many shared addresses are', () => {
  const exact = recorded(RECORDERS.exact);
  expect(habitsOf([...exact, ...Array(60).fill(town.junctions[100])])).toMatchObject({
    junctions: undefined,
    addresses: false,
  });
  expect(habitsOf([...exact, ...exact.slice(0, 50)]).addresses).toBe(true);
});
