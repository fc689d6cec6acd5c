import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename, parse } from 'node:path';
import { UserError } from '../../app/base/errors';
import { counted, msg, type Notice } from '../../app/base/text/text';
import { valueAt, type Field } from '../../app/data/fields';
import { spatialReference } from '../gdal/systems';
import { storedColumn } from '../geopackage/columns';
import { quoted } from '../geopackage/names';
import { settleSideFiles } from '../geopackage/side-files';
import { writeGeoPackage } from '../geopackage/writer';
import type { Replacing } from './atomic-write';
import { csvText, looksLikeFormula, type Cell } from './csv';
import { countTexts } from './features';
import { geoJsonText } from './geojson';
import { withCoordinates, withWkt, type Placed } from './placing';
import { qgisStyle, stringLiteral, withStyles } from './qgis-style';
import { shortNames, writeShapefile } from './shapefile';

interface GisWriter extends Replacing {
  /** Returns what the format could not hold as it was. */
  write(draft: string): Promise<Notice[]>;
}

export const GIS_WRITERS: Record<string, (path: string, features: Placed) => GisWriter> = {
  gpkg: (_, features) => ({
    async write(draft) {
      writeGeoPackage(draft, features.system, (writer) =>
        writer.addTable(parse(draft).name, withStyles(features)),
      );
      await writeStyle(draft, features);
      return [];
    },
    async guard(replace, target) {
      settleSideFiles(target);
      replace();
    },
  }),

  shp: (path, features) => ({
    async write(draft) {
      requireShapes(path, features);
      await writeStyle(draft, features);
      return writeShapefile(draft, features);
    },
    // An index of the old shapes would hide the new ones.
    obsolete: ['prj', 'qpj', 'qix', 'sbn', 'sbx'].map((side) => basename(beside(path, side))),
  }),

  geojson: (path, features) => ({
    async write(draft) {
      requireShapes(path, features);
      await writeFile(draft, geoJsonText(features));
      await writeStyle(draft, features);
      return geoJsonNotices(features);
    },
  }),

  csv(path, features) {
    // A shapefile of the same name has the better claim to the .prj.
    const ownsSystem = !existsSync(beside(path, 'shp'));
    return {
      write: (draft) => writeCsv(draft, features, ownsSystem),
      obsolete: ['csvt', ...(ownsSystem ? ['prj'] : [])].map((side) =>
        basename(beside(path, side)),
      ),
    };
  },
};

function beside(path: string, extension: string): string {
  return path.replace(/[^.]*$/, extension);
}

function requireShapes(path: string, { geometry, title }: Placed): void {
  if (geometry) return;
  throw new UserError(
    'no-shapes',
    msg('“{title}” has no shapes to put in “{file}”. Export it as CSV, XLSX or GeoPackage.', {
      title,
      file: basename(path),
    }),
  );
}

/**
 * Files of one name share one .qml, so it reads a field by its shapefile's short name too, and
 * without the quotation marks that GDAL drops from the headings of a CSV file.
 */
async function writeStyle(draft: string, features: Placed): Promise<void> {
  const { looks, fields } = features;
  if (looks.length === 0) return;
  const short = shortNames(fields);
  const refer = (name: string): string => {
    const shortened = short[fields.findIndex((field) => field.name === name)];
    const names = [...new Set([name, shortened, name.replaceAll('"', '')])];
    if (names.length === 1) return quoted(name);
    const readings = names.map((either) => `attribute($currentfeature, ${stringLiteral(either)})`);
    return `coalesce(${readings.join(', ')})`;
  };
  await writeFile(beside(draft, 'qml'), qgisStyle(features, looks[0], refer));
}

function geoJsonNotices({ system, fields, rows }: Placed): Notice[] {
  const infinite = fields.reduce(
    (sum, field) =>
      sum +
      (field.type === 'text' ? 0 : field.values.filter((v) => Math.abs(v) === Infinity).length),
    0,
  );
  return [
    ...counted('no-coordinate-system', system ? 0 : rows, () =>
      msg(
        'These data have no coordinate system, so their coordinates are written as they are. Other programs will take them for longitude and latitude.',
      ),
    ),
    ...counted('infinite-values', infinite, (count) =>
      msg(
        'GeoJSON has no infinity, so {count, plural, one {# value is} other {# values are}} left empty.',
        {
          count,
        },
      ),
    ),
  ];
}

async function writeCsv(draft: string, features: Placed, ownsSystem: boolean): Promise<Notice[]> {
  const { geometry, system, rows } = features;
  const { fields } = withWkt(withCoordinates(features));
  const headings = fields.map(({ name }) => name);
  await writeFile(draft, csvText(headings, cellsOf(fields, rows)));
  if (geometry) {
    // With these, QGIS opens the table as a layer: typed, placed and styled.
    const shapeTypes = geometry.kind === 'points' ? ['CoordX', 'CoordY'] : ['WKT'];
    const first = features.hasMovedRows ? 0 : features.fields.length;
    const types = fields.map((field, i) => shapeTypes[i - first] ?? csvType(field));
    await writeFile(beside(draft, 'csvt'), `${types.join(',')}\r\n`);
    if (system && ownsSystem) {
      // Not ESRI's dialect, which names no code: QGIS takes its WGS 84 for another, and shifts it.
      await writeFile(beside(draft, 'prj'), spatialReference(system).toWKT());
    }
    await writeStyle(draft, features);
  }
  const marked = countTexts(fields, looksLikeFormula) + headings.filter(looksLikeFormula).length;
  return counted('formulas-disarmed', marked, (count) =>
    msg(
      '{count, plural, one {# text begins with =, +, - or @, and has} other {# texts begin with =, +, - or @, and have}} an apostrophe in front, so that no spreadsheet runs a formula.',
      { count },
    ),
  );
}

function* cellsOf(fields: Field[], rows: number): Generator<Cell[]> {
  for (let row = 0; row < rows; row++) yield fields.map((field) => valueAt(field, row));
}

function csvType(field: Field): string {
  if (field.type === 'text') return 'String';
  if (field.type === 'date') return field.hasTime ? 'DateTime' : 'Date';
  return storedColumn(field).type === 'MEDIUMINT' ? 'Integer' : 'Real';
}
