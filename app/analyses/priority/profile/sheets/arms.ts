import { least, range } from 'd3-array';
import type { Network, Positions } from '../../../../network/network';
import { coordinatesOf } from '../../../../network/positions';
import { junctionTolerance } from '../../../../network/roads/junction-sites';
import type { Name } from '../../../../network/roads/place-names';
import { streetLabel } from '../../../../network/roads/streets';
import { WAYS } from '../../../../plugin/views';
import type { Sites } from '../../../../records/sites/sites';

/** A street that leaves a junction, with both its carriageways if it has two. */
export interface Arm {
  name: Name;
  /** Outwards, in degrees anticlockwise from east. */
  angle: number;
  street: number;
  /** Twice the edge, and 1 more where it leaves by its `to` end. */
  ends: number[];
}

/** Where an event counts: an index into the arms, or −1 for the middle; and one of `WAYS`. */
export interface OnArm {
  arm: number;
  way: number;
}

/** An arm's bearing is taken this far out. */
const REACH_METRES = 30;
/** An event this near the junction's own point is in the middle: about half a road's width. */
const MIDDLE_METRES = 5;
/** Lines of one street that leave within this many degrees of each other are one arm. */
const ONE_ARM = 35;
/** A way of travel runs along an arm within this many degrees: a compass point may be 45 out. */
const ALONG = 60;

/** Anticlockwise from east. */
export function armsOf(sites: Sites, nodes: number[]): Arm[] {
  const { network, junctions, junctionRadius, parts, streets, metre } = sites;
  const { arcStart, arcEdge, from, to, edgeLength } = network;
  const edges = new Set(
    nodes.flatMap((node) => [...arcEdge.subarray(arcStart[node], arcStart[node + 1])]),
  );
  const arms: Arm[] = [];
  for (const edge of edges) {
    const leaves = [from[edge], to[edge]].map((node) => nodes.includes(node));
    if (
      leaves.every(Boolean) &&
      (junctions.isLink?.[edge] || edgeLength[edge] <= 2 * junctionRadius)
    )
      continue;
    for (const side of range(2).filter((each) => leaves[each])) {
      const angle = angleOut(network, edge, side, REACH_METRES * metre);
      const street =
        streets.routeStreet[
          parts.route[side ? parts.edgeStart[edge + 1] - 1 : parts.edgeStart[edge]]
        ];
      const twin = arms.find(
        (arm) => arm.street === street && Math.abs(turn(arm.angle, angle)) <= ONE_ARM,
      );
      if (twin) twin.angle += turn(twin.angle, angle) / twin.ends.push(2 * edge + side);
      else
        arms.push({ name: streetLabel(streets, street), angle, street, ends: [2 * edge + side] });
    }
  }
  return arms
    .map((arm) => ({ ...arm, angle: (arm.angle + 360) % 360 }))
    .sort((a, b) => a.angle - b.angle);
}

/**
 * An event counts on the arm where it lies. One in the middle counts on the arm that its road user came
 * from, where the way of travel is known.
 */
export function placeOnArms(
  { network, metre }: Sites,
  arms: Arm[],
  { edge, offset }: Positions,
  headings?: ArrayLike<number>,
): OnArm[] {
  const middle = Math.max(MIDDLE_METRES * metre, junctionTolerance(network));
  return Array.from(edge, (own, event) => {
    const heading = headings?.[event] ?? NaN;
    const off = (arm: number): number => Math.abs(turn(arms[arm].angle, heading));
    const ends = [offset[event], network.edgeLength[own] - offset[event]]
      .map((away, side) => ({
        away,
        arm: arms.findIndex(({ ends }) => ends.includes(2 * own + side)),
      }))
      .filter(({ arm }) => arm >= 0);
    const { arm = -1, away = 0 } = least(ends, (end) => end.away) ?? {};
    if (away > middle) {
      return {
        arm,
        way: off(arm) <= ALONG ? WAYS.away : off(arm) >= 180 - ALONG ? WAYS.towards : WAYS.unknown,
      };
    }
    const source = least(
      range(arms.length).filter((each) => off(each) >= 180 - ALONG),
      (each) => -off(each),
    );
    return source === undefined
      ? { arm: -1, way: WAYS.unknown }
      : { arm: source, way: WAYS.towards };
  });
}

function angleOut(network: Network, edge: number, side: number, reach: number): number {
  const length = network.edgeLength[edge];
  const along = Math.min(reach, length / 2);
  const [x0, y0, x1, y1] = coordinatesOf(network, {
    edge: Int32Array.of(edge, edge),
    offset: side ? Float64Array.of(length, length - along) : Float64Array.of(0, along),
  });
  return (Math.atan2(y1 - y0, x1 - x0) * 180) / Math.PI;
}

/** From one angle to another the short way round, −180 to 180. */
function turn(from: number, to: number): number {
  return ((((to - from) % 360) + 540) % 360) - 180;
}
