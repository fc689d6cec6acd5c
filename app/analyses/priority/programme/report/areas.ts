import { bisectRight, extent, greatest, groups, quantile, range, sort, sum } from 'd3-array';
import { UserError } from '../../../../base/errors';
import {
  counted,
  msg,
  quantity,
  sentences,
  type Message,
  type Notice,
  type Quantity,
  type Text,
} from '../../../../base/text/text';
import { fieldNamed, valueAt, type Field } from '../../../../data/fields';
import { pickRows, rowCount } from '../../../../data/geometry';
import type { Layer } from '../../../../data/layer';
import { Region } from '../../../../data/region';
import { column, textColumn, type Column, type Table } from '../../../../plugin/result';
import type { View } from '../../../../plugin/views';
import type { Findings } from '../findings';
import { spreadOver, type Spread } from '../spread';
import { inMoney } from './money';

export interface AreaReport {
  sentence?: Text;
  tables: Record<string, Table>;
  views: View[];
  notices: Notice[];
}

/** Some rows of the layer. The one past its last stands for the streets in no area. */
interface Group {
  name: string | Message;
  rows: number[];
}

/** A field with more numbers than this is cut into fifths. */
const MOST_NUMBERS = 10;
/** More groups than this make no readable chart. */
const MOST_BARS = 20;

export function reportOnAreas(
  findings: Findings,
  { layer, rows }: { layer: Layer; rows: Uint32Array },
): AreaReport {
  const { geometry } = layer;
  const { areaField, populationField } = findings.values;
  if (geometry.kind !== 'polygons') throw new Error('The areas are no polygons.');
  const outside = rowCount(geometry);
  const spread = spreadOver(findings, new Region(geometry, rows), outside);
  if (!rows.some((row) => spread.length[row] > 0)) {
    throw new UserError(
      'areas-miss-streets',
      msg('No area of “{layer}” has any of the streets in it.', { layer: layer.name }),
    );
  }
  const people = populationField === undefined ? undefined : fieldNamed(layer, populationField);
  const peopleIn = people && ((row: number): number => Number(valueAt(people, row) ?? NaN));
  const nameField =
    layer.fields.find(({ name }) => /nam|nom/i.test(name)) ??
    layer.fields.find(({ type }) => type === 'text');
  const each = Array.from(rows, (row): Group => ({
    name:
      (nameField && valueAt(nameField, row)?.toString()) ??
      msg('Area {number}', { number: String(row + 1) }),
    rows: [row],
  }));
  const grouped =
    areaField === undefined
      ? sort(each, (own) => -spread.cost[own.rows[0]])
      : groupsBy(fieldNamed(layer, areaField), [...rows]);
  const beyond: Group[] =
    spread.length[outside] + spread.cost[outside] > 0
      ? [{ name: msg('Outside these areas'), rows: [outside] }]
      : [];
  const all = [...grouped, ...beyond];
  const columnsOf = (listed: Group[]): Column[] =>
    spreadColumns(findings, spread, listed, { peopleIn, rows });
  const title = 'How it falls across the areas';
  const chart: View = {
    kind: 'chart',
    id: 'shares-by-area',
    title,
    group: 'Shares by area',
    caption:
      'Where a bar falls short of its mark for harm, those areas get less of the money than they have of the harm.',
    table: 'spread',
    x: {
      column: 'name',
      label: areaField === undefined ? 'Area' : msg('{text}', { text: areaField }),
      unit: 'none',
    },
    y: { label: 'Share', unit: 'share', min: 0 },
    marks: [
      { kind: 'bars', y: 'costShare', label: 'Share of the cost', tone: 'expected' },
      { kind: 'points', y: 'harmShare', label: 'Share of the harm expected', tone: 'hot' },
      ...(people
        ? [
            {
              kind: 'points',
              y: 'peopleShare',
              label: 'Share of the people',
              tone: 'observed',
            } as const,
          ]
        : []),
    ],
  };
  return {
    sentence: gapSentence(spread, grouped, areaField),
    tables: {
      spread: { title, columns: columnsOf(all) },
      areas: {
        title: 'Areas',
        source: { layer: layer.id, rows },
        geometry: pickRows(geometry, rows),
        columns: columnsOf(each),
      },
    },
    views: [
      {
        kind: 'table',
        id: 'spread',
        title: 'By area',
        caption:
          'A project on a border is shared among the areas beside it. The harm is where crashes happen, which need not be where the people hurt live.',
        table: 'spread',
        columns: [
          'name',
          'cost',
          'costShare',
          'benefitShare',
          'harmShare',
          'lengthShare',
          ...(people ? ['peopleShare', 'costPerHead'] : []),
        ],
      },
      ...(all.length <= MOST_BARS ? [chart] : []),
      {
        kind: 'map',
        id: 'cost-by-area',
        title: 'Cost by area',
        table: 'areas',
        style: { kind: 'quantity', column: 'cost' },
      },
    ],
    notices: counted(
      'areas-without-people',
      peopleIn ? rows.filter((row) => !(peopleIn(row) >= 0)).length : 0,
      (count) =>
        msg(
          '{count, plural, one {# area has} other {# areas have}} no count of people, and so {count, plural, one {counts} other {count}} as empty.',
          { count },
        ),
    ),
  };
}

function groupsBy(field: Field, rows: number[]): Group[] {
  const known = rows.filter((row) => valueAt(field, row) !== null);
  const rest = rows.filter((row) => valueAt(field, row) === null);
  const unknown: Group[] = rest.length > 0 ? [{ name: msg('Not known'), rows: rest }] : [];
  const alike = sort(
    groups(known, (row) => valueAt(field, row)),
    ([value]) => value,
  );
  if (field.type !== 'number' || alike.length <= MOST_NUMBERS)
    return [...alike.map(([value, own]) => ({ name: String(value), rows: own })), ...unknown];
  const valueOf = (row: number): number => field.values[row];
  const breaks = range(1, 5).map((fifth) => quantile(known, fifth / 5, valueOf) ?? NaN);
  const fifths = sort(
    groups(known, (row) => bisectRight(breaks, valueOf(row))),
    ([fifth]) => fifth,
  ).map(([, own]): Group => {
    const [from = NaN, to = NaN] = extent(own, valueOf);
    return {
      name: msg('{from} to {to}', { from: quantity(from, 'none'), to: quantity(to, 'none') }),
      rows: own,
    };
  });
  return [...fifths, ...unknown];
}

function spreadColumns(
  { costs }: Findings,
  spread: Spread,
  listed: Group[],
  { peopleIn, rows }: { peopleIn?: (row: number) => number; rows: Uint32Array },
): Column[] {
  const totals = (id: keyof Spread): number[] =>
    listed.map((own) => sum(own.rows, (row) => spread[id][row]));
  const share = (id: keyof Spread, label: Text): Column => {
    const whole = sum(spread[id]);
    return column(
      `${id}Share`,
      label,
      'share',
      totals(id).map((own) => own / whole),
    );
  };
  const heads = (some: Iterable<number>): number =>
    sum(some, (row) => Math.max(0, peopleIn?.(row) ?? 0));
  const [people, everyone] = [listed.map((own) => heads(own.rows)), heads(rows)];
  return [
    textColumn(
      'name',
      'Area',
      listed.map(({ name }) => name),
    ),
    column('projects', 'Projects', 'count', totals('projects')),
    column('cost', inMoney(msg('Cost'), costs), 'none', totals('cost')),
    column('benefit', inMoney(msg('Benefit'), costs), 'none', totals('benefit')),
    share('cost', 'Share of the cost'),
    share('benefit', 'Share of the benefit'),
    share('harm', 'Share of the harm expected'),
    share('length', 'Share of street length'),
    ...(peopleIn
      ? [
          column(
            'peopleShare',
            'Share of the people',
            'share',
            people.map((own) => own / everyone),
          ),
          column(
            'costPerHead',
            inMoney(msg('Cost for each person'), costs),
            'none',
            totals('cost').map((cost, i) => (people[i] > 0 ? cost / people[i] : NaN)),
          ),
        ]
      : []),
  ];
}

/** Of the group that gets most, and of the one that falls furthest short of its share of the harm. */
function gapSentence(spread: Spread, listed: Group[], field: string | undefined): Text | undefined {
  const shareOf = (id: keyof Spread, { rows }: Group): number =>
    sum(rows, (row) => spread[id][row]) / sum(spread[id]);
  const most = greatest(listed, (own) => shareOf('cost', own));
  const short = greatest(listed, (own) => shareOf('harm', own) - shareOf('cost', own));
  if (!most || !short) return undefined;
  const tell = (own: Group): Message => {
    const [cost, harm] = (['cost', 'harm'] as const).map((id): Quantity =>
      quantity(Number(shareOf(id, own).toFixed(2)), 'share'),
    );
    return field === undefined
      ? msg('“{name}” gets {cost} of the money, and has {harm} of the harm.', {
          name: own.name,
          cost,
          harm,
        })
      : msg(
          'Areas whose “{field}” is {name} get {cost} of the money, and have {harm} of the harm.',
          { field, name: own.name, cost, harm },
        );
  };
  return sentences(tell(most), short !== most && tell(short));
}
