import type { VNode } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import type { Text } from '../../app/base/text/text';
import { t } from '../state/look';
import { movedIndex } from './arrow-keys';
import { SearchBox } from './field';
import type { MenuItem } from './menu';
import './search-list.css';

interface SearchListProps {
  label: Text;
  query: string;
  onQuery: (query: string) => void;
  items: MenuItem[];
  /** Shown while there are no items. */
  empty: Text;
}

/** A search box over what it has found. Arrow keys move, and Enter chooses. */
export function SearchList({ label, query, onQuery, items, empty }: SearchListProps): VNode {
  const list = useId();
  const [wanted, setActive] = useState(0);
  const active = Math.min(wanted, items.length - 1);
  useEffect(() => {
    document.getElementById(`${list}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [active]);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && !/^Arrow(Up|Down)$/.test(event.key)) return;
    event.preventDefault();
    if (event.key === 'Enter') items[active]?.choose();
    else setActive(movedIndex(event.key, active, items.length, 'column') ?? 0);
  };
  return (
    <>
      <SearchBox
        label={label}
        autofocus
        value={query}
        steers={{ list, active: active < 0 ? undefined : `${list}-${active}` }}
        onKeyDown={onKeyDown}
        onChange={(next) => {
          setActive(0);
          onQuery(next);
        }}
      />
      <div id={list} class="search-list" role="listbox" aria-label={t(label)} hidden={active < 0}>
        {items.map((item, index) => (
          <div
            id={`${list}-${index}`}
            class="entry"
            role="option"
            aria-selected={index === active}
            onClick={item.choose}
          >
            <span class="spacer">{t(item.label)}</span>
            <kbd>{item.hint}</kbd>
          </div>
        ))}
      </div>
      {active < 0 && <p class="search-list empty">{t(empty)}</p>}
    </>
  );
}
