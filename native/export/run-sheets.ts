import type { Formatter } from '../../app/base/text/formatter';
import { msg, nested, type Notice, type Text } from '../../app/base/text/text';
import { runTitle } from '../../app/figures/run-title';
import { spellValue, type ParameterValue, type Parameter } from '../../app/plugin/parameters';
import type { Value } from '../../app/plugin/result';
import { outOfDate, type Project, type Run } from '../../app/project/project';
import { withCoordinates, type Placed } from './placing';
import { fitsWorkbook, type Worksheet } from './workbook';
import type { Cell } from './xlsx';

type Row = Cell[];

/** A sheet that says what was found and how, then one for each table that there is room for. */
export function runSheets(
  project: Project,
  run: Run,
  tables: Placed[],
  format: Formatter,
): { sheets: Worksheet[]; notices: Notice[] } {
  const all = tables.map(withCoordinates);
  const kept: Placed[] = [];
  // The short tables are the ones that people read.
  for (const table of all.toSorted((a, b) => a.rows - b.rows)) {
    if (fitsWorkbook([...kept, table])) kept.push(table);
  }
  const notices = all.flatMap((table) => (kept.includes(table) ? table.notices : [leftOut(table)]));
  const stale = outOfDate(project, run);
  const notes = [
    ...(stale ? [msg('This run is out of date. {reason}', { reason: nested(stale) })] : []),
    ...[...run.result.notices, ...notices].map(({ message }) => message),
  ];
  const summary = {
    title: format.text('Summary'),
    lines: summaryLines(run, { title: runTitle(project, run), notes }, format),
    widths: [56, 24, 24],
  };
  return { sheets: [summary, ...all.filter((table) => kept.includes(table))], notices };
}

function leftOut({ title, rows }: Placed): Notice {
  const message = msg(
    '“{title}” is too large for the workbook, and left out. Export it as CSV or GeoPackage.',
    {
      title,
    },
  );
  return { code: 'table-left-out', message, count: rows, warning: true };
}

function summaryLines(
  run: Run,
  { title, notes }: { title: Text; notes: Text[] },
  format: Formatter,
): Row[] {
  const { analysis, result, parameters, layers } = run;
  const paragraph = (text: Text): Row => [{ value: format.text(text), style: 'paragraph' }];
  const heading = (value: string): Cell => ({ value, style: 'heading' });
  const section = (title: Text, rows: Row[]): Row[] =>
    rows.length === 0 ? [] : [[], [format.text(title), '', ''].map(heading), ...rows];
  const settings = Object.entries(analysis.parameters)
    .filter(([name]) => Object.hasOwn(parameters, name))
    .map(([name, declared]) => parameterLine(declared, parameters[name], format));
  return [
    [{ value: format.text(title), style: 'title' }],
    paragraph(result.summary),
    ...section(
      'Results',
      Object.values(result.values).map((value) => valueLine(value, format)),
    ),
    ...section('Notes', notes.map(paragraph)),
    ...section('How it was run', [
      ...layers.map(({ name }) => [format.text('Layer'), name]),
      ...settings,
      [format.text('Seed'), run.seed],
      [format.text('Analysis and revision'), `${analysis.id} ${analysis.revision}`],
      [format.text('Finished (UTC)'), { value: Date.parse(run.finishedAt), style: 'time' }],
    ]),
    ...section('Method', [paragraph(analysis.help.method), paragraph(analysis.help.assumptions)]),
  ];
}

function valueLine({ label, value, unit }: Value, format: Formatter): Row {
  const isDate = unit === 'date' && Number.isFinite(value);
  const cell: Cell = isDate ? { value, style: 'date' } : format.toDisplay(value, unit);
  return [format.text(label), cell, format.symbol(unit)];
}

function parameterLine(declared: Parameter, value: ParameterValue, format: Formatter): Row {
  const { label } = declared;
  const unit = ('unit' in declared && declared.unit) || 'none';
  if (typeof value === 'number') return valueLine({ label, value, unit }, format);
  if (typeof value === 'boolean') return [format.text(label), value];
  if (declared.kind === 'choice' && Object.hasOwn(declared.options, String(value))) {
    return [format.text(label), format.text(declared.options[String(value)])];
  }
  if (declared.kind !== 'numbers' || !Array.isArray(value)) {
    return [format.text(label), spellValue(value)];
  }
  return [format.text(label), value.map((item) => format.quantity(Number(item), unit)).join('; ')];
}
