import type { Network } from '../../../network/network';
import { typicalBlock } from '../../../network/roads/routes';
import { roundedDown } from '../../../stats/distance-grid';

// Default ranges depend on the streets and the number of events, never on where the events lie:
// a range fitted to the pattern would spoil the test.

/** For G, F and J: about where a random event is all but sure to have a neighbour. */
export function nearestRange(network: Network, events: number): number {
  return roundedDown(Math.min(radiusHolding(network, events, 4), radiusOfGyration(network)));
}

/** For K, H and pair correlation: ten blocks, unless that is too long for the network or the data. */
export function pairRange(network: Network, events: number): number {
  const blocks = Math.min(10 * typicalBlock(network), radiusHolding(network, events, 300));
  const range = Math.max(blocks, radiusHolding(network, events, 4));
  return roundedDown(Math.min(range, radiusOfGyration(network)));
}

/** A disc in a street grid with blocks of length b holds about 2r + 3r²/b of street. */
function radiusHolding({ length, edgeCount }: Network, events: number, neighbours: number): number {
  const block = length / edgeCount;
  const volume = (neighbours * length) / Math.max(1, events);
  return (block / 3) * (Math.sqrt(1 + (3 * volume) / block) - 1);
}

/** The root mean square distance of the streets from their centre: a size that survives turning. */
function radiusOfGyration(network: Network): number {
  const { shapeX, shapeY, shapeOffset, shapeRow, length } = network;
  let [meanX, meanY, squares] = [0, 0, 0];
  for (let s = 0; s < shapeRow.length; s++) {
    if (shapeRow[s] < 0) continue;
    const span = shapeOffset[s + 1] - shapeOffset[s];
    const x = (shapeX[s] + shapeX[s + 1]) / 2 - shapeX[0];
    const y = (shapeY[s] + shapeY[s + 1]) / 2 - shapeY[0];
    meanX += (x * span) / length;
    meanY += (y * span) / length;
    squares += ((x * x + y * y + (span * span) / 12) * span) / length;
  }
  return Math.sqrt(squares - meanX * meanX - meanY * meanY);
}
