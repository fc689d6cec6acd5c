import { randomStream } from '../../app/base/random';
import { PositionSampler } from '../../app/network/sampling/sampling';
import { networkOf } from './projects';

/** A jittered grid with streets missing, and a loop, a doubled street and an island. */
export function tangle(seed, size = 5) {
  const random = randomStream(seed);
  const at = Array.from({ length: size * size }, (_, i) => [
    100 * (i % size) + 50 * random(),
    100 * Math.floor(i / size) + 50 * random(),
  ]);
  const paths = at.flatMap((here, i) =>
    [i % size < size - 1 && at[i + 1], at[i + size]]
      .filter((there) => there && random() < 0.8)
      .map((there) => [...here, ...there]),
  );
  return networkOf([
    ...paths,
    [...at[0], -80, 10, -60, -70, ...at[0]],
    [...at[1], 180, -60, ...at[2]],
    [-300, 0, -300, 90, -380, 40, -300, 0],
  ]);
}

/** A third of them on nodes. */
export function scatterWithNodes(network, count, random) {
  const events = new PositionSampler(network).anywhere(count, random);
  for (let i = 0; i < count; i += 3)
    events.offset[i] = (i % 2) * network.edgeLength[events.edge[i]];
  return events;
}

export const randomRules = (network, directed, random) =>
  new Int8Array(network.edgeCount).map(() => (directed ? Math.round(2 * random() - 1) : 0));

/** Distances between positions by Floyd and Warshall, and boundary counts from the definition. */
export function slowPaths(network, oneWay = new Int8Array(network.edgeCount)) {
  const { nodeCount, from, to, edgeLength } = network;
  const leg = (edge, along) => (along * oneWay[edge] < 0 ? Infinity : Math.abs(along));
  const nodes = [...Array(nodeCount).keys()];
  const table = nodes.map((a) => nodes.map((b) => (a === b ? 0 : Infinity)));
  edgeLength.forEach((length, e) => {
    table[from[e]][to[e]] = Math.min(table[from[e]][to[e]], leg(e, length));
    table[to[e]][from[e]] = Math.min(table[to[e]][from[e]], leg(e, -length));
  });
  for (const via of nodes) {
    for (const row of table) {
      for (const b of nodes) row[b] = Math.min(row[b], row[via] + table[via][b]);
    }
  }
  const toNode = (e, s, node) =>
    Math.min(leg(e, -s) + table[from[e]][node], leg(e, edgeLength[e] - s) + table[to[e]][node]);
  const distance = (e, s, f, t) =>
    Math.min(
      e === f ? leg(e, t - s) : Infinity,
      toNode(e, s, from[f]) + leg(f, t),
      toNode(e, s, to[f]) + leg(f, t - edgeLength[f]),
    );
  const boundary = (e, s, radius) => {
    let count = 0;
    edgeLength.forEach((length, f) => {
      const places = [radius - toNode(e, s, from[f]), length - radius + toNode(e, s, to[f])];
      if (f === e) places.push(s - radius, s + radius);
      const distinct = places.filter(
        (t, i) => places.findIndex((u) => Math.abs(u - t) < 1e-9) === i,
      );
      count += distinct.filter(
        (t) => t > 0 && t < length && Math.abs(distance(e, s, f, t) - radius) < 1e-9,
      ).length;
    });
    return count;
  };
  const between = (a, b = a) =>
    Array.from(a.edge, (e, i) =>
      Array.from(b.edge, (f, j) => distance(e, a.offset[i], f, b.offset[j])),
    );
  return { distance, boundary, between };
}
