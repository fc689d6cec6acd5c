import type { Random } from '../../base/random';
import type { Network, Positions } from '../../network/network';
import { sequentialInhibition } from '../../network/sampling/inhibition';
import { MaternClusters } from '../../network/sampling/matern';
import { orderedUniformSampler, PositionSampler } from '../../network/sampling/sampling';
import { distinctPlaces } from '../../network/stacks';
import type { Chance, Interaction, Stratum } from './model';

type Draw = (random: Random) => Positions;

/**
 * Makes the function that draws a random pattern. With `inOrder`, a model of one even stratum
 * gives its places along the edges instead of event for event, which makes searches quicker.
 */
export function chanceSampler(network: Network, chance: Chance, { inOrder = false } = {}): Draw {
  const { events, strata, follows, interaction } = chance;
  const [{ counts, members, stretches }] = strata;
  if (interaction) return interactingSampler(network, interaction, counts);
  if (inOrder && !stretches && members.length === events.edge.length) {
    return orderedUniformSampler(network, counts);
  }
  const samplers = strata.map(
    (stratum: Stratum) => new PositionSampler(network, stratum.stretches),
  );
  return (random) => {
    const [edge, offset] = [events.edge.slice(), events.offset.slice()];
    strata.forEach((stratum, s) => {
      const drawn = samplers[s].byPart(stratum.counts, random);
      stratum.members.forEach((event, i) => {
        edge[event] = drawn.edge[i];
        offset[event] = drawn.offset[i];
      });
    });
    follows?.forEach((leader, event) => {
      edge[event] = edge[leader];
      offset[event] = offset[leader];
    });
    return chance.merged ? distinctPlaces(network, { edge, offset }) : { edge, offset };
  };
}

function interactingSampler(network: Network, model: Interaction, counts: Int32Array): Draw {
  if (model.kind === 'inhibition') {
    const uniform = new PositionSampler(network);
    return (random) =>
      sequentialInhibition(network, uniform, { count: counts, distance: model.distance }, random);
  }
  const clusters = new MaternClusters(network, model.radius);
  const parentCounts = counts.map((count) => Math.ceil(count / model.clusterSize));
  const parents = orderedUniformSampler(network, parentCounts);
  return (random) =>
    clusters.offspring(parents(random), shareOut(counts, parentCounts, random), random);
}

/** Gives each place of a part to one of that part's parents, which are in order of part. */
function shareOut(counts: Int32Array, parentCounts: Int32Array, random: Random): Int32Array {
  const sizes = new Int32Array(parentCounts.reduce((sum, count) => sum + count, 0));
  let first = 0;
  parentCounts.forEach((parents, part) => {
    for (let i = 0; i < counts[part]; i++) sizes[first + Math.floor(random() * parents)]++;
    first += parents;
  });
  return sizes;
}
