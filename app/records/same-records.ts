import { group, range } from 'd3-array';
import { fieldNamed, valueAt, type Field } from '../data/fields';
import { hasLocation, rowCount } from '../data/geometry';
import { FILE_FIELD, type Layer } from '../data/layer';
import type { Plane } from '../data/plane';
import type { Scope } from '../data/scope';
import { recordIdOf } from './people';
import { guessDateField, scaleOf, timesIn } from './timeline-field';

/** The rows of the newer file that are an older row's record, or why there are none. */
export type Found = number[] | 'gone' | 'ambiguous' | 'moved';

export interface SameRecords {
  /** Undefined where the files share none, and rows are known by their place and all their values. */
  idField?: string;
  /** `together` are the rows that were treated as this one was. */
  find(row: number, together: Set<number>): Found;
}

/** Metres. Another export may round its coordinates otherwise. */
const SAME_PLACE = 1;
/** A year's ids may come again in the next. A date that is put right moves less than this. */
const HALF_A_YEAR = { dates: 183 * 86_400_000, years: 0, numbers: Infinity };
/** Ids that only count the rows are believed if this share of them stay at their places. */
const STEADY = 0.9;

/** One of the two files. */
interface Side {
  layer: Layer;
  /** NaN where a row has none. */
  times: Float64Array;
}

/** Finds the events of a layer again in a newer file of the same records. Row numbers play no part. */
export function sameRecords(
  older: Layer,
  newer: Layer,
  { scope, plane }: { scope: Scope; plane: Plane },
): SameRecords {
  const isShared = (name?: string): name is string =>
    [older, newer].every(({ fields }) => fields.some((field) => field.name === name));
  const dateField = [guessDateField(older.fields)].find(isShared);
  const [was, is] = [older, newer].map((layer) => ({
    layer,
    times: dateField ? timesIn(fieldNamed(layer, dateField)) : new Float64Array(),
  }));
  const longest = dateField ? HALF_A_YEAR[scaleOf(fieldNamed(older, dateField))] : Infinity;
  const near = plane.unit === 'm' ? SAME_PLACE : 0;
  const isAt = (row: number, side: Side, other: number): boolean => {
    const [a, b] = [older.geometry.xy, side.layer.geometry.xy];
    const apart = Math.hypot(a[2 * row] - b[2 * other], a[2 * row + 1] - b[2 * other + 1]);
    return apart <= near || !(hasLocation({ xy: a }, row) || hasLocation({ xy: b }, other));
  };

  const guessed = [recordIdOf(older, scope)].find(isShared);
  const isRenumbered = (name: string): boolean => {
    if (![older, newer].every((layer) => countsRows(fieldNamed(layer, name)))) return false;
    const [, inNewer] = lookUp([name], older, newer);
    const kept = range(rowCount(older.geometry)).filter((row) => inNewer(row).length > 0);
    const steady = kept.filter((row) => isAt(row, is, inNewer(row)[0]));
    return steady.length < STEADY * kept.length;
  };
  const idField = guessed && !isRenumbered(guessed) ? guessed : undefined;
  const withId = idField === undefined ? undefined : lookUp([idField], older, newer);
  const values = older.fields
    .filter((field) => isShared(field.name) && field.name !== FILE_FIELD && !countsRows(field))
    .map(({ name }) => name);
  let withValues: ReturnType<typeof lookUp> | undefined;

  /** Rows that are alike in everything can stand for each other, while their number is the same. */
  const byValues = (row: number, together: Set<number>): Found => {
    withValues ??= lookUp(values, older, newer);
    const [then, now] = [was, is].map((side, i) =>
      (withValues?.[i](row) ?? []).filter((other) => isAt(row, side, other)),
    );
    if (now.length === 0) return 'gone';
    if (now.length === then.length) return [now[then.indexOf(row)]];
    return now.length < then.length && then.every((twin) => together.has(twin)) ? now : 'ambiguous';
  };

  const find = (row: number, together: Set<number>): Found => {
    if (!withId || spelt(fieldNamed(older, idField ?? ''), row) === '')
      return byValues(row, together);
    const [then, now] = [was, is].map((side, i) =>
      withId[i](row).filter((other) => !(Math.abs(side.times[other] - was.times[row]) > longest)),
    );
    if (now.length === 0) return 'gone';
    const isTwin = (side: Side) => (other: number) =>
      isAt(row, side, other) && Object.is(side.times[other], was.times[row]);
    const [twins, alike] = [then.filter(isTwin(was)), now.filter(isTwin(is))];
    if (!twins.every((twin) => together.has(twin))) return byValues(row, together);
    // The id was shared all along, and place and time told its events apart.
    if (twins.length < then.length) return alike.length > 0 ? alike : 'ambiguous';
    if (new Set(now.map((other) => eventKey(is, other))).size > 1) return 'ambiguous';
    return isAt(row, is, now[0]) ? now : 'moved';
  };
  return { idField, find };
}

/** For each layer, a function that gives its rows with the values of a row of the first. */
function lookUp(names: string[], ...layers: Layer[]): ((row: number) => number[])[] {
  const keys = layers.map((layer) => {
    const fields = names.map((name) => fieldNamed(layer, name));
    return (row: number): string => fields.map((field) => spelt(field, row)).join('\0');
  });
  return layers.map(({ geometry }, i) => {
    const rows = group(range(rowCount(geometry)), keys[i]);
    return (row) => rows.get(keys[0](row)) ?? [];
  });
}

/** The same whether a file holds the value as a number or as text. */
function spelt(field: Field, row: number): string {
  return String(valueAt(field, row) ?? '').trim();
}

function countsRows(field: Field): boolean {
  if (field.type !== 'number') return false;
  const [first] = field.values;
  return (first === 0 || first === 1) && field.values.every((value, row) => value === first + row);
}

function eventKey({ layer: { geometry }, times }: Side, row: number): string {
  return `${geometry.xy[2 * row]} ${geometry.xy[2 * row + 1]} ${times[row]}`;
}
