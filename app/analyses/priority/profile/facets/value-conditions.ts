import { range } from 'd3-array';
import { asCategories, type Field, type TextField } from '../../../../data/fields';
import type { Condition } from '../../../../data/filter';
import type { Events } from '../../../../plugin/inputs';
import type { Facet } from './facet';

/**
 * For each name, a filter on the values of one of the fields, or else of them all, that keeps exactly
 * its events. Where neither would, there is none.
 */
export function conditionsOnValues(
  { rows }: Events,
  fields: Field[],
  { names, codes }: Pick<Facet, 'names' | 'codes'>,
): Condition[][] {
  const columns = fields.map(asCategories);
  return names.map((_, name) => {
    const sieves = columns.map((field) =>
      sieveOf(
        field,
        rows.filter((_, event) => codes[event] === name),
      ),
    );
    const isExact = (some: Sieve[]): boolean =>
      rows.every(
        (row, event) =>
          codes[event] === name || !some.every(({ field, passes }) => passes[field.codes[row] + 1]),
      );
    const exact = [...sieves.map((sieve) => [sieve]), sieves].find(isExact) ?? [];
    return exact.map(({ field, passes }) => ({
      kind: 'values',
      field: field.name,
      values: range(passes.length)
        .filter((slot) => passes[slot])
        .map((slot) => field.dictionary[slot - 1] ?? null),
    }));
  });
}

/** `passes` has a slot for no value, then one for each word of the dictionary. */
interface Sieve {
  field: TextField;
  passes: Uint8Array;
}

function sieveOf(field: TextField, rows: Uint32Array): Sieve {
  const passes = new Uint8Array(field.dictionary.length + 1);
  for (const row of rows) passes[field.codes[row] + 1] = 1;
  return { field, passes };
}
