import { readFileSync } from 'node:fs';
import { poisson } from '../../app/base/random';
import { emptyPositions } from '../../app/network/positions';
import { PositionSampler } from '../../app/network/sampling/sampling';
import { Disc } from '../../app/network/search/disc';
import { makeCity } from './city';
import { loadDataset } from './datasets';
import { inputsOf, projectOf } from './projects';
import { dataPath } from './shared';

/**
 * Poisson events on sub-networks: each layer is `{ on: segments, rate, feature }`. Returns their
 * positions, and 1 for each event that came from a feature.
 */
export function plant(network, layers, random) {
  const drawn = layers.map(({ on, rate }) =>
    new PositionSampler(network, stretchesOf(on)).anywhere(
      poisson(random, rate * lengthOf(on)),
      random,
    ),
  );
  const positions = emptyPositions(drawn.reduce((sum, { edge }) => sum + edge.length, 0));
  const truth = new Uint8Array(positions.edge.length);
  let at = 0;
  drawn.forEach(({ edge, offset }, layer) => {
    positions.edge.set(edge, at);
    positions.offset.set(offset, at);
    truth.fill(Number(layers[layer].feature ?? 0), at, (at += edge.length));
  });
  return { positions, truth };
}

export function score(hotSpot, truth) {
  const tally = [0, 0, 0, 0];
  truth.forEach((feature, event) => tally[2 * feature + Number(hotSpot[event] === 1)]++);
  const [trueNegatives, falsePositives, falseNegatives, truePositives] = tally;
  return {
    tpr: truePositives / (truePositives + falseNegatives),
    fpr: falsePositives / (falsePositives + trueNegatives),
    accuracy: (truePositives + trueNegatives) / truth.length,
  };
}

/** Every segment, as a stretch of its edge. */
export function segmentsOf(network) {
  const segments = [];
  for (let edge = 0; edge < network.edgeCount; edge++) {
    for (let s = network.shapeStart[edge]; s + 1 < network.shapeStart[edge + 1]; s++) {
      const [start, end] = network.shapeOffset.subarray(s, s + 2);
      const [x, y] = [network.shapeX, network.shapeY].map((axis) => (axis[s] + axis[s + 1]) / 2);
      segments.push({ edge, start, end, x, y, row: network.shapeRow[s] });
    }
  }
  return segments;
}

export const lengthOf = (segments) =>
  segments.reduce((sum, { start, end }) => sum + end - start, 0);

/** The compact feature of 3,009 ft, and the 11,731 ft of street nearest to its centre. */
export function chicago() {
  const { network, streets } = inputsOf(loadDataset('chicago'), 'network');
  const { ids } = JSON.parse(readFileSync(dataPath('chicago/feature-streets.json'), 'utf8'));
  const id = streets.layer.fields.find(({ name }) => name === 'id').values;
  const all = segmentsOf(network);
  const feature = all.filter(({ row }) => ids.includes(id[row]));
  const [x, y] = ['x', 'y'].map(
    (axis) => feature.reduce((sum, s) => sum + s[axis], 0) / feature.length,
  );
  const away = (s) => (feature.includes(s) ? 0 : Math.hypot(s.x - x, s.y - y));
  const around = upTo(
    11_731,
    all.toSorted((a, b) => away(a) - away(b)),
  );
  return { network, all, feature, around };
}

/** The paper's 778 µm has two parts: here the two whole branches that come nearest that length. */
export function dendrite() {
  const { network } = inputsOf(loadDataset('dendrite'), 'network');
  const all = segmentsOf(network);
  const branches = [...network.arcEdge.keys()]
    .map((arc) => branchBeyond(network, network.arcEdge[arc], network.arcHead[arc]))
    .map((edges) => all.filter(({ edge }) => edges.has(edge)))
    .filter((branch) => lengthOf(branch) > 778 / 4);
  const misfit = (segments) => Math.abs(lengthOf(segments) - 778);
  const feature = branches
    .flatMap((a) => branches.filter((b) => !b.some((s) => a.includes(s))).map((b) => [...a, ...b]))
    .reduce((best, pair) => (misfit(pair) < misfit(best) ? pair : best));
  return { network, all, feature };
}

/**
 * A generated district of Antonio Nariño's size, with features of 8.32 and 3.68 km. `roads` follow
 * its avenues; `winding` are shortest paths through side streets, which turn every few blocks.
 */
export function district(seed = 1) {
  const city = makeCity({ segments: 2706, length: 128_690, bends: 0.6, events: 0, seed });
  const { network } = inputsOf(projectOf({ streets: city.streets }), 'network');
  const all = segmentsOf(network);
  const [{ codes, dictionary }]: any = city.streetFields;
  const named = (...names) =>
    names.flatMap((name) =>
      all.filter(({ row }) => dictionary[codes[row]] === name).sort((a, b) => a.row - b.row),
    );
  const through = (...places) =>
    [...new Set(shortestPath(network, places))].flatMap((e) =>
      all.filter(({ edge }) => edge === e),
    );
  return {
    network,
    all,
    roads: [
      upTo(8320, named('Boulevard 5', 'Avenue 32', 'Boulevard 32', 'Avenue 5')),
      upTo(3680, named('Avenue 14', 'Boulevard 23')),
    ],
    winding: [
      upTo(
        8320,
        through(
          [0.5, 0.05],
          [0.05, 0.3],
          [0.3, 0.95],
          [0.95, 0.8],
          [0.85, 0.05],
          [0.7, 0],
          [0.6, 0.1],
        ),
      ),
      upTo(
        3680,
        through(
          [0.65, 0.2],
          [0.25, 0.4],
          [0.4, 0.75],
          [0.75, 0.65],
          [0.7, 0.3],
          [0.5, 0.5],
          [0.4, 0.5],
        ),
      ),
    ],
  };
}

/** A small generated town of 40 km, with a tenth of it as `centre`, and one avenue clear of that. */
export function plantedTown() {
  const { streets, streetFields } = makeCity({
    segments: 700,
    length: 40_000,
    bends: 0.4,
    events: 0,
  });
  const { network } = inputsOf(projectOf({ streets }), 'network');
  const all = segmentsOf(network);
  const [{ codes, dictionary }]: any = streetFields;
  const place = (axis, share) =>
    (1 - share) * Math.min(...all.map((s) => s[axis])) +
    share * Math.max(...all.map((s) => s[axis]));
  const [x, y] = [place('x', 0.62), place('y', 0.5)];
  const nearest = all.toSorted(
    (a, b) => Math.hypot(a.x - x, a.y - y) - Math.hypot(b.x - x, b.y - y),
  );
  const avenue = all.filter(({ row }) => dictionary[codes[row]] === 'Avenue 5');
  const [centre, core] = [upTo(4000, nearest), upTo(1000, nearest)];
  return { network, streets, streetFields, all, centre, core, avenue };
}

function stretchesOf(segments) {
  const [edge, start, end] = ['edge', 'start', 'end'].map((key) => segments.map((s) => s[key]));
  return { edge, start, end, weight: end.map((to, i) => to - start[i]) };
}

/** The first segments, the last cut short so that they have exactly that length. */
function upTo(length, segments) {
  const taken = [];
  for (const segment of segments) {
    const end = Math.min(segment.end, segment.start + length);
    taken.push({ ...segment, end });
    if (end < segment.end) return taken;
    length -= end - segment.start;
  }
  throw new Error('The segments are too short.');
}

function branchBeyond({ arcStart, arcEdge, arcHead }, edge, node, edges = new Set()) {
  edges.add(edge);
  for (let arc = arcStart[node]; arc < arcStart[node + 1]; arc++) {
    if (edges.has(arcEdge[arc])) continue;
    branchBeyond({ arcStart, arcEdge, arcHead }, arcEdge[arc], arcHead[arc], edges);
  }
  return edges;
}

/** The edges from place to place, each given as shares of the network's width and height. */
function shortestPath(network, places) {
  const { nodeX, nodeY, arcStart, arcEdge, arcHead, arcLength } = network;
  const along = (axis, share) => (1 - share) * Math.min(...axis) + share * Math.max(...axis);
  const nodes = places.map(([right, up]) => {
    const [x, y] = [along(nodeX, right), along(nodeY, up)];
    const gaps = nodeX.map((_, node) => Math.hypot(nodeX[node] - x, nodeY[node] - y));
    return gaps.indexOf(Math.min(...gaps));
  });
  const disc = new Disc(network);
  return nodes.slice(1).flatMap((goal, leg) => {
    const first = arcEdge[arcStart[goal]];
    disc.centreOn(first, network.from[first] === goal ? 0 : network.edgeLength[first]);
    disc.growTo(Infinity);
    const edges = [];
    for (let node = nodes[leg]; node !== goal;) {
      let arc = arcStart[node];
      while (disc.distance[arcHead[arc]] + arcLength[arc] > disc.distance[node] + 1e-6) arc++;
      edges.push(arcEdge[arc]);
      node = arcHead[arc];
    }
    return edges;
  });
}
