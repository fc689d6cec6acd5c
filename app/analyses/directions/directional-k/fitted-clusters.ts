import type { Random } from '../../../base/random';
import { msg, quantity, type Text } from '../../../base/text/text';
import type { Network } from '../../../network/network';
import { distinctPlaces } from '../../../network/stacks';
import { value, type Value } from '../../../plugin/result';
import { chanceSampler } from '../../../records/chance/draw';
import { withRepeats } from '../../../records/chance/model';
import { fitClusters, type Clusters } from '../../../stats/network-clusters';
import { limitsOf, type Design } from './curves';

/** K by chance is averaged over patterns that hold about this many events between them. */
const [EVENTS_DRAWN, MOST_PATTERNS] = [1500, 20];
/** As many as coverage needs of independent locations. */
const FEWEST_INDEPENDENT = 40;

/** The design with clusters like the data's, if they have any within its ranges. */
export function withFittedClusters<Plain extends Design>(
  network: Network,
  design: Plain,
  random: Random,
): Plain {
  const { places, chance, ranges } = design;
  const reach = Math.max(...limitsOf(ranges));
  const draw = chanceSampler(network, chance, { inOrder: true });
  const patterns = Math.min(MOST_PATTERNS, Math.ceil(EVENTS_DRAWN / places.edge.length));
  const independent = Array.from({ length: patterns }, () => distinctPlaces(network, draw(random)));
  const clusters = fitClusters(network, places, independent, reach);
  if (!clusters) return design;
  // The clusters are those of distinct places, so a stack must not come apart into many.
  const everyEvent = Uint32Array.from(chance.events.edge.keys());
  return { ...design, clusters, chance: withRepeats(network, chance, everyEvent) };
}

/** The gaps between a few clusters look like the edge of the records, and are not. */
export function showsCoverage({ places, clusters }: Design): boolean {
  const siblings = clusters ? clusters.share * clusters.size : 0;
  return places.edge.length / (1 + siblings) >= FEWEST_INDEPENDENT;
}

export function clusterValues({ radius, size, share }: Clusters): Record<string, Value> {
  return {
    clusterRadius: value('Cluster radius', radius, 'length'),
    clusterSize: value('Events in a cluster', size),
    clusteredShare: value('Fitted share of events in clusters', share, 'share'),
  };
}

export function clusterSentence({ radius, size }: Clusters): Text {
  return msg(
    'Chance here means clusters with no direction, fitted to the data: about {size, number} events within {radius} of each centre.',
    {
      size: Math.max(2, Math.round(size)),
      radius: quantity(Number(radius.toPrecision(2)), 'length'),
    },
  );
}
