import { bucketBy } from '../../base/buckets';
import type { Network, Positions } from '../../network/network';
import { countByPart, pickPositions } from '../../network/positions';
import { wholeNetwork, type Stretches } from '../../network/sampling/sampling';
import { findStacks } from '../../network/stacks';

/**
 * Where the events could as well have been recorded, as plain data. A random pattern answers the
 * data event for event: each keeps its habit of recording and its connected part of the network.
 */
export interface Chance {
  /** The data, as they are compared. An event in no stratum stays here in every pattern. */
  events: Positions;
  strata: Stratum[];
  /** For each event, the earlier one whose location it repeats in every pattern, or itself. */
  follows?: Int32Array;
  /** Each location counts once, in the data and the patterns alike. */
  merged?: boolean;
  /** Where events are not independent. It takes the place of the strata's stretches. */
  interaction?: Interaction;
}

export type Interaction =
  | { kind: 'matern'; radius: number; clusterSize: number }
  | { kind: 'inhibition'; distance: number };

/** Events that were recorded in one way. */
export interface Stratum {
  /** In order of part, with so many in each. */
  members: Int32Array;
  counts: Int32Array;
  /** A stretch with no length is a single place. Unset for anywhere, evenly. */
  stretches?: Stretches;
}

/** Independent events: anywhere, or by the weights of some stretches. */
export function scatterChance(network: Network, events: Positions, stretches?: Stretches): Chance {
  return {
    events,
    strata: [
      stratumOf(
        network,
        events,
        events.edge.map((_, i) => i),
        stretches,
      ),
    ],
  };
}

/** Events in a part where the stretches have no weight are left where they are. */
export function stratumOf(
  network: Network,
  events: Positions,
  among: Int32Array,
  stretches?: Stretches,
): Stratum {
  const weight = stretches ? weightByPart(network, stretches) : network.partLength;
  const parts = among.map((event) => {
    const part = network.edgePart[events.edge[event]];
    return weight[part] > 0 ? part : -1;
  });
  const { items, start } = bucketBy(parts, weight.length);
  const members = items.subarray(0, start[weight.length]).map((slot) => among[slot]);
  return { members, counts: countByPart(network, pickPositions(events, members)), stretches };
}

/** The same model, in which those of some events that share a location do so in every pattern. */
export function withRepeats(network: Network, chance: Chance, among: Uint32Array): Chance {
  const { events } = chance;
  const follows = events.edge.map((_, event) => event);
  const { stackOf, first } = findStacks(network, pickPositions(events, among));
  among.forEach((event, i) => (follows[event] = among[first[stackOf[i]]]));
  const strata = chance.strata.map(({ members, stretches }) =>
    stratumOf(
      network,
      events,
      members.filter((event) => follows[event] === event),
      stretches,
    ),
  );
  return { ...chance, strata, follows };
}

/** The same model after `carry` has moved every place, on to the same network or another. */
export function carryChance(
  chance: Chance,
  carry: (positions: Positions) => Positions,
  to: Network,
): Chance {
  const events = carry(chance.events);
  const carried = ({ edge, start, end, weight }: Stretches): Stretches => {
    // Not by their very ends, which they share with their neighbours.
    const [near, far] = [0.25, 0.75].map((share) =>
      carry({
        edge: Int32Array.from(edge),
        offset: Float64Array.from(start, (at, i) => at + share * (end[i] - at)),
      }),
    );
    const reaching = (share: number): Float64Array =>
      near.offset.map((at, i) => {
        const span = near.edge[i] === far.edge[i] ? far.offset[i] - at : 0;
        return Math.max(0, Math.min(to.edgeLength[near.edge[i]], at + share * span));
      });
    const [a, b] = [reaching(-0.5), reaching(1.5)];
    const ends = (pick: typeof Math.min): Float64Array => a.map((at, i) => pick(at, b[i]));
    return { edge: near.edge, start: ends(Math.min), end: ends(Math.max), weight };
  };
  const strata = chance.strata.map(({ members, stretches }) =>
    stratumOf(to, events, members, stretches && carried(stretches)),
  );
  return { ...chance, events, strata };
}

/** Stretches and places, each weighted by the mean number of events on it, or of their `weights`. */
export function expectedUnder(
  network: Network,
  chance: Chance,
  weights?: Float64Array,
): Stretches[] {
  const { events, follows } = chance;
  const held = new Float64Array(events.edge.length);
  held.forEach((_, event) => (held[follows?.[event] ?? event] += weights?.[event] ?? 1));
  const drawn = chance.strata.map(({ members, stretches = wholeNetwork(network) }) => {
    const inPart = new Float64Array(network.partLength.length);
    for (const event of members) {
      inPart[network.edgePart[events.edge[event]]] += held[event];
      held[event] = 0;
    }
    const total = weightByPart(network, stretches);
    const weight = Float64Array.from(stretches.weight, (own, i) => {
      const part = network.edgePart[stretches.edge[i]];
      return own > 0 ? (own * inPart[part]) / total[part] : 0;
    });
    return { ...stretches, weight };
  });
  const still = events.edge.map((_, event) => event).filter((event) => held[event] > 0);
  const { edge, offset } = pickPositions(events, still);
  return [
    ...drawn,
    { edge, start: offset, end: offset, weight: Array.from(still, (event) => held[event]) },
  ];
}

function weightByPart(
  { edgePart, partLength }: Network,
  { edge, weight }: Stretches,
): Float64Array {
  const sums = new Float64Array(partLength.length);
  for (let i = 0; i < edge.length; i++) sums[edgePart[edge[i]]] += weight[i];
  return sums;
}
