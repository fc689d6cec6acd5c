import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { msg } from '../../../app/base/text/text';
import { fieldNamed, pickField, valueAt } from '../../../app/data/fields';
import { pickRows } from '../../../app/data/geometry';
import { extensionOf, onDisk, stemOf, type InputFile } from '../files';
import type { ImportJob, SourceLayer, SourceRows } from '../job';
import type { Scratch } from '../scratch';
import { open } from './datasets';
import { readFeatures } from './features';

const TAGS =
  'name,highway,ref,maxspeed,lanes,oneway,surface,lit,junction,bridge,tunnel,layer,access,motor_vehicle,area';

/** Which tags become fields. The copy that comes with GDAL differs between installations. */
const SETTINGS = [
  'closed_ways_are_polygons=building',
  ...['points', 'lines', 'multipolygons', 'multilinestrings', 'other_relations'].map(
    (layer) => `[${layer}]\nosm_id=yes\nother_tags=no\nattributes=${TAGS}`,
  ),
].join('\n');

const DRIVABLE =
  /^(?:(?:motorway|trunk|primary|secondary|tertiary)(?:_link)?|unclassified|residential|living_street|road|busway)$/;
const NOT_A_WAY =
  /^(?:proposed|planned|construction|abandoned|disused|razed|no|platform|bus_stop|elevator|rest_area|services)$/;

/** The roads of an OpenStreetMap extract, as XML or PBF. */
export function osmLayer(file: InputFile, scratch: Scratch): SourceLayer {
  return {
    name: stemOf(file.name).replace(/\.osm$/i, ''),
    file: file.name,
    geometry: 'lines',
    options: ['roads'],
    async read(job) {
      const settings = join(scratch.folder(), 'osmconf.ini');
      await writeFile(settings, `${SETTINGS}\n`);
      const options = [`CONFIG_FILE=${settings}`];
      // The quick index needs rising ids, which an editor's XML does not have.
      if (extensionOf(file.name) !== '.pbf') options.push('USE_CUSTOM_INDEXING=NO');
      const path = await onDisk(file, scratch);
      const ways = open({ path, name: file.name, driver: 'OSM', options }, scratch).layers.get(
        'lines',
      );
      return keepRoads(readFeatures(ways, job, scratch, { where: 'highway IS NOT NULL' }), job);
    },
  };
}

function keepRoads(ways: SourceRows, job: ImportJob): SourceRows {
  const roads = job.options.roads ?? 'drivable';
  job.guess({ roads });
  const [highway, area, access, motor] = ['highway', 'area', 'access', 'motor_vehicle'].map(
    (tag) => {
      const field = fieldNamed({ name: job.file, fields: ways.fields }, tag);
      return (row: number) => String(valueAt(field, row) ?? '');
    },
  );
  const isKept = (row: number): boolean => {
    if (area(row) === 'yes' || NOT_A_WAY.test(highway(row))) return false;
    if (roads === 'all') return true;
    if (roads === 'service') return highway(row) === 'service' || DRIVABLE.test(highway(row));
    return DRIVABLE.test(highway(row)) && !/^(?:no|private)$/.test(motor(row) || access(row));
  };
  const rows = Array.from(ways.sourceIds.keys()).filter(isKept);
  const count = ways.rowsRead - rows.length;
  if (count > 0) {
    job.notify(
      'ways-left-out',
      msg(
        '{count, plural, one {# way of “{file}” is} other {# ways of “{file}” are}} not of the chosen kind of road, and left out. To change that, set {option}.',
        { count, file: job.file, option: job.option('roads') },
      ),
      count,
    );
  }
  return {
    ...ways,
    geometry: pickRows(ways.geometry, rows),
    fields: ways.fields
      .filter(({ name }) => name !== 'area')
      .map((field) => pickField(field, rows)),
    sourceIds: Float64Array.from(rows, (row) => ways.sourceIds[row]),
  };
}
