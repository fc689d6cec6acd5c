import { sum } from 'd3-array';
import { msg, nested, type Message, type Text } from '../../../../base/text/text';
import type { Points } from '../../../../data/geometry';
import {
  column,
  textColumn,
  value,
  type Column,
  type Table,
  type Value,
} from '../../../../plugin/result';
import { LEVEL_NAMES, LEVELS } from '../../../../records/severity/levels';
import type { Findings } from '../findings';
import { wordsOf } from '../inputs/examples';
import { crashesInWords, PLACE_KINDS, type Measure } from '../inputs/measures';
import { keyOf, kindOf, lengthOf, linesOf, pointOf, rankOf } from '../places';
import { inMoney } from './money';
import { allOutcomes, BASIS_NAMES, otherBasis, outcomesOn, partsOf } from './outcomes';

export function programmeValues(findings: Findings): Record<string, Value> {
  const { choice, costs, projects, savedTwice, years } = findings;
  const outcomes = allOutcomes(findings).flatMap((outcome) =>
    partsOf(outcome).map(({ id, label, part }) => [id, value(label, outcome.total[part])]),
  );
  return {
    projects: value('Projects', projects.length, 'count'),
    cost: value(inMoney(msg('Cost'), costs), choice.cost),
    ...Object.fromEntries(outcomes),
    overlap: value(inMoney(msg('Benefit taken off where projects overlap'), costs), savedTwice),
    shortfall: value(
      inMoney(msg('The most that a better programme could add'), costs),
      Math.max(0, choice.bound - choice.gain),
    ),
    years: value('Years covered', years),
  };
}

export function programmeTables(findings: Findings): Record<string, Table> {
  return {
    projects: projectTable(findings),
    junctionProjects: junctionTable(findings),
    appraisal: appraisalTable(findings),
    curve: curveTable(findings),
    measures: measureTable(findings),
    crashCosts: costTable(findings),
    sites: siteTable(findings),
  };
}

function projectTable(findings: Findings): Table {
  const { projects, places, costs } = findings;
  const listed = projects.map(({ place }) => place);
  const [name, ...about] = placeColumns(findings, listed);
  return {
    title: 'Projects',
    geometry: linesOf(places, listed),
    columns: [
      column(
        'rank',
        'Rank',
        'count',
        listed.map((_, i) => i + 1),
      ),
      name,
      textColumn(
        'measures',
        'Measures',
        projects.map(({ measures }) => inWords(measures)),
      ),
      {
        ...column(
          'picked',
          'Chosen by',
          'none',
          projects.map(({ isPicked }) => Number(isPicked)),
        ),
        categories: ['Proposed', 'Your pick'],
      },
      column(
        'cost',
        inMoney(msg('Cost'), costs),
        'none',
        projects.map(({ cost }) => cost),
      ),
      ...allOutcomes(findings).flatMap((outcome) =>
        partsOf(outcome).map(({ id, label, part }) =>
          column(
            id,
            label,
            'none',
            outcome.each.map((own) => own[part]),
          ),
        ),
      ),
      ...about,
    ],
  };
}

/** A junction's arms are too short to see on a map of the town. */
function junctionTable({ projects, places, names }: Findings): Table {
  const own = projects.flatMap(({ place }, i) =>
    kindOf(places, place) === 'junction' ? { place, rank: i + 1 } : [],
  );
  const geometry: Points = {
    kind: 'points',
    xy: Float64Array.from(own.flatMap(({ place }) => pointOf(places, place))),
  };
  return {
    title: 'Projects at junctions',
    geometry,
    columns: [
      column(
        'rank',
        'Rank',
        'count',
        own.map(({ rank }) => rank),
      ),
      textColumn(
        'name',
        'Site',
        own.map(({ place }) => names.get(place) ?? ''),
      ),
    ],
  };
}

function appraisalTable(findings: Findings): Table {
  const { basis } = findings.values;
  const columnsOn = (own: typeof basis): Column[] => {
    const totals = outcomesOn(findings, own).map(({ total }) => total);
    // Sums of money and a few crashes share a column, so each is spelt by itself.
    return partsOf({ id: own, label: nested(BASIS_NAMES[own]) }).map(({ id, label, part }) =>
      textColumn(
        id,
        label,
        totals.map((total) => rounded(total[part])),
      ),
    );
  };
  return {
    title: 'The whole programme',
    columns: [
      textColumn(
        'figure',
        'Figure',
        outcomesOn(findings, basis).map(({ label }) => label),
      ),
      ...columnsOn(basis),
      ...columnsOn(otherBasis(basis)),
    ],
  };
}

function curveTable({ curve, benefits, costs, values: { basis } }: Findings): Table {
  const other = otherBasis(basis);
  const label = inMoney(msg('Benefit'), costs);
  return {
    title: 'Benefit against budget',
    columns: [
      column(
        'budget',
        inMoney(msg('Budget'), costs),
        'none',
        curve.map(({ budget }) => budget),
      ),
      column(
        'cost',
        inMoney(msg('Cost'), costs),
        'none',
        curve.map(({ cost }) => cost),
      ),
      column(
        'projects',
        'Projects',
        'count',
        curve.map(({ projects }) => projects.length),
      ),
      ...partsOf({ id: 'benefit', label }).map(({ id, label, part }) =>
        column(
          id,
          label,
          'none',
          benefits[basis].map((own) => own[part]),
        ),
      ),
      column(
        `${other}Benefit`,
        msg('{basis}: {label}', { basis: nested(BASIS_NAMES[other]), label }),
        'none',
        benefits[other].map(({ mean }) => mean),
      ),
    ],
  };
}

function measureTable({ measures, projects, costs }: Findings): Table {
  const numbers = (
    id: string,
    label: Text,
    unit: Column['unit'],
    of: (measure: Measure) => number,
  ): Column => column(id, label, unit, measures.map(of));
  return {
    title: 'Measures',
    columns: [
      textColumn(
        'name',
        'Measure',
        measures.map(({ name }) => name),
      ),
      textColumn(
        'applies',
        'Built at',
        measures.map(({ applies }) => nested(PLACE_KINDS[applies])),
      ),
      textColumn('crashes', 'Acts on', measures.map(crashesInWords)),
      numbers('reduction', 'Reduction', 'share', ({ reduction }) => reduction),
      numbers(
        'standardError',
        'Standard error',
        'share',
        ({ standardError }) => standardError ?? NaN,
      ),
      numbers(
        'cost',
        inMoney(msg('Cost for a junction or a km'), costs),
        'none',
        ({ cost }) => cost,
      ),
      numbers('life', 'Life in years', 'none', ({ life }) => life),
      numbers('projects', 'Projects', 'count', (measure) =>
        sum(projects, (own) => Number(own.measures.includes(measure))),
      ),
      textColumn(
        'source',
        'Source',
        measures.map(({ row }) => wordsOf(row.source)),
      ),
    ],
  };
}

function costTable({ costs, levels }: Findings): Table {
  const present = [...new Set(levels)].sort();
  return {
    title: 'Crash costs',
    columns: [
      textColumn(
        'severity',
        'Severity',
        present.map((level) => nested(LEVEL_NAMES[LEVELS[level]])),
      ),
      column(
        'events',
        'Crashes',
        'count',
        present.map((level) => sum(levels, (own) => Number(own === level))),
      ),
      column(
        'cost',
        inMoney(msg('Cost'), costs),
        'none',
        present.map((level) => costs.stated[level]),
      ),
      column(
        'used',
        inMoney(msg('Cost as used'), costs),
        'none',
        present.map((level) => costs.used[level]),
      ),
      textColumn(
        'source',
        'Source',
        present.map((level) => wordsOf(costs.rows[level]?.source)),
      ),
    ],
  };
}

function siteTable(findings: Findings): Table {
  const listed = findings.shortlist.candidates.map(({ place }) => place);
  return {
    title: 'Sites considered',
    geometry: linesOf(findings.places, listed),
    columns: placeColumns(findings, listed),
  };
}

/** The name comes first. */
function placeColumns({ places, names, ledgers }: Findings, listed: number[]): Column[] {
  const nameOf = (place: number): string | Message => names.get(place) ?? '';
  return [
    textColumn('name', 'Site', listed.map(nameOf)),
    {
      ...column(
        'kind',
        'Kind',
        'none',
        listed.map((place) => Number(kindOf(places, place) === 'corridor')),
      ),
      categories: [PLACE_KINDS.junction, PLACE_KINDS.corridor],
    },
    column(
      'siteRank',
      'Rank by harm expected',
      'count',
      listed.map((place) => rankOf(places, place)),
    ),
    column(
      'length',
      'Length',
      'length',
      listed.map((place) => lengthOf(places, place)),
    ),
    column(
      'expected',
      'Crashes expected a year',
      'none',
      listed.map((place) => sum(ledgers.expected.atPlace[place])),
    ),
    column(
      'observed',
      'Crashes on record a year',
      'none',
      listed.map((place) => sum(ledgers.observed.atPlace[place])),
    ),
    textColumn(
      'site',
      'To pick it',
      listed.map((place) => keyOf(places, place, nameOf(place))),
    ),
  ];
}

export function inWords(measures: Measure[]): string | Message {
  return measures.length === 1
    ? measures[0].name
    : msg('{measures}', { measures: measures.map(({ name }) => name) });
}

function rounded(amount: number): string | Message {
  return Number.isFinite(amount)
    ? msg('{amount, number}', { amount: Number(amount.toPrecision(3)) })
    : '–';
}
