import { UserError } from '../../app/base/errors';
import { plainWords } from '../../app/base/text/plain-words';
import { msg, type Message } from '../../app/base/text/text';

/** A column's name as lower-case words between underscores, without accents: “AñoHecho” → ano_hecho. */
export function plainName(name: string): string {
  return plainWords(name).join('_');
}

/** The column that an option names. The exact name is preferred; otherwise case is ignored. */
export function findNamed<Named extends { name: string }>(
  columns: Named[],
  name: string,
  file: string,
): Named {
  const found =
    columns.find((column) => column.name === name) ??
    columns.find((column) => column.name.toLowerCase() === name.trim().toLowerCase());
  if (found) return found;
  throw new UserError(
    'no-such-column',
    msg('“{file}” has no column “{name}”. Its columns are {columns}.', {
      file,
      name,
      columns: quotedNames(columns),
    }),
  );
}

/** Longer than any path to a layer. A header of this length is a line that was not split. */
const LONGEST_NAME = 300;

/** A list for a message, cut short where it would drown the rest. Names can be typed back. */
export function quotedNames(named: { name: string }[]): Message[] {
  const shown = named
    .slice(0, 40)
    .map(({ name }) => msg('“{name}”', { name: name.slice(0, LONGEST_NAME) }));
  const count = named.length - shown.length;
  return count > 0 ? [...shown, msg('{count, number} more', { count })] : shown;
}
