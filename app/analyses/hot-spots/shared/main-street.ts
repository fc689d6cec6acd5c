import { ascending, rollups, sum } from 'd3-array';
import { bucketBy } from '../../../base/buckets';
import type { TextField } from '../../../data/fields';
import type { Network } from '../../../network/network';
import type { Patches } from '../../../network/patches';
import { pieceRows, type Pieces } from '../../../network/pieces';
import { textColumn, type Column } from '../../../plugin/result';

const MOST_NAMES = 3;

/** Names each patch after the streets that hold most of its events. No column if streets have no names. */
export function mainStreetColumn(
  names: TextField | undefined,
  { network, pieces }: { network: Network; pieces: Pieces },
  patches: Patches,
  pieceEvents: Float64Array,
): Column[] {
  if (!names) return [];
  const { codes, dictionary } = names;
  const rows = pieceRows(network, pieces);
  const { start, items } = bucketBy(patches.patchOf, patches.count);
  const mains = Array.from({ length: patches.count }, (_, patch) => {
    const named = items.subarray(start[patch], start[patch + 1]).filter((p) => codes[rows[p]] >= 0);
    const tally = rollups(
      named,
      (group) => sum(group, (p) => pieceEvents[p]),
      (p) => dictionary[codes[rows[p]]],
    );
    const busiest = tally.sort((a, b) => b[1] - a[1] || ascending(a[0], b[0])).slice(0, MOST_NAMES);
    const main = busiest.filter(([, events]) => events >= busiest[0][1] / 3);
    return main.map(([name]) => name).join(', ');
  });
  return [textColumn('name', 'Main street', mains)];
}
