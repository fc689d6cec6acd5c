import { bucketBy } from '../../base/buckets';
import { Memo } from '../../base/memo';
import type { Network } from '../../network/network';
import { traceRoutes } from '../../network/roads/routes';

/**
 * Each way that a street meets a node: two ends of edges that run straight on into each other, or one
 * that stops there. Edge e has the ends 2e and 2e + 1. In the order of the nodes, which
 * halves the time of a pass over them.
 */
export interface Crossings {
  node: Int32Array;
  end: Int32Array;
  /** Where the street stops, a spare end after all the others, so that loops need no branch. */
  onward: Int32Array;
}

const known = new Memo<Network, Crossings>();

export function crossingsOf(network: Network): Crossings {
  return known.get(network, [], () => {
    const onward = straightOn(network);
    const nodeOf = (end: number): number => (end & 1 ? network.to : network.from)[end >> 1];
    const nodeOfLesser = onward.map((other, end) => (end < other ? nodeOf(end) : -1));
    const end = bucketBy(nodeOfLesser, network.nodeCount).items;
    return { node: end.map(nodeOf), end, onward: end.map((own) => onward[own]) };
  });
}

/** For each end, the one that continues it, or the spare. */
function straightOn(network: Network): Int32Array {
  const { path, legs, legRoute, legReversed } = traceRoutes(network);
  const spare = 2 * network.edgeCount;
  const onward = new Int32Array(spare).fill(spare);
  for (let i = 0; i + 1 < path.items.length; i++) {
    const [leg, next] = [path.items[i], path.items[i + 1]];
    const atJunction = legs.joint[2 * next + legReversed[next]] < network.nodeCount;
    if (legRoute[leg] !== legRoute[next] || !atJunction) continue;
    const leaving = 2 * legs.edge[leg] + 1 - legReversed[leg];
    const entering = 2 * legs.edge[next] + legReversed[next];
    onward[leaving] = entering;
    onward[entering] = leaving;
  }
  return onward;
}
