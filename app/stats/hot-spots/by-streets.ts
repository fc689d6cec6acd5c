import { sum } from 'd3-array';
import type { Network } from '../../network/network';
import { cutPieces, pieceAt, type Pieces } from '../../network/pieces';
import { HiddenRates } from './hidden-rates';
import type { Labels, Levels, Pattern } from './pattern';
import { smoothedEvidence, type SmoothedRates } from './smoothed-rates';
import { Splitter, type Tier } from './tiers';

export interface StreetOptions {
  levels?: Levels;
  /** Set where several patterns are compared piece by piece. */
  pieces?: Pieces;
  /** Set where workers have already smoothed the counts on those pieces. */
  smoothed?: SmoothedRates;
}

export interface StreetLabels extends Labels {
  pieces: Pieces;
  /** For each event. */
  pieceOf: Int32Array;
  /** For each piece: its events, and its level from 0 up. */
  pieceEvents: Float64Array;
  pieceLevel: Uint8Array;
  /** 1 for each piece in a hot spot. */
  pieceHot: Uint8Array;
}

/** Labels the streets themselves, and each event by the piece of street that it lies on. */
export function labelByStreets(
  pattern: Pattern,
  {
    levels = 2,
    pieces = piecesFor(pattern.network, pattern.positions.edge.length),
    smoothed,
  }: StreetOptions = {},
  progress?: (fraction: number) => void,
): StreetLabels {
  const { pieceOf, count } = countOnPieces(pattern, pieces);
  const tiers = new Splitter(pattern.network, pieces, count, smoothed).tiers(levels, progress);
  const pieceEvents = new Float64Array(pieces.count);
  for (const piece of pieceOf) pieceEvents[piece]++;
  const within = ({ member }: Tier, values: Float64Array): number =>
    sum(values, (value, p) => value * member[p]);
  const rateOf = (tier: Tier): number => within(tier, pieceEvents) / within(tier, pieces.length);
  tiers.sort((a, b) => rateOf(a) - rateOf(b));
  const pieceLevel = new Uint8Array(pieces.count).map((_, p) =>
    tiers.findIndex(({ member }) => member[p]),
  );
  const top = tiers[tiers.length - 1];
  const pieceHot = tiers.length > 1 ? top.member : new Uint8Array(pieces.count);
  const hotSpot = Float64Array.from(pieceOf, (piece) => pieceHot[piece]);
  const rest = { ...top, member: pieceHot.map((hot) => 1 - hot) };
  return {
    featureRate: rateOf(top),
    clutterRate: rateOf(rest),
    featureShare: sum(hotSpot) / hotSpot.length,
    probability: Float64Array.from(pieceOf, (piece) => (tiers.length > 1 ? top.chance[piece] : 0)),
    hotSpot,
    level: Float64Array.from(pieceOf, (piece) => pieceLevel[piece]),
    levelRates: tiers.map(rateOf),
    pieces,
    pieceOf,
    pieceEvents,
    pieceLevel,
    pieceHot,
  };
}

/** Readies the test's statistics for any pattern of that many events on the network. */
export function streetEvidence(network: Network, events: number): (pattern: Pattern) => number[] {
  const pieces = piecesFor(network, events);
  const model = new HiddenRates(network, pieces);
  return (pattern) =>
    smoothedEvidence(model, {
      count: countOnPieces(pattern, pieces).count,
      exposure: pieces.length,
    });
}

/** Pieces that hold at most one event on average: the data can place a boundary no more finely. */
export function piecesFor(network: Network, events: number): Pieces {
  return cutPieces(network, network.length / events);
}

/**
 * A stack of m counts as 1 + ln m events. In full, the addresses that a geocoder favours would take
 * the high rate for themselves, and hide every street around them.
 */
export function countOnPieces(
  { network, positions, stacks }: Omit<Pattern, 'stackRadius'>,
  pieces: Pieces,
): { pieceOf: Int32Array; count: Float64Array } {
  const count = new Float64Array(pieces.count);
  const pieceOfStack = stacks.first.map((event, stack) => {
    const piece = pieceFor(network, pieces, positions.edge[event], positions.offset[event]);
    count[piece] += 1 + Math.log(stacks.size[stack]);
    return piece;
  });
  return { pieceOf: stacks.stackOf.map((stack) => pieceOfStack[stack]), count };
}

/** An event on a junction goes to its longest arm, whichever arm it was snapped to. */
function pieceFor(network: Network, pieces: Pieces, edge: number, offset: number): number {
  const { from, to, edgeLength, arcStart, arcEdge, tolerance } = network;
  const atStart = offset <= tolerance;
  if (!atStart && offset < edgeLength[edge] - tolerance) return pieceAt(pieces, edge, offset);
  const node = atStart ? from[edge] : to[edge];
  let longest = arcEdge[arcStart[node]];
  for (let arc = arcStart[node] + 1; arc < arcStart[node + 1]; arc++) {
    if (edgeLength[arcEdge[arc]] > edgeLength[longest] + tolerance) longest = arcEdge[arc];
  }
  return pieceAt(pieces, longest, from[longest] === node ? 0 : edgeLength[longest]);
}
