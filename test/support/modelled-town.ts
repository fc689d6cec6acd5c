import { normal, randomStream } from '../../app/base/random';
import { textField } from '../../app/data/fields';
import { coordinatesOf } from '../../app/network/positions';
import { tally } from '../../app/network/roads/junction-sites';
import {
  exposureFactors,
  joinFactors,
  layoutFactors,
  surveySites,
} from '../../app/records/sites/factors';
import { fitCrashModels, siteSizes } from '../../app/records/sites/models';
import { eventsAtSites, findSites } from '../../app/records/sites/sites';
import { drawCounts } from '../../app/stats/crash-model/cure';
import { inputsOf, projectOf } from './projects';

export const TRUTH = { power: 0.7, arterial: 0.5, dispersion: 0.06, junctionDispersion: 0.4 };
export const TOWN_VALUES = { exposure: 'aadt', classField: 'class', junctionRadius: 20 };

/** An uneven grid with one row for each block, and class, traffic and a speed limit on each. */
export function modelledTown(size = 14, seed = 1) {
  const random = randomStream(seed);
  const [xs, ys] = [0, 1].map(() => {
    let at = 0;
    return Array.from({ length: size }, () => (at += 70 + Math.round(150 * random())));
  });
  const blocks = [];
  for (let street = 0; street < 2 * size; street++) {
    const [i, isArterial] = [street >> 1, (street >> 1) % 4 === 1];
    const flow = (isArterial ? 6000 : 1500) * Math.exp(0.5 * normal(random));
    for (let j = 0; j + 1 < size; j++) {
      blocks.push({
        path: street % 2 ? [xs[i], ys[j], xs[i], ys[j + 1]] : [xs[j], ys[i], xs[j + 1], ys[i]],
        name: `Road ${street}`,
        class: isArterial ? 'arterial' : 'local',
        aadt: Math.round(flow * Math.exp(0.4 * normal(random))),
        speed: 30 + 10 * Math.floor(3 * random()),
      });
    }
  }
  const sites = sitesOf(projectFor(blocks, blocks[0].path.slice(0, 2)));
  return { blocks, sites };
}

export function projectFor(blocks, events) {
  const streetFields = Object.keys(blocks[0])
    .filter((name) => name !== 'path')
    .map((name) => {
      const values = blocks.map((block) => block[name]);
      return typeof values[0] === 'string'
        ? textField(name, values)
        : { type: 'number', name, values: Float64Array.from(values) };
    });
  return projectOf({ streets: blocks.map(({ path }) => path), streetFields, events });
}

function sitesOf(project) {
  return findSites(inputsOf(project), { ...TOWN_VALUES, trafficPower: 'auto', nameField: 'name' });
}

/**
 * Events from the model in `TRUTH`, each at its site's own place. `times` multiplies a site's mean, and
 * is given the block of a stretch, or none for a junction, and the place.
 */
export function modelledEvents({ blocks, sites }, random, { scale = 1, times }: any = {}) {
  const size = siteSizes(sites);
  const xy = coordinatesOf(sites.network, sites.places);
  const blockOf = (site) => blocks[sites.partRow[sites.stretchPart[site]]];
  const means = size.map((own, site) => {
    const block = blockOf(site);
    const rate = block
      ? 12 *
        (block.aadt / 2000) ** TRUTH.power *
        Math.exp(TRUTH.arterial * +(block.class === 'arterial'))
      : 2;
    return scale * own * rate * (times?.(block, xy[2 * site], xy[2 * site + 1]) ?? 1);
  });
  const dispersions = size.map((own, site) =>
    blockOf(site) ? TRUTH.dispersion / own : TRUTH.junctionDispersion,
  );
  return [...drawCounts({ means, dispersion: 1 }, dispersions, random)].flatMap((count, site) =>
    Array.from({ length: count }, () => [xy[2 * site], xy[2 * site + 1]]).flat(),
  );
}

/** The towns for which R's numbers are kept, with their models of class and traffic. */
export function fixtureTowns() {
  return [0.15, 1, 8].map((scale, seed) => {
    const town = modelledTown(14, seed);
    const project = projectFor(town.blocks, modelledEvents(town, randomStream(seed, 1), { scale }));
    const inputs = inputsOf(project);
    const { sites } = town;
    const counts = tally(eventsAtSites(sites, inputs.events.positions), sites.count);
    const surveyed = surveySites(sites);
    const factors = joinFactors(exposureFactors(surveyed), layoutFactors(surveyed));
    const models = fitCrashModels(sites, factors, counts);
    return { ...town, project, inputs, models };
  });
}
