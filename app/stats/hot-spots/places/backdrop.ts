import type { Network } from '../../../network/network';
import { cutPieces, pieceAt, pieceMiddles } from '../../../network/pieces';
import { coordinatesOf } from '../../../network/positions';
import { Nearby } from './nearby';
import { placeOfSite, type Sites } from './sites';

const MOST_BLOCKS = 100_000;

/**
 * Raises each site's expected count by as much as the streets within `radius` exceed theirs, so that
 * a busy district is judged against itself. It never lowers one: a quiet district has no easier bar.
 * The `zones` count as no part of any surroundings.
 */
export function againstSurroundings(
  network: Network,
  sites: Sites,
  { count, expected }: Record<'count' | 'expected', Float64Array>,
  { radius, zones }: { radius: number; zones: { sites: Int32Array }[] },
): Float64Array {
  const blocks = cutPieces(network, Math.max(radius / 4, network.length / MOST_BLOCKS));
  const blockOf = new Int32Array(sites.count).map((_, site) =>
    pieceAt(blocks, ...placeOfSite(network, sites, site)),
  );
  const aside = new Set(zones.flatMap((zone) => Array.from(zone.sites)));
  const [held, due] = [count, expected].map((values) => {
    const sums = new Float64Array(blocks.count);
    values.forEach((value, site) => (sums[blockOf[site]] += aside.has(site) ? 0 : value));
    return sums;
  });
  const nearby = new Nearby(coordinatesOf(network, pieceMiddles(blocks)), radius);
  const [excess, surely] = [held.slice(), held.slice()];
  for (let block = 0; block < blocks.count; block++) {
    let [seen, awaited, variance] = [0, 0, 0];
    const found = nearby.search(block, radius);
    for (let i = 0; i < found; i++) {
      const other = nearby.places[i];
      const weight = nearby.nearness[i] * nearby.nearness[i];
      seen += weight * held[other];
      awaited += weight * due[other];
      variance += weight * weight * held[other];
    }
    excess[block] = awaited > 0 ? seen / awaited : 0;
    surely[block] = awaited > 0 ? (seen - Math.sqrt(variance)) / awaited : 0;
  }
  // The edge of a busy district is half surrounded by quiet streets, but is no hot spot for that.
  // So the busiest surroundings nearby count too, less their standard error.
  const backdrop = excess.map((own, block) => {
    let most = Math.max(1, own);
    const found = nearby.search(block, radius / 2);
    for (let i = 0; i < found; i++) most = Math.max(most, surely[nearby.places[i]]);
    return most;
  });
  return expected.map((own, site) => own * backdrop[blockOf[site]]);
}
