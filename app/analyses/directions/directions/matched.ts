import type { Network } from '../../../network/network';
import { Branches } from '../../../network/search/branches';
import { defineTask, type Runtime } from '../../../plugin/analysis';
import { binAngles, circularDensity, foldToAxes } from '../../../stats/circular';
import { envelope, type Envelope } from '../../../stats/envelope';
import { oneLinkEach, type LinkedPattern } from './pattern';

/** For each linked place, the directions in which a neighbour at the same distance could lie. */
interface Options {
  /** Place p has `angles[start[p]]` up to, but not including, `angles[start[p + 1]]`. */
  start: Int32Array;
  angles: Float64Array;
  /** The neighbour, where each is the other's; otherwise the place itself. */
  partner: Int32Array;
}

export interface MatchedTest extends Envelope {
  /** The density of the links' axes, 0–180. */
  observed: Float64Array;
}

/**
 * Tests the directions with every place and neighbour distance held as they are. Among random events
 * a neighbour at a given distance is equally likely at any place that far away, whatever the district
 * and however short the distance. Links are redrawn independently, so the test is approximate.
 */
export async function matchedTest(
  { repeat }: Runtime,
  network: Network,
  pattern: LinkedPattern,
  { bandwidth, simulations }: { bandwidth: number; simulations: number },
): Promise<MatchedTest> {
  const redrawn = await repeat(redirectLinks, optionsOf(network, pattern), {
    count: simulations,
    stage: 'Allowing for where the events lie',
  });
  const density = circularDensity(bandwidth, 180);
  const observed = density(foldToAxes(pattern.bins));
  return { observed, ...envelope(observed, redrawn.map(density)) };
}

export const redirectLinks = defineTask('redirect-links', ({ start, angles, partner }: Options) => {
  const drawn = new Float64Array(partner.length);
  return (random) => {
    let count = 0;
    for (let place = 0; place < partner.length; place++) {
      const other = partner[place];
      if (other < place) continue;
      // Mutual neighbours are one line counted twice, seen from either end.
      const viewer = other > place && random() < 0.5 ? other : place;
      const choices = start[viewer + 1] - start[viewer];
      if (choices === 0) continue;
      const angle = angles[start[viewer] + Math.floor(random() * choices)];
      drawn[count++] = angle;
      if (other > place) drawn[count++] = angle;
    }
    return foldToAxes(binAngles(drawn.subarray(0, count)));
  };
});

function optionsOf(network: Network, pattern: LinkedPattern): Options {
  const { places, links } = pattern;
  const linkOf = oneLinkEach(network, pattern);
  const branches = new Branches(network);
  const start = new Int32Array(linkOf.length + 1);
  const angles: number[] = [];
  const partner = linkOf.map((link, place) => {
    if (link >= 0) {
      branches.around(places.edge[place], places.offset[place], links.distance[link]);
      const count = branches.anglesAt(links.distance[link]);
      for (let i = 0; i < count; i++) angles.push(branches.angles[i]);
    }
    start[place + 1] = angles.length;
    return link >= 0 && links.to[linkOf[links.to[link]]] === place ? links.to[link] : place;
  });
  return { start, angles: Float64Array.from(angles), partner };
}
