import { group, quantile } from 'd3-array';
import { DisjointSets } from '../base/disjoint-sets';
import { Memo } from '../base/memo';
import { counted, msg, quantity, type Notice } from '../base/text/text';
import { indicesWhere } from '../data/filter';
import { degree, type Network } from '../network/network';
import { Outskirts } from '../network/outskirts';
import { coordinatesOf, pickPositions } from '../network/positions';
import type { Snapped } from '../network/snap';

/** Metres. An event this near a street may be on it, however exact the rest of its file is. */
const ROAD_WIDTH = 20;
/** Different places that make a pile, and not a stray or a single address. */
const FEWEST_IN_A_PILE = 5;
/** Events on inner streets that show how far from its street the file puts an event. */
const FEWEST_FOR_HABIT = 10;
/** A file covers a wider area than the streets if this share of it is out of their reach, outside them. */
const WIDER = 0.05;

const outskirtsOf = new Memo<Network, Outskirts>();

/**
 * The events that belong to streets beyond the edge of the network, and would pile onto its last
 * stubs. Such an event lies where no ring of streets encloses it, and farther from its street than
 * the file's events lie from inner streets. That is enough where the file plainly covers a wider
 * area. Otherwise such events must be several, and most of those on their stub.
 */
export function beyondTheEdge(
  network: Network,
  xy: Float64Array,
  snapped: Snapped,
  namesItsStreet: (event: number) => boolean,
): Uint32Array {
  const { edge, moved } = snapped;
  const reached = indicesWhere(edge.length, (i) => edge[i] >= 0);
  const loose = reached.filter((i) => moved[i] > ROAD_WIDTH && !namesItsStreet(i));
  if (loose.length < FEWEST_IN_A_PILE) return new Uint32Array();
  const outskirts = outskirtsOf.get(network, [], () => new Outskirts(network, ROAD_WIDTH / 4));
  const isOutside = (i: number): boolean => outskirts.contains(xy[2 * i], xy[2 * i + 1]);

  const onStreets = coordinatesOf(network, pickPositions(snapped, reached));
  const inner = reached.filter(
    (_, k) => !outskirts.adjoins(onStreets[2 * k], onStreets[2 * k + 1]),
  );
  if (inner.length < FEWEST_FOR_HABIT) return new Uint32Array();
  const habit = 2 * (quantile(inner, 0.9, (i) => moved[i]) ?? Infinity);
  const suspects = loose.filter((i) => moved[i] > habit && isOutside(i));

  const outOfReach = indicesWhere(edge.length, (i) => edge[i] < 0 && isOutside(i));
  if (outOfReach.length >= Math.max(FEWEST_IN_A_PILE, WIDER * edge.length)) return suspects;
  const stubOf = stubsOf(network);
  const onStub = new Int32Array(network.edgeCount);
  for (const i of reached) if (stubOf[edge[i]] >= 0) onStub[stubOf[edge[i]]]++;
  const piles = [...group(suspects, (i) => stubOf[edge[i]])].filter(([stub, events]) => {
    const places = new Set(events.map((i) => `${xy[2 * i]} ${xy[2 * i + 1]}`));
    return stub >= 0 && places.size >= FEWEST_IN_A_PILE && events.length > onStub[stub] / 2;
  });
  return Uint32Array.from(piles.flatMap(([, events]) => events));
}

export function edgeNotices(
  count: number,
  { name, isKept, usual, used }: { name: string; isKept: boolean; usual: number; used: number },
): Notice[] {
  const limit = quantity(usual, 'length');
  return counted(isKept ? 'events-pile-on-edge' : 'events-beyond-edge', count, () =>
    isKept
      ? msg(
          '{count, plural, one {# event of “{name}” lies} other {# events of “{name}” lie}} beyond the edge of the streets, and may make the outermost streets look worse than they are. A snapping distance of {limit} or less leaves them out.',
          { count, name, limit },
        )
      : msg(
          '{count, plural, one {# event of “{name}” lies} other {# events of “{name}” lie}} beyond the edge of the streets, most likely on streets that the layer lacks, and {count, plural, one {is} other {are}} left out. To keep them, use streets that cover a wider area, or a snapping distance over {limit} (--snap-within).',
          { count, name, limit },
        ),
  ).map((notice) => ({ ...notice, warning: isKept || count > used / 100 }));
}

/** For each edge, its stub: a branch that leads only to dead ends. −1 for the rest. */
function stubsOf(network: Network): Int32Array {
  const { arcStart, arcEdge, arcHead } = network;
  const stubs = new DisjointSets(network.edgeCount);
  const arms = Int32Array.from(network.nodeX, (_, node) => degree(network, node));
  const isPruned = new Uint8Array(network.edgeCount);
  const tips = [...indicesWhere(arms.length, (node) => arms[node] === 1)];
  for (const tip of tips) {
    for (let arc = arcStart[tip]; arc < arcStart[tip + 1]; arc++) {
      stubs.join(arcEdge[arcStart[tip]], arcEdge[arc]);
      if (isPruned[arcEdge[arc]]) continue;
      isPruned[arcEdge[arc]] = 1;
      if (--arms[arcHead[arc]] === 1) tips.push(arcHead[arc]);
    }
  }
  return Int32Array.from(isPruned, (pruned, edge) => (pruned ? stubs.find(edge) : -1));
}
