import { range } from 'd3-array';
import { bucketBy } from '../../../base/buckets';
import { msg, nested, type Text } from '../../../base/text/text';
import { PathsBuilder, type Lines, type Points } from '../../../data/geometry';
import { coordinatesOf, drawStretch, pickPositions } from '../../../network/positions';
import { junctionName, type Name } from '../../../network/roads/place-names';
import { streetLabel } from '../../../network/roads/streets';
import { column, textColumn, type Column, type Table } from '../../../plugin/result';
import type { View } from '../../../plugin/views';
import type { Factor } from '../../../records/sites/factors';
import { siteSizes } from '../../../records/sites/models';
import type { Sites } from '../../../records/sites/sites';
import { empiricalBayes } from '../../../stats/empirical-bayes';
import { rateScale } from './checks';
import { levelLabel } from './effects';
import { KINDS, sitesOf, type Findings, type Fitted } from './findings';
import type { Riskiest } from './risk';

const LISTED = 100;

export function siteNames({ streets, parts, stretchPart, junctions, ofJunction }: Sites): Name[] {
  const nodes = bucketBy(junctions.ofNode, junctions.count);
  return [
    ...Array.from(stretchPart, (part) =>
      streetLabel(streets, streets.routeStreet[parts.route[part]]),
    ),
    ...range(junctions.count)
      .filter((junction) => ofJunction[junction] >= 0)
      .map((j) => junctionName(streets, nodes.items.subarray(nodes.start[j], nodes.start[j + 1]))),
  ];
}

/** `sites` has them all. Each kind also has a table for its map, with the values of its factors. */
export function siteTables(
  findings: Findings,
  riskiest: Riskiest[],
  names: Name[],
): Record<string, Table> {
  const { sites, fitted, models } = findings;
  const columns = siteColumns(findings, names);
  const listed = (title: Text, rows: number[]): Table => ({
    title,
    geometry: pointsOf(sites, rows),
    columns: columns.map((own) => pickRows(own, rows)),
  });
  const unhurt = riskiest
    .flatMap((own) => own.unhurt)
    .sort((a, b) => models.predicted[b] - models.predicted[a] || a - b);
  return {
    sites: listed('Sites', range(sites.count)),
    ...Object.fromEntries(
      fitted.map((model, m) => [model.kind, kindTable(findings, model, riskiest[m], columns)]),
    ),
    nothingRecorded: listed('Like the worst, with nothing recorded', unhurt.slice(0, LISTED)),
  };
}

export function siteViews(
  { fitted }: Findings,
  riskiest: Riskiest[],
): { maps: View[]; lists: View[] } {
  const maps = fitted.flatMap(({ kind }, m): View[] => {
    const where = { where: nested(KINDS[kind].where) };
    const predicted: View = {
      kind: 'map',
      id: `${kind}-predicted`,
      title: msg('{where}: predicted risk', where),
      caption: 'The rate at sites like each one, whatever has been recorded there.',
      table: kind,
      style: { kind: 'quantity', column: 'predictedRate' },
    };
    const marked: View = {
      kind: 'map',
      id: `${kind}-riskiest`,
      title: msg('{where}: the sites that look riskiest', where),
      table: kind,
      style: { kind: 'categories', column: 'risk', tones: ['muted', 'hot', 'cold'] },
    };
    return riskiest[m].sites.length > 0 ? [predicted, marked] : [predicted];
  });
  const list: View = {
    kind: 'table',
    id: 'nothing-recorded',
    title: 'Worth a visit',
    caption:
      'These sites resemble the dangerous ones, but have nothing on record. They may have been lucky, be safer than they look, or be missing from the records: each is worth a visit. “Expected” weighs the prediction against the clean record.',
    table: 'nothingRecorded',
    columns: ['name', 'kind', 'length', 'predicted', 'expected'],
  };
  return { maps, lists: riskiest.some(({ unhurt }) => unhurt.length > 0) ? [list] : [] };
}

/** Counts are over the whole period. */
function siteColumns({ sites, counts, models }: Findings, names: Name[]): Column[] {
  const { predicted, dispersion } = models;
  const expected = predicted.map((own, i) => empiricalBayes(own, dispersion[i], counts[i]).mean);
  const isJunction = counts.map((_, site) => Number(site >= sites.stretchCount));
  return [
    textColumn('name', 'Site', names),
    {
      ...column('kind', 'Kind of site', 'none', isJunction),
      categories: ['Stretch of road', 'Junction'],
    },
    column(
      'length',
      'Length',
      'length',
      sites.length.map((own, i) => (isJunction[i] ? NaN : own)),
    ),
    column('observed', 'Recorded', 'none', counts),
    column('predicted', 'Predicted', 'none', predicted),
    column('expected', 'Expected', 'none', expected),
    column(
      'excess',
      'Expected beyond the prediction',
      'none',
      expected.map((own, i) => own - predicted[i]),
    ),
  ];
}

function kindTable(
  findings: Findings,
  model: Fitted,
  riskiest: Riskiest,
  columns: Column[],
): Table {
  const { sites, models } = findings;
  const { kind } = model;
  const [first, end] = sitesOf(sites, kind);
  const rows = range(first, end);
  const { label, unit, factor } = rateScale(findings, kind);
  const size = siteSizes(sites);
  const risk = new Float64Array(rows.length);
  for (const site of riskiest.sites) risk[site - first] = 1;
  for (const site of riskiest.unhurt) risk[site - first] = 2;
  const needless = kind === 'stretches' ? ['kind'] : ['kind', 'length'];
  return {
    title: KINDS[kind].title,
    geometry: kind === 'stretches' ? stretchLines(sites) : pointsOf(sites, rows),
    columns: [
      ...columns.filter(({ id }) => !needless.includes(id)).map((own) => pickRows(own, rows)),
      column(
        'predictedRate',
        label,
        unit,
        rows.map((site) => (factor * models.predicted[site]) / size[site]),
      ),
      {
        ...column('risk', 'Predicted risk', 'none', risk),
        categories: [
          'Not among the highest',
          'Among the highest',
          'Among the highest, with nothing recorded',
        ],
      },
      ...model.factors.map(factorColumn),
    ],
  };
}

function factorColumn(factor: Factor): Column {
  const { id, label, unit = 'none' } = factor;
  if (factor.kind !== 'category') return column(id, label, unit, factor.values);
  const names = (factor.levels ?? []).map(levelLabel);
  return textColumn(
    id,
    label,
    Array.from(factor.codes, (code) => names[code]),
  );
}

function pickRows(own: Column, rows: number[]): Column {
  const { values } = own;
  return Array.isArray(values)
    ? { ...own, values: rows.map((row) => values[row]) }
    : { ...own, values: Float64Array.from(rows, (row) => values[row]) };
}

function pointsOf({ network, places }: Sites, rows: number[]): Points {
  return { kind: 'points', xy: coordinatesOf(network, pickPositions(places, rows)) };
}

/** With every carriageway, and drawn on to the junctions, so that a street is not a row of dashes. */
function stretchLines({ network, parts, ofPart, count, stretchCount }: Sites): Lines {
  const { start: firstPart, items } = bucketBy(ofPart, count);
  const builder = new PathsBuilder();
  for (let site = 0; site < stretchCount; site++) {
    for (const part of items.subarray(firstPart[site], firstPart[site + 1])) {
      const edge = parts.edge[part];
      const isAtJunction = (p: number): boolean => parts.edge[p] === edge && parts.junction[p] >= 0;
      const start = isAtJunction(part - 1) ? 0 : parts.start[part];
      const end = isAtJunction(part + 1) ? network.edgeLength[edge] : parts.end[part];
      drawStretch(builder, network, { edge, start, end });
    }
    builder.endRow();
  }
  return builder.finish('lines');
}
