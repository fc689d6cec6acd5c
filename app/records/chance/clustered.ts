import { bucketBy, type Buckets } from '../../base/buckets';
import { gamma, shuffle, WeightedChoice, type Random } from '../../base/random';
import type { Network, Positions } from '../../network/network';
import { coordinatesOf } from '../../network/positions';
import { wholeNetwork, type Stretches } from '../../network/sampling/sampling';
import { Branches } from '../../network/search/branches';
import type { Clusters } from '../../stats/network-clusters';
import { chanceSampler } from './draw';
import type { Chance } from './model';

type Cut = Record<keyof Stretches, number[]>;
/** Its stretches may run either way along their edges. */
type Disc = Omit<Stretches, 'weight'>;
type DiscAt = (edge: number, offset: number, radius: number) => Disc;

/** What the clusters of one pattern have in common. */
interface Shape {
  discAt: DiscAt;
  radius: number;
}

/**
 * Each pattern's radius lies between these multiples of the fitted one. K fixes it only roughly, and
 * real clusters are denser at the centre, where their pairs share a street.
 */
const [TIGHTEST, WIDEST] = [0.5, 1.25];
/**
 * Each pattern's clustered share lies between the fitted one and this multiple of it. The fit takes
 * small clusters among large ones for scattered events, which would fill the gaps in every rose.
 */
const MOST_SHARE = 2;
/** The shape of the gamma distribution of the clusters' sizes. The largest holds most pairs. */
const EVENNESS = 3;
/** An event is recorded at a junction even if none lies in its cluster, so its disc may grow. */
const WIDENINGS = [1, 2, 4];
/**
 * In radii by street: the circle that holds as much of a grid as the disc does, how far by street
 * its places are looked for, and the pieces of street by which it is drawn.
 */
const CIRCLE = { radius: 0.8, detour: 2.5, piece: 0.2 };

/**
 * Draws patterns of a model of chance in which some events gather in Matérn clusters. Each event
 * keeps its part of the network and its habit of recording, and within its cluster the rates of the
 * model. So busy streets, coverage and junctions are allowed for as they are with no clusters.
 *
 * Clusters are round by street in half of the patterns, and as the crow flies in the rest. Neither
 * kind has a direction, but among oblong blocks each would seem to, if it were judged by the other.
 */
export function clusteredSampler(
  network: Network,
  chance: Chance,
  { radius, size, share }: Clusters,
): (random: Random) => Positions {
  const { strata, follows } = chance;
  const draw = chanceSampler(network, { ...chance, merged: false });
  const branches = new Branches(network);
  const allowed = strata.map(({ stretches = wholeNetwork(network) }) => ({
    stretches,
    byEdge: bucketBy(stretches.edge, network.edgeCount),
  }));
  const stratumOf = new Int32Array(chance.events.edge.length).fill(-1);
  strata.forEach(({ members }, s) => members.forEach((event) => (stratumOf[event] = s)));
  const byPart = bucketBy(
    stratumOf.map((s, event) => (s < 0 ? -1 : network.edgePart[chance.events.edge[event]])),
    network.partLength.length,
  );

  const byStreet: DiscAt = (edge, offset, reach) => {
    branches.around(edge, offset, reach);
    return branches.stretches();
  };
  const asCrowFlies: DiscAt = (edge, offset, reach) => {
    const centre = { edge: Int32Array.of(edge), offset: Float64Array.of(offset) };
    return inCircle(network, byStreet(edge, offset, CIRCLE.detour * reach), centre, reach);
  };

  /** Moves some events into the disc about the place that the first of them has drawn. */
  const gather = (pattern: Positions, members: number[], shape: Shape, random: Random): void => {
    const [edge, offset] = [pattern.edge[members[0]], pattern.offset[members[0]]];
    let left = members;
    for (const widening of WIDENINGS) {
      if (left.length === 0) return;
      const disc = shape.discAt(edge, offset, widening * shape.radius);
      const cuts = allowed.map(({ stretches, byEdge }) => cutTo(disc, stretches, byEdge));
      const choices = cuts.map(({ weight }) => new WeightedChoice(weight));
      left = left.filter((event) => {
        const cut = cuts[stratumOf[event]];
        if (cut.edge.length === 0) return true;
        const i = choices[stratumOf[event]].draw(random);
        pattern.edge[event] = cut.edge[i];
        pattern.offset[event] = cut.start[i] + random() * (cut.end[i] - cut.start[i]);
        return false;
      });
    }
  };

  return (random) => {
    const pattern = draw(random);
    const shape = {
      discAt: random() < 0.5 ? byStreet : asCrowFlies,
      radius: radius * TIGHTEST * (WIDEST / TIGHTEST) ** random(),
    };
    const ownShare = Math.min(1, share * (1 + (MOST_SHARE - 1) * random()));
    for (let part = 0; part < network.partLength.length; part++) {
      const events = byPart.items.slice(byPart.start[part], byPart.start[part + 1]);
      const clustered = shuffle(events, random).subarray(0, Math.round(ownShare * events.length));
      for (const members of shareOut(clustered, size, random))
        if (members.length > 1) gather(pattern, members, shape, random);
    }
    follows?.forEach((leader, event) => {
      pattern.edge[event] = pattern.edge[leader];
      pattern.offset[event] = pattern.offset[leader];
    });
    return pattern;
  };
}

/** Deals events into clusters of unequal sizes, so that each has `size` siblings on average. */
function shareOut(events: Int32Array, size: number, random: Random): number[][] {
  const count = Math.max(1, Math.round(((1 + 1 / EVENNESS) * events.length) / size));
  const clusters = Array.from({ length: count }, (): number[] => []);
  const choice = new WeightedChoice(clusters.map(() => gamma(random, EVENNESS)));
  for (const event of events) clusters[choice.draw(random)].push(event);
  return clusters;
}

/** The pieces of a wider disc whose middles lie in the circle that stands for `radius` by street. */
function inCircle(network: Network, wider: Disc, centre: Positions, radius: number): Disc {
  const [edge, start, end]: number[][] = [[], [], []];
  for (let branch = 0; branch < wider.edge.length; branch++) {
    const span = wider.end[branch] - wider.start[branch];
    const pieces = Math.ceil(Math.abs(span) / (CIRCLE.piece * radius));
    const at = (piece: number): number =>
      piece === pieces ? wider.end[branch] : wider.start[branch] + (span * piece) / pieces;
    for (let piece = 0; piece < pieces; piece++) {
      edge.push(wider.edge[branch]);
      start.push(at(piece));
      end.push(at(piece + 1));
    }
  }
  const [x, y] = coordinatesOf(network, centre);
  const middles = Float64Array.from(start, (from, i) => (from + end[i]) / 2);
  const xy = coordinatesOf(network, { edge: Int32Array.from(edge), offset: middles });
  const isInside = (_: number, i: number): boolean =>
    (xy[2 * i] - x) ** 2 + (xy[2 * i + 1] - y) ** 2 <= (CIRCLE.radius * radius) ** 2;
  return { edge: edge.filter(isInside), start: start.filter(isInside), end: end.filter(isInside) };
}

/** The parts of some stretches that lie in a disc, each with its part of the weight. */
function cutTo(disc: Disc, stretches: Stretches, { start, items }: Buckets): Cut {
  const cut: Cut = { edge: [], start: [], end: [], weight: [] };
  for (let branch = 0; branch < disc.edge.length; branch++) {
    const edge = disc.edge[branch];
    const low = Math.min(disc.start[branch], disc.end[branch]);
    const high = Math.max(disc.start[branch], disc.end[branch]);
    for (const i of items.subarray(start[edge], start[edge + 1])) {
      const [from, to] = [Math.max(low, stretches.start[i]), Math.min(high, stretches.end[i])];
      const length = stretches.end[i] - stretches.start[i];
      const weight =
        stretches.weight[i] * (length > 0 ? (to - from) / length : Number(from === to));
      if (weight <= 0) continue;
      cut.edge.push(edge);
      cut.start.push(from);
      cut.end.push(to);
      cut.weight.push(weight);
    }
  }
  return cut;
}
