import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { msg } from '../../app/base/text/text';
import { asCategories, type Field } from '../../app/data/fields';
import { format, t } from '../state/look';
import { matchesQuery } from '../../app/base/text/search';
import { SearchBox } from './field';
import './value-list.css';

const MOST_LISTED = 100;
const SEARCH_FROM = 10;

interface ValueListProps {
  field: Field;
  /** Lists the rows with no value too, as null. */
  withMissing?: boolean;
  /** Lists codes by their number. */
  byValue?: boolean;
  control: (value: string | null) => VNode;
}

/** The values of a field, commonest first, each with its count and a control. */
export function ValueList({ field, withMissing, byValue, control }: ValueListProps): VNode {
  const [query, setQuery] = useState('');
  const values = useMemo(
    () =>
      countValues(field)
        .filter(({ value }) => withMissing || value !== null)
        .sort((a, b) => (byValue ? Number(a.value) - Number(b.value) : 0)),
    [field, withMissing, byValue],
  );
  const found = useMemo(
    () => (query ? values.filter(({ value }) => matchesQuery(value ?? '', query)) : values),
    [values, query],
  );
  return (
    <div class="value-list">
      {values.length > SEARCH_FROM && (
        <SearchBox label="Find a value" value={query} onChange={setQuery} />
      )}
      <div role="group" aria-label={field.name}>
        {found.slice(0, MOST_LISTED).map(({ value, count }) => (
          <label key={value}>
            {control(value)}
            <span class="clipped" title={value ?? undefined}>
              {value ?? <i>{t('No value')}</i>}
            </span>
            <small>{format.value.number(count)}</small>
          </label>
        ))}
        {found.length > MOST_LISTED && (
          <p class="hint">
            {t(msg('Search to see the other {n, number}.', { n: found.length - MOST_LISTED }))}
          </p>
        )}
      </div>
    </div>
  );
}

export function toggled<Item>(items: readonly Item[], item: Item): Item[] {
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}

function countValues(field: Field): { value: string | null; count: number }[] {
  const { codes, dictionary } = asCategories(field);
  const counts = new Uint32Array(dictionary.length + 1);
  for (const code of codes) counts[code + 1]++;
  return [null, ...dictionary]
    .map((value, index) => ({ value, count: counts[index] }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
}
