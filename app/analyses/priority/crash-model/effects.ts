import {
  msg,
  nested,
  quantity,
  type Message,
  type Quantity,
  type Text,
} from '../../../base/text/text';
import { column, textColumn, type Table } from '../../../plugin/result';
import type { Factor } from '../../../records/sites/factors';
import type { Noun } from '../../../records/subject';
import type { Term } from '../../../stats/crash-model/design';
import { isEmpty } from '../../../stats/crash-model/site-model';
import { KINDS, type Findings, type Fitted, type Kind } from './findings';

/** What one term does to the rate, other things being equal. */
export interface Effect {
  kind: Kind;
  factor: Factor;
  term: Term;
  /** “twice the traffic” */
  change: Message;
  estimate: number;
  /** NaN where the coefficient was given, or rests on no events. */
  error: number;
  /** The rate after the change over that before, with its 95% interval. */
  ratio: number;
  lower: number;
  upper: number;
}

export const Z_95 = 1.959964;

export function effectsOf({ kind, factors, terms, held, fit, errors }: Fitted): Effect[] {
  return [...held, ...terms].map((term) => {
    const factor = factors[term.covariate];
    const j = terms.indexOf(term) + 1;
    const estimate = j > 0 || factor.kind === 'category' ? fit.coefficients[j] : (factor.held ?? 0);
    const error = j > 0 && !isEmpty(term) ? errors[j] : NaN;
    const step = term.kind !== 'slope' ? 1 : (factor.step ?? Math.LN2);
    const [lower, ratio, upper] = [-Z_95 * error, 0, Z_95 * error].map((margin) =>
      Math.exp(step * (estimate + margin)),
    );
    return {
      kind,
      factor,
      term,
      change: changeOf(factor, term),
      estimate,
      error,
      ratio,
      lower,
      upper,
    };
  });
}

export function isClear({ lower, upper }: Effect): boolean {
  return lower > 1 || upper < 1;
}

export function effectSentence(effect: Effect, { many }: Noun): Message {
  const facts = {
    where: nested(KINDS[effect.kind].where),
    change: effect.change,
    many,
    ratio: times(effect.ratio),
  };
  if (Number.isNaN(effect.error)) {
    return msg('{where}, {change} is taken to go with {ratio} times the {many}.', facts);
  }
  const bounded = { ...facts, lower: times(effect.lower), upper: times(effect.upper) };
  return isClear(effect)
    ? msg('{where}, {change} goes with {ratio} times the {many} ({lower} to {upper}).', bounded)
    : msg(
        '{where}, {change} goes with no clear change ({lower} to {upper} times the {many}).',
        bounded,
      );
}

/** Each model's intercept, then its terms. */
export function coefficientTable({ fitted, noun, sites }: Findings): Table {
  const rows = fitted.flatMap((model) => [
    interceptRow(model, sites.metre),
    ...effectsOf(model).map((effect) => ({
      ...effect,
      id: termId(effect),
      words: effectSentence(effect, noun),
      centre: centreOf(effect),
    })),
  ]);
  const numbers = (id: 'estimate' | 'error' | 'centre' | 'ratio' | 'lower' | 'upper'): number[] =>
    rows.map((row) => row[id]);
  return {
    title: 'Coefficients',
    columns: [
      textColumn(
        'model',
        'Sites',
        rows.map(({ kind }) => nested(KINDS[kind].title)),
      ),
      textColumn(
        'term',
        'Term',
        rows.map(({ id }) => id),
      ),
      textColumn(
        'words',
        'In words',
        rows.map(({ words }) => words),
      ),
      column('estimate', 'Coefficient', 'none', numbers('estimate')),
      column('standardError', 'Standard error', 'none', numbers('error')),
      column('centre', 'Typical value', 'none', numbers('centre')),
      column('ratio', 'Ratio of rates', 'none', numbers('ratio')),
      column('lower', 'Lower limit', 'none', numbers('lower')),
      column('upper', 'Upper limit', 'none', numbers('upper')),
    ],
  };
}

/** One category, as it stands in a cell. */
export function levelLabel(level: Text | { own: string }): string | Message {
  return typeof level === 'object' && 'own' in level ? level.own : nested(level);
}

/** Some categories of a factor, as they stand in a sentence. */
export function levelNames({ levels = [] }: Factor, codes: number[]): Message {
  const names = codes.map((code) => {
    const level = levels[code];
    return typeof level === 'object' && 'own' in level
      ? msg('“{name}”', { name: level.own })
      : nested(level);
  });
  return names.reduce((a, b) => msg('{a} or {b}', { a, b }));
}

function changeOf(factor: Factor, term: Term): Message {
  const label = nested(factor.label);
  if (term.kind === 'unknown') return msg('having no value for “{label}”', { label });
  if (term.kind === 'slope') {
    return nested(
      factor.doubled ?? msg('{step} more in “{label}”', { step: [factor.step ?? 1], label }),
    );
  }
  const levels = {
    level: levelNames(factor, term.codes),
    reference: levelNames(factor, term.reference),
  };
  return factor.place
    ? msg('{level} rather than {reference} {place}', { ...levels, place: nested(factor.place) })
    : msg('{level} rather than {reference}', levels);
}

/** For programs: “traffic”, “traffic:unknown”, “class:primary”, “arms:1”. */
function termId({ factor, term }: Effect): string {
  if (term.kind === 'slope') return factor.id;
  if (term.kind === 'unknown') return `${factor.id}:unknown`;
  const level = factor.levels?.[term.codes[0]];
  return `${factor.id}:${typeof level === 'object' && 'own' in level ? level.own : term.codes[0]}`;
}

function centreOf({ factor, term }: Effect): number {
  if (term.kind !== 'slope') return NaN;
  return factor.kind === 'power' ? Math.exp(term.centre) : term.centre;
}

type Row = Omit<Effect, 'factor' | 'term' | 'change'> & {
  id: string;
  words: Message;
  centre: number;
};

/** For a stretch, over a thousand of the plane's unit. */
function interceptRow({ kind, fit, errors }: Fitted, metre: number): Row {
  const estimate = fit.coefficients[0] - (kind === 'stretches' ? Math.log(metre) : 0);
  const words = msg('{where}, a typical site has {rate} over the whole period.', {
    where: nested(KINDS[kind].where),
    rate: quantity(Math.exp(estimate), kind === 'stretches' ? 'perKm' : 'none'),
  });
  const blank = { centre: NaN, ratio: NaN, lower: NaN, upper: NaN };
  return { kind, id: 'intercept', words, estimate, error: errors[0], ...blank };
}

/** Two decimals near 1, where they matter, and otherwise two figures. */
function times(ratio: number): Quantity {
  return quantity(Number(ratio.toPrecision(ratio >= 1 && ratio < 2 ? 3 : 2)), 'none');
}
