import { Download, Ellipsis } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Result } from '../../app/plugin/result';
import { Menu } from '../controls/menu';
import { Tabs } from '../controls/tabs';
import { DockControls } from '../shell/dock-controls';
import { windowIsShort } from '../shell/folding';
import { listedRun } from '../state/host';
import { t } from '../state/look';
import { mapTable, shownSheet, shownViews, showRun } from '../state/workspace';
import { ResultTable } from '../tables/result-table';
import { Method, Numbers } from './details';
import { FigureCard } from './figure-card';
import { pagesOf, type Page } from './pages';
import type { Shown } from './shown';
import './result-panel.css';
import { resultExports, runItems } from './run-menus';
import { BackButton, SheetChooser } from './sheet-links';
import { Summary } from './summary';

/** So that the way back from a sheet ends at the table that led to it. */
const lastPages = new WeakMap<Result, string>();

/** The answer in words first; then the figures, numbers and method. */
export function ResultPanel(shown: Shown): VNode {
  const { analysis, result, run } = shown;
  const title = t(listedRun(run?.id)?.title ?? analysis.title);
  const [sheet, views] = [shownSheet.value, shownViews.value];
  const pages = useMemo(() => pagesOf({ views }), [views]);
  const [chosen, setChosen] = useState(lastPages.get(result) ?? '');
  const page = pages.find(({ id }) => id === chosen) ?? pages[0];
  const turnTo = (id: string): void => {
    setChosen(id);
    lastPages.set(result, id);
    const next = pages.find((candidate) => candidate.id === id);
    if (next?.kind === 'table') mapTable(next.view.table);
  };
  const controls = <DockControls closeLabel="Close the result" onClose={() => showRun(null)} />;
  return (
    <section class="result-panel" aria-label={t('Result')}>
      <div class="dock-column result-words">
        <header class="panel-header">
          <BackButton />
          <h2 class="two-lines spacer" title={title}>
            {title}
          </h2>
          {run ? (
            <>
              <Menu label="Export" icon={Download} items={resultExports(run, sheet)} />
              <Menu
                look="icon"
                icon={Ellipsis}
                label="More for this result"
                items={runItems(run)}
              />
            </>
          ) : (
            <span class="badge">{t('Not final')}</span>
          )}
          {windowIsShort.value && controls}
        </header>
        <SheetChooser result={result} />
        <Summary key={`${run?.id} ${sheet?.id}`} {...shown} />
      </div>
      <div class="dock-column spacer">
        <header class="panel-header">
          <Tabs label="Parts of the result" tabs={pages} current={page.id} onChange={turnTo} />
          {!windowIsShort.value && controls}
        </header>
        <div key={page.id} class="result-page" role="tabpanel" aria-label={t(page.label)}>
          <PageContent page={page} {...shown} />
        </div>
      </div>
    </section>
  );
}

function PageContent({ page, ...shown }: Shown & { page: Page }): VNode {
  const { result, run } = shown;
  switch (page.kind) {
    case 'figures':
      return (
        <div class="figures" data-count={page.views.length}>
          {page.views.map((view) => (
            <FigureCard key={view.id} view={view} tables={result.tables} run={run} />
          ))}
        </div>
      );
    case 'table': {
      const { table, columns, caption } = page.view;
      return <ResultTable key={run?.id} table={result.tables[table]} {...{ columns, caption }} />;
    }
    case 'numbers':
      return <Numbers {...shown} />;
    case 'method':
      return <Method {...shown} />;
  }
}
