import { sum } from 'd3-array';
import { msg } from '../../../base/text/text';
import { fieldNamed, valueAt } from '../../../data/fields';
import { PathsBuilder, pathsOf } from '../../../data/geometry';
import type { Layer } from '../../../data/layer';
import type { Network } from '../../../network/network';
import { findPatches, patchLines, sumByPatch } from '../../../network/patches';
import { trueLengths } from '../../../network/weighted';
import { column, textColumn, type Column, type Table } from '../../../plugin/result';
import type { Verdict } from '../../../plugin/verdict';
import type { NeighbourLabels } from '../../../stats/hot-spots/by-neighbours';
import type { StreetLabels } from '../../../stats/hot-spots/by-streets';
import type { Pattern } from '../../../stats/hot-spots/pattern';
import type { District } from './districts';

export interface DistrictFit extends District {
  pattern: Pattern;
  /** Its streets as they were labelled: stretched, where their rates by chance differ. */
  labelled: Network;
  /** `hotSpot` is as the test leaves it. */
  labels: NeighbourLabels | StreetLabels;
  pValue: number;
  verdict: Verdict;
}

export interface Naming {
  layer: Layer;
  nameField?: string;
}

export function districtTable(districts: District[], fits: DistrictFit[], naming: Naming): Table {
  const fitAt = new Map(fits.map((fit) => [fit.row, fit]));
  const each = (pick: (fit: DistrictFit) => number): number[] =>
    districts.map(({ row }) => {
      const fit = fitAt.get(row);
      return fit ? pick(fit) : NaN;
    });
  const rows = Uint32Array.from(districts, ({ row }) => row);
  return {
    title: 'Districts',
    source: { layer: naming.layer.id, rows },
    columns: [
      nameColumn(rows, naming),
      column(
        'length',
        'Streets',
        'length',
        districts.map(({ pattern }) => pattern?.network.length ?? 0),
      ),
      column(
        'events',
        'Events',
        'count',
        districts.map(({ events }) => events.length),
      ),
      column(
        'hotEvents',
        'In hot spots',
        'count',
        each(({ labels }) => sum(labels.hotSpot)),
      ),
      column(
        'featureRate',
        'High rate',
        'perLength',
        each(({ labels }) => labels.featureRate),
      ),
      column(
        'clutterRate',
        'Low rate',
        'perLength',
        each(({ labels }) => labels.clutterRate),
      ),
      ...(fits.some(({ labels }) => 'k' in labels)
        ? [
            column(
              'k',
              'Neighbours, k',
              'count',
              each(({ labels }) => ('k' in labels ? labels.k : NaN)),
            ),
          ]
        : []),
      column(
        'pValue',
        'p-value',
        'pValue',
        each(({ pValue }) => pValue),
      ),
    ],
  };
}

/** An event in several districts is in a hot spot if any of them says so. */
export function mergeLabels(
  count: number,
  fits: DistrictFit[],
): { hotSpot: Float64Array; probability: Float64Array } {
  const [hotSpot, probability] = [0, 0].map(() => new Float64Array(count).fill(NaN));
  const raise = (values: Float64Array, event: number, to: number): void => {
    if (Number.isNaN(values[event]) || to > values[event]) values[event] = to;
  };
  for (const { events, labels } of fits) {
    events.forEach((event, i) => {
      raise(hotSpot, event, labels.hotSpot[i]);
      raise(probability, event, labels.probability[i]);
    });
  }
  return { hotSpot, probability };
}

/** One row for each connected hot spot, district by district. */
export function streetTable(fits: DistrictFit[], naming: Naming): Table {
  const builder = new PathsBuilder();
  const [rows, lengths, counts]: number[][] = [[], [], []];
  for (const { row, pattern, labelled, labels, verdict } of fits) {
    if (!('pieces' in labels) || verdict === 'chance') continue;
    const { pieces, pieceHot, pieceEvents } = labels;
    const patches = findPatches(labelled, pieces, pieceHot);
    const lines = patchLines(labelled, pieces, patches);
    const events = sumByPatch(patches, pieceEvents);
    sumByPatch(patches, trueLengths(pieces, labelled, pattern.network)).forEach((length, patch) => {
      builder.addRow(pathsOf(lines, patch));
      rows.push(row);
      lengths.push(length);
      counts.push(events[patch]);
    });
  }
  return {
    title: 'Hot-spot streets',
    geometry: builder.finish('lines'),
    columns: [
      nameColumn(rows, naming),
      column('length', 'Length', 'length', lengths),
      column('events', 'Events', 'count', counts),
      column(
        'rate',
        'Rate',
        'perLength',
        counts.map((count, i) => count / lengths[i]),
      ),
    ],
  };
}

function nameColumn(rows: ArrayLike<number>, { layer, nameField }: Naming): Column {
  const field = nameField === undefined ? undefined : fieldNamed(layer, nameField);
  const names = Array.from(
    rows,
    (row) =>
      (field && valueAt(field, row))?.toString() ??
      msg('District {number}', { number: String(row + 1) }),
  );
  return textColumn('district', 'District', names);
}
