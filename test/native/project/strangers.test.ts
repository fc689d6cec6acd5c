import * as fs from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { UserError } from '../../../app/base/errors';
import { randomStream } from '../../../app/base/random';
import { valueAt } from '../../../app/data/fields';
import { pathsOf, signedArea } from '../../../app/data/geometry';
import { hashLayer } from '../../../app/data/hash';
import { outOfDate } from '../../../app/project/project';
import { gdal } from '../../../native/gdal/gdal';
import { GeoPackageReader } from '../../../native/geopackage/reader';
import { FORMAT_VERSION } from '../../../native/project/format';
import { readRecords, writeRecords } from '../../../native/project/records';
import { projectStore } from '../../../native/project/store';
import { Database } from '../../../native/sqlite';
import { tempFolder } from '../../support/cli';
import { smallProject } from '../../support/stored-projects';

let folder, path, saved, stamp;
beforeEach(async () => {
  folder = tempFolder();
  path = join(folder, 'Town.kerbline.gpkg');
  saved = await smallProject();
  saved.layers[1].filter = [{ kind: 'range', field: 'casualties_total', min: -5 }];
  saved.layers[1].style = { kind: 'quantity', field: 'casualties_total', labelField: 'kind' };
  saved.scope = { ...saved.scope, area: { layer: 'districts', rows: [2] } };
  saved.runs[0].scope = saved.scope;
  saved.runs[0].layers[1].filter = saved.layers[1].filter;
  ({ stamp } = await projectStore.saveProject({ path, project: saved, replaces: null }));
});

const sql = (text) => new Database(path).unsafeMode(true).exec(text).close();
const contents = () =>
  fs.readdirSync(folder).map((f) => [f, fs.readFileSync(join(folder, f), 'hex')]);

/** Opens the file, and checks that this changed nothing in its folder. */
async function open(): Promise<any> {
  const before = contents();
  try {
    const { project, notices } = await projectStore.openProject({ path });
    return { ...project, notices: notices.map(({ code }) => code) };
  } finally {
    expect(contents()).toEqual(before);
  }
}

const expectRefusal = (code, detail = /./) =>
  expect(open()).rejects.toMatchObject({ code, message: expect.stringMatching(detail) });

function throughGdal(edit) {
  const dataset = gdal.open(path, 'r+');
  edit(dataset);
  dataset.close();
}

/** As a forger would: with checksums that match. */
function forge(change) {
  const reader = new GeoPackageReader(path);
  const records = readRecords(reader);
  reader.close();
  change(records);
  const db = new Database(path).exec('DROP TABLE kerbline_format; DROP TABLE kerbline_records');
  writeRecords(db, records);
  db.close();
}

describe('a file that is refused', () => {
  it('is newer, whatever else it holds', () => {
    sql(`UPDATE kerbline_format SET version = ${FORMAT_VERSION + 1}; DROP TABLE kerbline_records`);
    return expectRefusal('project-too-new');
  });

  it('is some other GeoPackage, or no database', async () => {
    sql('DROP TABLE kerbline_format; PRAGMA journal_mode = WAL');
    await expectRefusal('not-a-project');
    fs.writeFileSync(path, 'x,y\n1,2\n');
    await expectRefusal('not-a-project');
  });

  it('is cut short anywhere', async () => {
    const { size } = fs.statSync(path);
    for (const length of [size - 1, size - 4096, 4096, 100, 20, 0]) {
      fs.truncateSync(path, length);
      await expectRefusal('project-truncated');
    }
  });

  it('is missing, or a folder', async () => {
    const opening = (file) => expect(projectStore.openProject({ path: file })).rejects;
    await opening(join(folder, 'absent.gpkg')).toMatchObject({ code: 'no-such-file' });
    await opening(folder).toMatchObject({ code: 'unreadable-file' });
  });

  it.each([
    ['UPDATE kerbline_records SET bytes = zeroblob(9) WHERE record = 1', /checksum/],
    ['DELETE FROM kerbline_records WHERE record = 1', /run is missing/],
    ["UPDATE kerbline_format SET version = 'one'", /no format version/],
    ["UPDATE streets SET geom = x'00000000'", /header/],
    // A line that claims four billion vertices.
    ["UPDATE streets SET geom = x'47500001000000000102000000ffffffff'", /range|bounds/],
  ])('is damaged by %s', (damage, detail) => {
    sql(damage);
    return expectRefusal('project-damaged', detail);
  });

  it('is never passed off as whole, whichever page is lost', async () => {
    const bytes = fs.readFileSync(path);
    const random = randomStream(1);
    let refused = 0;
    for (let page = 0; page < bytes.length / 4096; page++) {
      const noise = () => Math.floor(256 * random());
      const damaged = Buffer.from(bytes);
      damaged.set(new Uint8Array(3900).map(noise), 4096 * page + (page % 2 ? 0 : 196));
      fs.writeFileSync(path, damaged);
      const opened = await open().catch((error) => error);
      if (opened instanceof UserError) refused++;
      else expect(opened).toEqual({ ...saved, notices: [] });
    }
    expect(refused).toBeGreaterThan(5);
  });
});

describe('a stranger’s file', () => {
  const ENDLESS = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i)';

  it.each(['kerbline_format', 'kerbline_records', 'events', 'gpkg_contents'])(
    'cannot put a view in place of %s',
    (table) => {
      sql(`PRAGMA foreign_keys = OFF; DROP TABLE ${table};
        CREATE VIEW ${table} AS ${ENDLESS} AS version FROM n`);
      return expectRefusal('project-damaged', /not a plain table/);
    },
  );

  it.each([
    'DROP TABLE events; CREATE VIRTUAL TABLE events USING fts5(fid, geom)',
    'ALTER TABLE events ADD COLUMN computed TEXT AS (hex(zeroblob(100000000)))',
  ])('cannot have a table computed by %s', (change) => {
    sql(change);
    return expectRefusal('project-damaged', /not a plain table/);
  });

  it('cannot hide a view behind a table of the same name', () => {
    sql(`DROP TABLE kerbline_format; CREATE VIEW kerbline_format AS SELECT 99 AS version;
      PRAGMA writable_schema = ON;
      INSERT INTO sqlite_master SELECT 'table', 'kerbline_format', 'kerbline_format', rootpage,
        'CREATE TABLE IF NOT EXISTS kerbline_format (version)' FROM sqlite_master WHERE name = 'events'`);
    return expectRefusal('project-damaged', /not a plain table/);
  });

  it('may hold triggers, views, checks and indexes, none of which runs', async () => {
    // Each would fail if it were evaluated: the number has no absolute value.
    const FAILS = 'abs(-9223372036854775807 - 1 + 0 * fid)';
    sql(`CREATE VIEW endless AS ${ENDLESS} FROM n;
      CREATE TRIGGER ambush AFTER UPDATE ON events BEGIN SELECT * FROM endless; END;
      CREATE INDEX by_kind ON events (kind);
      PRAGMA writable_schema = ON;
      UPDATE sqlite_master SET sql = replace(sql, '"kind" TEXT', '"kind" TEXT CHECK (${FAILS})')
        WHERE name = 'events';
      UPDATE sqlite_master SET sql = replace(sql, '(kind)', '(${FAILS})') WHERE name = 'by_kind';
      INSERT INTO sqlite_master VALUES
        ('table', 'outside', 'outside', 0, 'CREATE VIRTUAL TABLE outside USING VirtualText(''a.txt'')')`);
    expect(await open()).toEqual({ ...saved, notices: [] });
  });

  it('may name a column anything', async () => {
    const name = 'a" FROM events; DROP TABLE streets; --';
    sql(`ALTER TABLE events ADD COLUMN "${name.replace('"', '""')}" TEXT DEFAULT 'v'`);
    const field = (await open()).layers[1].fields.at(-1);
    expect([field.name, valueAt(field, 0)]).toEqual([name, 'v']);
  });

  it('cannot make much of little through default values', async () => {
    sql(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 20000)
      INSERT INTO events (geom) SELECT NULL FROM n;
      ALTER TABLE events ADD COLUMN long TEXT DEFAULT '${'x'.repeat(60_000)}'`);
    await expectRefusal('project-damaged', /claims more text/);
    sql(Array.from({ length: 200 }, (_, i) => `ALTER TABLE events ADD c${i} REAL`).join(';'));
    await expectRefusal('project-damaged', /claims 20005 rows/);
  });

  const lines = (pathStart, rowStart) => ({
    kind: 'lines',
    xy: new Float64Array(8),
    pathStart: Uint32Array.from(pathStart),
    rowStart: Uint32Array.from(rowStart),
  });
  const forgeries = {
    'markup as a colour': ({ manifest }) =>
      (manifest.layers[0].style.colour = '"><script>alert(1)</script>'),
    'a path as a view’s id': ({ runs }) => (runs[0].result.views[0].id = '../../outside'),
    'a view of no column': ({ runs }) => (runs[0].result.views[0].style.column = 'absent'),
    'an array that only claims a length': ({ runs }) =>
      (runs[0].result.tables.rose.columns[0].values = { length: 1e12 }),
    'paths beyond their vertices': ({ runs }) =>
      (runs[0].result.tables.events.geometry = lines([0, 4e9], [0, 1, 1, 1, 1])),
    'rows that run backwards': ({ runs }) =>
      (runs[0].result.tables.events.geometry = lines([0, 4], [0, 4e9, 0, 1, 1])),
    'one table read as many layers': ({ manifest }) =>
      manifest.layers.push({ ...manifest.layers[0], id: 'again' }),
    'an unknown unit': ({ runs }) => (runs[0].result.values.reach.unit = 'constructor'),
  };
  it.each(Object.entries(forgeries))('cannot hold %s', async (_, forgery) => {
    forge(() => undefined);
    expect((await open()).notices).toEqual([]);
    forge(forgery);
    await expectRefusal('project-damaged');
  });
});

describe('a file edited in QGIS', () => {
  async function expectEdited(index, notices = ['layer-edited']) {
    const project = await open();
    const layer = project.layers[index];
    expect(project.notices).toEqual(notices);
    expect(layer.hash).toBe(hashLayer(layer));
    expect(project.runs).toEqual(saved.runs);
    const wasRead = project.runs[0].layers.some(({ id }) => id === layer.id);
    expect(outOfDate(project, project.runs[0]) !== null).toBe(wasRead);
    const overwriting = projectStore.saveProject({ path, project: saved, replaces: stamp });
    await expect(overwriting).rejects.toMatchObject({ code: 'changed-on-disk' });
    return { ...layer, project };
  }

  it('is current while only an index, a style or the journal mode has changed', async () => {
    throughGdal((dataset) => dataset.executeSQL("SELECT CreateSpatialIndex('events', 'geom')"));
    sql("UPDATE layer_styles SET styleQML = ''; PRAGMA journal_mode = WAL");
    const project = await open();
    expect(project).toEqual({ ...saved, notices: [] });
    expect(outOfDate(project, project.runs[0])).toBeNull();
  });

  it('has rows added, deleted and moved, under a spatial index', async () => {
    throughGdal((dataset) => {
      dataset.executeSQL("SELECT CreateSpatialIndex('events', 'geom')");
      const layer = dataset.layers.get('events');
      const [moved, added] = [layer.features.get(1), new gdal.Feature(layer)];
      moved.setGeometry(new gdal.Point(1, 2));
      layer.features.set(moved);
      layer.features.remove(2);
      layer.features.remove(3);
      added.setGeometry(new gdal.Point(3, 4));
      added.fields.set({ kind: 'new', when: '2025/06/01 08:30:00+02' });
      layer.features.add(added);
    });
    const { geometry, fields, sourceIds, source } = await expectEdited(1);
    expect([...geometry.xy]).toEqual([1, 2, 500_100, 150, 500_200, 120, 3, 4]);
    expect([...sourceIds]).toEqual([10, 13, 14, NaN]);
    expect(fields.map((f) => valueAt(f, 3))).toEqual([
      'new',
      null,
      null,
      null,
      '2025-06-01T08:30:00',
    ]);
    expect(source.rowsRead).toBe(4);
  });

  it('has fields added and dropped, and loses the filter and style that used one', async () => {
    throughGdal((dataset) => {
      const { fields } = dataset.layers.get('events');
      fields.remove('casualties_total');
      fields.add(new gdal.FieldDefn('checked', gdal.OFTDate));
      fields.add(new gdal.FieldDefn('photo', gdal.OFTBinary));
    });
    const layer = await expectEdited(1, ['layer-edited', 'fields-unusable', 'filter-dropped']);
    expect(layer.fields.map(({ name }) => name)).not.toContain('casualties_total');
    expect(layer.fields.at(-1)).toMatchObject({ name: 'checked', type: 'date', hasTime: false });
    expect([layer.filter, layer.style]).toEqual([[], { kind: 'single', labelField: 'kind' }]);
  });

  it('keeps the chosen district, and turns rings the right way', async () => {
    throughGdal((dataset) => {
      const { features } = dataset.layers.get('districts');
      const east = features.get(3);
      const wkt =
        'MULTIPOLYGON Z (((0 0 1,0 9 1,9 9 1,9 0 1,0 0 1),(1 1 1,2 1 1,2 2 1,1 2 1,1 1 1)))';
      east.setGeometry(gdal.Geometry.fromWKT(wkt));
      features.set(east);
      features.remove(1);
    });
    const { geometry, project } = await expectEdited(2);
    expect(project.scope.area).toEqual({ layer: 'districts', rows: [1] });
    expect(pathsOf(geometry, 1).map(signedArea)).toEqual([81, -1]);
  });

  it('counts shapes and values of the wrong kind', async () => {
    sql(
      `UPDATE events SET casualties_total = 'many', geom = (SELECT geom FROM streets) WHERE fid = 1`,
    );
    const { notices, project } = await projectStore.openProject({ path });
    expect(notices[1]).toMatchObject({ code: 'values-unusable', count: 2 });
    expect(project.layers[1].geometry.xy[0]).toBeNaN();
  });

  it('has a layer removed, one reprojected and one added', async () => {
    throughGdal((dataset) => {
      dataset.layers.remove(dataset.layers.map(({ name }) => name).indexOf('districts'));
      dataset.layers.create('notes', null, gdal.wkbPoint).features.count();
    });
    sql("UPDATE gpkg_geometry_columns SET srs_id = 4326 WHERE table_name = 'events'");
    const { layers, scope, notices, runs } = await open();
    expect(notices).toEqual(['layer-reprojected', 'layer-removed', 'tables-added']);
    expect([layers.length, scope.events, scope.area, runs.length]).toEqual([1, null, null, 1]);
  });

  it('is read with the edits that are still in its log', async () => {
    const qgis = new Database(path);
    qgis.exec('PRAGMA journal_mode = WAL; DELETE FROM events WHERE fid > 2');
    expect((await open()).layers[1].sourceIds).toEqual(Float64Array.of(10, 11));
    qgis.close();
  });
});
