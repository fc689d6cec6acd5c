import { msg, nested } from '../../app/base/text/text';
import { tablesOn, type ResultSheet } from '../../app/plugin/result';
import type { Run } from '../../app/project/project';
import { exportAs, exportMap } from '../actions/exporting';
import {
  copyCommand,
  draftOf,
  openForm,
  removeRun,
  renameRun,
  repeatRun,
} from '../actions/running';
import type { MenuItem } from '../controls/menu';
import { chooseOther } from '../dialogs/compare-dialog';
import { listedRun, runList } from '../state/host';
import { t } from '../state/look';

const SHEET_FORMATS = ['xlsx', 'csv'];

export function runItems(run: Run): (MenuItem | null)[] {
  return [
    { label: 'Rename…', choose: () => renameRun(run.id) },
    { label: 'Compare with…', disabled: runList.value.length < 2, choose: () => chooseOther(run) },
    { label: 'Change the settings…', choose: () => openForm(run.analysis.id, draftOf(run)) },
    { label: 'Repeat exactly', choose: () => repeatRun(run) },
    { label: 'Copy as command', choose: () => copyCommand(run) },
    null,
    { label: 'Remove this result', choose: () => removeRun(run.id) },
  ];
}

/** With a sheet, the tables are that sheet's alone. */
export function resultExports(
  { id: run, analysis, result }: Run,
  sheet?: ResultSheet,
): (MenuItem | null)[] {
  const name = t(listedRun(run)?.title ?? analysis.title);
  const listed = result.views.filter(({ kind }) => kind === 'table').map(({ table }) => table);
  const own = tablesOn(result, sheet);
  const tables = Object.entries(result.tables)
    .filter(([id]) => own.includes(id))
    .filter(([id, { geometry }]) => geometry || listed.includes(id))
    .map(([table, { title, geometry }]): MenuItem => ({
      label: msg('{title}…', { title: nested(title) }),
      hint: t(geometry ? 'GIS layer or table' : 'Table'),
      choose: () =>
        exportAs({ kind: 'table', run, table }, t(title), geometry ? undefined : SHEET_FORMATS),
    }));
  return [
    {
      label: 'Report on this result…',
      hint: 'PDF, DOCX, HTML',
      choose: () => exportAs({ kind: 'report', runs: [run], title: name }, name),
    },
    { label: 'Map…', hint: 'PNG, SVG, PDF', choose: exportMap },
    {
      label: 'All the numbers…',
      hint: 'XLSX',
      choose: () => exportAs({ kind: 'workbook', run }, name),
    },
    ...(sheet
      ? [
          {
            label: 'This sheet with its rows…',
            hint: 'XLSX',
            choose: () => exportAs({ kind: 'workbook', run, sheet: sheet.id }, t(sheet.title)),
          },
        ]
      : []),
    ...(tables.length > 0 ? [null, ...tables] : []),
  ];
}
