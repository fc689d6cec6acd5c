import { UserError } from '../../../app/base/errors';
import { LIMITS } from '../../../app/base/limits';
import { msg } from '../../../app/base/text/text';
import { freeName } from '../../../app/data/fields';
import type { ImportJob } from '../job';
import { checkTableSize } from '../refusals';
import { axisName, isWktShape, readCoordinate, readPair } from './coordinates';

/** Rows among which the header is sought. */
export const HEADER_SEARCH = 60;

export interface Header {
  names: string[];
  /** Rows before the data, the header included. */
  rowsAbove: number;
  isNamed: boolean;
}

/** Finds the row that names the columns, beneath any title and empty rows. */
export function findHeader(rows: string[][], job: ImportJob): Header {
  const row = job.options.headerRow ?? guessHeaderRow(rows.slice(0, HEADER_SEARCH));
  if (row > rows.length) {
    throw new UserError(
      'no-such-row',
      msg('“{file}” has no row {row, number}. Check {option}.', {
        file: job.file,
        row,
        option: job.option('headerRow'),
      }),
    );
  }
  job.guess({ headerRow: row });
  const titles = rows.slice(0, Math.max(0, row - 1)).filter((cells) => filled(cells) > 0).length;
  if (titles > 0) {
    job.notify(
      'rows-above-header',
      msg(
        '{count, plural, one {# row above the header of “{file}” is} other {# rows above the header of “{file}” are}} not read as data.',
        { count: titles, file: job.file },
      ),
      titles,
    );
  }
  const cells = rows[row - 1] ?? [];
  const width = row > 0 ? usedWidth(cells) : 0;
  const below = median(
    rows
      .slice(row, row + HEADER_SEARCH)
      .map(usedWidth)
      .filter(Boolean),
  );
  const named: { name: string }[] = [];
  checkTableSize(job.file, 0, Math.max(width, below));
  for (let i = 0; i < Math.max(width, below); i++) {
    named.push({
      name: freeName(cells[i]?.trim().replace(/\s+/g, ' ') || `column_${i + 1}`, named),
    });
  }
  return { names: named.map(({ name }) => name), rowsAbove: row, isNamed: row > 0 };
}

export function namesBothAxes(cells: string[]): boolean {
  const axes = cells
    .slice(0, LIMITS.fields)
    .flatMap((cell) => axisName(cell.slice(0, 100))?.axis ?? []);
  return new Set(axes).size === 2;
}

function filled(cells: string[]): number {
  return cells.reduce((count, cell) => count + Number(cell.trim() !== ''), 0);
}

/** Counted from 1; 0 where the table starts with data. */
function guessHeaderRow(rows: string[][]): number {
  const usual = median(rows.map(filled).filter(Boolean));
  const isWide = (cells: string[]): boolean => filled(cells) >= Math.max(1, 0.6 * usual);
  const firstData = rows.findIndex((cells) => isWide(cells) && isData(cells));
  const above = firstData < 0 ? rows : rows.slice(0, firstData);
  const named = above.findIndex((cells) => isWide(cells) && namesBothAxes(cells));
  if (named >= 0) return named + 1;
  const widest = Math.max(0, ...above.map(filled));
  return above.findIndex((cells) => isWide(cells) && filled(cells) === widest) + 1;
}

/** Names are words, apart from the odd year or number. */
function isData(cells: string[]): boolean {
  const texts = cells.map((cell) => cell.trim()).filter(Boolean);
  if (texts.some((text) => readPair(text) || isWktShape(text))) return true;
  const numbers = texts.filter((text) => !Number.isNaN(readCoordinate(text, 'point')));
  const measures = numbers.filter((text) => !/^(?:\d|19\d\d|20\d\d)$/.test(text));
  return measures.length >= 2 || numbers.length === texts.length;
}

function usedWidth(cells: string[]): number {
  return cells.findLastIndex((cell) => cell.trim() !== '') + 1;
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1] ?? 0;
}
