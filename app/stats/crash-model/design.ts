import { greatest, least, range, sum } from 'd3-array';
import type { Regression } from './negative-binomial';

/** Something about each site that may go with its rate. */
export type Covariate = Measure | Category;

export interface Measure {
  /** The rate goes as a power of the value, or by a fixed ratio for each unit of it. */
  kind: 'power' | 'linear';
  /** NaN where unknown. Such sites share a rate of their own. */
  values: Float64Array;
  /** A coefficient that is given, and not fitted. */
  held?: number;
}

export interface Category {
  kind: 'category';
  /** From 0. */
  codes: Int32Array;
  /** The code that the others are compared with, if it has events; otherwise the commonest that has. */
  reference?: number;
}

/** The sites of one model. */
export interface Observations {
  counts: Float64Array;
  /** A stretch's length, or 1 for a junction. The mean is in proportion to it, and k inversely. */
  size: Float64Array;
}

/** One column of the design, after the intercept. `covariate` is an index. */
export type Term = { covariate: number } & (
  | {
      kind: 'slope';
      /** Of the value or its logarithm, at which the column is 0. */ centre: number;
    }
  /** With no events there, the sites' rate has no finite estimate, and a weak prior holds it. */
  | { kind: 'unknown'; hasEvents: boolean }
  /** Some categories against others. Each list is one code, and any with no events that joined it. */
  | { kind: 'level'; codes: number[]; reference: number[] }
);

/** The terms that the counts can tell apart. None for a covariate that is the same everywhere. */
export function termsOf(covariates: Covariate[], index: number, sites: Observations): Term[] {
  const covariate = covariates[index];
  if (covariate.kind === 'category') return levelTerms(covariate, index, sites);
  const scaled = scaledValues(covariate);
  const known = range(scaled.length).filter((i) => !Number.isNaN(scaled[i]));
  if (known.length === 0) return [];
  const centre = sum(known, (i) => sites.size[i] * scaled[i]) / sum(known, (i) => sites.size[i]);
  const varies = known.some((i) => Math.abs(scaled[i] - centre) > 1e-9 * (1 + Math.abs(centre)));
  const hasEvents = scaled.some((own, i) => Number.isNaN(own) && sites.counts[i] > 0);
  return [
    ...(known.length < scaled.length
      ? [{ covariate: index, kind: 'unknown' as const, hasEvents }]
      : []),
    ...(varies ? [{ covariate: index, kind: 'slope' as const, centre }] : []),
  ];
}

export function isHeld(covariates: Covariate[], { covariate, kind }: Term): boolean {
  const own = covariates[covariate];
  return kind === 'slope' && own.kind !== 'category' && own.held !== undefined;
}

/** Held terms go into the offset, and have no column. */
export function regressionOf(
  covariates: Covariate[],
  terms: Term[],
  { counts, size }: Observations,
): Regression {
  const columns = 1 + terms.filter((term) => !isHeld(covariates, term)).length;
  const design = new Float64Array(counts.length * columns);
  const offset = size.map(Math.log);
  for (let i = 0; i < counts.length; i++) design[i * columns] = 1;
  let column = 0;
  for (const term of terms) {
    const covariate = covariates[term.covariate];
    const values = columnOf(covariate, term);
    if (isHeld(covariates, term)) {
      values.forEach((own, i) => (offset[i] += own * ((covariate as Measure).held ?? 0)));
    } else {
      column++;
      for (let i = 0; i < values.length; i++) design[i * columns + column] = values[i];
    }
  }
  return { design, columns, offset, counts, dispersionScale: size.map((own) => 1 / own) };
}

function columnOf(covariate: Covariate, term: Term): Float64Array {
  if (covariate.kind === 'category') {
    const codes = term.kind === 'level' ? term.codes : [];
    return new Float64Array(covariate.codes).map((code) => Number(codes.includes(code)));
  }
  return scaledValues(covariate).map((own) => {
    if (term.kind !== 'slope') return Number(Number.isNaN(own));
    return Number.isNaN(own) ? 0 : own - term.centre;
  });
}

function scaledValues({ kind, values }: Measure): Float64Array {
  return kind === 'power' ? values.map((own) => (own > 0 ? Math.log(own) : NaN)) : values;
}

/** A category with no events would get a rate of zero, so it joins the quietest that has some. */
function levelTerms(
  { codes, reference }: Category,
  covariate: number,
  { counts, size }: Observations,
): Term[] {
  const totals: { codes: number[]; events: number; size: number }[] = [];
  codes.forEach((code, i) => {
    totals[code] ??= { codes: [code], events: 0, size: 0 };
    totals[code].events += counts[i];
    totals[code].size += size[i];
  });
  const levels = totals.filter(({ events }) => events > 0);
  const quietest = least(levels, (level) => level.events / level.size);
  quietest?.codes.push(...totals.filter(({ events }) => events === 0).map(({ codes }) => codes[0]));
  const base =
    levels.find((level) => level.codes[0] === reference) ?? greatest(levels, (level) => level.size);
  return levels
    .filter((level) => level !== base)
    .map((level) => ({
      covariate,
      kind: 'level',
      codes: level.codes,
      reference: base?.codes ?? [],
    }));
}
