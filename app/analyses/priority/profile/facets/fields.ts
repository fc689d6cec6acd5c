import { bisectRight, nice, pairs, range, ticks } from 'd3-array';
import { UserError } from '../../../../base/errors';
import { msg, verbatim, type Text } from '../../../../base/text/text';
import { asCategories, fieldNamed, type NumberField } from '../../../../data/fields';
import type { Events } from '../../../../plugin/inputs';
import { typesPresent } from '../../../../records/types';
import { kindWhere, type Facet } from './facet';
import { conditionsOnValues } from './value-conditions';

const MOST_VALUES = 12;
const BANDS = 8;

/** `named` counts the names that stand for one thing: any after them is for all the rest. */
type Sorted = Pick<Facet, 'names' | 'codes'> & { named: number };

/** By a field's commonest values, or where it has many numbers, by bands of them. */
export function fieldFacet(events: Events, name: string, ids: Pick<Facet, 'id' | 'plural'>): Facet {
  const field = fieldNamed(events.layer, name);
  if (field.type === 'date') {
    throw new UserError(
      'dates-as-values',
      msg('“{field}” holds dates. To count by them, choose it under “Date” (--date-field).', {
        field: field.name,
      }),
    );
  }
  const values = typesPresent(events, name);
  if (field.type === 'number') values.sort((a, b) => +a - +b);
  const { named, ...sorted } =
    field.type === 'number' && values.length > MOST_VALUES
      ? inBands(events, field)
      : byValue(events, name, values);
  return {
    ...ids,
    label: verbatim(field.name),
    title: msg('By “{field}”', { field: field.name }),
    ...sorted,
    conditions: conditionsOnValues(events, [field], sorted),
    kinds: range(named).map((code) =>
      kindWhere(
        `${ids.id}-${code + 1}`,
        kindName(field.name, sorted.names[code]),
        sorted.codes,
        (own) => own === code,
      ),
    ),
  };
}

function kindName(field: string, value: Text): Text {
  return msg('{field}: {value}', { field, value });
}

function byValue({ layer, rows }: Events, name: string, values: string[]): Sorted {
  const { codes, dictionary } = asCategories(fieldNamed(layer, name));
  const named = values.length > MOST_VALUES ? MOST_VALUES - 1 : values.length;
  const own = values.slice(0, named);
  const places = dictionary.map((value) => (own.includes(value) ? own.indexOf(value) : named));
  return {
    names: [...own.map(verbatim), ...(named < values.length ? [msg('All other values')] : [])],
    codes: Float64Array.from(rows, (row) => places[codes[row]] ?? NaN),
    named,
  };
}

/** The outermost 2% at each end do not stretch the bands, since 999 often stands for “not known”. */
function inBands({ rows }: Events, { values }: NumberField): Sorted {
  const own = Float64Array.from(rows, (row) => values[row]);
  const sorted = own.filter(Number.isFinite).sort();
  const stray = Math.floor(0.02 * sorted.length);
  const [low, high] = [sorted[stray], sorted[sorted.length - 1 - stray]];
  const cuts = ticks(...nice(low, high, BANDS), BANDS).filter(
    (cut) => cut > sorted[0] && cut <= sorted[sorted.length - 1],
  );
  const edges = cuts.length > 0 ? cuts : [sorted[sorted.length - 1]];
  const names = [
    verbatim(`< ${edges[0]}`),
    ...pairs(edges, (from, to) =>
      msg('{from} to under {to}', { from: String(from), to: String(to) }),
    ),
    verbatim(`≥ ${edges[edges.length - 1]}`),
  ];
  return {
    names,
    codes: own.map((value) => (Number.isFinite(value) ? bisectRight(edges, value) : NaN)),
    named: names.length,
  };
}
