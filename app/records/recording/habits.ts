import { greatest, sum } from 'd3-array';
import { indicesWhere } from '../../data/filter';
import { pickPoints, type Points } from '../../data/geometry';
import type { Network, Positions } from '../../network/network';
import { pickPositions } from '../../network/positions';
import { typicalBlock } from '../../network/roads/routes';
import { wellSpread, evenPlaces } from '../../network/sampling/stretches';
import { findStacks, stacksAt } from '../../network/stacks';
import { blockAnchors, junctionAnchors, type Anchors } from './anchors';
import { findLattice, onLattice, type Lattice } from './lattice';

/** Events on their streets, beside where their file put them. */
export interface Located {
  network: Network;
  positions: Positions;
  points: Points;
  /** The plane's. */
  north: number;
  /** A metre in the plane's unit, or what stands for one. */
  metre: number;
  snapWithin: number;
}

/** How the events' locations were written down. A file may mix the habits; an event has one. */
export interface Habits {
  /** For each event, one of `HABIT`. */
  habitOf: Uint8Array;
  junctions?: Gathering;
  midBlock?: Gathering;
  lattice?: Lattice;
  /** Set where the exact events often repeat a location, as geocoded addresses do. */
  addresses: boolean;
}

export const HABIT = { exact: 0, junction: 1, midBlock: 2, rounded: 3 } as const;

/** More events at some anchors than the street around them would get. */
export interface Gathering {
  anchors: Anchors;
  /** An event this near its anchor counts as on it. */
  reach: number;
  /** The share of events that came to their anchor from anywhere on its streets. */
  pull: number;
}

const CHANCE_PLACES = 20_000;
/** In standard errors. Several reaches are tried, but a habit wrongly seen does little harm. */
const CLEAR = 3.5;
const LEAST_PULL = 0.03;
const REACH_METRES = [1, 2, 3.5, 5, 7.5, 10, 14, 18, 23, 28];
/** Of a typical block. */
const LONGEST_REACH = 0.35;
const FINEST_STEP_METRES = 3;

export function exactHabits({ edge }: Positions): Habits {
  return { habitOf: new Uint8Array(edge.length), addresses: false };
}

/** Every event belongs to its nearest junction, or to the middle of its block. */
export function declaredHabit(
  { network, positions }: Located,
  at: 'junctions' | 'mid-block',
): Habits {
  const habits = exactHabits(positions);
  const wholly = (anchors: Anchors): Gathering => ({ anchors, reach: Infinity, pull: 1 });
  habits.habitOf.fill(at === 'junctions' ? HABIT.junction : HABIT.midBlock);
  return at === 'junctions'
    ? { ...habits, junctions: wholly(junctionAnchors(network, false)) }
    : { ...habits, midBlock: wholly(blockAnchors(network, false)) };
}

/** Junctions come first: on a regular grid they, and the middles of blocks, are a lattice too. */
export function findHabits(located: Located): Habits {
  const { network, positions, points } = located;
  const { habitOf } = exactHabits(positions);
  const undecided = (): Uint32Array =>
    indicesWhere(habitOf.length, (i) => habitOf[i] === HABIT.exact);
  let byChance = evenPlaces(network, CHANCE_PLACES);
  const gather = (habit: number, kinds: Anchors[], leastRatio: number): Gathering | undefined => {
    const events = undecided();
    const own = pickPositions(positions, events);
    const found = bestGathering(located, kinds, { own, byChance }, leastRatio);
    if (!found) return undefined;
    const [mine, others] = [own, byChance].map((some) => found.anchors.nearest(some).distance);
    events.forEach((event, i) => mine[i] <= found.reach && (habitOf[event] = habit));
    byChance = pickPositions(
      byChance,
      indicesWhere(others.length, (i) => others[i] > found.reach),
    );
    return found;
  };
  const both = [false, true];
  const junctions = gather(
    HABIT.junction,
    both.map((ends) => junctionAnchors(network, ends)),
    1.5,
  );
  // Rounded places snap towards the middles of blocks too, but nowhere near three times as often.
  const midBlock = gather(
    HABIT.midBlock,
    both.map((lines) => blockAnchors(network, lines)),
    3,
  );

  const rest = undecided();
  const { xy } = pickPoints(points, rest);
  const distinct = pickPoints({ kind: 'points', xy }, stacksAt(xy, network.tolerance).first);
  const lattice = findLattice(distinct.xy, located.north, FINEST_STEP_METRES * located.metre);
  if (lattice) onLattice(lattice, xy).forEach((on, i) => on && (habitOf[rest[i]] = HABIT.rounded));

  const { size } = findStacks(network, pickPositions(positions, undecided()));
  const addresses = sum(size, (held) => Number(held > 1)) >= Math.max(5, size.length / 50);
  return { habitOf, junctions, midBlock, lattice, addresses };
}

/** The plainer kind of anchor stands unless the other explains clearly more of the events. */
function bestGathering(
  { network, metre }: Located,
  kinds: Anchors[],
  { own, byChance }: Record<'own' | 'byChance', Positions>,
  leastRatio: number,
): Gathering | undefined {
  if (own.edge.length === 0 || byChance.edge.length === 0) return undefined;
  // One pile on one junction is no habit, so the evidence counts each location once.
  const places = pickPositions(own, findStacks(network, own).first);
  const longest = Math.max(metre, LONGEST_REACH * typicalBlock(network));
  const reaches = REACH_METRES.map((metres) => metres * metre).filter((reach) => reach <= longest);
  const nearby = alongOwnEdges(network, places);
  const found = kinds.flatMap((anchors): Gathering[] => {
    const [events, distinct, chance, local] = [own, places, byChance, nearby].map((some) =>
      sharesWithin(reaches, anchors.nearest(some).distance),
    );
    const isClear = chance.some((anywhere, r) => {
      // Events that keep to a district of short blocks are near junctions by no habit of recording.
      const expected = Math.max(anywhere, local[r]);
      const error = Math.sqrt((expected * (1 - expected)) / places.edge.length);
      const slack = CLEAR * error + 2 / places.edge.length;
      return distinct[r] >= leastRatio * expected && distinct[r] - expected >= slack;
    });
    const pulls = events.map((share, r) =>
      chance[r] < 1 ? (share - chance[r]) / (1 - chance[r]) : 0,
    );
    const most = Math.max(...pulls);
    if (!isClear || most < LEAST_PULL) return [];
    // The shortest reach beyond which the pull grows by no more than its own noise.
    const noise = (r: number): number =>
      Math.sqrt(((1 - pulls[r]) * (chance[pulls.indexOf(most)] - chance[r])) / own.edge.length);
    const r = pulls.findIndex((pull, at) => most - pull <= 0.003 + 2 * noise(at));
    return [{ anchors, reach: reaches[r], pull: Math.max(0, pulls[r]) }];
  });
  return greatest(found, ({ anchors, pull }) => pull - (anchors === kinds[0] ? 0 : 0.005));
}

/** The reaches ascend. */
function sharesWithin(reaches: number[], distances: Float64Array): number[] {
  const counts = new Int32Array(reaches.length + 1);
  for (let i = 0; i < distances.length; i++) {
    let r = 0;
    while (r < reaches.length && distances[i] > reaches[r]) r++;
    counts[r]++;
  }
  return reaches.map((_, r) => sum(counts.subarray(0, r + 1)) / distances.length);
}

/** Places spread along the edges that some positions lie on. */
function alongOwnEdges({ edgeLength }: Network, { edge: own }: Positions): Positions {
  const count = Math.max(own.length, CHANCE_PLACES / 4);
  const edge = new Int32Array(count).map((_, i) => own[i % own.length]);
  return { edge, offset: new Float64Array(edge).map((e, i) => wellSpread(i) * edgeLength[e]) };
}
