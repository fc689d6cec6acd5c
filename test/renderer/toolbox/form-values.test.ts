import { expect, test } from 'vitest';
import { applies } from '../../../app/plugin/parameters';
import { fallbacks, preselected, withValue } from '../../../renderer/toolbox/form-values';

const declared: any = {
  method: { kind: 'choice', options: { a: 'A', b: 'B' }, default: 'a', recommended: 'b' },
  other: { kind: 'layer', geometry: 'points', when: { method: ['a'] } },
  field: { kind: 'field', of: { layer: 'other' }, when: { other: true } },
  types: { kind: 'categories', field: 'field' },
  steps: { kind: 'number', default: 10 },
};

test('a recommendation comes before a default, and the data fill the rest', () => {
  expect(fallbacks(declared, [], { field: 'kind' })).toEqual({
    method: 'b',
    field: 'kind',
    steps: 10,
  });
});

test('a layer is picked only where no other could serve', () => {
  const [schools, bars, crashes]: any[] = [
    ['schools', 'context'],
    ['bars', 'context'],
    ['crashes', 'events'],
  ].map(([id, role]) => ({ id, role, geometry: 'points' }));
  expect(preselected(declared, [crashes, schools]).other).toBe('schools');
  expect(preselected(declared, [schools, bars]).other).toBeUndefined();
});

test('a field hides with the one that it hangs on', () => {
  expect(applies(declared, 'field', { method: 'a' })).toBe(false);
  expect(applies(declared, 'field', { method: 'a', other: 'schools' })).toBe(true);
  expect(applies(declared, 'field', { method: 'b', other: 'schools' })).toBe(false);
});

test('another layer forgets the field and the values chosen from the last', () => {
  const given = { other: 'schools', field: 'kind', types: ['primary'], steps: 5 };
  expect(withValue(declared, given, 'other', 'bars')).toEqual({ other: 'bars', steps: 5 });
});
