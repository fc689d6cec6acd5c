import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { verbatim, type Text } from '../../app/base/text/text';
import type { CoordinateSystem } from '../../app/data/plane';
import { ask, Dialog, type Close } from '../controls/dialog';
import { SearchList } from '../controls/search-list';
import { api } from '../host/api';
import { useAnswer } from '../state/use-answer';

export function askForSystem(): Promise<CoordinateSystem | undefined> {
  return ask((close) => <SystemSearch close={close} />);
}

function SystemSearch({ close }: { close: Close<CoordinateSystem> }): VNode {
  const [query, setQuery] = useState('');
  const blank = query.trim() === '';
  const found = useAnswer(() => (blank ? undefined : api.searchSystems({ query })), query, 200);
  const none: Text = blank
    ? 'Type a name, such as “UTM zone 31N” or “Arizona Central”, or a code such as 25831.'
    : found.waiting
      ? 'Searching…'
      : 'No coordinate system matches. Try fewer words.';
  return (
    <Dialog title="Find a coordinate system" size="medium" close={close}>
      <SearchList
        label="Name or code"
        query={query}
        onQuery={setQuery}
        empty={found.failure?.text ?? none}
        items={(found.value ?? []).map((system) => ({
          label: verbatim(system.name),
          hint: system.code,
          choose: () => close(system),
        }))}
      />
    </Dialog>
  );
}
