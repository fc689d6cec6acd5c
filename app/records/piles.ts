import { mean, median, range, sum } from 'd3-array';
import Flatbush from 'flatbush';
import { Memo } from '../base/memo';
import { counted, msg, type Text } from '../base/text/text';
import { indicesWhere } from '../data/filter';
import { extentOf, pickPoints, type Points } from '../data/geometry';
import type { Plane } from '../data/plane';
import { stacksAt } from '../network/stacks';
import { FATES, type Events } from '../plugin/inputs';
import type { Parameters } from '../plugin/parameters';
import { defineIdea } from './idea';
import { leaveOut, type Sifted } from './leave-out';

/** The runner heeds it for every analysis, so none declares it. */
export const PILE_PARAMETERS = {
  piles: {
    kind: 'choice',
    label: 'Suspect piles',
    help: 'A point that holds far more events than any other in the file may be where unknown places were put.',
    options: { keep: 'Keep them, with a warning', 'leave-out': 'Leave them out' },
    default: 'keep',
    ofRecords: true,
  },
} as const satisfies Parameters;

export const PILES = defineIdea({
  title: 'Piles on one point',
  needs: 'events',
  parameters: PILE_PARAMETERS,
  describe(inputs, { piles: choice }) {
    const { sizes, usual } = findPiles(inputs);
    if (sizes.length === 0)
      return 'No point holds suspiciously many events, by this file’s habits.';
    const facts = { count: sizes.length, sizes, usual };
    return choice === 'leave-out'
      ? leftOutText(sum(sizes), sizes.length)
      : msg(
          '{count, plural, one {One point holds} other {# points hold}} {sizes} events, where no other holds over {usual, number}. Such a pile may not be a real place.',
          facts,
        );
  },
});

/** Points that hold too many events to be taken on trust, the largest first. */
export interface Piles {
  sizes: number[];
  points: Points;
  /** For each row of the layer, its pile or −1. */
  pileOf: Int32Array;
  /** The most events on any point that is smaller than the piles. */
  usual: number;
}

const FEWEST_IN_PILE = 10;
const MOST_PILES = 10;
/** The file's habits are those of this many of its fullest other points; it takes some to tell. */
const PEERS = { most: 50, fewest: 10 };
/** How many points as full as a pile the peers' tail may lead one to expect. */
const RARE = 0.01;
/**
 * A pile holds this many times the next point's events. Where the file gives all events of a place
 * one point, that point is the whole of a junction, and real junctions differ widely.
 */
const LEAD = { scattered: 1.5, onePointEach: 5 };
const PLACE_METRES = 30;
/** A bad street has other bad points nearby. A pile holds this many times each of so many nearest. */
const NEIGHBOURS = { lead: 3, count: 10 };

const found = new Memo<Events, Piles>();

/** Judged on the whole layer within the area, so that a filter changes neither habits nor verdict. */
export function findPiles({ events, plane }: { events: Events; plane: Plane }): Piles {
  return found.get(events, [plane.unit], () => pilesAmong(events, plane));
}

function pilesAmong(events: Events, plane: Plane): Piles {
  const { fate } = events;
  const geometry = events.layer.geometry as Points;
  const isJudged = FATES.map((name) => name !== 'merged' && name !== 'outside-area');
  const rows = indicesWhere(
    fate.length,
    (row) =>
      isJudged[fate[row]] && Number.isFinite(geometry.xy[2 * row] + geometry.xy[2 * row + 1]),
  );
  const located = pickPoints(geometry, rows);
  const pileOf = new Int32Array(fate.length).fill(-1);
  if (rows.length < FEWEST_IN_PILE + PEERS.fewest)
    return { sizes: [], points: pickPoints(located, []), pileOf, usual: NaN };

  const [west, south, east, north] = extentOf(located.xy);
  const span = Math.max(east - west, north - south);
  const { stackOf, size, first } = stacksAt(located.xy, 1e-9 * span || 1);
  const points = pickPoints(located, first);
  const radius = plane.unit === 'm' ? PLACE_METRES : span / 300;
  const { suspects, usual } = suspectPoints(points.xy, size, radius);
  stackOf.forEach((stack, i) => (pileOf[rows[i]] = suspects.indexOf(stack)));
  return {
    sizes: suspects.map((at) => size[at]),
    points: pickPoints(points, suspects),
    pileOf,
    usual,
  };
}

export function leaveOutPiles(events: Events, plane: Plane): Sifted {
  const { pileOf, sizes } = findPiles({ events, plane });
  const kept = leaveOut(events, (row) => pileOf[row] >= 0 && events.fate[row] === 0, 'in-pile');
  const notices = counted('piles-left-out', events.rows.length - kept.rows.length, (count) =>
    leftOutText(count, sizes.length),
  );
  return { events: kept, notices };
}

function leftOutText(count: number, piles: number): Text {
  return msg(
    '{count, plural, one {# event is} other {# events are}} left out, as piled on {piles, plural, one {one suspect point} other {# suspect points}}.',
    { count, piles },
  );
}

function suspectPoints(
  xy: Float64Array,
  size: Int32Array,
  radius: number,
): { suspects: number[]; usual: number } {
  const fullest = range(size.length).sort((a, b) => size[b] - size[a]);
  const lastRank = Math.min(MOST_PILES, size.length - PEERS.fewest) - 1;
  if (lastRank < 0 || size[fullest[0]] < FEWEST_IN_PILE) return { suspects: [], usual: NaN };
  const index = new Flatbush(size.length);
  size.forEach((_, at) => index.add(xy[2 * at], xy[2 * at + 1]));
  index.finish();
  const around = (at: number, most: number, within?: number): number[] =>
    index.neighbors(xy[2 * at], xy[2 * at + 1], most, within);
  const shareOfPlace = (at: number): number =>
    size[at] / sum(around(at, Infinity, radius), (other) => size[other]);

  // From the smallest candidate up, so that several piles do not pass for one another's peers.
  for (let rank = lastRank; rank >= 0; rank--) {
    const held = size[fullest[rank]];
    const peers = fullest.slice(rank + 1, rank + 1 + PEERS.most);
    if (
      held < FEWEST_IN_PILE ||
      expectedAsFull(
        held,
        peers.map((at) => size[at]),
      ) > RARE
    )
      continue;
    const stacked = peers.filter((at) => size[at] > 1);
    const isOnePointEach =
      stacked.length >= PEERS.fewest && (median(stacked, shareOfPlace) ?? 0) >= 0.9;
    const usual = size[peers[0]];
    if (held < usual * (isOnePointEach ? LEAD.onePointEach : LEAD.scattered)) continue;
    const suspects = fullest
      .slice(0, rank + 1)
      .filter((at) =>
        around(at, NEIGHBOURS.count + 1).every(
          (other) => other === at || size[at] >= NEIGHBOURS.lead * size[other],
        ),
      );
    if (suspects.length > 0) return { suspects, usual };
  }
  return { suspects: [], usual: NaN };
}

/** How many points would hold so many events, if the peers' sizes (descending) tail off exponentially. */
function expectedAsFull(held: number, peers: number[]): number {
  const floor = peers[peers.length - 1];
  const scale = Math.max(1, (mean(peers) ?? floor) - floor);
  return peers.length * Math.exp(-(held - floor) / scale);
}
