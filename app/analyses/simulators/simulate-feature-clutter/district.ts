import type { Random } from '../../../base/random';
import type { Network } from '../../../network/network';
import { PositionSampler, type Stretches } from '../../../network/sampling/sampling';
import { Branches } from '../../../network/search/branches';
import { Disc } from '../../../network/search/disc';

/** The disc around a random place of the largest part that holds `share` of that part's length. */
export function randomDistrict(network: Network, share: number, random: Random): Stretches {
  const { edge, offset } = new PositionSampler(network).byPart(Int32Array.of(1), random);
  const disc = new Disc(network);
  disc.centreOn(edge[0], offset[0]);
  disc.growTo(Infinity);
  const wanted = share * network.partLength[0];
  // A disc is at least as long as its radius.
  let [low, high] = [0, wanted];
  for (let halving = 0; halving < 40; halving++) {
    const middle = (low + high) / 2;
    if (disc.volume(middle) < wanted) low = middle;
    else high = middle;
  }
  const branches = new Branches(network);
  branches.around(edge[0], offset[0], high);
  return branches.stretches();
}
