import { join } from 'node:path';
import { LIMITS } from '../../../app/base/limits';
import { msg } from '../../../app/base/text/text';
import type { Field } from '../../../app/data/fields';
import type { Geometry } from '../../../app/data/geometry';
import type { CoordinateSystem } from '../../../app/data/plane';
import { gdal, type Gdal } from '../../gdal/gdal';
import { describeSystem } from '../../gdal/systems';
import { quoted } from '../../geopackage/names';
import { openDatabase, type Database } from '../../sqlite';
import type { ImportJob, SourceRows } from '../job';
import { quotedNames } from '../names';
import { checkTableSize, noRows, unreadable, valueTooLong } from '../refusals';
import type { Scratch } from '../scratch';
import { Column } from '../tables/column';
import { ShapeCollector } from './shapes';
import { readGeoPackageShape, viewOf } from './wkb';

const ROW = 'kerbline_row';
const ID = 'kerbline_source_id';
const SHAPE = 'kerbline_shape';
const BATCH = 4096;

export interface FeatureQuery {
  /** An OGR SQL condition of ours. */
  where?: string;
  /** For formats whose feature ids may repeat or come in any order. */
  hasLooseIds?: boolean;
}

/**
 * Reads a GDAL layer. Fetching features one by one through gdal-async is slow, and fails on curves
 * and measures. So GDAL copies the layer to a temporary GeoPackage in one call, which SQLite reads.
 */
export function readFeatures(
  layer: Gdal.Layer,
  job: ImportJob,
  scratch: Scratch,
  query: FeatureQuery = {},
): SourceRows {
  const path = join(scratch.folder(), 'copy.gpkg');
  try {
    if (job.rowLimit === Infinity) {
      checkTableSize(job.file, layer.features.count(false), layer.fields.count());
    }
    gdal.vectorTranslate(path, layer.ds, copyArguments(layer, job, query)).close();
  } catch (cause) {
    throw unreadable(job.file, cause);
  }
  const copy = openDatabase(path, { readonly: true });
  try {
    return { ...readCopy(copy, job), system: systemOfCopy(copy) };
  } finally {
    copy.close();
  }
}

function copyArguments(layer: Gdal.Layer, job: ImportJob, query: FeatureQuery): string[] {
  const { name } = layer;
  const bySql = query.hasLooseIds || name.startsWith('-');
  const sql = `SELECT FID AS ${ID}, * FROM "${name.replace(/["\\]/g, '\\$&')}"`;
  return [
    ...['-f', 'GPKG', '-nln', 'features', '-nlt', 'CONVERT_TO_LINEAR'],
    ...['-lco', 'SPATIAL_INDEX=NO', '-lco', `FID=${ROW}`, '-lco', `GEOMETRY_NAME=${SHAPE}`],
    ...['-dsco', 'ADD_GPKG_OGR_CONTENTS=NO', '-gt', 'unlimited'],
    ...['-limit', String(Math.min(job.rowLimit, LIMITS.rows + 1))],
    ...(query.where ? ['-where', query.where] : []),
    ...(bySql ? ['-unsetFid', '-dialect', 'OGRSQL', '-sql', sql] : ['-preserve_fid', name]),
  ];
}

/**
 * Never ask gdal-async for `layer.srs`. It files the answer under an address that is freed with the
 * dataset, and then returns it in place of whichever system GDAL next makes at that address.
 */
function systemOfCopy(copy: Database): CoordinateSystem | null {
  const stored = copy
    .prepare<[], Record<string, unknown>>(
      'SELECT s.* FROM gpkg_spatial_ref_sys s JOIN gpkg_geometry_columns USING (srs_id)',
    )
    .get();
  // The second column holds the systems that the first version of WKT cannot spell.
  const wkt = [stored?.definition, stored?.definition_12_063].find(
    (text): text is string => typeof text === 'string' && text !== 'undefined',
  );
  return wkt ? describeSystem(gdal.SpatialReference.fromWKT(wkt)) : null;
}

function readCopy(copy: Database, job: ImportJob): Omit<SourceRows, 'system'> {
  const declared = copy.pragma('table_info(features)') as { name: string; type: string }[];
  const has = (name: string): boolean => declared.some((column) => column.name === name);
  const rowsRead = Number(copy.prepare('SELECT count(*) FROM features').pluck().get());
  if (rowsRead === 0) throw noRows(job.file);
  const attributes = declared.filter(({ name }) => ![ROW, ID, SHAPE].includes(name));
  checkTableSize(job.file, rowsRead, attributes.length);
  const kept = attributes.filter(({ type }) => !type.startsWith('BLOB'));
  reportBinary(
    attributes.filter((column) => !kept.includes(column)),
    job,
  );
  const columns = kept.map(({ name, type }) =>
    holdsNumbers(copy, name, type) ? new Float64Array(rowsRead) : new Column(name),
  );
  const selected = kept.map(({ name }, i) =>
    columns[i] instanceof Column ? `CAST(${quoted(name)} AS TEXT)` : quoted(name),
  );
  selected.push(has(ID) ? ID : ROW);
  const sourceIds = new Float64Array(rowsRead);
  let row = 0;
  const rows = copy.prepare<[], unknown[]>(`SELECT ${selected.join()} FROM features`).raw();
  for (const cells of rows.iterate()) {
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i];
      if (column instanceof Column) column.add(textCell(cells[i], row, job));
      else column[row] = (cells[i] as number | null) ?? NaN;
    }
    const id = cells[columns.length];

    sourceIds[row] = typeof id === 'number' ? id : row;

    row++;
  }
  const fields = columns.map((column, i): Field =>
    column instanceof Column
      ? column.toTextField()
      : { type: 'number', name: kept[i].name, values: column },
  );
  return {
    geometry: readShapes(copy, has(SHAPE) ? SHAPE : 'NULL', job),
    fields,
    sourceIds,
    rowsRead,
  };
}

/** Many shapes to a buffer, since making one for each would take longer than reading them. */
function readShapes(copy: Database, shape: string, job: ImportJob): Geometry {
  const batch = copy
    .prepare<[number | bigint], [last: bigint | null, sizes: string, bytes: Buffer | null]>(
      `SELECT max(${ROW}), json_group_array(ifnull(length(${shape}), 0)),
        CAST(group_concat(${shape}, '') AS BLOB)
      FROM (SELECT ${ROW}, ${shape} FROM features WHERE ${ROW} > ? ORDER BY ${ROW} LIMIT ${BATCH})`,
    )
    .raw()
    .safeIntegers();
  const shapes = new ShapeCollector(job);
  for (let after: number | bigint = -Infinity; ;) {
    const found = batch.get(after);
    if (!found || found[0] === null) return shapes.finish();
    const [last, sizes, bytes] = found;
    const view = viewOf(bytes ?? Buffer.alloc(0));
    let start = 0;
    for (const size of JSON.parse(sizes) as number[]) {
      if (size > 0) readGeoPackageShape(view, start, shapes);
      shapes.endRow();
      start += size;
    }
    after = last;
  }
}

/** Whole numbers too long for a double are ids, and keep every digit as text. */
function holdsNumbers(copy: Database, name: string, type: string): boolean {
  if (type !== 'INTEGER') return /INT|REAL|FLOAT|DOUBLE|BOOLEAN/.test(type);
  const safe = Number.MAX_SAFE_INTEGER;
  const sql = `SELECT 1 FROM features WHERE ${quoted(name)} NOT BETWEEN -${safe} AND ${safe}`;
  return !copy.prepare(sql).get();
}

function textCell(cell: unknown, row: number, job: ImportJob): string {
  if (typeof cell !== 'string') return '';
  if (cell.length > LIMITS.fieldLength) throw valueTooLong(job.file, row + 1);
  // Not `trim`: in bytes yet to be decoded, what looks like a no-break space is half of an “à”.
  return cell.startsWith(' ') || cell.endsWith(' ') ? cell.replace(/^ +|(?<! ) +$/g, '') : cell;
}

function reportBinary(columns: { name: string }[], job: ImportJob): void {
  if (columns.length === 0) return;
  job.notify(
    'binary-fields-left-out',
    msg('Fields of “{file}” that hold pictures or other files are left out: {fields}.', {
      file: job.file,
      fields: quotedNames(columns),
    }),
  );
}
