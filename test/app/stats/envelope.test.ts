import { describe, expect, test } from 'vitest';
import { normal, randomStream } from '../../../app/base/random';
import { envelope, jointEnvelope, monteCarloP } from '../../../app/stats/envelope';

const curve = (...values) => Float64Array.from(values);

function walks(count, seed, points = 12) {
  const random = randomStream(seed);
  return Array.from({ length: count }, () => {
    let at = 0;
    return new Float64Array(points).map(() => (at += normal(random)));
  });
}

const leaves = (observed, { lower, upper }) =>
  observed.some((value, k) => value < lower[k] || value > upper[k]);

test('a p-value counts the data and every tie', () => {
  expect(monteCarloP(5, [1, 5, 7, 2])).toBe(3 / 5);
  expect(monteCarloP(5, [])).toBeNaN();
});

describe('by hand', () => {
  const simulated = [curve(1, 1), curve(2, 4), curve(3, 2), curve(4, 3)];
  const expected = curve(2, 2);

  test('extreme rank length', () => {
    // Sorted two-sided ranks: the data (1, 1); then (1, 1), (2, 2), (2, 3) and (2, 3).
    expect(envelope(curve(9, 9), simulated).pValue).toBe(2 / 5);
    // The data (1, 3); then (1, 1), (1, 2), (2, 3) and (2, 2).
    expect(envelope(curve(9, 2.5), simulated).pValue).toBe(3 / 5);
  });

  test('largest and integrated deviation', () => {
    // Largest: 1.9 against 1, 2, 1, 2. Squared and summed: 7.22 against 2, 4, 1, 5.
    expect(envelope(curve(3.9, 3.9), simulated, { test: 'mad', expected }).pValue).toBe(3 / 5);
    expect(envelope(curve(3.9, 3.9), simulated, { test: 'integral', expected }).pValue).toBe(1 / 5);
  });

  test('the k-th extreme, and the thesis’s constant width', () => {
    const second = envelope(curve(9, 9), simulated, { band: 'pointwise', rank: 2 });
    expect([second.lower, second.upper]).toEqual([curve(2, 2), curve(3, 3)]);
    const constant = envelope(curve(9, 9), simulated, { band: 'constant', expected });
    expect([constant.lower, constant.upper]).toEqual([curve(0, 0), curve(4, 4)]);
  });
});

describe('with each of 40 like curves as the data in turn', () => {
  const curves = walks(40, 1);
  const inTurn = (options) =>
    curves.map((own, i) => envelope(own, curves.toSpliced(i, 1), options));

  test.each(['rank', 'mad', 'integral'])('the %s test rejects exactly two', (kind) => {
    expect(inTurn({ test: kind }).filter(({ pValue }) => pValue <= 0.05)).toHaveLength(2);
  });

  test.each([
    { band: 'global', test: 'rank' },
    { band: 'constant', test: 'mad' },
  ])('a curve leaves the $band band just when the $test test rejects it', (options) => {
    inTurn(options).forEach((result, i) =>
      expect(leaves(curves[i], result)).toBe(result.pValue <= 0.05),
    );
  });

  test('two leave the pointwise band at each point, but more than two leave it somewhere', () => {
    const bands = inTurn({ band: 'pointwise' });
    const atFive = bands.filter(
      ({ lower, upper }, i) => curves[i][5] < lower[5] || curves[i][5] > upper[5],
    );
    expect(atFive).toHaveLength(2);
    expect(bands.filter((band, i) => leaves(curves[i], band)).length).toBeGreaterThan(4);
  });

  test('one test over three curves rejects two as well', () => {
    const sets = curves.map((own, i) => [own, ...walks(2, 100 + i)]);
    const verdicts = sets.map((own, i) => {
      const joint = jointEnvelope(own, sets.toSpliced(i, 1));
      expect(joint.some((band, c) => leaves(own[c], band))).toBe(joint[0].pValue <= 0.05);
      return joint[0].pValue <= 0.05;
    });
    expect(verdicts.filter(Boolean)).toHaveLength(2);
  });
});

test('undefined points take no part, and rounding ranks nothing', () => {
  const simulated = Array.from({ length: 19 }, (_, i) => curve(i === 3 ? NaN : i, 1));
  const result = envelope(curve(100, 1 + 1e-15), simulated);
  expect([result.pValue, result.lower[0]]).toEqual([1, NaN]);
  expect(envelope(curve(NaN, NaN), simulated).pValue).toBeNaN();
});

test('with no simulations there is only the theory', () => {
  expect(envelope(curve(1), [], { expected: curve(2) })).toEqual({
    expected: curve(2),
    lower: curve(NaN),
    upper: curve(NaN),
    pValue: NaN,
  });
});

test('a one-sided test sees only its own side', () => {
  const simulated = Array.from({ length: 19 }, (_, i) => Float64Array.of(i, i));
  const low = Float64Array.of(-1, -1);
  expect(envelope(low, simulated, { towards: [-1, -1] }).pValue).toBe(0.05);
  const { pValue, lower } = envelope(low, simulated, { towards: [1, 1] });
  expect([pValue, ...lower]).toEqual([1, 0, 0]);
});
