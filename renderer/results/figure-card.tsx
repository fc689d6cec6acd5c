import { ChartSpline, CircleHelp, Diff, Download, ListFilter, Table2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { sentences, type Text } from '../../app/base/text/text';
import { figureTable } from '../../app/figures/figure-table';
import { filterForRows } from '../../app/figures/row-filter';
import type { SelectedRows } from '../../app/figures/selection';
import type { Table } from '../../app/plugin/result';
import type { FigureView } from '../../app/plugin/views';
import type { Run } from '../../app/project/project';
import { exportItems } from '../actions/exporting';
import { filterAndRefresh } from '../actions/running';
import { Figure } from '../charts/figure';
import { Button } from '../controls/button';
import { Menu } from '../controls/menu';
import { look, t } from '../state/look';
import { select, selectedRows, selection } from '../state/selection';
import { running } from '../state/workspace';
import { ResultTable } from '../tables/result-table';
import './figure-card.css';

interface FigureCardProps {
  view: FigureView;
  tables: Record<string, Table>;
  run: Run | null;
}

export function FigureCard({ view, tables, run }: FigureCardProps): VNode {
  const [relative, setRelative] = useState(false);
  const [flat, setFlat] = useState(false);
  const [asTable, setAsTable] = useState(false);
  const [explained, setExplained] = useState(false);
  const numbers = useMemo(() => asTable && figureTable(view, tables), [asTable, view, tables]);
  const selected = useMemo(() => selectedByTable(tables), [tables, selection.value]);
  const onSelect = (rows: SelectedRows | null): void =>
    select(...Object.entries(rows ?? {}).map(([id, chosen]) => ({ of: tables[id], rows: chosen })));
  const { filters } = tables[view.table];
  const filter = filterForRows(tables[view.table], selected?.[view.table] ?? []);
  const title = t(view.title);
  const caption = captionOf(view);
  return (
    <figure class={`figure-card ${explained ? 'explained' : ''}`} aria-label={title}>
      <div class="row">
        <h3 class="two-lines spacer" title={title}>
          {title}
        </h3>
        {run && filters && filter.length > 0 && (
          <Button
            look="quiet"
            icon={ListFilter}
            label="Keep only these"
            disabled={running.value !== null}
            onClick={() => filterAndRefresh(run, filters.layer, filter)}
          />
        )}
        {view.kind === 'chart' && view.baseline && (
          <Button
            look="icon"
            icon={Diff}
            label="Show the difference from chance"
            pressed={relative}
            onClick={() => setRelative(!relative)}
          />
        )}
        {view.kind === 'rose' && (
          <Button
            look="icon"
            icon={ChartSpline}
            label="Unroll the rose"
            pressed={flat}
            onClick={() => setFlat(!flat)}
          />
        )}
        {caption && (
          <span class="explain">
            <Button
              look="icon"
              icon={CircleHelp}
              label="How to read it"
              pressed={explained}
              onClick={() => setExplained(!explained)}
            />
          </span>
        )}
        <Button
          look="icon"
          icon={Table2}
          label="Show as a table"
          pressed={asTable}
          onClick={() => setAsTable(!asTable)}
        />
        {run && (
          <Menu
            look="icon"
            icon={Download}
            label="Export this chart"
            items={exportItems(
              { kind: 'figure', run: run.id, view: view.id, relative, flat },
              title,
            )}
          />
        )}
      </div>
      <div class="figure-slot">
        {numbers ? (
          <ResultTable table={numbers} />
        ) : (
          <Figure {...{ view, tables, relative, flat, selected, onSelect }} look={look.value} />
        )}
      </div>
      {caption && <figcaption class="hint prose">{t(caption)}</figcaption>}
    </figure>
  );
}

function captionOf(view: FigureView): Text | undefined {
  if (!('selects' in view) || !view.selects?.length) return view.caption;
  const hint: Text = 'Click or drag on the chart to see that part on the map.';
  return view.caption ? sentences(view.caption, hint) : hint;
}

function selectedByTable(tables: Record<string, Table>): SelectedRows | null {
  const entries = Object.entries(tables)
    .map(([id, table]) => [id, selectedRows(table)] as const)
    .filter(([, rows]) => rows.length > 0);
  return entries.length > 0 ? Object.fromEntries(entries) : null;
}
