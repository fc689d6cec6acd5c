import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { UserError } from '../../app/base/errors';
import { LIMITS } from '../../app/base/limits';
import { msg } from '../../app/base/text/text';
import {
  diskFile,
  extensionOf,
  filesInFolder,
  filesInZip,
  headOf,
  stemOf,
  totalSize,
  type InputFile,
} from './files';
import { datasetLayers, geodatabaseLayers, jsonLayer } from './formats/datasets';
import { delimitedLayer } from './formats/delimited';
import { kmlLayer } from './formats/kml';
import { osmLayer } from './formats/osm';
import { isPartOf, shapefileLayer } from './formats/shapefile';
import { workbookLayers } from './formats/workbook';
import type { SourceLayer } from './job';
import { checkFileCount, checkUnpackedSize, noRows, unreadable } from './refusals';
import type { Scratch } from './scratch';

type Lister = (
  file: InputFile,
  scratch: Scratch,
  beside: InputFile[],
) => SourceLayer | Promise<SourceLayer | SourceLayer[]>;

/** A file is only ever read as the format that its extension names. */
const FORMATS: [extensions: RegExp, list: Lister][] = [
  [/\.shp$/i, (file, scratch, beside) => shapefileLayer(file, beside, scratch)],
  [/\.gpkg$/i, (file, scratch) => datasetLayers(file, 'GPKG', scratch)],
  [/\.fgb$/i, (file, scratch) => datasetLayers(file, 'FlatGeobuf', scratch)],
  [/\.(?:geojson[ls]?|json|ndjson)$/i, jsonLayer],
  [/\.kml$/i, kmlLayer],
  [/\.(?:osm|pbf)$/i, osmLayer],
  [/\.xls[xm]$/i, workbookLayers],
  [/\.(?:csv|tsv|txt|tab|dat|psv|xyz)$/i, textLayers],
];
const ARCHIVE = /\.(?:zip|kmz|shz)$/i;
const SIDE_FILE = /\.(?:shx|dbf|prj|cpg|qpj|qix|qmd|sbn|sbx|fix|shp\.xml)$/i;
const GEODATABASE_PART = /^(.*\.gdb)\/[^/]+$/i;

/** The path that stands for a file: a shapefile's .shp for its other parts, a geodatabase's folder. */
export async function mainPath(given: string): Promise<string> {
  const path = resolve(given);
  if (/\.gdb$/i.test(dirname(path))) return dirname(path);
  if (!SIDE_FILE.test(path)) return path;
  const wanted = basename(path).replace(SIDE_FILE, '.shp');
  const names = await readdir(dirname(path)).catch((): string[] => []);
  const found = names.find((name) => name.toLowerCase() === wanted.toLowerCase());
  if (found) return join(dirname(path), names.includes(wanted) ? wanted : found);
  await diskFile(path);
  throw shapesMissing(basename(path));
}

/** Everything that can be read at a path: a file, an archive or a folder. Never empty. */
export async function layersAt(given: string, scratch: Scratch): Promise<SourceLayer[]> {
  const path = await mainPath(given);
  const name = basename(path);
  const stats = await stat(path).catch((cause: unknown) =>
    Promise.reject(unreadable(given, cause)),
  );
  if (stats.isDirectory()) {
    const files = await filesInFolder(path);
    const inside = /\.gdb$/i.test(name) ? files.map((file) => under(name, file)) : files;
    return layersAmong(inside, name, scratch);
  }
  const file = await diskFile(path);
  if (file.size === 0) throw noRows(name);
  if (ARCHIVE.test(name)) return layersAmong(await unpack(file, scratch), name, scratch);
  const list = listerFor(file);
  if (!list) throw unknownFormat(name);
  const beside = extensionOf(name) === '.shp' ? await shapefileParts(path) : [];
  const layers = [await list(file, scratch, beside)].flat();
  if (layers.length === 0) throw nothingReadable(name);
  return layers;
}

async function layersAmong(
  files: InputFile[],
  name: string,
  scratch: Scratch,
): Promise<SourceLayer[]> {
  const layers: SourceLayer[] = [];
  const failures: UserError[] = [];
  const add = async (list: () => ReturnType<Lister>): Promise<void> => {
    try {
      layers.push(...[await list()].flat());
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      failures.push(error);
    }
  };
  const geodatabaseOf = (file: InputFile): string | undefined =>
    GEODATABASE_PART.exec(file.name)?.[1];
  for (const folder of new Set(files.flatMap((file) => geodatabaseOf(file) ?? []))) {
    const parts = files.filter((file) => geodatabaseOf(file) === folder);
    await add(() => geodatabaseLayers(folder, parts, scratch));
  }
  for (const file of files.toSorted((a, b) => a.name.localeCompare(b.name, 'en'))) {
    const list = listerFor(file);
    if (list && file.size > 0 && !geodatabaseOf(file)) await add(() => list(file, scratch, files));
  }
  if (layers.length > 0) return namedApart(layers, name);
  const orphan = files.find((file) => SIDE_FILE.test(file.name));
  throw failures[0] ?? (orphan ? shapesMissing(orphan.name) : nothingReadable(name));
}

/** An archive's files, and those of the archives directly inside it: portals pack a zip per year. */
async function unpack(archive: InputFile, scratch: Scratch): Promise<InputFile[]> {
  const files = await filesInZip(archive, scratch);
  for (const inner of files.filter(({ name }) => ARCHIVE.test(name))) {
    for (const file of await filesInZip(inner, scratch)) files.push(under(inner.name, file));
    checkUnpackedSize(archive.name, totalSize(files), LIMITS.unpackedSize);
    checkFileCount(archive.name, files.length);
  }
  return files;
}

/** Layers of one name are told apart by their files. A KMZ's is always called “doc”. */
function namedApart(layers: SourceLayer[], source: string): SourceLayer[] {
  return layers.map((layer) => {
    const isTwin = layers.some((other) => other !== layer && other.name === layer.name);
    const own = layer.name === stemOf(layer.file) ? layer.file : `${layer.file}/${layer.name}`;
    const name = isTwin ? own : layer.file === 'doc.kml' ? stemOf(source) : layer.name;
    return { ...layer, name, aliases: [...(layer.aliases ?? []), layer.name, own] };
  });
}

/** A workbook is sometimes saved under the name of a CSV file. */
async function textLayers(file: InputFile, scratch: Scratch): Promise<SourceLayer | SourceLayer[]> {
  const isZip = (await headOf(file, 4)).toString('hex', 0, 4) === '504b0304';
  return isZip ? workbookLayers(file, scratch) : delimitedLayer(file);
}

function listerFor({ name }: InputFile): Lister | undefined {
  return FORMATS.find(([extensions]) => extensions.test(name))?.[1];
}

async function shapefileParts(path: string): Promise<InputFile[]> {
  const names = await readdir(dirname(path)).catch(() => [basename(path)]);
  const parts = names.filter((name) => isPartOf(name, basename(path)));
  return Promise.all(parts.map((name) => diskFile(join(dirname(path), name))));
}

function under(folder: string, file: InputFile): InputFile {
  return { ...file, name: `${folder}/${file.name}` };
}

function shapesMissing(file: string): UserError {
  return new UserError(
    'shp-missing',
    msg(
      '“{file}” is one part of a shapefile, and its shapes are in “{missing}”, which is not there.',
      {
        file,
        missing: basename(file).replace(SIDE_FILE, '.shp'),
      },
    ),
  );
}

function nothingReadable(file: string): UserError {
  return new UserError(
    'nothing-readable',
    msg('“{file}” holds no layer or table that Kerbline reads.', { file }),
  );
}

function unknownFormat(file: string): UserError {
  if (/\.(?:pm|mb)tiles$/i.test(file)) {
    return new UserError(
      'tiles-as-data',
      msg('“{file}” holds map tiles, not data. Use it with “Add a basemap…”, under the layers.', {
        file,
      }),
    );
  }
  return new UserError(
    'unknown-format',
    /\.(?:xls|xlsb|ods|numbers)$/i.test(file)
      ? msg('Kerbline does not read spreadsheets like “{file}”. Save it as .xlsx or CSV.', { file })
      : msg(
          '“{file}” is of no kind that Kerbline reads. It reads shapefiles, GeoPackage, GeoJSON, KML, FlatGeobuf, file geodatabases, OpenStreetMap extracts, CSV and .xlsx, also in a zip archive.',
          { file },
        ),
  );
}
