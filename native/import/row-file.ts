import { greatest } from 'd3-array';
import papa from 'papaparse';
import type { RowFiles } from '../../app/api/data-service';
import { UserError } from '../../app/base/errors';
import { counted, msg, type Text } from '../../app/base/text/text';
import { readRows, rowError, type RowColumn, type RowColumns } from '../../app/plugin/rows';
import { looksLikeFormula } from '../export/csv';
import { textOf } from './encoding';
import { diskFile, type InputFile } from './files';
import { ImportJob } from './job';
import { markEvidence, readNumber, type DecimalMark } from './tables/numbers';

const MOST_BYTES = 2 ** 22;

/** A small CSV file of a parameter's rows. Messages count its rows as a spreadsheet does. */
export const readRowFile: RowFiles['readRowFile'] = async ({ path, columns }) => {
  const file = await diskFile(path);
  const place = (row: number): Text =>
    msg('Row {row, number} of “{file}”', { row, file: file.name });
  const fault = (row: number, problem: Text): UserError => rowError(place(row), problem);
  const { data, errors, meta } = split(await textIn(file));
  if (errors.length > 0) throw fault((errors[0].row ?? 0) + 1, 'a quotation mark is not closed.');
  const [header, ...lines] = data
    .map((cells, i) => ({ number: i + 1, cells: cells.map((cell) => cell.trim()) }))
    .filter(({ cells }) => cells.some(Boolean));
  const headings = header?.cells ?? [];
  const ids = headings.map((heading) =>
    Object.keys(columns).find((id) => plain(id) === plain(heading)),
  );
  const problem = headerProblem(columns, ids);
  if (problem) throw fault(header?.number ?? 1, problem);
  const long = lines.find(({ cells }) => cells.some((cell, i) => cell && !headings[i]));
  if (long) {
    throw fault(
      long.number,
      'it has more cells than there are headings. A cell that holds the separator needs quotation marks.',
    );
  }
  const numbers = lines.flatMap(({ cells }) =>
    cells.filter((_, i) => columns[ids[i] ?? '']?.kind === 'number').map(withoutPercent),
  );
  // Spreadsheets part cells by semicolons where the comma is decimal.
  const mark = markEvidence(numbers).mark ?? (meta.delimiter === ';' ? 'comma' : 'point');
  const given = lines.map(({ cells }) =>
    Object.fromEntries(
      ids.flatMap((id, i) => (id ? [[id, valueOf(columns[id], cells[i] ?? '', mark)]] : [])),
    ),
  );
  const unread = headings.filter((heading, i) => heading && !ids[i]);
  const notices = counted('columns-not-read', unread.length, () =>
    msg('These columns of “{file}” are not read: {unread}. The known ones are {known}.', {
      file: file.name,
      unread,
      known: Object.keys(columns),
    }),
  );
  return {
    rows: readRows(columns, given, (index) => place(lines[index].number)),
    notices: notices.map((notice) => ({ ...notice, warning: true })),
  };
};

async function textIn(file: InputFile): Promise<string> {
  const settings = { options: {}, role: 'context', target: null, rowLimit: Infinity } as const;
  let text = '';
  if (file.size <= MOST_BYTES)
    for await (const piece of textOf(file, new ImportJob(file.name, settings))) text += piece;
  if (file.size <= MOST_BYTES && !text.includes('\0')) return text.replace(/\r\n?/g, '\n');
  throw new UserError(
    'unreadable-file',
    msg('“{file}” is not a small table in plain text. Save it as CSV.', { file: file.name }),
  );
}

/** The headings decide the separator, since cells may hold any of them. */
function split(text: string): papa.ParseResult<string[]> {
  const body = text.replace(/^"?sep=."?\n/i, '\n');
  const [header] = body.trimStart().split('\n', 1);
  const delimiter = greatest([',', ';', '\t'], (one) => header.split(one).length);
  return papa.parse<string[]>(body, { delimiter, newline: '\n' });
}

function headerProblem(columns: RowColumns, ids: (string | undefined)[]): Text | undefined {
  const missing = Object.keys(columns).filter((id) => !columns[id].optional && !ids.includes(id));
  if (missing.length > 0) return msg('the headings lack {missing}.', { missing });
  const twice = ids.find((id, i) => id && ids.indexOf(id) < i);
  return twice && msg('two columns are headed “{id}”.', { id: twice });
}

/** What cannot be read as a number stays text, for the message to quote. */
function valueOf(column: RowColumn, cell: string, mark: DecimalMark): string | number {
  // The apostrophe that kept a spreadsheet from taking the text for a formula.
  if (column.kind !== 'number')
    return /^'/.test(cell) && looksLikeFormula(cell.slice(1)) ? cell.slice(1) : cell;
  const digits = column.unit === 'share' ? withoutPercent(cell) : cell;
  const number = readNumber(digits, mark);
  if (Number.isNaN(number)) return cell;
  return digits === cell ? number : Number((number / 100).toPrecision(12));
}

function withoutPercent(cell: string): string {
  return cell.replace(/\s*%$/, '');
}

function plain(heading: string): string {
  return heading.toLowerCase().replace(/[\s_-]/g, '');
}
