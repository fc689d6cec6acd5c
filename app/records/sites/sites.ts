import { UserError } from '../../base/errors';
import { msg, quantity } from '../../base/text/text';
import { valueAt, type Field } from '../../data/fields';
import type { Network, Positions } from '../../network/network';
import { coordinatesOf, pickPositions, segmentAt } from '../../network/positions';
import {
  eventsAtJunctions,
  findJunctions,
  type EventShares,
  type Junctions,
} from '../../network/roads/junction-sites';
import { joinStreets, type JoinedStreets } from '../../network/roads/streets';
import { stretchAt } from '../../network/sampling/stretches';
import type { Inputs } from '../../plugin/inputs';
import type { ValuesOf } from '../../plugin/parameters';
import { territoryOf, type COVERAGE_PARAMETERS } from '../coverage/coverage';
import { exposureOf, type Exposure, type ExposureValues } from '../exposure/exposure';
import { metreOf, roadsOf, type ROAD_PARAMETERS, type Roads } from '../roads';
import { streetNamesOf } from '../street-names';
import { cutParts, type Parts } from './parts';

export type SiteValues = ExposureValues &
  Partial<ValuesOf<typeof ROAD_PARAMETERS & typeof COVERAGE_PARAMETERS>> & {
    junctionRadius: number;
    longestStretch?: number;
  };

/**
 * The roads that the records cover, as junctions and the stretches between them. The stretches come
 * first: they are the sites below `stretchCount`.
 */
export interface Sites {
  count: number;
  stretchCount: number;
  /** Of a stretch; for a junction, of its arms within the radius. A divided road counts once. */
  length: Float64Array;
  /** The middle of a stretch, or a place on the junction. */
  places: Positions;
  /** The site of each of `junctions`; −1 outside the records. */
  ofJunction: Int32Array;
  /** The site of each of `parts`; −1 outside the records. On a lesser line, the site abreast. */
  ofPart: Int32Array;
  parts: Parts;
  /** For each part: the street layer's row, and 1 if it is on a main line. */
  partRow: Int32Array;
  isMain: Uint8Array;
  /** The part that each stretch is. */
  stretchPart: Int32Array;

  network: Network;
  roads: Roads;
  streets: JoinedStreets;
  junctions: Junctions;
  junctionRadius: number;
  exposure: Exposure;
  /** A metre in the plane's unit, or what stands for one. */
  metre: number;
}

/** Stretches also end where any of `fields` changes. `streets` saves joining them again. */
export function findSites(
  inputs: Inputs<'network+events'>,
  values: SiteValues,
  { fields = [], streets }: { fields?: Field[]; streets?: JoinedStreets } = {},
): Sites {
  const { network } = inputs;
  const { junctionRadius } = values;
  const { longestStretch: longest = usualLongestStretch(inputs) } = values;
  if (network.length / longest > 10 * MOST_CUTS) {
    throw new UserError(
      'too-many-stretches',
      msg('Stretches of {length} are too many to model. Choose longer ones (--longest-stretch).', {
        length: quantity(longest, 'length'),
      }),
    );
  }
  const roads = roadsOf(inputs, values);
  streets ??= joinStreets(network, streetNamesOf(inputs, values), roads.divided);
  const exposure = exposureOf(inputs.streets.layer, values);
  const junctions = findJunctions(network, junctionRadius, roads.divided?.twins);
  const metre = metreOf(inputs);
  const read: Field[] = [...fields];
  if (exposure.classes) read.push(exposure.classes);
  if (exposure.traffic) read.push({ type: 'number', ...exposure.traffic });
  const { routes } = streets;
  const parts = cutParts(network, {
    routes,
    junctions,
    junctionRadius,
    longest,
    areAlike: (row, other) => read.every((field) => valueAt(field, row) === valueAt(field, other)),
  });
  const { edge, offset } = parts.middles;
  const isMain = Uint8Array.from(parts.route, (route) => 1 - routes.lesser[route]);
  const ground = { network, roads, streets, junctions, junctionRadius, exposure, metre, parts };
  return {
    ...ground,
    ...numberSites(ground, isMain, coveredParts(inputs, values, ground)),
    isMain,
    partRow: edge.map((e, p) => network.shapeRow[segmentAt(network, e, offset[p])]),
  };
}

const LONGEST_METRES = 250;
/** A state's highways are cut into about so many stretches, beside those that its junctions make. */
const MOST_CUTS = 40_000;

/** A longer block is cut into equal stretches, since what lies around it changes along the way. */
export function usualLongestStretch(inputs: Inputs<'network'>): number {
  const longest = Math.max(LONGEST_METRES * metreOf(inputs), inputs.network.length / MOST_CUTS);
  return Number(longest.toPrecision(2));
}

/**
 * Each event counts once: for its junction, just as in a ranking of junctions, or else for its stretch.
 * Outside the records the site is −1. `tally` adds the shares up.
 */
export function eventsAtSites(sites: Sites, events: Positions): EventShares {
  const near = eventsAtJunctions(sites.network, sites.junctions, events, sites.junctionRadius);
  const isNear = new Uint8Array(events.edge.length);
  for (const event of near.event) isNear[event] = 1;
  const others = events.edge.map((_, i) => i).filter((i) => !isNear[i]);
  const abreast = partsAt(sites.parts, sites.roads.ontoMain(pickPositions(events, others)));
  const total = near.event.length + others.length;
  const shares = {
    event: new Int32Array(total),
    site: new Int32Array(total),
    share: new Float64Array(total).fill(1),
  };
  shares.event.set(near.event);
  shares.event.set(others, near.event.length);
  shares.site.set(near.site.map((junction) => sites.ofJunction[junction]));
  shares.site.set(
    abreast.map((part) => sites.ofPart[part]),
    near.event.length,
  );
  shares.share.set(near.share);
  return shares;
}

/** `sites.ofPart` then gives the site of each place. */
export function partsAt(parts: Parts, { edge, offset }: Positions): Int32Array {
  return edge.map((e, i) => stretchAt(parts, e, offset[i]));
}

type Ground = Pick<Sites, 'network' | 'roads' | 'junctions' | 'junctionRadius' | 'parts'>;

/** 1 for each part in the territory of the records. One with an event always is, so none is lost. */
function coveredParts(
  inputs: Inputs<'network+events'>,
  values: SiteValues,
  { network, roads, junctions, junctionRadius, parts }: Ground,
): { part: Uint8Array; junction: Uint8Array } {
  const territory = territoryOf(inputs, values);
  const junction = new Uint8Array(junctions.count).fill(Number(!territory));
  if (!territory) return { part: new Uint8Array(parts.edge.length).fill(1), junction };
  const { positions } = inputs.events;
  const part = territory.covers(coordinatesOf(network, parts.middles));
  for (const own of partsAt(parts, roads.ontoMain(positions))) part[own] = 1;
  const inside = territory.covers(
    new Float64Array(2 * network.nodeCount).map((_, i) =>
      i % 2 ? network.nodeY[i >> 1] : network.nodeX[i >> 1],
    ),
  );
  junctions.ofNode.forEach((own, node) => own >= 0 && (junction[own] |= inside[node]));
  parts.junction.forEach((own, p) => own >= 0 && (junction[own] |= part[p]));
  for (const own of eventsAtJunctions(network, junctions, positions, junctionRadius).site) {
    junction[own] = 1;
  }
  return { part, junction };
}

function numberSites(
  { network, roads, junctions, parts }: Ground,
  isMain: Uint8Array,
  covered: { part: Uint8Array; junction: Uint8Array },
): Pick<
  Sites,
  'count' | 'stretchCount' | 'length' | 'places' | 'ofJunction' | 'ofPart' | 'stretchPart'
> {
  const stretchPart = parts.edge
    .map((_, p) => p)
    .filter((p) => parts.junction[p] < 0 && isMain[p] && covered.part[p]);
  let count = stretchPart.length;
  const ofJunction = Int32Array.from(covered.junction, (isCovered) => (isCovered ? count++ : -1));
  const ofPart = parts.junction.map((junction) => (junction < 0 ? -1 : ofJunction[junction]));
  stretchPart.forEach((part, site) => (ofPart[part] = site));
  const length = new Float64Array(count);
  partsAt(parts, roads.ontoMain(parts.middles)).forEach((abreast, p) => {
    if (!isMain[p] && parts.junction[p] < 0) ofPart[p] = ofPart[abreast];
    if (isMain[p] && ofPart[p] >= 0) length[ofPart[p]] += parts.end[p] - parts.start[p];
  });
  const places = { edge: new Int32Array(count), offset: new Float64Array(count) };
  stretchPart.forEach((part, site) => {
    places.edge[site] = parts.edge[part];
    places.offset[site] = parts.middles.offset[part];
  });
  junctions.ofNode.forEach((junction, node) => {
    if (junction < 0 || ofJunction[junction] < 0) return;
    const edge = network.arcEdge[network.arcStart[node]];
    places.edge[ofJunction[junction]] = edge;
    places.offset[ofJunction[junction]] =
      network.from[edge] === node ? 0 : network.edgeLength[edge];
  });
  return {
    count,
    stretchCount: stretchPart.length,
    length,
    places,
    ofJunction,
    ofPart,
    stretchPart,
  };
}
