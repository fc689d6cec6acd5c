import type { Field } from '../../app/data/fields';
import { extentOf, type Geometry } from '../../app/data/geometry';
import type { CoordinateSystem } from '../../app/data/plane';
import { openDatabase, type Database } from '../sqlite';
import { storedColumn } from './columns';
import { CORE_TABLES, STYLES_TABLE } from './core-tables';
import { shapeEncoder } from './encode-shapes';
import { Names, quoted } from './names';

export interface FeatureTable {
  title: string;
  rows: number;
  /** Without it, a table of attributes only. */
  geometry?: Geometry;
  /** With names that `Names` gave. */
  fields: Field[];
  /** The first is the default. */
  styles: { name: string; qml: string }[];
  /** Declares how long each text field is, for a format that has to know before it starts. */
  widthOf?: (field: Field) => number;
}

/** Makes a new GeoPackage whose tables share one coordinate system. */
export function writeGeoPackage(
  path: string,
  system: CoordinateSystem | null,
  fill: (writer: GeoPackageWriter) => void,
): void {
  const db = openDatabase(path);
  try {
    // The file is a draft until it is whole, so it needs no journal and one flush at the end.
    db.unsafeMode(true).exec('PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN');
    db.exec(CORE_TABLES);
    fill(new GeoPackageWriter(db, system));
    db.exec('COMMIT');
  } finally {
    db.close();
  }
}

const NO_SYSTEM = -1;
const OWN_SYSTEM = 100_000;

export class GeoPackageWriter {
  readonly systemId: number;
  private readonly tables = new Names();
  private readonly titles = new Names();

  constructor(
    readonly db: Database,
    system: CoordinateSystem | null,
  ) {
    this.systemId = system ? this.addSystem(system) : NO_SYSTEM;
    for (const names of [this.tables, this.titles]) names.claim('layer_styles');
  }

  /** Feature ids count the rows from 1. Returns the name that the table got. */
  addTable(wanted: string, content: FeatureTable): string {
    const { title, rows, geometry, fields, styles, widthOf } = content;
    const table = this.tables.claim(
      wanted.replace(/^(?=gpkg|sqlite_|rtree_|kerbline_)/i, 'layer_'),
    );
    const names = new Names();
    for (const { name } of fields) names.claim(name);
    const [key, shape] = [names.claim('fid'), names.claim('geom')];
    const columns = [
      ...(geometry ? [{ name: shape, ...shapeEncoder(geometry, this.systemId) }] : []),
      ...fields.map((field) => ({
        name: field.name,
        ...storedColumn(field),
        ...(widthOf && field.type === 'text' && { type: `TEXT(${widthOf(field)})` }),
      })),
    ];
    const declared = columns.map(({ name, type }) => `, ${quoted(name)} ${type}`).join('');
    this.db.exec(
      `CREATE TABLE ${quoted(table)} (${key} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL${declared})`,
    );
    const insert = this.db.prepare(
      `INSERT INTO ${quoted(table)} VALUES (NULL${', ?'.repeat(columns.length)})`,
    );
    const values = new Array<unknown>(columns.length);
    for (let row = 0; row < rows; row++) {
      for (let i = 0; i < columns.length; i++) values[i] = columns[i].at(row);
      insert.run(...values);
    }
    this.list(table, title, geometry);
    if (geometry) {
      const hasZ = geometry.kind === 'points' && geometry.z !== undefined;
      this.db
        .prepare('INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, ?, 0)')
        .run(table, shape, columns[0].type, this.systemId, Number(hasZ));
      this.addStyles(table, shape, styles);
    }
    return table;
  }

  private addSystem({ name, wkt, code = '' }: CoordinateSystem): number {
    const [, authority = 'NONE', number = OWN_SYSTEM] = /^(\w+):(\d{3,9})$/.exec(code) ?? [];
    this.db
      .prepare('INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)')
      .run(name, Number(number), authority, Number(number), wkt);
    return Number(number);
  }

  private list(table: string, title: string, geometry?: Geometry): void {
    const extent = geometry ? extentOf(geometry.xy) : [NaN];
    this.db
      .prepare(
        `INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id, min_x, min_y, max_x, max_y)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
      )
      .run(
        table,
        geometry ? 'features' : 'attributes',
        this.titles.claim(title),
        geometry ? this.systemId : null,
        extent.every(Number.isFinite) ? extent : Array(4).fill(null),
      );
  }

  private addStyles(table: string, shape: string, styles: FeatureTable['styles']): void {
    styles.forEach(({ name, qml }, index) => {
      this.db
        .exec(STYLES_TABLE)
        .prepare(
          `INSERT INTO layer_styles (f_table_name, f_geometry_column, styleName, styleQML, useAsDefault)
           VALUES (?, ?, ?, ?, ?)`,
        )
        .run(table, shape, name, qml, Number(index === 0));
    });
  }
}
