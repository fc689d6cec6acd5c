import { mean } from 'd3-array';
import { bucketBy } from '../../../../base/buckets';
import { msg, type Notice } from '../../../../base/text/text';
import { emptyPositions } from '../../../../network/positions';
import { eventsAtJunctions } from '../../../../network/roads/junction-sites';
import { corridorNames, junctionNames } from '../../../../network/roads/place-names';
import { positionAt } from '../../../../network/roads/routes';
import type { Inputs } from '../../../../plugin/inputs';
import { coveredLength } from '../../../../records/coverage/coverage';
import { roadUsersOf } from '../../../../records/road-users';
import type { Weighing } from '../../../../records/severity/weights';
import { basisNotices, prepareMethod } from '../../priority-streets/method';
import { listedSites, type Ranking } from '../../priority-streets/ranking';
import type { Study } from '../../priority-streets/study';
import { prepareScreen, spanLines } from '../../shared/screen';
import type { ProfileValues } from '../parameters';
import { roadsAt, type Likeness } from './likeness';
import type { PlaceList, Population } from './place';

export interface RankedPlaces {
  junction: PlaceList;
  corridor: PlaceList;
  notices: Notice[];
}

/** The junctions and corridors that “Priority streets and junctions” lists, given the same parameters. */
export function rankedPlaces(
  inputs: Inputs<'network+events'>,
  values: ProfileValues,
  weighing: Weighing,
  likeness: Likeness,
): RankedPlaces {
  const { events, network } = inputs;
  const { weights, severity } = weighing;
  const screen = prepareScreen(inputs, values);
  const study: Study = {
    screen: { ...screen, roads: { ...screen.roads, length: coveredLength(inputs, values) } },
    positions: events.positions,
    weights,
    levels: severity && Uint8Array.from(events.rows, (row) => severity.level[row]),
    users: roadUsersOf(events, values)?.bits,
  };
  const method = prepareMethod(inputs, study, { ...values, contest: false, byRoadUser: false });
  const { ranking, outlook } = method.rank(study);
  const listed = listedSites(ranking);
  const spans = ranking.corridors.slice(0, listed.corridors);
  const { start, items } = bucketBy(ranking.junctions.ofNode, ranking.junctions.count);
  const nodes = ranking.junctionOrder
    .slice(0, listed.junctions)
    .map((junction) => [...items.subarray(start[junction], start[junction + 1])]);
  const names = {
    junctions: junctionNames(screen, nodes),
    corridors: corridorNames(screen, spans),
  };
  const junctions = junctionPopulation(study, likeness);
  const corridors = {
    ...corridorPopulation(study, ranking, likeness),
    drawnBy: weighing.weighted ? weights : undefined,
  };
  const family = [junctions, corridors];
  return {
    junction: {
      count: listed.junctions,
      at: (rank) => ({
        id: `junction-${rank}`,
        name: names.junctions[rank - 1],
        standing: msg('Junction {rank, number}', { rank }),
        shape: {
          kind: 'points',
          xy: Float64Array.from(
            [network.nodeX, network.nodeY],
            (axis) => mean(nodes[rank - 1], (node) => axis[node]) ?? NaN,
          ),
        },
        population: junctions,
        site: ranking.junctionOrder[rank - 1],
        family,
        nodes: nodes[rank - 1],
      }),
    },
    corridor: {
      count: listed.corridors,
      at: (rank) => ({
        id: `corridor-${rank}`,
        name: names.corridors[rank - 1],
        standing: msg('Corridor {rank, number}', { rank }),
        shape: spanLines(screen, [[spans[rank - 1]]]),
        population: corridors,
        site: rank - 1,
        family,
      }),
    },
    notices: [...weighing.notices, ...basisNotices(values.rankBy, outlook), ...screen.notices],
  };
}

/** Every junction, ranked or not: to test only those picked for their grave crashes would find too many. */
function junctionPopulation(
  { positions }: Study,
  { sites, roads, roadOf, armCount }: Likeness,
): Population {
  const { network, junctions, junctionRadius, ofJunction, stretchCount } = sites;
  return {
    shares: eventsAtJunctions(network, junctions, positions, junctionRadius),
    count: junctions.count,
    tested: junctions.count,
    groupOf: ofJunction.map((site) =>
      site < 0 ? -1 : 2 * roadOf[site] + Number(armCount[site - stretchCount] >= 3.5),
    ),
    groupNames: roads.flatMap((road) => [
      msg('junctions of three arms {road}', { road }),
      msg('junctions of four arms or more {road}', { road }),
    ]),
    name: msg('junctions'),
  };
}

function corridorPopulation(
  { screen }: Study,
  { corridors, inCorridors }: Ranking,
  likeness: Likeness,
): Population {
  const middles = emptyPositions(corridors.length);
  corridors.forEach(({ route, start, end }, i) => {
    ({ edge: middles.edge[i], offset: middles.offset[i] } = positionAt(
      screen.streets.routes,
      route,
      (start + end) / 2,
    ));
  });
  return {
    shares: inCorridors,
    count: corridors.length,
    tested: corridors.length,
    groupOf: roadsAt(likeness, middles),
    groupNames: likeness.roads.map((road) => msg('corridors {road}', { road })),
    name: msg('corridors'),
  };
}
