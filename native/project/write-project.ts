import type { z } from 'zod';
import { ENGLISH } from '../../app/base/text/formatter';
import type { Field, TextField } from '../../app/data/fields';
import { hasLocation, type Geometry } from '../../app/data/geometry';
import type { Layer } from '../../app/data/layer';
import type { Plane } from '../../app/data/plane';
import { slug, type Project, type Run } from '../../app/project/project';
import type { runSchema } from '../../app/project/run-schema';
import { layerFeatures, tableFeatures } from '../export/features';
import { withStyles } from '../export/qgis-style';
import { storedText } from '../geopackage/columns';
import { writeGeoPackage, type GeoPackageWriter } from '../geopackage/writer';
import { checkRecords, type Manifest, type StoredField, type StoredLayer } from './format';
import { writeRecords } from './records';

/** Writes a new file. */
export function writeProject(path: string, project: Project): void {
  writeGeoPackage(path, project.plane.system, (writer) => {
    const { layers, runs, ...settings } = project;
    const manifest: Manifest = {
      ...settings,
      systemId: writer.systemId,
      layers: layers.map((layer) => writeLayer(writer, layer, project.plane)),
      resultTables: runs.flatMap((run) => writeMaps(writer, project, run)),
      runCount: runs.length,
    };
    // A file that would not open must never take the place of one that does.
    const records = checkRecords({ manifest, runs: runs satisfies z.infer<typeof runSchema>[] });
    writeRecords(writer.db, records);
  });
}

function writeLayer(writer: GeoPackageWriter, layer: Layer, plane: Plane): StoredLayer {
  const { geometry, fields, sourceIds, ...described } = layer;
  const features = layerFeatures(layer, plane, ENGLISH);
  const columns = features.fields.map(({ name }) => name);
  return {
    ...described,
    table: writer.addTable(layer.id, withStyles(features)),
    layout: {
      kind: geometry.kind,
      hasZ: geometry.kind === 'points' && geometry.z !== undefined,
      rows: features.rows,
      fields: fields.map((field, i) => describeField(field, columns[i])),
      idColumn: columns[fields.length],
      ...(layer.corrections && { correctionColumn: columns[fields.length + 1] }),
      partial: partialPoints(geometry),
    },
  };
}

/** The tables that a run shows on the map, for a colleague with only QGIS. */
function writeMaps(writer: GeoPackageWriter, project: Project, run: Run): string[] {
  const mapped = run.result.views.filter(({ kind }) => kind === 'map').map(({ table }) => table);
  return [...new Set(mapped)].map((id) => {
    const features = tableFeatures({ project, run, id }, ENGLISH);
    return writer.addTable([run.id, run.analysis.id, id].map(slug).join('_'), {
      ...withStyles(features),
      title: `${features.title} (${run.id})`,
    });
  });
}

function describeField(field: Field, column: string): StoredField {
  const described = { column, name: field.name, type: field.type };
  if (field.type === 'date') return { ...described, hasTime: field.hasTime };
  if (field.type === 'number' || followsRows(field)) return described;
  return { ...described, dictionary: field.dictionary };
}

/** The order of a dictionary can break ties in an analysis, so it has to come back too. */
function followsRows({ codes, dictionary }: TextField): boolean {
  let seen = 0;
  for (const code of codes) {
    if (code > seen) return false;
    if (code === seen) seen++;
  }
  return seen === dictionary.length && dictionary.every((text) => storedText(text) === text);
}

function partialPoints(geometry: Geometry): StoredLayer['layout']['partial'] {
  const partial: StoredLayer['layout']['partial'] = [];
  if (geometry.kind !== 'points') return partial;
  for (let row = 0; row < geometry.xy.length / 2; row++) {
    if (hasLocation(geometry, row)) continue;
    const [x, y, z] = [geometry.xy[2 * row], geometry.xy[2 * row + 1], geometry.z?.[row] ?? NaN];
    if (![x, y, z].every(Number.isNaN)) partial.push([row, x, y, z]);
  }
  return partial;
}
