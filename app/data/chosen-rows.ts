import { UserError } from '../base/errors';
import { msg } from '../base/text/text';
import type { TextField } from './fields';

/** A test for the rows that hold one of `names`. A name that no row holds is most likely a slip. */
export function chosenRows(field: TextField, names: string[]): (row: number) => boolean {
  const { codes, dictionary } = field;
  const unknown = names.find((name) => !dictionary.includes(name));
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
  const chosen = dictionary.map((name) => names.includes(name));
  return (row) => chosen[codes[row]] ?? false;
}
