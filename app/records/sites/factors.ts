import { range } from 'd3-array';
import type { Text } from '../../base/text/text';
import type { TextField } from '../../data/fields';
import { degree } from '../../network/network';
import { sampledBetweenness } from '../../network/search/betweenness';
import type { Covariate } from '../../stats/crash-model/design';
import { Arms } from './arms';
import { partsAt, type Sites } from './sites';

/** A covariate with its names. The `id` is permanent. */
export type Factor = Covariate & {
  id: string;
  label: Text;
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
    factors.stretches.push({ ...power('traffic', 'Traffic', onStretches(sites, flow)), held });
    factors.junctions.push(
      power('majorTraffic', 'Traffic on the major road', major),
      power('minorTraffic', 'Traffic on the minor road', minor),
    );
  }
  if (classes) {
    const { levels, stretches, major, minor } = categoriesOf(surveyed, classes);
    const kind = 'category';
    factors.stretches.push({ id: 'class', label: 'Class', kind, levels, codes: stretches });
    factors.junctions.push(
      { id: 'majorClass', label: 'Class of the major road', kind, levels, codes: major },
      { id: 'minorClass', label: 'Class of the minor road', kind, levels, codes: minor },
    );
  }
  return factors;
}

/** What the network itself says, which stands in for traffic where nobody has counted it. */
export function networkFactors({ sites, arms, trips }: Surveyed): Factors {
  const { network, parts, roads, streets } = sites;
  const streetLength = new Float64Array(parts.route).map(
    (route) => streets.length[streets.routeStreet[route]],
  );
  const divided = roads.shareAt(parts.middles).map((share) => Number(share < 1));
  const deadEnd = new Float64Array(parts.edge).map((edge) =>
    Number(degree(network, network.from[edge]) === 1 || degree(network, network.to[edge]) === 1),
  );
  const [byTrips, byLength] = [trips, streetLength].map((values) => arms.majorAndMinor(values));
  return {
    stretches: [
      power('throughTrips', 'Through trips', onStretches(sites, trips)),
      power('streetLength', 'Length of the street', onStretches(sites, streetLength)),
      yesOrNo('deadEnd', 'Dead end', onStretches(sites, deadEnd)),
      yesOrNo('divided', 'Divided road', onStretches(sites, divided)),
    ],
    junctions: [
      {
        id: 'arms',
        label: 'Arms',
        kind: 'category',
        levels: ['three arms', 'four arms', 'five arms or more'],
        codes: Int32Array.from(arms.count(), (count) =>
          Math.max(0, Math.min(2, Math.round(count + 1e-6) - 3)),
        ),
        reference: 0,
      },
      power('majorThroughTrips', 'Through trips on the major road', byTrips.major),
      power('minorThroughTrips', 'Through trips on the minor road', byTrips.minor),
      power('majorStreetLength', 'Length of the longer street', byLength.major),
      power('minorStreetLength', 'Length of the shorter street', byLength.minor),
      yesOrNo('divided', 'Divided road', arms.majorAndMinor(divided).major),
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

function power(id: string, label: Text, values: Float64Array): Factor & { kind: 'power' } {
  return { id, label, kind: 'power', values };
}

function yesOrNo(id: string, label: Text, values: Float64Array): Factor {
  const codes = new Int32Array(values);
  return { id, label, kind: 'category', levels: ['no', 'yes'], codes, reference: 0 };
}

/** The trips on a lesser line are added to those of its main line, and both then have the sum. */
function tripShares({ network, parts, roads, isMain }: Sites): Float64Array {
  const own = sampledBetweenness(network);
  const whole = own.slice();
  const abreast = partsAt(parts, roads.ontoMain(parts.middles)).map((part) => parts.edge[part]);
  parts.edge.forEach((edge, p) => {
    if (isMain[p]) return;
    const beside = (parts.end[p] - parts.start[p]) / network.edgeLength[abreast[p]];
    whole[abreast[p]] += own[edge] * Math.min(1, beside);
  });
  return new Float64Array(parts.edge).map((edge, p) => whole[isMain[p] ? edge : abreast[p]]);
}
