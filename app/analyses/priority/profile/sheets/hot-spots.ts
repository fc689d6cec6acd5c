import { mode } from 'd3-array';
import { msg } from '../../../../base/text/text';
import { pickRows } from '../../../../data/geometry';
import { patchLines } from '../../../../network/patches';
import type { Context } from '../../../../plugin/analysis';
import { metreOf } from '../../../../records/roads';
import { streetNamesOf } from '../../../../records/street-names';
import { countAtSites } from '../../../../stats/hot-spots/places/sites';
import { findHotPlaces, placeDefaults, spotOfSites } from '../../../shared/hot-places';
import { nameSpots } from '../../../shared/spot-names';
import type { ProfileValues } from '../parameters';
import { amongTheRest, roadsAt, type Likeness } from './likeness';
import type { PlaceList } from './place';

/** The places that “Hot spots” lists, given the same parameters and seed. */
export async function hotSpotPlaces(
  context: Context<'network+events', ProfileValues>,
  likeness: Likeness,
): Promise<PlaceList> {
  const { inputs, parameters: given } = context;
  const { network, events } = inputs;
  const usual = placeDefaults(inputs, given);
  const parameters = {
    ...given,
    longest: given.longest ?? usual.longest,
    surroundings: given.surroundings ?? usual.surroundings,
  };
  const found = await findHotPlaces({ ...context, parameters });
  const { sites, siteOf, spots } = found;
  const spotOf = spotOfSites(found);
  const names = nameSpots(network, found, countAtSites(sites, siteOf), {
    metre: metreOf(inputs),
    names: streetNamesOf(inputs, parameters),
  });
  const lines = patchLines(network, sites.pieces, {
    count: spots.length,
    patchOf: spotOf.subarray(0, sites.pieces.count),
  });
  const placeOf = siteOf.map((site) => spotOf[site]);
  const roadOfEvent = roadsAt(likeness, events.positions);
  const roads = spots.map(
    (_, spot) => mode(roadOfEvent.filter((_, event) => placeOf[event] === spot)) ?? -1,
  );
  const population = amongTheRest(likeness, events.positions, {
    placeOf,
    count: spots.length,
    roads,
  });
  const family = [population];
  return {
    count: spots.length,
    at: (rank) => ({
      id: `hot-spot-${rank}`,
      name: names[rank - 1],
      standing: msg('Hot spot {rank, number}', { rank }),
      shape: pickRows(lines, [rank - 1]),
      population,
      site: rank - 1,
      family,
    }),
  };
}
