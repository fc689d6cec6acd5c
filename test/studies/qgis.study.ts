// Opens a project, and each export of its layers and maps, in the real QGIS with no screen. Every row
// must lie where Kerbline has it and take the class that Kerbline gives it. The renders are kept, to be
// looked at. It needs Debian's python3-qgis and qgis-providers.
//   npm run study -- qgis [town|houston|chicago]
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { groups } from 'd3-array';
import { CATALOGUE } from '../../app/analyses/catalogue';
import { GIS_FORMATS } from '../../app/api/exports';
import { ENGLISH, Formatter } from '../../app/base/text/formatter';
import { textField, valueAt } from '../../app/data/fields';
import { cellText } from '../../app/figures/cell-text';
import { PALETTES } from '../../app/figures/palette';
import { layerSymbology, resultSymbology } from '../../app/figures/symbology';
import { columnOf } from '../../app/plugin/result';
import { addLayer, slug } from '../../app/project/project';
import { exportData } from '../../native/export/export-data';
import { projectStore } from '../../native/project/store';
import { ROOT } from '../support/cli';
import { projectFrom, studyOf } from '../support/imported-projects';
import { printTable } from '../support/measure';
import { withRun } from '../support/pictures';
import { layerOf, recommended, run } from '../support/projects';
import { publishTown } from '../support/published-town';
import { dataPath, DATASETS, hasShared } from '../support/shared';
import { writeTownFiles } from '../support/town-files';

const QUICK = { simulations: 19, resamples: 20, contest: false };
const AWKWARD_TEXTS = ["O'Neil", '01', '1', '=SUM(A1)', 'Cañada <b>&', 'a\\b', null];

const CITIES = {
  town: async () =>
    withRuns(await styledTown(), {
      'hot-spots': {},
      density: { overTime: true, period: 'year', typeField: 'mode', type: 'bicycle' },
      'priority-streets': {},
      'crash-model': {},
      'network-quadrats': {},
      'events-report': {},
    }),
  ...(hasShared && {
    houston: async () =>
      withRuns(await studyOf(dataPath('houston/streets.gpkg'), dataPath('houston/crashes.csv')), {
        'priority-streets': { hotSpots: false },
      }),
    chicago: async () =>
      withRuns(await studyOf(...(DATASETS.chicago.map(dataPath) as [string, string])), {
        'hot-spots': {},
      }),
  }),
};

if (spawnSync('/usr/bin/python3', ['-c', 'import qgis.core']).status === 0) {
  const rows = [];
  for (const [name, make] of Object.entries(CITIES)) {
    if ([undefined, name].includes(process.argv[2])) rows.push(await check(name, await make()));
  }
  printTable(rows);
  if (rows.some(({ Faults }) => Faults > 0)) process.exitCode = 1;
} else console.log('This study needs python3-qgis and qgis-providers.');

async function check(name, project) {
  const folder = join(ROOT, 'test-results/qgis', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const saved = join(folder, `${name}.kerbline.gpkg`);
  await projectStore.saveProject({ path: saved, project, replaces: null });
  const jobs = [];
  for (const { table, subject, geometry, looks } of layersAndMaps(project)) {
    const plane = project.plane.system?.wkt;
    const add = (job, look, ending) =>
      jobs.push({
        job: { ...job, plane, picture: join(folder, `${table}.${ending}.png`) },
        look,
        geometry,
      });
    // The first style must load by itself.
    looks.forEach((look, i) =>
      add({ path: saved, table, style: i > 0 ? look.name : null }, look, `project-${i}`),
    );
    for (const format of [...GIS_FORMATS, 'xlsx']) {
      // Files of one name would share their side files, and so hide each other's faults.
      const path = join(folder, `${table}_${format}.${format}`);
      await exportData({ path, subject, project, reading: ENGLISH } as any);
      add({ path }, looks[0], format);
    }
  }
  const seen = inQgis(jobs.map(({ job }) => job));
  const faults = await editAndReopen(saved, project);
  for (const [i, wanted] of jobs.entries()) {
    faults.push(
      ...(await faultsOf(seen[i], wanted)).map((fault) => `${wanted.job.picture}: ${fault}`),
    );
  }
  for (const fault of faults) console.log(fault);
  return {
    Project: name,
    'Layers opened': jobs.length,
    'Rows classed': seen.reduce((sum, { classes = [] }) => sum + classes.length, 0),
    Faults: faults.length,
  };
}

/** What the window would draw, taken from the project and not from the code that exports it. */
function layersAndMaps(project) {
  const look = { palette: PALETTES.light, format: new Formatter(ENGLISH, project.plane) };
  const layers = project.layers.map((layer) => ({
    table: layer.id,
    subject: { kind: 'layer', layer: layer.id },
    geometry: layer.geometry,
    looks: [{ ...layerSymbology(layer, look), isLabelled: !!layer.style.labelField }],
  }));
  const maps = project.runs.flatMap(({ id, analysis, result }) =>
    groups(
      result.views.filter(({ kind }) => kind === 'map'),
      (view: any) => view.table,
    ).map(([table, views]: any) => ({
      table: [id, analysis.id, table].map(slug).join('_'),
      subject: { kind: 'table', run: id, table },
      geometry: result.tables[table].geometry,
      looks: views.map((view) => ({
        ...resultSymbology(result.tables[table], view.style, look),
        name: look.format.text(view.title),
        isLabelled: !!view.label,
        firstLabel:
          view.label && cellText(columnOf(result.tables[table], view.label), 0, look.format, ''),
      })),
    })),
  );
  return [...layers, ...maps];
}

async function faultsOf(seen, { job, look, geometry }) {
  const { classes, classOf, isLabelled, firstLabel } = look;
  if (seen.rows !== classOf.length) return [`${seen.rows} rows, not ${classOf.length}`];
  if (job.path.endsWith('.xlsx') || seen.rows === 0) return [];
  if (!seen.classes) return ['it has no shapes'];
  const first = geometry.xy.findIndex(Number.isFinite);
  const away = Math.hypot(...seen.place.map((at, axis) => at - geometry.xy[first + axis]));
  const misclassed = classOf.filter(
    (own, row) => !isDeepStrictEqual(seen.classes[row], [own]),
  ).length;
  // GeoJSON is in degrees whatever it holds, as the export warns.
  const isOnEarth = !!job.plane || job.path.endsWith('.geojson');
  return [
    seen.isOnEarth !== isOnEarth && `its coordinate system is ${isOnEarth ? 'lost' : 'made up'}`,
    !(away < 0.01) && `it lies ${away} away`,
    !isDeepStrictEqual(
      seen.legend,
      classes.map(({ label, colour }) => [label, colour]),
    ) && `its legend is ${JSON.stringify(seen.legend)}`,
    misclassed > 0 && `${misclassed} rows are in the wrong class`,
    isLabelled !== seen.labels.length > 0 && `it has ${seen.labels.length} labels`,
    firstLabel && !seen.labels.includes(firstLabel) && `its first label, ${firstLabel}, is missing`,
    (await isBlank(job.picture)) && 'nothing is drawn',
  ].filter(Boolean);
}

async function isBlank(path) {
  const picture = await loadImage(path);
  const pen = createCanvas(picture.width, picture.height).getContext('2d');
  pen.drawImage(picture, 0, 0);
  return pen.getImageData(0, 0, picture.width, picture.height).data.every((level) => level === 255);
}

async function editAndReopen(path, project) {
  const { id, fields, sourceIds } = project.layers.find(
    (layer) => layer.id === project.scope.events,
  );
  const field = fields.findIndex(({ type }) => type === 'text');
  inQgis([{ path, table: id, edit_as: { field: fields[field].name, value: 'édité' } }]);
  const { project: again } = await projectStore.openProject({ path });
  const layer = again.layers.find((other) => other.id === id);
  const found = [valueAt(layer.fields[field], 0), layer.sourceIds.length, again.runs.length];
  const wanted = ['édité', sourceIds.length - 1, project.runs.length];
  return isDeepStrictEqual(found, wanted) ? [] : [`After an edit in QGIS: ${found}, not ${wanted}`];
}

function inQgis(jobs) {
  const { status, signal, stdout, stderr } = spawnSync(
    '/usr/bin/python3',
    [join(import.meta.dirname, 'in-qgis.py')],
    {
      input: JSON.stringify(jobs),
      env: { ...process.env, QT_QPA_PLATFORM: 'offscreen' },
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    },
  );
  if (status !== 0) throw new Error(`QGIS ended with ${signal ?? status}:\n${stderr}`);
  return JSON.parse(stdout);
}

/** In US feet, with each kind of style, and with the texts and names that a rule could trip over. */
async function styledTown() {
  const { streets, crashes } = publishTown('+proj=utm +zone=36 +datum=WGS84 +units=us-ft');
  let project = await projectFrom(
    { paths: streets, role: 'streets' },
    { paths: crashes, role: 'events' },
    { paths: writeTownFiles().districts, role: 'context' },
  );
  const xy = project.layers[1].geometry.xy.slice(0, 140);
  const texts = Array.from({ length: 70 }, (_, i) => AWKWARD_TEXTS[i % AWKWARD_TEXTS.length]);
  const field = textField('Descripción "larga" del lugar', texts);
  project = addLayer(
    project,
    layerOf('Awkward', 'context', { kind: 'points', xy }, [field]) as any,
  );
  const styles: any[] = [
    { kind: 'quantity', field: 'traffic', labelField: 'name' },
    { kind: 'quantity', field: 'date' },
    { kind: 'single', labelField: 'name' },
    { kind: 'categories', field: field.name, labelField: field.name },
  ];
  return { ...project, layers: project.layers.map((layer, i) => ({ ...layer, style: styles[i] })) };
}

async function withRuns(project, calls) {
  for (const [id, parameters] of Object.entries<object>(calls)) {
    const analysis = CATALOGUE.find((candidate) => candidate.id === id);
    const quick = Object.entries(QUICK).filter(([name]) => name in analysis.parameters);
    const outcome = await run(analysis, recommended(project), {
      ...Object.fromEntries(quick),
      ...parameters,
    });
    project = withRun(project, outcome, analysis);
  }
  return project;
}
