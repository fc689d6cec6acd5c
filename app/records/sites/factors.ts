import { range } from 'd3-array';
import { Memo } from '../../base/memo';
import type { Text } from '../../base/text/text';
import type { Unit } from '../../base/text/units';
import type { TextField } from '../../data/fields';
import type { Network } from '../../network/network';
import { sampledBetweenness } from '../../network/search/betweenness';
import type { Covariate } from '../../stats/crash-model/design';
import { Arms } from './arms';
import { CATEGORIES, POWERS } from './factor-names';
import { roadAround } from './road-around';
import { partsAt, type Sites } from './sites';

/** A covariate with its names. The `id` is permanent. */
export type Factor = Covariate & {
  id: string;
  label: Text;
  /** For an axis, which has room for two or three words. */
  short?: Text;
  /** Of a power, for a sentence: “twice the traffic”. */
  doubled?: Text;
  /** Of a category, where its levels alone would not say what they describe: “on the major road”. */
  place?: Text;
  /** Of a linear measure: a round change in it, for a sentence. */
  step?: number;
  unit?: Unit;
  /** Of a category, by code: Kerbline's words, or the user's own. */
  levels?: (Text | { own: string })[];
};

/** For each model, in order of importance. Junctions' values are numbered from the first junction. */
export interface Factors {
  stretches: Factor[];
  junctions: Factor[];
}

/** What the sites share, so that it is worked out once. */
export interface Surveyed {
  sites: Sites;
  arms: Arms;
  /** For each part, the share of shortest trips that use its road. */
  trips: Float64Array;
}

export function surveySites(sites: Sites): Surveyed {
  return { sites, arms: new Arms(sites), trips: tripShares(sites) };
}

/** Class and traffic, where the streets have them. */
export function exposureFactors(surveyed: Surveyed): Factors {
  const { sites, arms } = surveyed;
  const { classes, traffic } = sites.exposure;
  const factors: Factors = { stretches: [], junctions: [] };
  if (traffic) {
    const flow = new Float64Array(sites.partRow).map((row) => traffic.values[row]);
    const { major, minor } = arms.majorAndMinor(flow);
    const held = traffic.power === 'auto' ? undefined : traffic.power;
    factors.stretches.push({ ...power('traffic', onStretches(sites, flow)), held });
    factors.junctions.push(power('majorTraffic', major), power('minorTraffic', minor));
  }
  if (classes) {
    const { levels, stretches, major, minor } = categoriesOf(surveyed, classes);
    factors.stretches.push(category('class', stretches, levels));
    factors.junctions.push(
      category('majorClass', major, levels),
      category('minorClass', minor, levels),
    );
  }
  return factors;
}

/** The measures of the network and the layout of each site. */
export function networkFactors(surveyed: Surveyed): Factors {
  return joinFactors(layoutFactors(surveyed), standInFactors(surveyed));
}

/**
 * How a site is built. Dead ends are no factor: many are main roads cut off at the layer's edge, and
 * gather events from beyond it.
 */
export function layoutFactors({ sites, arms }: Surveyed): Factors {
  const divided = sites.roads.shareAt(sites.parts.middles).map((share) => Number(share < 1));
  // A street that meets only one carriageway counts less than three arms.
  const moreArms = arms
    .count()
    .map((count) => Math.max(0, Math.min(2, Math.round(count + 1e-6) - 3)));
  return {
    stretches: [category('divided', onStretches(sites, divided))],
    junctions: [category('arms', moreArms), category('divided', arms.majorAndMinor(divided).major)],
  };
}

/** What stands in for traffic where nobody has counted it. */
function standInFactors({ sites, arms, trips }: Surveyed): Factors {
  const { parts, streets, stretchCount } = sites;
  const streetLength = new Float64Array(parts.route).map(
    (route) => streets.length[streets.routeStreet[route]],
  );
  const [byTrips, byLength] = [trips, streetLength].map((values) => arms.majorAndMinor(values));
  const around = roadAround(sites);
  return {
    stretches: [
      power('throughTrips', onStretches(sites, trips)),
      power('streetLength', onStretches(sites, streetLength)),
      power('streetsAround', around.subarray(0, stretchCount)),
    ],
    junctions: [
      power('majorThroughTrips', byTrips.major),
      power('minorThroughTrips', byTrips.minor),
      power('majorStreetLength', byLength.major),
      power('minorStreetLength', byLength.minor),
      power('streetsAround', around.subarray(stretchCount)),
    ],
  };
}

export function joinFactors(...all: Factors[]): Factors {
  return {
    stretches: all.flatMap(({ stretches }) => stretches),
    junctions: all.flatMap(({ junctions }) => junctions),
  };
}

/** From a value on each part. */
export function onStretches({ stretchPart }: Sites, values: ArrayLike<number>): Float64Array {
  return new Float64Array(stretchPart).map((part) => values[part]);
}

/**
 * A street field's categories, with a last one for no value. At a junction the major road is that whose
 * category carries the most through trips across the town, which owes nothing to the events.
 */
export function categoriesOf(
  { sites, arms, trips }: Surveyed,
  { codes, dictionary }: TextField,
): Record<'stretches' | 'major' | 'minor', Int32Array> & Required<Pick<Factor, 'levels'>> {
  const { parts, partRow } = sites;
  const ofPart = partRow.map((row) => (codes[row] < 0 ? dictionary.length : codes[row]));
  const [carried, length] = range(2).map(() => new Float64Array(dictionary.length + 1));
  ofPart.forEach((code, p) => {
    carried[code] += (parts.end[p] - parts.start[p]) * Math.log(trips[p]);
    length[code] += parts.end[p] - parts.start[p];
  });
  const { major, minor } = arms.ranked(
    new Float64Array(ofPart).map((code) => carried[code] / length[code]),
  );
  return {
    levels: [...dictionary.map((own) => ({ own })), 'no value'],
    stretches: sites.stretchPart.map((part) => ofPart[part]),
    major: major.map((part) => ofPart[part]),
    minor: minor.map((part) => ofPart[part]),
  };
}

function power(id: keyof typeof POWERS, values: Float64Array): Factor & { kind: 'power' } {
  return { id, ...POWERS[id], kind: 'power', values };
}

/** Kerbline's own levels are compared with the first, and the user's with the commonest. */
function category(
  id: keyof typeof CATEGORIES,
  codes: ArrayLike<number>,
  levels?: Factor['levels'],
): Factor {
  const named = { id, ...CATEGORIES[id], ...(levels ? { levels } : { reference: 0 }) };
  return { ...named, kind: 'category', codes: new Int32Array(codes) };
}

const BETWEENNESS = new Memo<Network, Float64Array>();

/** The trips on a lesser line are added to those of its main line, and both then have the sum. */
function tripShares({ network, parts, roads, isMain }: Sites): Float64Array {
  const own = BETWEENNESS.get(network, [], () => sampledBetweenness(network));
  const whole = own.slice();
  const abreast = partsAt(parts, roads.ontoMain(parts.middles)).map((part) => parts.edge[part]);
  parts.edge.forEach((edge, p) => {
    if (isMain[p]) return;
    const beside = (parts.end[p] - parts.start[p]) / network.edgeLength[abreast[p]];
    whole[abreast[p]] += own[edge] * Math.min(1, beside);
  });
  return new Float64Array(parts.edge).map((edge, p) => whole[isMain[p] ? edge : abreast[p]]);
}
