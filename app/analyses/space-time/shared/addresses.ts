import { range } from 'd3-array';
import Flatbush from 'flatbush';
import { coordinatesOf, pickPositions } from '../../../network/positions';
import type { Inputs } from '../../../plugin/inputs';
import { metreOf } from '../../../records/roads';

const ADDRESS_METRES = 3;

/**
 * A number for each event, shared by those at one address. An address's coordinates shift a little
 * whenever the geocoder changes, which would pass for a change in time. So each point takes in its
 * near neighbours, the fullest first.
 */
export function addressesOf(inputs: Inputs<'network+events'>): Int32Array {
  const { stacks, positions } = inputs.events;
  const { size, first, stackOf } = stacks;
  const xy = coordinatesOf(inputs.network, pickPositions(positions, first));
  const index = new Flatbush(size.length);
  size.forEach((_, stack) => index.add(xy[2 * stack], xy[2 * stack + 1]));
  index.finish();
  const reach = ADDRESS_METRES * metreOf(inputs);
  const address = new Int32Array(size.length).fill(-1);
  const fullestFirst = range(size.length).sort(
    (a, b) => size[b] - size[a] || xy[2 * a] - xy[2 * b] || xy[2 * a + 1] - xy[2 * b + 1],
  );
  for (const stack of fullestFirst) {
    if (address[stack] >= 0) continue;
    const [x, y] = [xy[2 * stack], xy[2 * stack + 1]];
    for (const other of index.search(x - reach, y - reach, x + reach, y + reach)) {
      const isNear = Math.hypot(xy[2 * other] - x, xy[2 * other + 1] - y) <= reach;
      if (isNear && address[other] < 0) address[other] = stack;
    }
  }
  return stackOf.map((stack) => address[stack]);
}
