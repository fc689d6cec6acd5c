import { expect, test } from 'vitest';
import { keptTogether, withoutFlags } from '../../../../app/base/text/prose';

test('drops hints for the command line, and no other brackets', () => {
  expect(withoutFlags('Say which (--one-way-forward, --one-way-backward), or not (yet).')).toBe(
    'Say which, or not (yet).',
  );
  expect(withoutFlags('Compare with junctions (--null-model junctions).')).toBe(
    'Compare with junctions.',
  );
});

test('binds a p-value and a compass axis, and leaves other words alone', () => {
  expect(keptTogether('NNE–SSW, p = 0.01')).toBe('NNE–\u2060SSW, p\u00a0=\u00a00.01');
  expect(keptTogether('gap = 2, LANE–WEST')).toBe('gap = 2, LANE–WEST');
});
