import { msg } from '../../../app/base/text/text';
import type { Field } from '../../../app/data/fields';
import type { ImportJob } from '../job';
import type { Column } from './column';
import { isCode, markEvidence, meansMissing, readNumber, type DecimalMark } from './numbers';

/** Each column's decimal mark. Undefined where neither it nor the rest of the table settles it. */
export type Marks = Map<Column, DecimalMark | undefined>;

/** By the column's own cells if they can tell, and otherwise by those of the other columns. */
export function decimalMarks(columns: Column[], job: ImportJob): Marks {
  const given = job.options.decimal;
  if (given) return new Map(columns.map((column) => [column, given]));
  const evidence = columns.map((column) => markEvidence(column.entries()));
  const proven = [...new Set(evidence.flatMap(({ mark }) => mark ?? []))];
  const shared = proven.length === 1 ? proven[0] : undefined;
  if (shared) job.guess({ decimal: shared });
  return new Map(
    evidence.map(({ mark, ambiguous }, i) => [
      columns[i],
      mark ?? shared ?? (ambiguous ? undefined : 'point'),
    ]),
  );
}

/** Numbers if every cell is one or is missing, and otherwise text. Dates are found later. */
export function typedField(column: Column, mark: DecimalMark | undefined, job: ImportJob): Field {
  const numbers = new Float64Array(column.entryCount);
  const strays: string[] = [];
  let [entry, found] = [0, 0];
  for (const text of column.entries()) {
    if (isCode(text)) return column.toTextField();
    const number = (numbers[entry++] = readNumber(text, mark ?? 'point'));
    if (!Number.isNaN(number)) found++;
    else if (!meansMissing(text) && strays.push(text) > 3 + column.entryCount / 100) {
      return column.toTextField();
    }
  }
  const about = { file: job.file, column: column.name };
  if (strays.length > 0 && found >= 2 * strays.length) {
    job.notify(
      'column-kept-as-text',
      msg('“{column}” in “{file}” stays text, because “{value}” is not a number.', {
        ...about,
        value: strays[0].slice(0, 40),
      }),
    );
  }
  if (strays.length > 0 || found === 0) return column.toTextField();
  const doubtful = mark ? undefined : doubtfulCell(column, job);
  if (doubtful) {
    job.warn(
      'decimal-mark-unclear',
      msg(
        '“{column}” in “{file}” stays text, because “{value}” may have decimals or thousands. Set {option}.',
        { ...about, value: doubtful, option: job.option('decimal') },
      ),
    );
    return column.toTextField();
  }
  return { type: 'number', name: column.name, values: column.spread(numbers) };
}

/** 1.234 has decimals, except where semicolons between the columns hint at decimal commas. */
function doubtfulCell(column: Column, job: ImportJob): string | undefined {
  const { ambiguous } = markEvidence(column.entries());
  const separator = job.options.separator ?? job.findings.options.separator;
  return separator === ';' || ambiguous?.includes(',') ? ambiguous : undefined;
}
