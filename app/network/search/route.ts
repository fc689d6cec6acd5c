import { least, range } from 'd3-array';
import type { Network } from '../network';
import { Disc } from './disc';

interface Position {
  edge: number;
  offset: number;
}

export interface Route {
  /** Infinity where no path joins the two. */
  length: number;
  /** From the end back to the start. */
  stretches: { edge: number; start: number; end: number }[];
}

/** The shortest way along the streets, whichever way their traffic runs. */
export function shortestRoute(network: Network, start: Position, end: Position): Route {
  const { from, to, edgeLength, edgePart, arcStart, arcEdge, arcHead, arcLength } = network;
  if (edgePart[start.edge] !== edgePart[end.edge]) return { length: Infinity, stretches: [] };
  const disc = new Disc(network);
  disc.centreOn(start.edge, start.offset);
  while (disc.frontier < disc.distanceTo(end.edge, end.offset)) disc.settleNext();
  const length = disc.distanceTo(end.edge, end.offset);
  const between = ({ edge, offset }: Position, other: number): Route['stretches'][number] => ({
    edge,
    start: Math.min(offset, other),
    end: Math.max(offset, other),
  });
  if (start.edge === end.edge && Math.abs(start.offset - end.offset) === length)
    return { length, stretches: [between(start, end.offset)] };

  const { distance } = disc;
  const entersAtFrom = distance[from[end.edge]] + end.offset === length;
  const stretches = [between(end, entersAtFrom ? 0 : edgeLength[end.edge])];
  for (let node = entersAtFrom ? from[end.edge] : to[end.edge]; ;) {
    if (node === from[start.edge] && distance[node] === start.offset)
      return { length, stretches: [...stretches, between(start, 0)] };
    if (node === to[start.edge] && distance[node] === edgeLength[start.edge] - start.offset)
      return { length, stretches: [...stretches, between(start, edgeLength[start.edge])] };
    const arcs = range(arcStart[node], arcStart[node + 1]);
    const arc = least(arcs, (one) => distance[arcHead[one]] + arcLength[one]) ?? arcs[0];
    stretches.push({ edge: arcEdge[arc], start: 0, end: arcLength[arc] });
    node = arcHead[arc];
  }
}
