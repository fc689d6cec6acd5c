import { spawnSync } from 'node:child_process';
import { msg } from '../../app/base/text/text';
import { textField } from '../../app/data/fields';
import { PathsBuilder } from '../../app/data/geometry';
import { infoOf } from '../../app/plugin/analysis';
import { layersNamed } from '../../app/plugin/parameters';
import { column, textColumn, value } from '../../app/plugin/result';
import { addLayer } from '../../app/project/project';
import { runAnalysis } from '../../app/run/run';
import { gridPaths, layerOf, projectOf } from './projects';

export const UTM_31 = {
  name: 'WGS 84 / UTM zone 31N',
  code: 'EPSG:32631',
  wkt:
    'PROJCS["WGS 84 / UTM zone 31N",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],' +
    'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],' +
    'PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",3],PARAMETER["scale_factor",0.9996],' +
    'PARAMETER["false_easting",500000],PARAMETER["false_northing",0],UNIT["metre",1],AUTHORITY["EPSG","32631"]]',
};

export const numberField = (name, values) => ({
  type: 'number',
  name,
  values: Float64Array.from(values),
});

export const dateField = (name, texts, hasTime) => ({
  type: 'date',
  name,
  hasTime,
  values: Float64Array.from(texts, (text: string) => Date.parse(text)),
});

export function pathsGeometry(kind, rows) {
  const builder = new PathsBuilder();
  for (const paths of rows) builder.addRow(paths);
  return builder.finish(kind);
}

/** On the equator at 3° E, which UTM zone 31 calls (500000, 0). */
const placed = (path) => path.map((ordinate, i) => ordinate + (i % 2 ? 0 : 500_000));
const square = (x, y, side) => placed([x, y, x + side, y, x + side, y + side, x, y + side, x, y]);
const hole = (x, y, side) => placed([x, y, x, y + side, x + side, y + side, x + side, y, x, y]);

/** Streets, five events (one with no location), three districts and a run that classifies. */
export async function smallProject() {
  let project = projectOf({
    streets: gridPaths(3).map(placed),
    streetFields: [textField('name', ['Rue de l’Église', '北京路', 'A', null, 'B', 'A'])],
    events: placed([0, 0, 50, 0, NaN, NaN, 100, 150, 200, 120]),
    eventFields: [
      textField('kind', ['=1+1', 'vélo', 'vélo', null, 'a "b",\nc']),
      numberField('casualties_total', [1, -2, 3, NaN, 5]),
      numberField('casualties_share', [0.1, 1 / 3, 0, 2.5, NaN]),
      dateField('day', ['2024-02-29', '1969-12-31', '', '2024-01-01', '2024-01-02'], false),
      dateField('when', ['2024-02-29T23:15Z', '', '', '2024-03-31T02:30Z', ''], true),
    ],
  });
  const districts = pathsGeometry('polygons', [
    [square(-10, -10, 100), hole(20, 20, 10), square(300, 300, 10)],
    [],
    [square(90, 90, 150)],
  ]);
  const names = [textField('name', ['West', 'Nowhere', 'East'])];
  project = addLayer(project, layerOf('Districts', 'context', districts, names));
  const layers = project.layers.map((layer) => ({
    ...layer,
    sourceIds: layer.sourceIds.map((row) => 10 + row),
    source: { ...layer.source, system: UTM_31 },
  }));
  return withRun({ ...project, layers, plane: { ...project.plane, system: UTM_31 } }, classifier);
}

export async function withRun(project, analysis, parameters = {}, seed = 1, recommended = false) {
  const outcome = await runAnalysis(analysis, { ...project, parameters, seed, recommended });
  const { scope } = project;
  const read = [scope.streets, scope.events, ...layersNamed(analysis.parameters, parameters)];
  const run = {
    id: `run-${project.runs.length + 1}`,
    analysis: infoOf(analysis),
    ...outcome,
    chosen: Object.keys(parameters),
    recommended,
    seed,
    scope,
    layers: project.layers
      .filter(({ id }) => read.includes(id))
      .map(({ id, name, hash, filter }) => ({ id, name, hash, filter })),
    finishedAt: '2025-01-01T00:00:00.000Z',
    seconds: 1,
  };
  return { ...project, runs: [...project.runs, run] };
}

const classifier: any = {
  id: 'classify',
  revision: 1,
  title: 'Classify',
  group: 'Hot spots',
  help: { answers: 'A', reading: 'R', method: 'M', assumptions: 'S', references: [] },
  needs: 'network+events',
  parameters: {},
  run: ({ inputs }) => ({
    summary: msg('{n, number} are hot.', { n: 2 }),
    values: { reach: value('Reach', 304.8, 'length'), pValue: value('p', NaN, 'pValue') },
    tables: {
      events: {
        title: 'Classified events',
        source: { layer: 'events', rows: inputs.events.rows },
        columns: [
          column('probability', 'Probability', 'share', [0.9, 0.75, 0.1, NaN]),
          { ...column('hotSpot', 'Class', 'none', [1, 1, 0, NaN]), categories: ['Cold', 'Hot'] },
        ],
      },
      rose: {
        title: 'Rose: all/some',
        columns: [
          column('angle', 'Direction', 'angle', [0, 90]),
          column('r', 'Distance', 'length', [0.3048, Infinity]),
          textColumn('note', 'Note', ['@home', msg('{n} in all', { n: 2 })]),
        ],
      },
    },
    views: [
      {
        kind: 'map',
        id: 'classes',
        title: 'Classes',
        table: 'events',
        style: { kind: 'categories', column: 'hotSpot', tones: ['muted', 'hot'] },
      },
      {
        kind: 'map',
        id: 'probability',
        title: 'Probability',
        table: 'events',
        style: { kind: 'quantity', column: 'probability' },
      },
    ],
    notices: [],
  }),
};

const VALIDATOR = 'osgeo_utils.samples.validate_gpkg';
const python = (...args) => spawnSync('/usr/bin/python3', args, { encoding: 'utf8' });

export const hasValidator = () => python('-c', `import ${VALIDATOR}`).status === 0;

/** What GDAL's validator objects to, at its strictest; empty if nothing. */
export function objections(path) {
  const { status, stdout, stderr } = python('-m', VALIDATOR, '--extra', '--warning-as-error', path);
  return status === 0 ? '' : `failed: ${stdout}${stderr}`;
}
