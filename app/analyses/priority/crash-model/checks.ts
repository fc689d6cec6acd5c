import { greatest, max, median, range, sum } from 'd3-array';
import { bucketBy } from '../../../base/buckets';
import { msg, nested, type Message, type Text } from '../../../base/text/text';
import { defineTask, type Runtime } from '../../../plugin/analysis';
import { column, textColumn, type Column, type Table } from '../../../plugin/result';
import type { Axis, ChartView } from '../../../plugin/views';
import type { Factor } from '../../../records/sites/factors';
import {
  cureCurves,
  fittedRates,
  orderBy,
  simulateCure,
  testCure,
  type Cure,
  type CureBand,
} from '../../../stats/crash-model/cure';
import { groupedRates } from '../../../stats/crash-model/grouped-rates';
import { levelLabel } from './effects';
import { KINDS, type Findings, type Fitted } from './findings';

/** How well the models follow the records. */
export interface Checks {
  pValue: number;
  /** Simulations whose refit succeeded. */
  simulations: number;
  /** The curve that strays furthest, and its widest gap as a share of that model's events. */
  worst?: { model: Fitted; label: Text; share: number };
  tables: Record<string, Table>;
  views: ChartView[];
}

export const refitSimulated = defineTask(
  'refit',
  (cures: Cure[]) =>
    (random): Float64Array[] | null => {
      const curves = cures.map((cure) => simulateCure(cure, random));
      return curves.every((own) => own !== undefined) ? curves.flat() : null;
    },
);

export async function checkModels(
  findings: Findings,
  { repeat }: Pick<Runtime, 'repeat'>,
  simulations: number,
): Promise<Checks> {
  const { fitted } = findings;
  const cures = fitted.map(cureOf);
  const outputs = await repeat(refitSimulated, cures, {
    count: simulations,
    stage: 'Fitting the model to simulated counts',
  });
  const simulated = outputs.filter((curves) => curves !== null);
  const { pValue, bands } = testCure(
    cures.flatMap((cure) => cureCurves(cure, cure.fit.means)),
    simulated,
  );
  const curves = fitted
    .flatMap((model, m) =>
      cures[m].orderings.map(({ limits }, o) => ({
        model,
        limits,
        factor: measuresOf(model)[o - 1],
      })),
    )
    .map((curve, c): Curve => ({ ...curve, band: bands[c] }));
  const worst = greatest(curves, ({ band }) => band.furthest.score);
  const figures = [
    ...fitted.flatMap((model) => factorsIn(model).map((one) => rateFigure(findings, model, one))),
    ...curves.filter(({ limits }) => limits.length > 1).map((one) => cureFigure(findings, one)),
  ];
  return {
    pValue,
    simulations: simulated.length,
    worst: worst && {
      model: worst.model,
      label: worst.factor?.label ?? PREDICTED,
      share: (max(worst.band.observed, Math.abs) ?? 0) / sum(worst.model.regression.counts),
    },
    tables: Object.fromEntries(figures.map(({ table, view }) => [view.table, table])),
    views: figures.map(({ view }) => view),
  };
}

/** How rates are shown: by the year where the years are known, and for stretches by length. */
export function rateScale(
  { years, sites, noun }: Findings,
  kind: Fitted['kind'],
): Axis & { factor: number } {
  const isYearly = years > 0;
  const factor = 1 / (isYearly ? years : 1);
  if (kind === 'stretches') {
    return {
      label: noun.Many,
      unit: isYearly ? 'perKmYear' : 'perKm',
      factor: factor / sites.metre,
    };
  }
  const label = isYearly
    ? msg('{Many} a year at a junction', { Many: noun.Many })
    : msg('{Many} at a junction', { Many: noun.Many });
  return { label, unit: 'none', factor };
}

const PREDICTED: Text = 'Predicted rate';
const RATE_GROUPS = 10;

type Measure = Factor & { kind: 'power' | 'linear' };

/** Along a factor, or else along the predicted rate. */
interface Curve {
  model: Fitted;
  factor?: Measure;
  limits: Float64Array;
  band: CureBand;
}

interface Figure {
  table: Table;
  view: ChartView;
}

function factorsIn({ factors, terms, held }: Fitted): Factor[] {
  return factors.filter((_, i) => [...held, ...terms].some(({ covariate }) => covariate === i));
}

function measuresOf(model: Fitted): Measure[] {
  return factorsIn(model).filter((factor) => factor.kind !== 'category');
}

function cureOf(model: Fitted): Cure {
  const { regression, fit } = model;
  const { limits } = orderBy(fittedRates(regression, fit.means), fit.means);
  const orderings = measuresOf(model).map(({ values }) => orderBy(values, fit.means));
  return { regression, fit, orderings: [{ limits }, ...orderings] };
}

function cureFigure(findings: Findings, { model, factor, limits, band }: Curve): Figure {
  const scale = rateScale(findings, model.kind);
  const x = factor ? axisOf(factor) : { label: PREDICTED, unit: scale.unit, log: true };
  const values = factor ? limits : limits.map((rate) => rate * scale.factor);
  const label: Text = 'Recorded minus predicted, added up';
  const title = msg('{where}: residuals by “{label}”', wordsFor(model, x.label));
  return {
    table: {
      title,
      columns: [
        column('value', x.label, x.unit, values),
        column('residual', label, 'none', band.observed),
        column('lower', 'Lower limit', 'none', band.lower),
        column('upper', 'Upper limit', 'none', band.upper),
      ],
    },
    view: {
      kind: 'chart',
      ...namesFor(model, factor?.id ?? 'predicted', 'Residuals'),
      title,
      group: 'Residuals',
      caption:
        'Where the line climbs, the model predicts too few. If the model is right, all such lines stay within their bands nineteen times in twenty.',
      x: { ...x, column: 'value' },
      y: { label, unit: 'none' },
      marks: [
        ...(Number.isNaN(band.upper[0])
          ? []
          : [
              {
                kind: 'band',
                lower: 'lower',
                upper: 'upper',
                outside: 'residual',
                label: 'If the model is right',
                tone: 'expected',
              } satisfies ChartView['marks'][0],
            ]),
        { kind: 'line', y: 'residual', label: 'Recorded', tone: 'observed' },
      ],
    },
  };
}

function rateFigure(findings: Findings, model: Fitted, factor: Factor): Figure {
  const { factor: toShown, ...y } = rateScale(findings, model.kind);
  const { groups, values } = groupsOf(model, factor);
  const rates = groupedRates(model.regression, model.fit, groups, values.values.length);
  const shown = (id: keyof typeof rates, label: Text): Column =>
    column(
      id,
      label,
      y.unit,
      rates[id].map((rate) => rate * toShown),
    );
  const title = msg('{where}: the rate by “{label}”', wordsFor(model, factor.label));
  return {
    table: {
      title,
      columns: [
        values,
        column('sites', 'Sites', 'count', rates.sites),
        column('events', findings.noun.Many, 'none', rates.events),
        shown('observed', 'Recorded'),
        shown('lower', 'Lower limit'),
        shown('upper', 'Upper limit'),
        shown('predicted', 'Predicted'),
      ],
    },
    view: {
      kind: 'chart',
      ...namesFor(model, factor.id, 'Rates'),
      title,
      group: 'Rates',
      caption:
        'Groups of sites as they are, with 95% intervals. The other factors differ between the groups too.',
      x: { ...axisOf(factor), ...marginsOf(factor, values), column: 'value' },
      y: { ...y, min: 0 },
      marks: [
        {
          kind: factor.kind === 'category' ? 'bars' : 'line',
          y: 'predicted',
          label: 'Predicted',
          tone: 'expected',
        },
        {
          kind: 'points',
          y: 'observed',
          lower: 'lower',
          upper: 'upper',
          label: 'Recorded',
          tone: 'observed',
        },
      ],
    },
  };
}

/** Each site's group, and each group's name or middle value. */
function groupsOf({ fit }: Fitted, factor: Factor): { groups: Int32Array; values: Column } {
  const { label, unit = 'none', levels = [] } = factor;
  if (factor.kind === 'category') {
    const used = [...new Set(factor.codes)].sort((a, b) => a - b);
    return {
      groups: factor.codes.map((code) => used.indexOf(code)),
      values: textColumn(
        'value',
        label,
        used.map((code) => levelLabel(levels[code])),
      ),
    };
  }
  const { limits, step } = orderBy(factor.values, fit.means, RATE_GROUPS);
  const { start, items } = bucketBy(step, limits.length);
  const middles = range(limits.length).map(
    (g) => median(items.subarray(start[g], start[g + 1]), (site) => factor.values[site]) ?? NaN,
  );
  return { groups: step, values: column('value', label, unit, middles) };
}

function axisOf({ label, unit = 'none', kind }: Factor): Axis {
  return { label, unit, log: kind === 'power' };
}

/** Keeps the first and last points of a logarithmic axis off the frame. */
function marginsOf({ kind }: Factor, { values }: Column): Pick<Axis, 'min' | 'max'> {
  if (kind !== 'power' || Array.isArray(values)) return {};
  return { min: values[0] / 1.1, max: values[values.length - 1] * 1.1 };
}

function wordsFor({ kind }: Fitted, label: Text): Record<'where' | 'label', Message> {
  return { where: nested(KINDS[kind].where), label: nested(label) };
}

/** The table `stretchesTrafficRates` has the view `stretches-traffic-rates`. */
function namesFor(
  { kind }: Fitted,
  id: string,
  what: 'Rates' | 'Residuals',
): Pick<ChartView, 'id' | 'table'> {
  const table = kind + id[0].toUpperCase() + id.slice(1) + what;
  return { id: table.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`), table };
}
