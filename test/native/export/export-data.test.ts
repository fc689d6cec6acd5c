import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import readXlsxFile from 'read-excel-file/node';
import { SaxesParser } from 'saxes';
import { beforeEach, describe, expect, it } from 'vitest';
import { ENGLISH } from '../../../app/base/text/formatter';
import { textField } from '../../../app/data/fields';
import { addLayer, EMPTY_PROJECT, removeLayer } from '../../../app/project/project';
import { csvText } from '../../../native/export/csv';
import { exportData } from '../../../native/export/export-data';
import { gdal } from '../../../native/gdal/gdal';
import { parseSystem } from '../../../native/gdal/systems';
import { tempFolder } from '../../support/cli';
import { layerOf } from '../../support/projects';
import { hasValidator, numberField, objections, smallProject } from '../../support/stored-projects';

let scratch;
let project;
beforeEach(async () => {
  scratch = tempFolder();
  project = await smallProject();
});

const at = (file) => join(scratch, file);
const layer = (id) => ({ kind: 'layer', layer: id });
const table = (id) => ({ kind: 'table', run: 'run-1', table: id });
const GIS = ['gpkg', 'shp', 'geojson', 'csv'];

async function write(file, subject, reading = ENGLISH) {
  const { paths, notices } = await exportData({ path: at(file), subject, project, reading });
  const counts = Object.fromEntries(notices.map(({ code, count }) => [code, count]));
  return { files: paths.map((path) => basename(path)), notices: counts };
}

/** As GDAL, and so QGIS, sees it. */
function read(file) {
  const dataset = gdal.open(at(file));
  const { features, srs } = dataset.layers.get(0);
  const rows = features.map((feature) => feature.fields.toObject());
  const shapes: any[] = features.map((feature) => feature.getGeometry()?.clone() ?? null);
  const system = srs && !srs.isLocal() ? srs.toProj4() : null;
  dataset.close();
  return { rows, shapes, system };
}

function usePoints(fields, rows = 1) {
  const geometry = { kind: 'points', xy: new Float64Array(2 * rows).fill(1000) };
  project = addLayer(EMPTY_PROJECT, layerOf('points', 'events', geometry, fields));
}

describe.each(GIS)('%s', (format) => {
  it('holds the classes, their labels, the source’s attributes and ids, and a style', async () => {
    const { files } = await write(`out.${format}`, table('events'));
    expect(files[0]).toBe(`out.${format}`);
    expect(files).toContain('out.qml');
    expect(readdirSync(scratch).sort()).toEqual(files.sort());
    const { rows } = read(`out.${format}`);
    const values = (name, short = name) => rows.map((row) => row[format === 'shp' ? short : name]);
    expect(values('hotSpot')).toEqual([1, 1, 0, null]);
    expect(values('hotSpot_label', 'hotSpot_la').slice(0, 3)).toEqual(['Hot', 'Hot', 'Cold']);
    expect(values('source_id')).toEqual([10, 11, 13, 14]);
    expect(values('casualties_total', 'casualties')).toEqual([1, -2, null, 5]);
    expect(values('casualties_share', 'casualti_2')[1]).toBeCloseTo(1 / 3, 14);
    expect([values('kind')[1], values('kind')[3]]).toEqual(['vélo', 'a "b",\nc']);
    expect(values('day')[1]).toMatchObject({ year: 1969, month: 12, day: 31 });
    if (format === 'shp') expect(values('when')[0]).toBe('2024-02-29T23:15:00');
    else expect(values('when')[0]).toMatchObject({ day: 29, hour: 23, minute: 15 });
  });

  it('goes back to the source’s system, east before north', async () => {
    project.layers[1].source.system = parseSystem('EPSG:4326');
    await write(`out.${format}`, layer('events'));
    const { shapes, system } = read(`out.${format}`);
    expect(system).toContain('+proj=longlat +datum=WGS84');
    // 50 m along the equator, at UTM's scale on its central meridian.
    expect(shapes[1].x).toBeCloseTo(3 + ((50 / 0.9996 / 6_378_137) * 180) / Math.PI, 8);
    expect(shapes[1].y).toBeCloseTo(0, 8);
    expect(shapes[2]).toBeNull();
  });

  it('keeps holes, parts, empty rows and lines', async () => {
    await write(`districts.${format}`, layer('districts'));
    const { shapes, system } = read(`districts.${format}`);
    expect(system).toContain(format === 'geojson' ? '+proj=longlat' : '+proj=utm +zone=31');
    expect(shapes[0].getArea() / shapes[2].getArea()).toBeCloseTo(100 ** 2 / 150 ** 2, 5);
    expect(shapes[0].children.map(({ rings }) => rings.count())).toEqual([2, 1]);
    expect(shapes[1]).toBeNull();
    await write(`streets.${format}`, layer('streets'));
    const streets = read(`streets.${format}`);
    expect(streets.shapes.map(({ points }) => points.count())).toEqual([3, 3, 3, 3, 3, 3]);
    expect(streets.rows[1].name).toBe('北京路');
  });

  it('writes heights, and a layer with no rows', async () => {
    usePoints([]);
    project.layers[0].geometry.z = Float64Array.of(7);
    await write(`high.${format}`, layer('points'));
    const { rows, shapes } = read(`high.${format}`);
    expect(format === 'csv' ? rows[0].z : shapes[0].z).toBe(7);
    usePoints([], 0);
    await write(`none.${format}`, layer('points'));
    expect(read(`none.${format}`).rows).toEqual([]);
  });
});

it.skipIf(!hasValidator())('writes GeoPackages that pass GDAL’s validator', async () => {
  project.layers[1].source.system = parseSystem('EPSG:4326');
  for (const id of ['events', 'rose']) {
    await write('out.gpkg', table(id));
    expect(objections(at('out.gpkg'))).toBe('');
  }
});

it('says so when the source has changed, and writes the result alone', async () => {
  project = removeLayer(project, 'events');
  expect((await write('out.gpkg', table('events'))).notices).toEqual({ 'source-changed': 4 });
  expect(read('out.gpkg').rows[0]).toEqual({ probability: 0.9, hotSpot: 1, hotSpot_label: 'Hot' });
});

it('keeps a result’s column names, and reports the source field that gives way', async () => {
  project.layers[1].fields[0].name = 'HOTSPOT';
  expect((await write('out.gpkg', table('events'))).notices).toEqual({ 'fields-renamed': 1 });
  expect(read('out.gpkg').rows[1]).toMatchObject({ hotSpot: 1, HOTSPOT_2: 'vélo' });
});

it('counts the shapes that the source’s system cannot describe', async () => {
  project.layers[0].geometry.xy[6] = 1e12;
  const { notices } = await write('out.geojson', layer('streets'));
  expect(notices).toEqual({ 'shapes-not-transformed': 1 });
  const missing = read('out.geojson').shapes.map((shape) => shape === null);
  expect(missing).toEqual([false, true, false, false, false, false]);
});

it.each([
  ['out.shp', table('rose'), 'no-shapes'],
  ['out.dxf', layer('events'), 'unknown-format'],
  ['Town.kerbline.gpkg', layer('events'), 'export-over-project'],
  ['out.csv', layer('absent'), 'nothing-to-export'],
  ['out.csv', table('constructor'), 'nothing-to-export'],
  ['absent/out.csv', layer('events'), 'no-such-folder'],
])('refuses %s and leaves nothing', async (file, subject, code) => {
  await expect(write(file, subject)).rejects.toMatchObject({ code });
  expect(readdirSync(scratch)).toEqual([]);
});

describe('shapefiles', () => {
  it('count all that they shorten or lose', async () => {
    usePoints(
      [
        textField('délai_évalué', ['é'.repeat(200), 'short', null]),
        numberField('p', [1e-20, Infinity, 123456789012.5]),
      ],
      3,
    );
    expect((await write('out.shp', layer('points'))).notices).toEqual({
      'fields-renamed': 1,
      'texts-shortened': 1,
      'numbers-rounded': 1,
      'numbers-too-large': 1,
    });
    const { rows } = read('out.shp');
    expect(rows[0]['délai_év']).toBe('é'.repeat(127));
    expect(rows.map(({ p }) => p)).toEqual([0, null, 123456789012.5]);
  });

  it('take the old file’s index and system away', async () => {
    await write('out.shp', layer('events'));
    writeFileSync(at('out.qix'), 'old');
    usePoints([]);
    await write('out.shp', layer('points'));
    expect(['qix', 'prj'].filter((side) => existsSync(at(`out.${side}`)))).toEqual([]);
  });

  it('stay as they were when the new ones cannot be written', async () => {
    await write('out.shp', layer('events'));
    const before = read('out.shp').rows;
    usePoints(Array.from({ length: 300 }, (_, i) => numberField(`f${i}`, [i])));
    await expect(write('out.shp', layer('points'))).rejects.toMatchObject({
      code: 'too-large-for-shapefile',
    });
    expect(read('out.shp').rows).toEqual(before);
  });

  it('are not written over a folder', async () => {
    mkdirSync(at('out.shp'));
    await expect(write('out.shp', layer('events'))).rejects.toMatchObject({ code: 'write-failed' });
  });
});

describe('spreadsheets', () => {
  const formulas = ['=1+1', '+1', '-A1', '@SUM(A1)', '\t=1', ' =1'];

  it('get no formula from CSV, in a value or a heading', async () => {
    usePoints([textField('=name', formulas), numberField('n', Array(6).fill(-1))], 6);
    expect((await write('out.csv', layer('points'))).notices).toEqual({ 'formulas-disarmed': 7 });
    const text = readFileSync(at('out.csv'), 'utf8');
    const { data } = Papa.parse<string[]>(text, { skipEmptyLines: true });
    expect(data.map(([cell]) => cell)).toEqual(['=name', ...formulas].map((cell) => `'${cell}`));
    expect(data[1][1]).toBe('-1');
  });

  it('get CSV with a byte order mark, quoted where any separator could split it', () => {
    const text = [...csvText(['a', 'b'], [['x;=1', NaN]])].join('');
    expect(text).toBe('\ufeffa,b\r\n"x;=1",\r\n');
  });

  it('get no formula from XLSX, and the text unchanged', async () => {
    const texts = [...formulas, '</t><f>1</f>', '__proto__', 'constructor'];
    usePoints([textField('=name', texts)], texts.length);
    await write('out.xlsx', layer('points'));
    const files = unzipSync(readFileSync(at('out.xlsx')));
    for (const bytes of Object.values(files)) expect(strFromU8(bytes)).not.toMatch(/<f[ >]/);
    const [{ data }] = await readXlsxFile(at('out.xlsx'), { trim: false });
    expect(data.map(([cell]) => cell)).toEqual(['=name', ...texts]);
  });

  it('get stored units and a bearing in CSV', async () => {
    expect((await write('rose.csv', table('rose'))).files).toEqual(['rose.csv']);
    expect(readFileSync(at('rose.csv'), 'utf8')).toBe(
      "\ufeffangle,angle_bearing,r,note\r\n0,90,0.3048,'@home\r\n90,0,Infinity,2 in all\r\n",
    );
  });

  it('get a whole run as a workbook, in the reader’s units', async () => {
    await write('run.xlsx', { kind: 'workbook', run: 'run-1' }, { ...ENGLISH, system: 'imperial' });
    const [summary, events, rose] = await readXlsxFile(at('run.xlsx'));
    expect(summary.data[1][0]).toBe('2 are hot.');
    expect(summary.data).toContainEqual(['Reach', expect.closeTo(1000, 9), 'ft']);
    expect(summary.data).toContainEqual(['Seed', 1, null]);
    expect(events.data[0].slice(0, 4)).toEqual([
      'Probability (%)',
      'Class',
      'Class (code)',
      'kind',
    ]);
    expect(events.data[1]).toEqual([
      ...[90, 'Hot', 1, '=1+1', 1, 0.1],
      ...[new Date('2024-02-29'), expect.any(Date), 10, 500_000, 0],
    ]);
    expect(Math.abs(+events.data[1][7]! - Date.parse('2024-02-29T23:15Z'))).toBeLessThan(2);
    expect(rose.sheet).toBe('Rose all some');
    expect(rose.data).toEqual([
      ['Direction (°)', 'Distance (ft)', 'Note'],
      [90, expect.closeTo(1, 12), '@home'],
      [0, '∞', '2 in all'],
    ]);
  });

  it('refuse a table with more rows than a sheet, and a workbook leaves it out', async () => {
    project.runs[0].result.tables.rose.columns = [
      { id: 'r', label: 'R', unit: 'none', values: new Float64Array(2 ** 20) },
    ];
    await expect(write('out.xlsx', table('rose'))).rejects.toMatchObject({
      code: 'too-large-for-workbook',
    });
    const { notices } = await write('out.xlsx', { kind: 'workbook', run: 'run-1' });
    expect(notices).toEqual({ 'table-left-out': 2 ** 20 });
  });
});

it('names the code of a CSV file’s system, so that QGIS takes it for no other', async () => {
  usePoints([]);
  project = { ...project, plane: { ...project.plane, system: parseSystem('EPSG:25831') } };
  await write('out.csv', layer('points'));
  expect(readFileSync(at('out.prj'), 'utf8')).toMatch(/^.*AUTHORITY\["EPSG","25831"\]\]$/);
});

describe('QGIS styles', () => {
  function rules(file) {
    const found = [];
    const parser = new SaxesParser();
    parser.on('opentag', ({ name, attributes }) => {
      if (name === 'rule') found.push([attributes.label, attributes.filter]);
    });
    parser.write(readFileSync(at(file), 'utf8')).close();
    return found;
  }

  it('have a rule for each class of the map, and one for the rest', async () => {
    await write('out.gpkg', table('events'));
    expect(rules('out.qml')).toEqual([
      ['Cold', '"hotSpot" = 0'],
      ['Hot', '"hotSpot" = 1'],
      ['No value', 'ELSE'],
    ]);
  });

  it('give way to a result’s first rows where labels collide, and not to a layer’s', async () => {
    const view = project.runs[0].result.views.find(({ kind }) => kind === 'map');
    view.label = 'probability';
    await write('result.gpkg', table(view.table));
    usePoints([textField('name', ['a'])]);
    project.layers[0].style = { kind: 'single', labelField: 'name' };
    await write('layer.gpkg', layer('points'));
    const hasPriority = (file) => readFileSync(at(file), 'utf8').includes('name="Priority"');
    expect(['result.qml', 'layer.qml'].map(hasPriority)).toEqual([true, false]);
  });

  it('keep users’ text as text, in XML and in expressions', async () => {
    const text = `<a>&"' OR 1 --\\`;
    usePoints([textField('a"b', [text])]);
    project.layers[0].style = { kind: 'categories', field: 'a"b' };
    await write('out.gpkg', layer('points'));
    const field = `coalesce(attribute($currentfeature, 'a"b'), attribute($currentfeature, 'ab'))`;
    expect(rules('out.qml')).toEqual([[text, `${field} = '<a>&"'' OR 1 --\\\\'`]]);
  });
});
