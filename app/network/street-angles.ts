import { angleOf } from '../base/angles';
import type { Network } from './network';

/** The length of street in each of `sectors` equal sectors of a half turn, the first centred on east. */
export function lengthByAxis(network: Network, sectors: number): Float64Array {
  const { shapeX, shapeY, shapeOffset, shapeRow } = network;
  const lengths = new Float64Array(sectors);
  for (let s = 0; s < shapeRow.length; s++) {
    if (shapeRow[s] < 0) continue;
    const angle = angleOf(shapeX[s + 1] - shapeX[s], shapeY[s + 1] - shapeY[s]);
    lengths[Math.round((angle * sectors) / 180) % sectors] += shapeOffset[s + 1] - shapeOffset[s];
  }
  return lengths;
}
