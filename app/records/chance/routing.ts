import { greatest, sum } from 'd3-array';
import Flatbush from 'flatbush';
import { indicesWhere } from '../../data/filter';
import type { Network, Positions } from '../../network/network';
import { coordinatesOf, pickPositions } from '../../network/positions';
import { stretchAt, type Slivers } from '../../network/sampling/stretches';
import { snapPoints } from '../../network/snap';
import { HABIT, type Gathering, type Habits, type Located } from '../recording/habits';
import type { Lattice } from '../recording/lattice';

/** How one habit of recording takes what happens on each sliver of street to a place in the file. */
export interface Routing {
  /** The events that were recorded in this way, and the target of each (−1 for none). */
  events: Uint32Array;
  eventTarget: Int32Array;
  /** For each sliver: its target, and in what proportion its events are recorded in this way. */
  target: Int32Array;
  share: Float64Array;
  /** Where each target is. Unset for exact events, whose targets are the slivers themselves. */
  places?: Positions;
}

/** One for each habit that some event has; the exact events come first. */
export function routeRecords(located: Located, habits: Habits, slivers: Slivers): Routing[] {
  const { network, positions, points } = located;
  const having = (habit: number): Uint32Array =>
    indicesWhere(habits.habitOf.length, (event) => habits.habitOf[event] === habit);
  const routings: Routing[] = [];
  const gatherings: Gathering[] = [];
  /** 0 where an earlier habit would claim whatever is recorded there. */
  const unclaimed = (places: Positions): Float64Array => {
    const free = new Float64Array(places.edge.length).fill(1);
    for (const { anchors, reach } of gatherings) {
      anchors.nearest(places).distance.forEach((away, i) => away <= reach && (free[i] = 0));
    }
    return free;
  };
  for (const [habit, gathering] of [
    [HABIT.junction, habits.junctions],
    [HABIT.midBlock, habits.midBlock],
  ] as const) {
    if (!gathering) continue;
    const { anchors, reach, pull } = gathering;
    const events = having(habit);
    const eventTarget = anchors.nearest(pickPositions(positions, events)).anchor;
    const { anchor: byStreet, distance } = anchors.nearest(slivers.middles);
    const share = distance.map((away) => (away <= reach ? 1 : pull));
    // Some cities take the nearest by street, and some in a straight line. The counts tell which.
    const ways = [byStreet, inStraightLine(network, slivers, gathering)];
    const target =
      greatest(ways, (way) => logLikelihood(slivers, { target: way, share, eventTarget })) ??
      byStreet;
    const free = unclaimed(anchors.places);
    routings.push({
      events,
      eventTarget,
      target,
      share: share.map((own, s) => own * free[target[s]]),
      places: anchors.places,
    });
    gatherings.push(gathering);
  }
  if (habits.lattice) {
    const events = having(HABIT.rounded);
    const cells = new Cells(habits.lattice);
    const middles = coordinatesOf(network, slivers.middles);
    const target = slivers.edge.map((_, s) => cells.numberAt(middles[2 * s], middles[2 * s + 1]));
    const eventTarget = Int32Array.from(events, (e) =>
      cells.numberAt(points.xy[2 * e], points.xy[2 * e + 1]),
    );
    const { places, inReach } = cells.onStreets(network, located.snapWithin);
    const free = unclaimed(places);
    const share = Float64Array.from(target, (cell) => free[cell] * inReach[cell]);
    routings.push({ events, eventTarget, target, share, places });
  }
  const events = having(HABIT.exact);
  const exact = {
    events,
    eventTarget: new Int32Array(events).map((e) =>
      stretchAt(slivers, positions.edge[e], positions.offset[e]),
    ),
    target: slivers.edge.map((_, s) => s),
    share: unclaimed(slivers.middles),
  };
  return [exact, ...routings];
}

/** For each sliver beyond `reach`, the nearest in a straight line of the anchors that serve any street. */
function inStraightLine(
  network: Network,
  { middles }: Slivers,
  { anchors, reach }: Gathering,
): Int32Array {
  const { anchor: byStreet, distance } = anchors.nearest(middles);
  const serving = [...new Set(byStreet)];
  const at = coordinatesOf(network, pickPositions(anchors.places, serving));
  const index = new Flatbush(serving.length);
  serving.forEach((_, i) => index.add(at[2 * i], at[2 * i + 1]));
  index.finish();
  const xy = coordinatesOf(network, middles);
  return byStreet.map((own, s) => {
    if (distance[s] <= reach) return own;
    const [x, y, far] = [xy[2 * s], xy[2 * s + 1], distance[s]];
    let [nearest, least] = [own, far * far];
    index.search(x - far, y - far, x + far, y + far, (i) => {
      const squared = (at[2 * i] - x) ** 2 + (at[2 * i + 1] - y) ** 2;
      if (squared < least) [nearest, least] = [serving[i], squared];
      return false;
    });
    return nearest;
  });
}

/** Of the events' targets, were all streets alike; but for terms that every routing shares. */
function logLikelihood(
  { start, end }: Slivers,
  { target, share, eventTarget }: Pick<Routing, 'target' | 'share' | 'eventTarget'>,
): number {
  const gathered = new Map<number, number>();
  target.forEach((at, s) =>
    gathered.set(at, (gathered.get(at) ?? 0) + share[s] * (end[s] - start[s])),
  );
  return sum(eventTarget, (at) => Math.log(gathered.get(at) ?? Number.MIN_VALUE));
}

/** The cells of a lattice, numbered as they are met. */
class Cells {
  private readonly numbers = new Map<number, number>();
  private readonly centres: number[] = [];

  constructor(private readonly lattice: Lattice) {}

  numberAt(x: number, y: number): number {
    const [column, row] = this.lattice.cellAt(x, y).map(Math.round);
    const key = column * 2 ** 24 + row;
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.centres.push(...this.lattice.placeOf([column, row]));
    this.numbers.set(key, this.numbers.size);
    return this.numbers.size - 1;
  }

  /** Each centre, snapped as an event there would be. */
  onStreets(network: Network, within: number): { places: Positions; inReach: Float64Array } {
    const { edge, offset, moved } = snapPoints(network, Float64Array.from(this.centres), Infinity);
    return { places: { edge, offset }, inReach: moved.map((away) => Number(away <= within)) };
  }
}
