import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FoundPlace } from '../../app/api/map-questions';
import { rowCount } from '../../app/data/geometry';
import { ask, Dialog, type Close } from '../controls/dialog';
import { SearchList } from '../controls/search-list';
import { api } from '../host/api';
import { zoomToRows } from '../map/camera';
import { marked } from '../map/sketch';
import { useAnswer } from '../state/use-answer';
import { allRows } from '../tables/data-grid';

const QUIET_MILLISECONDS = 120;

/** Finds a street or a junction by name, and takes the map there. */
export async function findPlace(): Promise<void> {
  const place = await ask<FoundPlace>((close) => <PlaceSearch close={close} />);
  if (!place) return;
  marked.value = place.shape;
  zoomToRows(place.shape, allRows(rowCount(place.shape)));
}

function PlaceSearch({ close }: { close: Close<FoundPlace> }): VNode {
  const [query, setQuery] = useState('');
  const {
    value = [],
    failure,
    waiting,
  } = useAnswer(() => api.findPlaces({ query }), query, QUIET_MILLISECONDS);
  return (
    <Dialog title="Find a street or a junction" size="medium" close={close}>
      <SearchList
        label="Type a street, or two with “&” between them"
        query={query}
        onQuery={setQuery}
        items={value.map((place) => ({ label: place.name, choose: () => close(place) }))}
        empty={
          failure?.text ??
          (waiting || query.trim() === ''
            ? 'Names are those of the streets in use.'
            : 'No street or junction has that name.')
        }
      />
    </Dialog>
  );
}
