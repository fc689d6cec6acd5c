import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { matchesQuery } from '../../app/base/text/search';
import type { Run } from '../../app/project/project';
import { ask, Dialog, type Close } from '../controls/dialog';
import { SearchList } from '../controls/search-list';
import { api } from '../host/api';
import { runList } from '../state/host';
import { moment, t } from '../state/look';
import { compareWith } from '../state/workspace';

/** Asks which result to set beside this one. */
export async function chooseOther(run: Run): Promise<void> {
  const id = await ask<string>((close) => <CompareDialog run={run} close={close} />);
  if (id !== undefined) compareWith(await api.getRun({ id }));
}

function CompareDialog({ run, close }: { run: Run; close: Close<string> }): VNode {
  const [query, setQuery] = useState('');
  const isOtherKind = (analysis: string): number => Number(analysis !== run.analysis.id);
  const others = runList.value
    .filter(({ id, title }) => id !== run.id && matchesQuery(t(title), query))
    .toReversed()
    .sort((a, b) => isOtherKind(a.analysis) - isOtherKind(b.analysis));
  return (
    <Dialog title="Compare with another result" size="medium" close={close}>
      <SearchList
        label="Search the results"
        query={query}
        onQuery={setQuery}
        items={others.map(({ id, title, finishedAt }) => ({
          label: title,
          hint: moment(finishedAt),
          choose: () => close(id),
        }))}
        empty="Nothing matches. Try another word."
      />
    </Dialog>
  );
}
