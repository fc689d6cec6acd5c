import { verbatim, type Text } from '../../app/base/text/text';
import { cellText } from '../../app/figures/cell-text';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import type { RowsParameter } from '../../app/plugin/parameters';
import { tableLength } from '../../app/plugin/result';
import type { Row } from '../../app/plugin/rows';
import type { Option } from '../controls/field';
import { api } from '../host/api';
import { host, runList } from '../state/host';
import { format } from '../state/look';

export function keptRows({ parameters }: AnalysisInfo, name: string): readonly Row[] {
  return host.value.project.programme?.[name] ?? (parameters[name] as RowsParameter).default;
}

/** The words of an example are ours, and are translated. Any others are the user's. */
export function cellWords({ examples = [] }: RowsParameter, id: string, cell: string): Text {
  return examples.some(({ rows }) => rows.some((row) => row[id] === cell)) ? cell : verbatim(cell);
}

/** What each column offers for its cells, by its id. */
export async function offersFor(
  analysis: AnalysisInfo,
  name: string,
): Promise<Record<string, Option<string>[]>> {
  const all: Record<string, Option<string>[]> = {};
  for (const [id, column] of Object.entries((analysis.parameters[name] as RowsParameter).columns)) {
    const offers = column.kind === 'text' && column.offers;
    if (!offers) continue;
    if ('options' in offers) {
      all[id] = Object.entries(offers.options).map(([value, label]) => ({ value, label }));
    } else if ('parameter' in offers) {
      const other = analysis.parameters[offers.parameter] as RowsParameter;
      all[id] = keptRows(analysis, offers.parameter)
        .map((row) => String(row[offers.column]))
        .map((value) => ({ value, label: cellWords(other, offers.column, value) }));
    } else all[id] = await inLatestResult(analysis, offers);
  }
  return all;
}

async function inLatestResult(
  { id }: AnalysisInfo,
  from: { table: string; column: string },
): Promise<Option<string>[]> {
  const latest = runList.value.findLast(({ analysis }) => analysis === id);
  const table = latest && (await api.getRun({ id: latest.id })).result.tables[from.table];
  const column = table?.columns.find((own) => own.id === from.column);
  if (!table || !column) return [];
  return Array.from({ length: tableLength(table) }, (_, row) => {
    const value = cellText(column, row, format.value);
    return { value, label: verbatim(value) };
  });
}
