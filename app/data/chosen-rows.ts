import { UserError } from '../base/errors';
import { msg } from '../base/text/text';
import type { TextField } from './fields';
import { valuesIn } from './lists';

/**
 * A test for the rows that hold one of `names`, alone or in a list. A name that no row holds is most
 * likely a slip.
 */
export function chosenRows(field: TextField, names: string[]): (row: number) => boolean {
  const { codes, dictionary } = field;
  const held = dictionary.map((cell) => [cell, ...valuesIn(cell)]);
  const unknown = names.find((name) => !held.some((values) => values.includes(name)));
  if (unknown !== undefined) {
    throw new UserError(
      'no-such-value',
      msg('No row has “{unknown}” in “{field}”. Its values include {values}.', {
        unknown,
        field: field.name,
        values: dictionary.slice(0, 12),
      }),
    );
  }
  const chosen = held.map((values) => values.some((one) => names.includes(one)));
  return (row) => chosen[codes[row]] ?? false;
}
