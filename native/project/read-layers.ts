import { counted, msg, type Notice, type Text } from '../../app/base/text/text';
import { countCorrections } from '../../app/data/corrections/correction';
import type { Layer } from '../../app/data/layer';
import { removeLayer, type Project, type Run } from '../../app/project/project';
import type { GeoPackageReader } from '../geopackage/reader';
import type { Manifest, Records } from './format';
import { readLayer, type ReadLayer } from './read-layer';

export interface Opened {
  project: Project;
  notices: Notice[];
}

/** Joins the records to the feature tables, and accounts for what other programs did to those. */
export function readLayers(
  file: GeoPackageReader,
  { manifest, runs }: Records<Manifest, Run>,
  fileSize: number,
): Opened {
  const { layers: saved, systemId, resultTables, runCount, ...settings } = manifest;
  if (runs.length !== runCount) throw new Error('A run is missing.');
  const listed = [...file.rows('gpkg_geometry_columns', ['table_name', 'column_name', 'srs_id'])];
  const notices: Notice[] = [];
  const layers: Layer[] = [];
  let { scope } = settings;
  for (const stored of saved) {
    const [, shapeColumn, system] = listed.find(([table]) => table === stored.table) ?? [];
    if (!file.has(stored.table) || system !== systemId) {
      const reprojected = file.has(stored.table) && system !== undefined;
      notices.push(lostLayer(stored.name, reprojected, stored.layout.rows));
      continue;
    }
    const read = readLayer(file, stored, { shapeColumn: String(shapeColumn), fileSize });
    const edited = read.layer.hash !== stored.hash;
    const layer = edited ? withoutLostFields(read.layer) : read.layer;
    layers.push(layer);
    if (edited) scope = followEdits(scope, read);
    notices.push(
      ...editNotices(read, edited, {
        conditions: stored.filter.length - layer.filter.length,
        corrections: countCorrections(stored) - countCorrections(layer),
      }),
    );
  }
  let project: Project = { ...settings, layers, scope, runs };
  for (const id of [scope.streets, scope.events, scope.area?.layer]) {
    if (id && !layers.some((layer) => layer.id === id)) project = removeLayer(project, id);
  }
  const ours = new Set([...saved.map(({ table }) => table), ...resultTables, 'layer_styles']);
  const added = [...file.rows('gpkg_contents', ['table_name'])]
    .map(([table]) => String(table))
    .filter((table) => !ours.has(table));
  return { project, notices: [...notices, ...addedTables(added)] };
}

function withoutLostFields(layer: Layer): Layer {
  const typeOf = (name?: string): string | undefined =>
    layer.fields.find((field) => field.name === name)?.type;
  const filter = layer.filter.filter((condition) => {
    if (condition.kind === 'not-at') return true;
    const type = typeOf(condition.field);
    return type !== undefined && (condition.kind === 'values' || type !== 'text');
  });
  const { labelField, ...colours } = layer.style;
  const style =
    'field' in colours && !typeOf(colours.field) ? { kind: 'single' as const } : colours;
  return { ...layer, filter, style: { ...style, ...(typeOf(labelField) && { labelField }) } };
}

/** The chosen districts stay the same ones, though rows before them have been deleted. */
function followEdits(scope: Project['scope'], { layer, keys }: ReadLayer): Project['scope'] {
  let { area, repair } = scope;
  if (area?.layer === layer.id) {
    const chosen = new Set(area.rows);
    const rows = [...keys.keys()].filter((row) => chosen.has(keys[row] - 1));
    area = rows.length > 0 ? { ...area, rows } : null;
  }
  if (scope.streets === layer.id && !layer.fields.some(({ name }) => name === repair.levelField)) {
    // With no levels to go by, joining crossings would join bridges to the streets below.
    if (repair.levelField !== null) repair = { ...repair, levelField: null, joinCrossings: false };
  }
  return { ...scope, area, repair };
}

function editNotices(
  read: ReadLayer,
  edited: boolean,
  lost: { conditions: number; corrections: number },
): Notice[] {
  const { name } = read.layer;
  const { unusable, binaryColumns } = read;
  return [
    ...warning('layer-edited', Number(edited), () =>
      msg('“{name}” was changed outside Kerbline. The runs that used it are out of date.', {
        name,
      }),
    ),
    ...warning('values-unusable', unusable, (count) =>
      msg(
        '{count, plural, one {# shape or value of “{name}” is of the wrong kind and counts} other {# shapes or values of “{name}” are of the wrong kind and count}} as missing.',
        { name, count },
      ),
    ),
    ...warning('fields-unusable', binaryColumns.length, () =>
      msg('Kerbline cannot keep the binary data in “{name}”. Saving will remove {fields}.', {
        name,
        fields: binaryColumns,
      }),
    ),
    ...warning('corrections-overtaken', lost.corrections, (count) =>
      msg(
        '{count, plural, one {# correction of “{name}” has} other {# corrections of “{name}” have}} given way to those changes, and can no longer be withdrawn.',
        { name, count },
      ),
    ),
    ...warning('filter-dropped', lost.conditions, (count) =>
      msg(
        'The filter on “{name}” has lost {count, plural, one {# condition, whose field is} other {# conditions, whose fields are}} gone.',
        { name, count },
      ),
    ),
  ];
}

function lostLayer(name: string, reprojected: boolean, count: number): Notice {
  const message = reprojected
    ? msg(
        '“{name}” was given another coordinate system outside Kerbline, and is left out. Copy it to a file of its own and import that before you save.',
        { name },
      )
    : msg(
        '“{name}” was removed or renamed outside Kerbline. The runs that used it are out of date.',
        {
          name,
        },
      );
  return {
    code: reprojected ? 'layer-reprojected' : 'layer-removed',
    message,
    count,
    warning: true,
  };
}

function addedTables(tables: string[]): Notice[] {
  return warning('tables-added', tables.length, (count) =>
    msg(
      'Another program added {tables} to this file. Saving will remove {count, plural, one {it} other {them}}: save under another name to keep this file as it is.',
      { tables: tables.slice(0, 20), count },
    ),
  );
}

function warning(code: string, count: number, message: (count: number) => Text): Notice[] {
  return counted(code, count, message).map((notice) => ({ ...notice, warning: true }));
}
