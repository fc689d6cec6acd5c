import { Floats, infinities, Ints, lesser } from './arrays';
import { listedDistance, listedNode, loadNodeList, nodeLists } from './node-lists';
import { BACKWARD, FORWARD, legCost, streets } from './streets';

// The nodes within reach of a centre. Every path leaves the centre's edge by one of its ends, so the
// disc is the merger of two remembered lists, and needs no search of its own.

export let centreEdge = 0;
export let centreOffset: f64 = 0;
/** For every node; Infinity outside the disc. */
export let nodeDistance = Floats.of(0);
/** Those inside, in no order. */
export let discNodes = Ints.of(0);
export let discSize = 0;

export function makeDisc(): void {
  nodeDistance = infinities(streets.nodeCount);
  discNodes = Ints.of(streets.nodeCount + 1);
}

export function centreOn(edge: i32, offset: f64): void {
  const distance = nodeDistance;
  const nodes = discNodes;
  for (let i = discSize - 1; i >= 0; i--) distance[nodes[i]] = Infinity;
  discSize = 0;
  centreEdge = edge;
  centreOffset = offset;
  const rule = streets.oneWay[edge];
  spreadFrom(streets.from[edge], legCost(rule, BACKWARD, offset));
  spreadFrom(streets.to[edge], legCost(rule, FORWARD, streets.edgeLength[edge] - offset));
}

function spreadFrom(source: i32, lead: f64): void {
  const reach = streets.reach;
  if (lead > reach) return;
  loadNodeList(source);
  const distance = nodeDistance;
  const nodes = discNodes;
  const listed = listedNode;
  const beyond = listedDistance;
  let size = discSize;
  for (let i = nodeLists.start, end = nodeLists.end; i < end; i++) {
    const radius = lead + beyond[i];
    if (radius > reach) break;
    const node = listed[i];
    const known = distance[node];
    // Writing always and counting sometimes avoids an unpredictable branch.
    nodes[size] = node;
    size += i32(known > reach);
    distance[node] = lesser(known, radius);
  }
  discSize = size;
}
