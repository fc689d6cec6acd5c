import type { Text } from '../../app/base/text/text';
import type { Result } from '../../app/plugin/result';
import type { FigureView, TableView } from '../../app/plugin/views';

/** One tab of a result. */
export type Page = { id: string; label: Text } & (
  | { kind: 'figures'; views: FigureView[] }
  | { kind: 'table'; view: TableView }
  | { kind: 'numbers' | 'method' }
);

/** In the result's reading order: a page for each table and each group of figures. */
export function pagesOf({ views }: Pick<Result, 'views'>): Page[] {
  const pages: Page[] = [];
  for (const view of views) {
    if (view.kind === 'map') continue;
    if (view.kind === 'table') {
      pages.push({ id: `table:${view.id}`, label: view.title, kind: 'table', view });
      continue;
    }
    const id = `figures:${JSON.stringify(view.group)}`;
    const shared = pages.find((page) => page.id === id);
    if (shared?.kind === 'figures') {
      shared.views.push(view);
      shared.label = view.group ?? 'Charts';
    } else pages.push({ id, label: view.group ?? 'Chart', kind: 'figures', views: [view] });
  }
  return [
    ...pages,
    { id: 'numbers', label: 'Numbers', kind: 'numbers' },
    { id: 'method', label: 'Method', kind: 'method' },
  ];
}
