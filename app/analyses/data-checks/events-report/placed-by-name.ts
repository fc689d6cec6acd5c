import type { Text } from '../../../base/text/text';
import { indicesWhere } from '../../../data/filter';
import { coordinatesOf, pickPositions } from '../../../network/positions';
import type { Inputs } from '../../../plugin/inputs';
import { column, type Table } from '../../../plugin/result';
import type { View } from '../../../plugin/views';

const TITLE: Text = 'Placed by their street names';

/** In the order of `PLACINGS`, after the nearest street. */
const WAYS: Text[] = ['On the named street, not the nearest', 'At the named junction'];

/** The events that are not simply on the nearest street, drawn where they were put. */
export function placedByNameTable({
  network,
  events: { layer, rows, placedBy, positions, moved },
}: Pick<Inputs<'network+events'>, 'network' | 'events'>): Table {
  const listed = indicesWhere(rows.length, (i) => placedBy[i] > 0);
  const each = (valueOf: (event: number) => number): Float64Array =>
    Float64Array.from(listed, valueOf);
  return {
    title: TITLE,
    source: { layer: layer.id, rows: listed.map((i) => rows[i]) },
    geometry: { kind: 'points', xy: coordinatesOf(network, pickPositions(positions, listed)) },
    columns: [
      column(
        'id',
        'Row’s id',
        'count',
        each((i) => layer.sourceIds[rows[i]]),
      ),
      {
        ...column(
          'placed',
          'Placed',
          'none',
          each((i) => placedBy[i] - 1),
        ),
        categories: WAYS,
      },
      column(
        'moved',
        'Moved by',
        'length',
        each((i) => moved[i]),
      ),
    ],
  };
}

export const PLACED_BY_NAME_VIEWS: View[] = [
  {
    kind: 'map',
    id: 'by-name-map',
    title: TITLE,
    table: 'byName',
    style: { kind: 'categories', column: 'placed', tones: [0, 'hot'] },
  },
  { kind: 'table', id: 'by-name', title: TITLE, table: 'byName' },
];
