import type { Importer } from '../../app/api/data-service';
import type { DataSource } from '../../app/api/import';
import type { LayerData } from '../../app/data/layer';
import { PROJECT_EXTENSION } from '../../app/project/project';
import { searchSystems } from '../gdal/catalogue';
import { wgs84 } from '../gdal/systems';
import { transformXy } from '../gdal/transform';
import { GeoPackageReader } from '../geopackage/reader';
import { FORMAT_TABLE } from '../project/records';
import { appendRows } from './append';
import { extensionOf } from './files';
import { ImportJob, noFindings, type JobSettings } from './job';
import { joinFile, previewJoin } from './join';
import { place } from './placing/place';
import { previewImport } from './preview';
import { readLayer } from './read';
import { withScratch } from './scratch';
import { layersAt, mainPath } from './sources';

/** Notices about a layer's system, which no longer hold once it has joined the streets. */
const OF_THE_OLD_PLANE = [
  'no-system',
  'degrees-without-system',
  'projected-locally',
  'area-too-wide',
  'datum-shift-rough',
];

export const importer: Importer = {
  async listSources({ paths }) {
    const sources: DataSource[] = [];
    for (const path of new Set(await Promise.all(paths.map(mainPath)))) {
      sources.push(await describeSource(path));
    }
    return sources;
  },

  previewImport,
  previewJoin,
  joinFile,

  importLayer: (request) => readLayer(request, Infinity, { findings: noFindings(), layers: [] }),

  async moveLayer({ layer, from, target }) {
    const { geometry, source } = layer;
    const job = jobFor(layer, target);
    // A guess is made again now that there are streets to judge it, and streets with no system can
    // only match the numbers that the file itself had.
    const wasGuessed =
      source.system?.code === wgs84().code &&
      source.notices.filter(({ code }) => code === 'system-assumed').length >=
        Math.max(1, source.files.length);
    const guessAgain = wasGuessed && target.plane.system !== null;
    const system =
      target.plane.system && !guessAgain ? from.system : (source.system ?? from.system);
    const xy =
      from.system && system ? transformXy(geometry.xy, from.system, system) : geometry.xy.slice();
    const stated = guessAgain
      ? { system: null, namedAsDegrees: true }
      : { system, origin: source.system };
    const placed = place({ geometry: { ...geometry, xy }, ...stated }, job);
    const outdated = [...OF_THE_OLD_PLANE, ...(guessAgain ? ['system-assumed'] : [])];
    const kept = source.notices.filter(({ code }) => !outdated.includes(code));
    const notices = [...kept, ...job.findings.notices];
    return {
      ...layer,
      geometry: placed.geometry,
      source: { ...source, system: (!guessAgain && source.system) || placed.system, notices },
    };
  },

  async appendLayer({ layer, more }) {
    const job = jobFor(layer, null);
    const parts = [layer, more].map((one) => ({ ...one, file: one.source.files[0] ?? one.name }));
    const rows = appendRows(parts, job);
    const source = {
      files: [...layer.source.files, ...more.source.files],
      system: layer.source.system,
      rowsRead: layer.source.rowsRead + more.source.rowsRead,
      notices: [...layer.source.notices, ...more.source.notices, ...job.findings.notices],
    };
    return { name: layer.name, role: layer.role, ...rows, source };
  },

  searchSystems: async ({ query }) => searchSystems(query),
};

async function describeSource(path: string): Promise<DataSource> {
  if (isProject(path)) return { path, isProject: true, layers: [] };
  const layers = await withScratch((scratch) => layersAt(path, scratch));
  return {
    path,
    isProject: false,
    layers: layers.map(({ name, geometry }) => ({ name, geometry })),
  };
}

/** By its name, or by its contents where it has been renamed. */
function isProject(path: string): boolean {
  if (path.toLowerCase().endsWith(PROJECT_EXTENSION)) return true;
  if (extensionOf(path) !== '.gpkg') return false;
  let file: GeoPackageReader | undefined;
  try {
    file = new GeoPackageReader(path);
    return file.has(FORMAT_TABLE);
  } catch {
    // Listing its layers will say what is wrong with it.
    return false;
  } finally {
    file?.close();
  }
}

function jobFor({ name, role }: LayerData, target: JobSettings['target']): ImportJob {
  return new ImportJob(name, { options: {}, role, target, rowLimit: Infinity });
}
