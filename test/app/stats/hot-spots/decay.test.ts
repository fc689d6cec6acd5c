import { expect, test } from 'vitest';
import { fillWithDecay, LONGEST_DECAY } from '../../../../app/stats/hot-spots/decay';

function decay(rate, lengths) {
  const out = new Float64Array(lengths.length);
  fillWithDecay(out, rate, Float64Array.from(lengths));
  return Array.from(out);
}

test('agrees with Math.exp to 15 digits', () => {
  const lengths = Array.from({ length: 50_000 }, (_, i) => (i * LONGEST_DECAY) / 0.3 / 50_021);
  const errors = decay(0.3, lengths).map((own, i) => own / Math.exp(-0.3 * lengths[i]) - 1);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-15);
});

test('is 1 at 0, and level past its end', () => {
  const least = Math.exp(-LONGEST_DECAY);
  expect(decay(1, [0, LONGEST_DECAY, 1e12, Infinity])).toEqual([1, least, least, least]);
});
