import { WeightedChoice } from '../../../base/random';
import type { Network } from '../../../network/network';
import { Branches } from '../../../network/search/branches';
import { defineTask, type Runtime } from '../../../plugin/analysis';
import type { Chance } from '../../../records/chance/model';
import { binAngles, circularDensity, foldToAxes } from '../../../stats/circular';
import { envelope, type Envelope } from '../../../stats/envelope';
import { fixedPlaces } from './fixed-places';
import { oneLinkEach, type LinkedPattern } from './pattern';

/** For each linked place, the directions in which a neighbour at the same distance could lie. */
interface Options {
  /** Place p has `angles[start[p]]` up to, but not including, `angles[start[p + 1]]`. */
  start: Int32Array;
  angles: Float64Array;
  /** How likely each is, beside the place's others. */
  weights: Float64Array;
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
 * and however short the distance; one recorded at a junction or the like, at any such place about that
 * far away. Links are redrawn independently, so the test is approximate.
 */
export async function matchedTest(
  { repeat }: Runtime,
  network: Network,
  pattern: LinkedPattern,
  { chance, bandwidth, simulations }: { chance: Chance; bandwidth: number; simulations: number },
): Promise<MatchedTest> {
  const redrawn = await repeat(redirectLinks, optionsOf(network, pattern, chance), {
    count: simulations,
    stage: 'Allowing for where the events lie',
  });
  const density = circularDensity(bandwidth, 180);
  const observed = density(foldToAxes(pattern.bins));
  return { observed, ...envelope(observed, redrawn.map(density)) };
}

export const redirectLinks = defineTask(
  'redirect-links',
  ({ start, angles, weights, partner }: Options) => {
    const choice = new WeightedChoice(weights);
    const drawn = new Float64Array(partner.length);
    return (random) => {
      let count = 0;
      for (let place = 0; place < partner.length; place++) {
        const other = partner[place];
        if (other < place) continue;
        // Mutual neighbours are one line counted twice, seen from either end.
        const viewer = other > place && random() < 0.5 ? other : place;
        if (start[viewer] === start[viewer + 1]) continue;
        const angle = angles[choice.draw(random, start[viewer], start[viewer + 1])];
        drawn[count++] = angle;
        if (other > place) drawn[count++] = angle;
      }
      return foldToAxes(binAngles(drawn.subarray(0, count)));
    };
  },
);

function optionsOf(network: Network, pattern: LinkedPattern, chance: Chance): Options {
  const { places, links, stacks } = pattern;
  const fixed = fixedPlaces(network, chance);
  const linkOf = oneLinkEach(network, pattern);
  const branches = new Branches(network);
  const start = new Int32Array(linkOf.length + 1);
  const [angles, weights]: number[][] = [[], []];
  const add = (angle: number, weight: number): void => {
    angles.push(angle);
    weights.push(weight);
  };
  const partner = linkOf.map((link, place) => {
    const among = link >= 0 && fixed.get(stacks.first[links.to[link]]);
    if (among) among.eachAbout(places.edge[place], places.offset[place], links.distance[link], add);
    else if (link >= 0) {
      branches.around(places.edge[place], places.offset[place], links.distance[link]);
      const count = branches.anglesAt(links.distance[link]);
      for (let i = 0; i < count; i++) add(branches.angles[i], 1);
    }
    start[place + 1] = angles.length;
    return link >= 0 && links.to[linkOf[links.to[link]]] === place ? links.to[link] : place;
  });
  return { start, angles: Float64Array.from(angles), weights: Float64Array.from(weights), partner };
}
