import { LIMITS } from '../../app/base/limits';
import type { Field } from '../../app/data/fields';
import { hashLayer } from '../../app/data/hash';
import type { Layer } from '../../app/data/layer';
import { readDate, storedText } from '../geopackage/columns';
import { ShapeDecoder } from '../geopackage/decode-shapes';
import type { ColumnInfo, GeoPackageReader } from '../geopackage/reader';
import type { StoredField, StoredLayer } from './format';
import { withSavedCorrections } from './read-corrections';

export interface ReadLayer {
  /** With the hash of what the table holds, which another program may have edited. */
  layer: Layer;
  /** Each row's feature id: one more than its row when it was saved. */
  keys: Float64Array;
  /** Shapes and values that did not suit their column, and are missing from the layer. */
  unusable: number;
  /** Added columns that no field can hold. */
  binaryColumns: string[];
}

export function readLayer(
  file: GeoPackageReader,
  saved: StoredLayer,
  { shapeColumn, fileSize }: { shapeColumn: string; fileSize: number },
): ReadLayer {
  const { table, layout, corrections, originals, ...described } = saved;
  const columns = file.columns(table);
  const key = columns.find(({ pk }) => pk > 0)?.name;
  if (key === undefined) throw new Error(`${table} has no primary key.`);
  const ours = [key, shapeColumn, layout.idColumn, layout.correctionColumn];
  const others = columns.filter(({ name }) => !ours.includes(name));
  const isBinary = ({ type }: ColumnInfo): boolean => /^BLOB/i.test(type);
  const stored = others
    .filter((column) => !isBinary(column))
    .map((column) => matchField(column, layout.fields));
  const rows = file.count(table);
  // A stored cell takes a byte or more, but columns added later take none: the slack is for those.
  if (rows > LIMITS.rows || rows * stored.length > 4 * fileSize) {
    throw new Error(`${table} claims ${rows} rows of ${stored.length} fields.`);
  }
  const idColumn = columns.some(({ name }) => name === layout.idColumn) ? layout.idColumn : key;
  const readers = stored.map((field) => fieldReader(field, rows));
  const shapes = new ShapeDecoder(layout.kind, rows, layout.hasZ);
  const [keys, sourceIds] = [new Float64Array(rows), new Float64Array(rows)];
  let [row, unusable, characters] = [0, 0, 0];
  const selected = [key, idColumn, shapeColumn, ...stored.map(({ column }) => column)];
  for (const values of file.rows(table, selected)) {
    keys[row] = Number(values[0]);
    sourceIds[row] = typeof values[1] === 'number' ? values[1] : NaN;
    shapes.addRow(values[2]);
    for (let i = 0; i < readers.length; i++) {
      const value = values[i + 3];
      if (value !== null && !readers[i].set(row, value)) unusable++;
      if (typeof value === 'string') characters += value.length;
    }
    // Likewise a long default value, which is stored once and read for every row.
    if (characters > 16 * fileSize) throw new Error(`${table} claims more text than it holds.`);
    row++;
  }
  const geometry = shapes.finish();
  if (geometry.kind === 'points') {
    for (const [at, x, y, z] of layout.partial) {
      if (keys[at] !== at + 1 || !Number.isNaN(geometry.xy[2 * at])) continue;
      geometry.xy.set([x, y], 2 * at);
      geometry.z?.set([z], at);
    }
  }
  const fields = readers.map(({ field }) => field);
  let hash = hashLayer({ geometry, fields });
  if (hash !== described.hash && geometry.kind === 'polygons') {
    shapes.orientRings(geometry);
    hash = hashLayer({ geometry, fields });
  }
  const rowsRead = Math.max(0, described.source.rowsRead + rows - layout.rows);
  const source = { ...described.source, rowsRead };
  const layer = { ...described, geometry, fields, sourceIds, source, hash };
  return {
    layer: originals ? withSavedCorrections(layer, { corrections, originals }, keys) : layer,
    keys,
    unusable: unusable + shapes.unusable,
    binaryColumns: others.filter(isBinary).map(({ name }) => name),
  };
}

/** The field as it was saved, unless the column is new or has been given another type. */
function matchField({ name, type: declared }: ColumnInfo, saved: StoredField[]): StoredField {
  const type = /^DATE/i.test(declared)
    ? 'date'
    : /INT|REAL|FLOAT|DOUBLE|BOOLEAN|NUMERIC/i.test(declared)
      ? 'number'
      : 'text';
  const field = saved.find(({ column }) => column === name);
  // Dates that no GeoPackage type holds are stored as numbers.
  if (field?.type === type || (field?.type === 'date' && type === 'number')) return field;
  return { column: name, name: field?.name ?? name, type, hasTime: /TIME/i.test(declared) };
}

interface FieldReader {
  field: Field;
  /** False where the value does not suit the field. */
  set(row: number, value: unknown): boolean;
}

const LATEST_DATE = 8.64e15;

function fieldReader(stored: StoredField, rows: number): FieldReader {
  const { name, type, hasTime = false } = stored;
  if (type === 'text') return textReader(stored, rows);
  const values = new Float64Array(rows).fill(NaN);
  return {
    field: type === 'date' ? { type, name, values, hasTime } : { type, name, values },
    set(row, value) {
      const read = type === 'date' && typeof value === 'string' ? readDate(value) : value;
      if (typeof read !== 'number') return false;
      if (type === 'date' && !(Math.abs(read) <= LATEST_DATE)) return false;
      values[row] = read;
      return true;
    },
  };
}

function textReader({ name, dictionary = [] }: StoredField, rows: number): FieldReader {
  const codes = new Int32Array(rows).fill(-1);
  const known = new Map(dictionary.map((text, code) => [storedText(text), code]));
  return {
    field: { type: 'text', name, codes, dictionary },
    set(row, value) {
      if (typeof value === 'object') return false;
      const text = String(value);
      let code = known.get(text);
      if (code === undefined) known.set(text, (code = dictionary.push(text) - 1));
      codes[row] = code;
      return true;
    },
  };
}
