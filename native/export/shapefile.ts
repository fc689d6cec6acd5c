import { statSync, writeFileSync } from 'node:fs';
import { UserError } from '../../app/base/errors';
import { counted, msg, type Notice } from '../../app/base/text/text';
import { asCategories, type Field } from '../../app/data/fields';
import type { CoordinateSystem } from '../../app/data/plane';
import { moveFile, removeFile } from '../disk';
import { gdal, localPath, openDataset } from '../gdal/gdal';
import { spatialReference } from '../gdal/systems';
import { Names } from '../geopackage/names';
import { writeGeoPackage } from '../geopackage/writer';
import { countTexts, renamedFields } from './features';
import type { Placed } from './placing';

/** What dBase holds: bytes in a name and in a text, fields in a table, and bytes in a file. */
const DBASE = { name: 10, text: 254, fields: 255, size: 2 ** 31 };

/** GDAL writes a number in 24 characters, with up to 15 decimals. */
const NUMBERS = { width: 24, least: 1e-9, most: 1e23 };

/** Writes `path` and its side files, in UTF-8. */
export function writeShapefile(path: string, features: Placed): Notice[] {
  const names = shortNames(features.fields);
  const fields = features.fields.map((field, i) => ({ ...fitted(field), name: names[i] }));
  const rowBytes = fields.reduce((sum, field) => sum + widthOf(field), 1);
  if (fields.length > DBASE.fields || rowBytes * features.rows >= DBASE.size) {
    throw new UserError(
      'too-large-for-shapefile',
      msg(
        'A shapefile holds at most 255 fields and 2 GB, and “{title}” needs more. Export it as a GeoPackage.',
        {
          title: features.title,
        },
      ),
    );
  }
  const stem = path.slice(0, -'.shp'.length);
  // GDAL copies a table many times faster than it takes features one by one.
  const table = `${stem}.gpkg`;
  writeGeoPackage(table, null, (writer) =>
    writer.addTable('features', { ...features, fields, styles: [], widthOf }),
  );
  translate(table, stem, features.rows);
  removeFile(table);
  moveFile(`${stem}.shp`, path);
  if (features.system) writeFileSync(`${stem}.prj`, esriWkt(features.system));
  else removeFile(`${stem}.prj`);
  return [...renamedFields(features.fields, fields), ...losses(features.fields)];
}

export function shortNames(fields: Field[]): string[] {
  const names = new Names((name, suffixLength) =>
    cut(name.replaceAll(':', '_'), DBASE.name - suffixLength).trim(),
  );
  return fields.map(({ name }) => names.claim(name));
}

function esriWkt(system: CoordinateSystem): string {
  const reference = spatialReference(system).clone();
  reference.morphToESRI();
  return reference.toWKT();
}

/** Times become text, because dBase has only dates. */
function fitted(field: Field): Field {
  if (field.type === 'number') {
    return { ...field, values: field.values.map((v) => (Math.abs(v) < NUMBERS.most ? v : NaN)) };
  }
  if (field.type === 'date' && !field.hasTime) return field;
  const texts = asCategories(field);
  return { ...texts, dictionary: texts.dictionary.map((text) => cut(text, DBASE.text)) };
}

function widthOf(field: Field): number {
  if (field.type !== 'text') return NUMBERS.width;
  return field.dictionary.reduce((most, text) => Math.max(most, Buffer.byteLength(text)), 1);
}

/** To at most so many bytes of UTF-8, between characters. */
function cut(text: string, bytes: number): string {
  if (Buffer.byteLength(text) <= bytes) return text;
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read);
}

function translate(table: string, stem: string, rows: number): void {
  const source = openDataset(table, 'GPKG');
  try {
    const options = ['-f', 'ESRI Shapefile', '-lco', 'ENCODING=UTF-8'];
    gdal.vectorTranslate(localPath(`${stem}.shp`), source, options).close();
    // GDAL does not report a write that fails as it closes the files.
    const written = openDataset(`${stem}.shp`, 'ESRI Shapefile');
    try {
      if (rows > 0) written.layers.get(0).features.get(rows - 1);
      if (statSync(`${stem}.cpg`).size === 0) throw new Error('The encoding is missing.');
    } finally {
      written.close();
    }
  } catch (error) {
    throw Object.assign(new Error('GDAL could not write.', { cause: error }), { code: 'EIO' });
  } finally {
    source.close();
  }
}

function losses(fields: Field[]): Notice[] {
  const numbers = (lost: (size: number) => boolean): number =>
    fields.reduce(
      (sum, f) =>
        sum + (f.type === 'number' ? f.values.filter((v) => lost(Math.abs(v))).length : 0),
      0,
    );
  const cutShort = countTexts(fields, (text) => Buffer.byteLength(text) > DBASE.text);
  return [
    ...counted('texts-shortened', cutShort, (count) =>
      msg(
        '{count, plural, one {# text is} other {# texts are}} too long for a shapefile, and cut short. A GeoPackage keeps all text.',
        { count },
      ),
    ),
    ...counted(
      'numbers-rounded',
      numbers((size) => size > 0 && size < NUMBERS.least),
      (count) =>
        msg(
          'A shapefile keeps 15 decimals, so {count, plural, one {# very small number loses} other {# very small numbers lose}} precision.',
          { count },
        ),
    ),
    ...counted(
      'numbers-too-large',
      numbers((size) => size >= NUMBERS.most),
      (count) =>
        msg(
          '{count, plural, one {# number is} other {# numbers are}} too large for a shapefile, and left empty.',
          {
            count,
          },
        ),
    ),
  ];
}
