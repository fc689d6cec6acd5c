import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { msg } from '../../app/base/text/text';
import { openForm } from '../actions/running';
import { ask, Dialog, type Close } from '../controls/dialog';
import type { MenuItem } from '../controls/menu';
import { SearchList } from '../controls/search-list';
import { analyses, layerList } from '../state/host';
import { t } from '../state/look';
import { matchesQuery } from '../../app/base/text/search';
import { showTable, sidePage } from '../state/workspace';
import { wordsOf } from '../toolbox/toolbox';

/** `keywords` find it too, though they are not shown. */
type Findable = MenuItem & { keywords?: string };

/** Finds a command, an analysis or a layer by its words. */
export async function showCommandSearch(commands: MenuItem[]): Promise<void> {
  const items = [
    ...commands.filter(({ disabled }) => !disabled),
    ...analysisItems(),
    ...layerItems(),
  ];
  const chosen = await ask<MenuItem>((close) => <CommandSearch items={items} close={close} />);
  await chosen?.choose();
}

function CommandSearch({ items, close }: { items: Findable[]; close: Close<MenuItem> }): VNode {
  const [query, setQuery] = useState('');
  const named = items.filter(({ label }) => matchesQuery(t(label), query));
  const related = items.filter(({ label, keywords = '' }) =>
    matchesQuery(`${t(label)} ${keywords}`, query),
  );
  return (
    <Dialog title="Search commands" size="medium" close={close}>
      <SearchList
        label="Type a command, an analysis or a layer"
        query={query}
        onQuery={setQuery}
        items={[...new Set([...named, ...related])].map((item) => ({
          ...item,
          choose: () => close(item),
        }))}
        empty="Nothing matches. Try another word."
      />
    </Dialog>
  );
}

function analysisItems(): Findable[] {
  return analyses.value
    .toSorted((a, b) => Number(!a.question) - Number(!b.question))
    .map((analysis) => ({
      label: analysis.title,
      hint: t(analysis.question ?? analysis.group),
      keywords: wordsOf(analysis),
      choose: () => openForm(analysis.id),
    }));
}

function layerItems(): MenuItem[] {
  return layerList.value.flatMap(({ id, name }) => [
    {
      label: msg('Style or filter “{name}”', { name }),
      choose: () => (sidePage.value = { kind: 'layer', id }),
    },
    { label: msg('Attribute table of “{name}”', { name }), choose: () => showTable(id) },
  ]);
}
