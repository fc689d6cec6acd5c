import { bucketBy } from '../base/buckets';
import { DisjointSets } from '../base/disjoint-sets';
import { PathsBuilder, type Lines } from '../data/geometry';
import type { Network } from './network';
import { pieceJoints, pieceOffset, type Pieces } from './pieces';
import { drawStretch } from './positions';

/** Connected runs of pieces that share a class. */
export interface Patches {
  count: number;
  /** For each piece; −1 outside every patch. */
  patchOf: Int32Array;
}

/** `classOf` has 1, 2, … for each piece, or 0 for one that belongs to no patch. */
export function findPatches(network: Network, pieces: Pieces, classOf: Uint8Array): Patches {
  const joints = pieceJoints(network, pieces);
  const patchOf = new Int32Array(pieces.count).fill(-1);
  let count = 0;
  for (const wanted of new Set(classOf)) {
    if (wanted === 0) continue;
    const groups = new DisjointSets(joints.count);
    classOf.forEach((own, p) => own === wanted && groups.join(joints.from[p], joints.to[p]));
    const patchAtRoot = new Int32Array(joints.count).fill(-1);
    classOf.forEach((own, p) => {
      if (own !== wanted) return;
      const root = groups.find(joints.from[p]);
      if (patchAtRoot[root] < 0) patchAtRoot[root] = count++;
      patchOf[p] = patchAtRoot[root];
    });
  }
  return { count, patchOf };
}

export function classOfPatches({ count, patchOf }: Patches, classOf: Uint8Array): Float64Array {
  const classes = new Float64Array(count);
  for (let p = 0; p < patchOf.length; p++) if (patchOf[p] >= 0) classes[patchOf[p]] = classOf[p];
  return classes;
}

/** The sum over each patch of a value held by the pieces. */
export function sumByPatch({ count, patchOf }: Patches, values: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(count);
  for (let p = 0; p < patchOf.length; p++) if (patchOf[p] >= 0) sums[patchOf[p]] += values[p];
  return sums;
}

/** The same patches, numbered by falling value. */
export function rankPatches({ count, patchOf }: Patches, values: ArrayLike<number>): Patches {
  const order = new Int32Array(count)
    .map((_, patch) => patch)
    .sort((a, b) => values[b] - values[a]);
  const rank = new Int32Array(count);
  order.forEach((patch, place) => (rank[patch] = place));
  return { count, patchOf: patchOf.map((patch) => (patch < 0 ? -1 : rank[patch])) };
}

/** One row for each patch, with one path for each stretch of an edge. */
export function patchLines(network: Network, pieces: Pieces, patches: Patches): Lines {
  const { start, items } = bucketBy(patches.patchOf, patches.count);
  const builder = new PathsBuilder();
  for (let patch = 0; patch < patches.count; patch++) {
    for (let i = start[patch]; i < start[patch + 1]; i++) {
      const first = items[i];
      const edge = pieces.edge[first];
      let last = first;
      for (; pieces.edge[last + 1] === edge && patches.patchOf[last + 1] === patch; i++) last++;
      const end = pieceOffset(pieces, last) + pieces.length[last];
      drawStretch(builder, network, { edge, start: pieceOffset(pieces, first), end });
    }
    builder.endRow();
  }
  return builder.finish('lines');
}
