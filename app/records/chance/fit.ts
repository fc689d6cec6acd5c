import type { Network, Positions } from '../../network/network';
import { coordinatesOf, pickPositions } from '../../network/positions';
import { typicalBlock } from '../../network/roads/routes';
import type { Stretches } from '../../network/sampling/sampling';
import { cutSlivers, type Slivers } from '../../network/sampling/stretches';
import { findStacks } from '../../network/stacks';
import { fitClassRates } from '../../stats/class-rates';
import type { Territory } from '../coverage/territory';
import type { Exposure } from '../exposure/exposure';
import { groupStreets } from '../exposure/street-groups';
import { HABIT, type Habits, type Located } from '../recording/habits';
import { scatterChance, stratumOf, type Chance } from './model';
import { routeRecords, type Routing } from './routing';

/** What the account of the records says of some events. */
export interface Circumstances {
  habits: Habits;
  exposure: Exposure;
  territory?: Territory;
  /** 1/n where n lines are one road. */
  roadShare?: (positions: Positions) => Float64Array;
  /** A rate that is known, or was fitted elsewhere. */
  trend?: (positions: Positions) => Float64Array;
}

export interface FittedChance {
  chance: Chance;
  /** Each segment's mean rate before recording, to scale. Unset where it is the same everywhere. */
  rates?: Float64Array;
  trafficPower: number;
}

const MOST_SLIVERS = 1_000_000;
/** Rounds of sharing a junction's events among its arms by their rates, and fitting the rates again. */
const ROUNDS = 25;

/** Events happen on the covered streets at fitted rates, and are then recorded as the data were. */
export function fitChance(located: Located, circumstances: Circumstances): FittedChance {
  const { network, positions } = located;
  const { habits, exposure, territory, roadShare, trend } = circumstances;
  const onRim = rimOf(located, territory);
  const isDrawn = (event: number): boolean => !onRim.has(event);
  const varies = !!(exposure.classes ?? exposure.traffic ?? territory ?? roadShare ?? trend);
  if (!varies && habits.habitOf.every((habit) => habit === HABIT.exact)) {
    return { chance: scatterChance(network, positions), trafficPower: NaN };
  }

  const slivers = sliversFor(network, circumstances);
  const covered = territory?.covers(coordinatesOf(network, slivers.middles));
  const known = trend?.(slivers.middles);
  const length = slivers.end.map(
    (end, s) => (end - slivers.start[s]) * (covered?.[s] ?? 1) * (known?.[s] ?? 1),
  );
  const routings = routeRecords(located, habits, slivers);
  const streets = {
    row: slivers.segment.map((segment) => network.shapeRow[segment]),
    length,
    roadShare: roadShare?.(slivers.middles),
  };
  const { groupOf, design } = groupStreets(streets, exposure);
  const counts = routings.map((routing) => countAtTargets(routing, isDrawn));
  let fit: { rates: Float64Array; powers?: number[] } = { rates: design.length.map(() => 1) };
  const mass = (): Float64Array => length.map((own, s) => own * fit.rates[groupOf[s]]);
  const rounds = design.length.length === 1 ? 0 : routings.length === 1 ? 1 : ROUNDS;
  const origins =
    rounds > 0
      ? routings.flatMap((routing, r) => originsOf(routing, counts[r], length, groupOf))
      : [];
  for (let round = 0; round < rounds; round++) {
    fit = fitClassRates(design, shareOut(origins, fit.rates), fit.powers);
  }

  const expected = mass();
  const events = onTargets(positions, routings);
  const strata = routings.map((routing) =>
    stratumOf(
      network,
      events,
      new Int32Array(routing.events).filter(isDrawn),
      stretchesOf(routing, slivers, expected),
    ),
  );
  return {
    chance: { events, strata },
    rates: varies ? bySegment(network, slivers, expected) : undefined,
    trafficPower: exposure.traffic ? (fit.powers?.[0] ?? NaN) : NaN,
  };
}

/** The first event at each place on the territory's rim. */
function rimOf({ network, positions }: Located, territory?: Territory): Set<number> {
  if (!territory) return new Set();
  const { first } = findStacks(network, positions);
  const onRim = territory.marksRim(coordinatesOf(network, pickPositions(positions, first)));
  return new Set(first.filter((_, place) => onRim[place]));
}

/** Short enough that all of a sliver shares its rate, and the place at which it is recorded. */
function sliversFor(
  network: Network,
  { habits, territory, roadShare, trend }: Circumstances,
): Slivers {
  const borders = [habits.junctions, habits.midBlock].flatMap((found) =>
    found ? [found.anchors.borders(found.reach)] : [],
  );
  const cuts = {
    edge: Int32Array.from(borders.flatMap(({ edge }) => Array.from(edge))),
    offset: Float64Array.from(borders.flatMap(({ offset }) => Array.from(offset))),
  };
  const longest = Math.min(
    habits.lattice ? Math.min(...habits.lattice.steps) / 8 : Infinity,
    borders.length > 0 || (territory ?? roadShare ?? trend) ? typicalBlock(network) / 4 : Infinity,
  );
  return cutSlivers(network, cuts, Math.max(longest, network.length / MOST_SLIVERS));
}

function countAtTargets(
  { events, eventTarget, target, places }: Routing,
  counts: (event: number) => boolean,
): Int32Array {
  const held = new Int32Array((places?.edge ?? target).length);
  events.forEach((event, i) => (held[eventTarget[i]] += Number(counts(event))));
  return held;
}

/** The events recorded at one target, and how much street of each group they could have come from. */
interface Origin {
  events: number;
  groups: number[];
  lengths: number[];
}

function originsOf(
  { target, share, places }: Routing,
  held: Int32Array,
  length: Float64Array,
  groupOf: Int32Array,
): Origin[] {
  const origins = new Map<number, Origin>();
  target.forEach((at, s) => {
    const reaching = places ? share[s] * length[s] : 1;
    if (held[at] === 0 || reaching === 0) return;
    const origin = origins.get(at) ?? { events: held[at], groups: [], lengths: [] };
    const known = origin.groups.indexOf(groupOf[s]);
    if (known >= 0) origin.lengths[known] += reaching;
    else {
      origin.groups.push(groupOf[s]);
      origin.lengths.push(reaching);
    }
    origins.set(at, origin);
  });
  return [...origins.values()];
}

/** The expected number of the events that happened in each group. */
function shareOut(origins: Origin[], rates: Float64Array): Float64Array {
  const counts = new Float64Array(rates.length);
  for (const { events, groups, lengths } of origins) {
    let total = 0;
    for (let i = 0; i < groups.length; i++) total += lengths[i] * rates[groups[i]];
    for (let i = 0; i < groups.length; i++)
      counts[groups[i]] += (events * lengths[i] * rates[groups[i]]) / total;
  }
  return counts;
}

/** Events near an anchor move on to it, so that the scatter around it needs no model. */
function onTargets(positions: Positions, routings: Routing[]): Positions {
  const [edge, offset] = [positions.edge.slice(), positions.offset.slice()];
  for (const { events, eventTarget, places } of routings) {
    if (!places) continue;
    events.forEach((event, i) => {
      edge[event] = places.edge[eventTarget[i]];
      offset[event] = places.offset[eventTarget[i]];
    });
  }
  return { edge, offset };
}

function stretchesOf(
  { target, share, places }: Routing,
  slivers: Slivers,
  mass: Float64Array,
): Stretches {
  const { edge, start, end } = places
    ? { ...places, start: places.offset, end: places.offset }
    : slivers;
  const weight = new Float64Array(edge.length);
  target.forEach((at, s) => (weight[at] += share[s] * mass[s]));
  const kept = edge.map((_, at) => at).filter((at) => weight[at] > 0);
  const pick = (values: Float64Array): Float64Array =>
    new Float64Array(kept).map((at) => values[at]);
  return {
    edge: kept.map((at) => edge[at]),
    start: pick(start),
    end: pick(end),
    weight: pick(weight),
  };
}

function bySegment(
  { shapeOffset }: Network,
  { segment }: Slivers,
  mass: Float64Array,
): Float64Array {
  const rates = new Float64Array(shapeOffset.length);
  segment.forEach((s, i) => (rates[s] += mass[i] / (shapeOffset[s + 1] - shapeOffset[s])));
  return rates;
}
