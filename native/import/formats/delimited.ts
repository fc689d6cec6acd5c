import type Papa from 'papaparse';
import { UserError } from '../../../app/base/errors';
import { LIMITS } from '../../../app/base/limits';
import { msg } from '../../../app/base/text/text';
import { textOf } from '../encoding';
import { stemOf, type InputFile } from '../files';
import type { ImportJob, SourceLayer } from '../job';
import { checkTableSize, valueTooLong } from '../refusals';
import { namesBothAxes } from '../tables/header';
import { readTable, TABLE_OPTIONS } from '../tables/table';

const SEPARATORS = new Map([
  ['tab', '\t'],
  [';', ';'],
  ['|', '|'],
  [',', ','],
  ['space', ' '],
]);
/** Characters from which the separator is guessed. */
const SAMPLE = 2 ** 16;
/** Characters in one row. */
const LONGEST_ROW = 16 * LIMITS.fieldLength;
/** Excel's own way to name the separator, on a line above the header. */
const SEPARATOR_LINE = /^"?sep=(.)"?\n/i;

/** CSV and its kin, read as a stream. */
export function delimitedLayer(file: InputFile): SourceLayer {
  return {
    name: stemOf(file.name),
    file: file.name,
    geometry: 'points',
    options: ['encoding', 'separator', ...TABLE_OPTIONS],
    async read(job) {
      if (job.rowLimit === Infinity) await refuseTooManyLines(file);
      return readTable(rowsOf(file, job), job);
    },
  };
}

async function* rowsOf(file: InputFile, job: ImportJob): AsyncIterable<string[][]> {
  const { default: papa } = await import('papaparse');
  let separator: string | undefined;
  let [pending, rowsBefore] = ['', 0];
  const parse = (isLast: boolean): string[][] => {
    if (separator === undefined) {
      separator = chooseSeparator(pending, papa, job);
      pending = pending.replace(SEPARATOR_LINE, '\n');
    }
    const { data, errors, meta } = split(pending, separator, !isLast, papa);
    checkQuotes({ data, errors }, rowsBefore, job);
    pending = pending.slice(meta.cursor);
    rowsBefore += data.length;
    if (pending.length > LONGEST_ROW) throw valueTooLong(job.file, rowsBefore + 1);
    return data;
  };
  for await (const text of withLineFeeds(textOf(file, job))) {
    pending += text;
    if (separator !== undefined || pending.length >= SAMPLE) yield parse(false);
  }
  // Old programs end a file with Ctrl-Z.
  pending = pending.replace('\x1a', '').trimEnd();
  yield parse(true);
}

function split(
  text: string,
  separator: string,
  hasMore: boolean,
  papa: typeof Papa,
): Papa.ParseResult<string[]> {
  const parser = new papa.Parser({ delimiter: separator, newline: '\n' });
  const result: Papa.ParseResult<string[]> = parser.parse(text, 0, hasMore);
  if (separator === ' ') result.data = result.data.map((cells) => cells.filter(Boolean));
  else if (text.includes(`${separator} "`)) {
    result.data = result.data.map((cells) => joinPaddedQuotes(cells, separator));
  }
  return result;
}

/** To the parser, a quotation mark after a space is only a letter: in `1, "a, b"` it sees three cells. */
function joinPaddedQuotes(cells: string[], separator: string): string[] {
  const joined: string[] = [];
  for (let i = 0; i < cells.length; i++) {
    let [cell, last] = [cells[i], i];
    if (/^ +"/.test(cell)) {
      const isClosed = (): boolean => /^"(?:[^"]|"")*"$/.test(cell.trim());
      while (!isClosed() && last + 1 < Math.min(cells.length, i + 20))
        cell += separator + cells[++last];
      if (isClosed()) [cell, i] = [cell.trim().slice(1, -1).replaceAll('""', '"'), last];
      else cell = cells[i];
    }
    joined.push(cell);
  }
  return joined;
}

/** Windows and old Macs end lines in their own ways, and pasted files mix them. */
async function* withLineFeeds(texts: AsyncIterable<string>): AsyncIterable<string> {
  let afterReturn = false;
  for await (const text of texts) {
    if (text === '') continue;
    yield (afterReturn && text[0] === '\n' ? text.slice(1) : text).replace(/\r\n?/g, '\n');
    afterReturn = text.endsWith('\r');
  }
}

function chooseSeparator(sample: string, papa: typeof Papa, job: ImportJob): string {
  job.findings.choices.separator = [...SEPARATORS.keys()];
  if (sample.slice(0, 1000).split('\0').length > 10) throw notText(job);
  const given = job.options.separator?.replace('\\t', 'tab');
  const separator =
    given === undefined
      ? (SEPARATOR_LINE.exec(sample)?.[1] ?? likeliestSeparator(sample.slice(0, SAMPLE), papa))
      : (SEPARATORS.get(given.toLowerCase()) ?? given);
  if (separator.length !== 1 || /["\n\r]/.test(separator)) {
    throw new UserError(
      'bad-separator',
      msg('{option} must be one character, “tab” or “space”, not “{separator}”.', {
        option: job.option('separator'),
        separator,
      }),
    );
  }
  job.guess({ separator: [...SEPARATORS].find(([, one]) => one === separator)?.[0] ?? separator });
  return separator;
}

/**
 * The one that cuts most rows into equally many cells, and parts the names of the coordinates.
 * Commas lose a tie: they may be decimal.
 */
function likeliestSeparator(sample: string, papa: typeof Papa): string {
  let [best, bestScore] = [',', 0];
  for (const separator of SEPARATORS.values()) {
    const rows = split(sample, separator, sample.length === SAMPLE, papa).data.slice(0, 200);
    const widths = rows.filter((cells) => cells.join('').trim()).map((cells) => cells.length);
    const tally = new Map<number, number>();
    for (const width of widths) if (width > 1) tally.set(width, (tally.get(width) ?? 0) + 1);
    const even = Math.max(0, ...tally.values());
    const cut = widths.filter((width) => width > 1).length;
    // Spaces are in every sentence, so they must cut the first row as they cut the rest.
    const isPlausible = separator !== ' ' || (bestScore < 1.5 && tally.get(widths[0]) === even);
    const hasHeader = rows.slice(0, 20).some((cells) => cells.length > 1 && namesBothAxes(cells));
    const score = isPlausible ? (even + cut) / widths.length + Number(hasHeader) : 0;
    if (score > bestScore) [best, bestScore] = [separator, score];
  }
  return best;
}

/** A stray quotation mark is harmless unless it has swallowed the rows after it. */
function checkQuotes(
  { data, errors }: Pick<Papa.ParseResult<string[]>, 'data' | 'errors'>,
  rowsBefore: number,
  job: ImportJob,
): void {
  const row = errors.find((error) =>
    data[error.row ?? 0]?.some((cell) => cell.includes('\n')),
  )?.row;
  if (row === undefined) return;
  throw new UserError(
    'unclosed-quote',
    msg(
      'A quotation mark in row {row, number} of “{file}” is not closed, so the rows after it cannot be told apart. Correct that row, or check {option}.',
      { row: rowsBefore + row + 1, file: job.file, option: job.option('separator') },
    ),
  );
}

/** Counting lines is many times quicker than reading them, and takes no memory. */
async function refuseTooManyLines(file: InputFile): Promise<void> {
  if (file.size < 4 * LIMITS.rows) return;
  let lines = 0;
  for await (const chunk of file.bytes()) {
    for (let last = -4, at = 0; (at = chunk.indexOf(10, at) + 1) > 0; last = at) {
      if (at - last > 3) lines++;
    }
    // The header and a title do not count.
    checkTableSize(file.name, lines - 100, 0);
  }
}

function notText(job: ImportJob): UserError {
  return new UserError(
    'unreadable-file',
    msg('“{file}” is not a table in plain text. Export it again as CSV, or check {option}.', {
      file: job.file,
      option: job.option('encoding'),
    }),
  );
}
