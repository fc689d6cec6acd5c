import { describe, expect, it } from 'vitest';
import { Formatter } from '../../../app/base/text/formatter';
import { textField, valueAt } from '../../../app/data/fields';
import { accountOfRecords } from '../../../app/records/account';
import { streetNamesOf } from '../../../app/records/street-names';
import { inputsOf, projectOf } from '../../support/projects';

const townOf = (streets, names) =>
  inputsOf(projectOf({ streets, streetFields: [textField('name', names)] }), 'network');

/** The names of some lines, laid end to end unless their paths are given. */
function read(names, streets = names.map((_, i) => [100 * i, 0, 100 * i + 100, 0])) {
  const field = streetNamesOf(townOf(streets, names), { nameField: 'name' });
  return names.map((_, row) => valueAt(field, row));
}

describe('street names', () => {
  it.each([
    "['Bridge', 'Elm St']",
    '["Elm St","Bridge"]',
    'Bridge;ELM ST',
    '(2:Bridge,Elm St)',
    "[nan, 'Elm St']",
  ])('carries a street on through %s', (listed) => {
    expect(read(['Elm St', listed, 'Elm St'])).toEqual(Array(3).fill('Elm St'));
  });

  it('prefers the street that a run of lists carries on to a longer one that ends there', () => {
    const names = ['Elm', "['Ash', 'Elm']", "['Ash', 'Elm', 'Bay']", 'Elm', 'Ash', 'Ash', 'Ash'];
    const along = [0, 1, 2, 3].map((i) => [100 * i, 0, 100 * i + 100, 0]);
    const up = [0, 1, 2].map((i) => [100, 100 * i, 100, 100 * i + 100]);
    expect(read(names, [...along, ...up]).slice(0, 4)).toEqual(Array(4).fill('Elm'));
  });

  it('gives both directions of a line one name, in whatever order they list theirs', () => {
    expect(read(["['B', 'A']", "['A', 'B']"])).toEqual(['A', 'A']);
  });

  it('reads the words for nothing as no name, and leaves names that only look like lists', () => {
    const names = ['nan', 'NaN', 'None', '[]', '[Old] Mill Lane', `["St John's Road"]`, 'Nan Way'];
    expect(read(names).slice(0, 4)).toEqual(Array(4).fill(null));
    expect(read(names).slice(4)).toEqual(['[Old] Mill Lane', "St John's Road", 'Nan Way']);
  });

  it('says in the account where they are', () => {
    const paths = [0, 1].map((y) => [0, y, 100, y]);
    const entry = accountOfRecords(townOf(paths, ['Elm', 'nan'])).find((e) => e.values.nameField);
    expect(new Formatter().text(entry.sentence)).toMatch(/in “name”, and 50% of the lines/);
  });
});
