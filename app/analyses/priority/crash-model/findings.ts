import { extent, range } from 'd3-array';
import type { Text } from '../../../base/text/text';
import { coordinatesOf } from '../../../network/positions';
import type { Factor, Factors, Surveyed } from '../../../records/sites/factors';
import type { CrashModels } from '../../../records/sites/models';
import type { Sites } from '../../../records/sites/sites';
import type { Noun } from '../../../records/subject';
import { signalPValue } from '../../../stats/crash-model/signal';
import type { SiteModel } from '../../../stats/crash-model/site-model';
import { standardErrors } from '../../../stats/crash-model/standard-errors';
import { SIGNIFICANCE } from '../../../stats/envelope';

export type Kind = keyof Factors;

export const KINDS: Record<Kind, { title: Text; where: Text }> = {
  stretches: { title: 'Stretches', where: 'Between junctions' },
  junctions: { title: 'Junctions', where: 'At junctions' },
};

/** One of the two models, with what is needed to speak of it. */
export interface Fitted extends SiteModel {
  kind: Kind;
  factors: Factor[];
  /** For each coefficient. */
  errors: Float64Array;
  /** Of the claim that its factors tell sites apart, allowing for there being two models. */
  pValue: number;
}

export interface Findings {
  sites: Sites;
  models: CrashModels;
  /** Those of the two that had events. */
  fitted: Fitted[];
  /** For each site. */
  counts: Float64Array;
  /** The ids of the factors that the user gave: fields and layers, then traffic and class. */
  chosen: string[];
  noun: Noun;
  /** NaN where unknown. */
  years: number;
}

/** The sites of one kind are `first ≤ site < end`. */
export function sitesOf({ count, stretchCount }: Sites, kind: Kind): [first: number, end: number] {
  return kind === 'stretches' ? [0, stretchCount] : [stretchCount, count];
}

export function withErrors(surveyed: Surveyed, factors: Factors, models: CrashModels): Fitted[] {
  const groupings = [streetsOf(surveyed), neighbourhoodsOf(surveyed.sites)];
  const tests = [models.stretches, models.junctions].filter(Boolean).length;
  return (['stretches', 'junctions'] as const).flatMap((kind) => {
    const model = models[kind];
    if (!model) return [];
    const own = groupings.map((groups) => groups.subarray(...sitesOf(surveyed.sites, kind)));
    const errors = standardErrors(model.regression, model.fit, own);
    const pValue = Math.min(1, tests * signalPValue(model, errors));
    return [{ ...model, kind, factors: factors[kind], errors, pValue }];
  });
}

export function tellsApart({ pValue }: Fitted): boolean {
  return pValue <= SIGNIFICANCE;
}

/** That of the first model which the summary speaks of. */
export function leadingPValue(fitted: Fitted[]): number {
  return fitted.find(tellsApart)?.pValue ?? Math.min(1, ...fitted.map(({ pValue }) => pValue));
}

/** A junction goes with the longest street there. */
function streetsOf({ sites: { parts, streets, stretchPart }, arms }: Surveyed): Int32Array {
  const street = parts.route.map((route) => streets.routeStreet[route]);
  const { major } = arms.ranked(new Float64Array(street).map((own) => streets.length[own]));
  return Int32Array.from([...stretchPart, ...major], (part) => street[part]);
}

/** Squares along the longer side of the town. */
const SQUARES = 7;

function neighbourhoodsOf({ network, places, count }: Sites): Int32Array {
  const xy = coordinatesOf(network, places);
  const [[west = 0, east = 0], [south = 0, north = 0]] = [0, 1].map((axis) =>
    extent(range(count), (site) => xy[2 * site + axis]),
  );
  const side = (Math.max(east - west, north - south) * (1 + 1e-6)) / SQUARES || 1;
  return places.edge.map(
    (_, site) =>
      SQUARES * Math.floor((xy[2 * site] - west) / side) +
      Math.floor((xy[2 * site + 1] - south) / side),
  );
}
