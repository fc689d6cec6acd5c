import type { Text } from '../../../../base/text/text';
import type { Condition } from '../../../../data/filter';
import { column, type Column } from '../../../../plugin/result';
import type { Tone } from '../../../../plugin/views';

/** One way to sort the events, such as by hour. */
export interface Facet {
  /** Of its column; that of its table is `plural`. Both are permanent. */
  id: string;
  plural: string;
  label: Text;
  /** “By hour” */
  title: Text;
  names: Text[];
  /** For each event in use, an index into the names; NaN where it is not known. */
  codes: Float64Array;
  /** For each name, the filter that keeps its events; empty where none can. */
  conditions: Condition[][];
  tones?: Tone[];
  kinds: Kind[];
}

/** Events that may be over-represented at a site. */
export interface Kind {
  id: string;
  name: Text;
  /** For each event in use: 1, 0, or NaN where it is not known. */
  isOf: Float64Array;
}

export function kindWhere(
  id: string,
  name: Text,
  codes: Float64Array,
  holds: (code: number) => boolean,
): Kind {
  return { id, name, isOf: codes.map((code) => (Number.isNaN(code) ? NaN : Number(holds(code)))) };
}

/** For each name, the total of a value of the events, such as their share in a site; by default their number. */
export function countBy(
  { names, codes }: Pick<Facet, 'names' | 'codes'>,
  values?: ArrayLike<number>,
): Float64Array {
  const counts = new Float64Array(names.length);
  codes.forEach((code, event) => {
    if (code >= 0) counts[code] += values ? values[event] || 0 : 1;
  });
  return counts;
}

/** A column of some codes; by default, one row for each name. */
export function facetColumn(
  { id, label, names }: Facet,
  codes: ArrayLike<number> = [...names.keys()],
): Column {
  return { ...column(id, label, 'none', codes), categories: names };
}
