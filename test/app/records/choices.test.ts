import { expect, test } from 'vitest';
import { EMPTY_SCOPE } from '../../../app/data/scope';
import { readGiven, spellValue } from '../../../app/plugin/parameters';
import { overridden, storedChoices } from '../../../app/records/choices';

const declared: any = {
  harm: { kind: 'field', of: 'events' },
  levels: {
    kind: 'labels',
    label: 'Levels',
    field: 'harm',
    options: { fatal: 'Fatal', slight: 'Slight' },
  },
  merge: { kind: 'flag' },
};
const records = { harm: 'code', levels: { 1: 'fatal' }, merge: true };

test('choices about a field wait while a layer without it is in use', () => {
  const scope = { ...EMPTY_SCOPE, events: 'crashes', records: { ...records, other: 1 } };
  expect(storedChoices(declared, scope, () => [{ name: 'code' }])).toEqual(records);
  expect(storedChoices(declared, scope, () => [{ name: 'date' }])).toEqual({ merge: true });
});

test('the levels of one field never pass to another that a call names', () => {
  expect(overridden(declared, records, { harm: 'code' })).toEqual(records);
  expect(overridden(declared, records, { harm: 'speed' })).toEqual({ harm: 'speed', merge: true });
});

test('labels are read from the command line, and only the declared ones', () => {
  const levels = { 1: 'fatal', 'a=b, c': 'slight' };
  expect(readGiven(declared, { levels: spellValue(levels) })).toEqual({ levels });
  expect(readGiven(declared, { levels: '1=fatal,2=slight' }).levels).toEqual({
    1: 'fatal',
    2: 'slight',
  });
  expect(() => readGiven(declared, { levels: '1=dead' })).toThrow(/one of fatal, slight/);
});
