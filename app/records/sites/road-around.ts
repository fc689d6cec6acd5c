import { extentOf } from '../../data/geometry';
import { coordinatesOf } from '../../network/positions';
import type { Sites } from './sites';

const AROUND_METRES = 400;

/**
 * The length of road about each site, as the crow flies: dense streets mark a centre. A road counts
 * for less the further off it is, so that a step's difference changes little.
 */
export function roadAround({ network, parts, isMain, places, metre }: Sites): Float64Array {
  const radius = AROUND_METRES * metre;
  const middles = coordinatesOf(network, parts.middles);
  const [west, south] = extentOf(middles);
  const columnOf = (x: number): number => Math.floor((x - west) / radius) + 2;
  const rowOf = (y: number): number => Math.floor((y - south) / radius) + 2;
  // By square: x, y and length of each part in it.
  const squares = new Map<number, number[]>();
  const keyOf = (column: number, row: number): number => column * 2 ** 24 + row;
  isMain.forEach((counts, p) => {
    if (!counts) return;
    const key = keyOf(columnOf(middles[2 * p]), rowOf(middles[2 * p + 1]));
    const held = squares.get(key) ?? [];
    held.push(middles[2 * p], middles[2 * p + 1], parts.end[p] - parts.start[p]);
    squares.set(key, held);
  });
  const xy = coordinatesOf(network, places);
  return places.offset.map((_, site) => {
    const [x, y] = [xy[2 * site], xy[2 * site + 1]];
    let total = 0;
    for (let near = 0; near < 9; near++) {
      const key = keyOf(columnOf(x) + (near % 3) - 1, rowOf(y) + Math.floor(near / 3) - 1);
      const held = squares.get(key) ?? [];
      for (let k = 0; k < held.length; k += 3) {
        const closeness = 1 - ((held[k] - x) ** 2 + (held[k + 1] - y) ** 2) / radius ** 2;
        if (closeness > 0) total += closeness * held[k + 2];
      }
    }
    // The weights average a half.
    return 2 * total;
  });
}
