import { bucketBy } from '../../../base/buckets';
import type { Text } from '../../../base/text/text';
import { linesFrom, PathsBuilder, type Points } from '../../../data/geometry';
import type { Crossing, NearMiss } from '../../../network/build/defects';
import type { Network } from '../../../network/network';
import { drawStretch } from '../../../network/positions';
import type { Streets } from '../../../plugin/inputs';
import { column, type Column, type Table } from '../../../plugin/result';

export interface Checked {
  network: Network;
  streets: Streets;
}

export function nearMissTable(checked: Checked, found: NearMiss[]): Table {
  const misses = found.toSorted((a, b) => a.gap - b.gap);
  return {
    title: 'Near misses',
    columns: [
      column(
        'gap',
        'Gap',
        'length',
        misses.map(({ gap }) => gap),
      ),
      streetIds(
        checked,
        'street',
        'Street’s id',
        misses.map(({ end }) => end.segment),
      ),
      streetIds(
        checked,
        'otherStreet',
        'Other street’s id',
        misses.map(({ target }) => target.segment),
      ),
    ],
    geometry: pointsAt(misses.map(({ end }) => end)),
  };
}

export function crossingTable(checked: Checked, crossings: Crossing[]): Table {
  return {
    title: 'Crossings with no junction',
    columns: [
      streetIds(
        checked,
        'street',
        'Street’s id',
        crossings.map(({ segments }) => segments[0]),
      ),
      streetIds(
        checked,
        'otherStreet',
        'Other street’s id',
        crossings.map(({ segments }) => segments[1]),
      ),
    ],
    geometry: pointsAt(crossings),
  };
}

export function duplicateTable(checked: Checked, copies: Map<number, number>): Table {
  const { shapeX: x, shapeY: y } = checked.network;
  const segments = [...copies.keys()];
  return {
    title: 'Duplicates',
    columns: [
      streetIds(checked, 'street', 'Street’s id', segments),
      column('copies', 'Copies', 'count', [...copies.values()]),
    ],
    geometry: linesFrom(segments.map((s) => [x[s], y[s], x[s + 1], y[s + 1]])),
  };
}

/** Every part but the largest. */
export function islandTable({ network }: Checked): Table {
  const lengths = network.partLength.slice(1);
  const { start, items } = bucketBy(network.edgePart, network.partLength.length);
  const builder = new PathsBuilder();
  for (let part = 1; part <= lengths.length; part++) {
    for (const edge of items.subarray(start[part], start[part + 1])) {
      drawStretch(builder, network, { edge, start: 0, end: network.edgeLength[edge] });
    }
    builder.endRow();
  }
  return {
    title: 'Islands',
    columns: [
      column(
        'part',
        'Part',
        'count',
        lengths.map((_, i) => i + 2),
      ),
      column('length', 'Length', 'length', lengths),
    ],
    geometry: builder.finish('lines'),
  };
}

function streetIds(
  { network, streets }: Checked,
  id: string,
  label: Text,
  segments: number[],
): Column {
  return column(
    id,
    label,
    'count',
    segments.map((segment) => streets.layer.sourceIds[network.shapeRow[segment]]),
  );
}

function pointsAt(places: { x: number; y: number }[]): Points {
  return { kind: 'points', xy: Float64Array.from(places.flatMap(({ x, y }) => [x, y])) };
}
