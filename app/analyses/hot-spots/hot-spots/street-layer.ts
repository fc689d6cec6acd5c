import { sum } from 'd3-array';
import type { Text } from '../../../base/text/text';
import type { TextField } from '../../../data/fields';
import type { Network } from '../../../network/network';
import {
  classOfPatches,
  findPatches,
  patchLines,
  rankPatches,
  sumByPatch,
} from '../../../network/patches';
import { trueLengths } from '../../../network/weighted';
import type { Inputs } from '../../../plugin/inputs';
import { column, type Column, type Table } from '../../../plugin/result';
import type { View } from '../../../plugin/views';
import type { StreetLabels } from '../../../stats/hot-spots/by-streets';
import { excessEvidence } from '../../../stats/hot-spots/tiers';
import { mainStreetColumn } from '../shared/main-street';
import { levelColumn, levelStyle } from '../shared/levels';

export interface StreetLayer {
  table: Table;
  views: View[];
  /** For each event, the row number of its stretch from 1, or NaN. */
  stretch: Column;
  /** Of the highest level. */
  hotSpots: number;
  hotLength: number;
}

/**
 * One row for each connected stretch above the lowest level, by level and then by evidence. `network` is the
 * one that was labelled, which exposure may have stretched.
 */
export function streetLayer(
  labels: StreetLabels,
  network: Network,
  inputs: Inputs<'network+events'>,
  names: TextField | undefined,
): StreetLayer {
  const { pieces, pieceEvents, pieceLevel, pieceHot, pieceOf, levelRates } = labels;
  const pieceLength = trueLengths(pieces, network, inputs.network);
  const mean = pieceOf.length / network.length;
  const found = findPatches(network, pieces, pieceLevel);
  const due = sumByPatch(found, pieces.length);
  const evidence = sumByPatch(found, pieceEvents).map((n, i) => excessEvidence(n, mean * due[i]));
  const strongest = evidence.reduce((most, next) => Math.max(most, next), 0);
  const merit = classOfPatches(found, pieceLevel).map(
    (own, i) => own * (strongest + 1) + evidence[i],
  );
  const patches = rankPatches(found, merit);
  const [events, exposed, length] = [pieceEvents, pieces.length, pieceLength].map((values) =>
    sumByPatch(patches, values),
  );
  const level = classOfPatches(patches, pieceLevel);
  const rank = level.map((_, patch) => patch + 1);
  const rate = events.map((count, patch) => count / length[patch]);
  const ratio = events.map((count, patch) => count / (mean * exposed[patch]));
  const stretch = Array.from(pieceOf, (piece) => patches.patchOf[piece] + 1 || NaN);
  const table: Table = {
    title: 'Hot-spot streets',
    geometry: patchLines(network, pieces, patches),
    columns: [
      column('rank', 'Rank', 'count', rank),
      ...mainStreetColumn(names, { network, pieces }, patches, pieceEvents),
      column('length', 'Length', 'length', length),
      column('events', 'Events', 'count', events),
      column('rate', 'Rate', 'perLength', rate),
      column('ratio', 'Times the average', 'none', ratio),
      ...(levelRates.length > 2 ? [levelColumn(level, levelRates)] : []),
    ],
  };
  return {
    table,
    views: patches.count > 0 ? streetViews(levelRates.length) : [],
    stretch: column('stretch', 'Rank of its streets', 'count', stretch),
    hotSpots: sum(level, (own) => Number(own === levelRates.length - 1)),
    hotLength: sum(pieceLength, (own, p) => own * pieceHot[p]),
  };
}

function streetViews(levels: number): View[] {
  const title: Text = levels > 2 ? 'Streets by level' : 'Hot-spot streets';
  const shown = { title, table: 'streets' };
  const style = levels > 2 ? levelStyle(levels) : ({ kind: 'single', tone: 'hot' } as const);
  return [
    { kind: 'map', id: 'streets', ...shown, style, label: 'rank' },
    {
      kind: 'table',
      id: 'stretches',
      ...shown,
      caption:
        'Each row is one connected group of streets, the strongest evidence first. They were picked for their high counts, so expect somewhat lower rates in future even if nothing is done.',
    },
  ];
}
