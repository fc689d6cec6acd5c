import { basename, extname, join } from 'node:path';
import { UserError } from '../../../app/base/errors';
import { msg } from '../../../app/base/text/text';
import { textField, type Field } from '../../../app/data/fields';
import type { Geometry } from '../../../app/data/geometry';
import { gdal, type Gdal } from '../../gdal/gdal';
import { Decoder } from '../encoding';
import { copyTo, extensionOf, headOf, stemOf, type InputFile } from '../files';
import type { ImportJob, SourceLayer } from '../job';
import type { Scratch } from '../scratch';
import { open } from './datasets';
import { readFeatures } from './features';
import { withLogicalsAsWritten } from './logicals';

export const SHAPEFILE_PARTS = ['.shp', '.shx', '.dbf', '.prj', '.cpg'];

const HEADER_SIZE = 100;
const FILE_CODE = 9994;
/** By the last digit of the header's shape type. */
const KINDS: Record<number, Geometry['kind']> = { 3: 'lines', 5: 'polygons' };
/** Code pages by the .dbf's language byte. */
const LANGUAGE_DRIVERS: Record<number, string | undefined> = {
  ...{ 0x01: 'cp437', 0x02: 'cp850', 0x03: 'cp1252', 0x13: 'cp932', 0x4d: 'cp936', 0x4e: 'cp949' },
  ...{
    0x4f: 'cp950',
    0x57: 'cp1252',
    0x58: 'cp1252',
    0x59: 'cp1252',
    0x64: 'cp852',
    0x65: 'cp866',
  },
  ...{ 0xc8: 'cp1250', 0xc9: 'cp1251', 0xca: 'cp1254', 0xcb: 'cp1253', 0xcc: 'cp1257' },
};

/** `beside` holds the files among which its other parts are sought, in any case of letters. */
export async function shapefileLayer(
  shp: InputFile,
  beside: InputFile[],
  scratch: Scratch,
): Promise<SourceLayer> {
  const parts = new Map<string, InputFile>();
  const isExact = (file: InputFile): boolean => baseOf(file) === baseOf(shp);
  for (const file of beside.filter((one) => isPartOf(one.name, shp.name))) {
    if (isExact(file) || !parts.has(extensionOf(file.name)))
      parts.set(extensionOf(file.name), file);
  }
  const header = await headOf(shp, HEADER_SIZE);
  const isSound = header.length >= HEADER_SIZE && header.readInt32BE(0) === FILE_CODE;
  return {
    name: stemOf(shp.name),
    file: shp.name,
    geometry: (isSound && KINDS[header[32] % 10]) || 'points',
    options: ['encoding'],
    async read(job) {
      if (!isSound || 2 * header.readUInt32BE(24) > shp.size) throw cutShort(shp);
      await checkAttributes(parts, job);
      const layer = openShapefile(await gather(shp, parts, scratch), parts, job, scratch);
      const rows = readFeatures(layer, job, scratch);
      const fields = await withLogicalsAsWritten(rows, parts.get('.dbf'));
      const decoder = new Decoder(job, await declaredEncoding(parts));
      return { ...rows, fields: await decodeFields(fields, decoder) };
    },
  };
}

export function isPartOf(name: string, shp: string): boolean {
  const [part, whole] = [name, shp].map((one) => baseOf({ name: one }).toLowerCase());
  return part === whole && SHAPEFILE_PARTS.includes(extensionOf(name));
}

/** The path for GDAL: the file's own where that works, and otherwise that of a tidy copy. */
async function gather(
  shp: InputFile,
  parts: Map<string, InputFile>,
  scratch: Scratch,
): Promise<string> {
  const isTidy = [...parts].every(([extension, { name }]) => name === baseOf(shp) + extension);
  if (shp.path && isTidy && parts.has('.shx')) return shp.path;
  const folder = scratch.folder();
  await Promise.all(
    [...parts].map(([extension, part]) => copyTo(part, join(folder, `data${extension}`))),
  );
  return join(folder, 'data.shp');
}

function openShapefile(
  path: string,
  parts: Map<string, InputFile>,
  job: ImportJob,
  scratch: Scratch,
): Gdal.Layer {
  // The index follows from the shapes. GDAL writes it beside them, which is why they were copied.
  gdal.config.set('SHAPE_RESTORE_SHX', parts.has('.shx') ? null : 'YES');
  try {
    // Latin-1 maps each byte to one letter, so the true encoding can be settled afterwards.
    const options = ['ENCODING=ISO-8859-1'];
    return open({ path, name: job.file, driver: 'ESRI Shapefile', options }, scratch).layers.get(0);
  } finally {
    gdal.config.set('SHAPE_RESTORE_SHX', null);
  }
}

/** GDAL stops without a word where the .dbf ends, and so would lose the remaining shapes. */
async function checkAttributes(parts: Map<string, InputFile>, job: ImportJob): Promise<void> {
  const [dbf, shx] = [parts.get('.dbf'), parts.get('.shx')];
  if (!dbf) {
    job.warn(
      'attributes-missing',
      msg('“{file}” has no attributes, because “{missing}” is not beside it.', {
        file: job.file,
        missing: `${stemOf(job.file)}.dbf`,
      }),
    );
    return;
  }
  const header = await headOf(dbf, 32);
  if (header.length < 32) throw cutShort(dbf);
  const rows = header.readUInt32LE(4);
  if (header.readUInt16LE(8) + rows * header.readUInt16LE(10) > dbf.size + 1) throw cutShort(dbf);
  const shapes = shx ? (shx.size - HEADER_SIZE) / 8 : rows;
  if (shapes === rows) return;
  throw new UserError(
    'shapefile-parts-differ',
    msg(
      'The parts of “{file}” do not belong together: there are {shapes, number} shapes and {rows, number} rows of attributes. Download or export it again.',
      { file: job.file, shapes: Math.max(0, Math.floor(shapes)), rows },
    ),
  );
}

/** From the .cpg, which holds a name or a code page's number, or else from the .dbf's header. */
async function declaredEncoding(parts: Map<string, InputFile>): Promise<string | undefined> {
  const [cpg, dbf] = [parts.get('.cpg'), parts.get('.dbf')];
  const written = cpg && (await headOf(cpg, 40)).toString('latin1', 0, 40).trim();
  if (!written) return dbf && LANGUAGE_DRIVERS[(await headOf(dbf, 32))[29]];
  // What claims to be Latin-1 comes from Windows, which adds letters such as œ and ’.
  if (/^(?:ISO)?[- ]?8859-?1$/i.test(written)) return 'windows-1252';
  return written.replace(/^8859-?/, 'iso-8859-').replace(/^(?:ANSI |OEM )?(?=\d)/i, 'cp');
}

async function decodeFields(fields: Field[], decoder: Decoder): Promise<Field[]> {
  const texts = fields.flatMap((field) =>
    field.type === 'text' ? [field.name].concat(field.dictionary) : field.name,
  );
  const coded = [...new Set(texts.filter((text) => /[\x80-\xff]/.test(text)))];
  const decoded = await decoder.decode(coded.map((text) => Buffer.from(text, 'latin1')));
  if (coded.length === 0) return fields;
  const meanings = new Map(coded.map((text, i) => [text, decoded[i].normalize()]));
  const decode = (text: string): string => meanings.get(text) ?? text;
  return fields.map((field) => {
    const name = decode(field.name);
    if (field.type !== 'text') return { ...field, name };
    const { codes, dictionary } = textField(name, field.dictionary.map(decode));
    return { ...field, name, dictionary, codes: field.codes.map((code) => codes[code] ?? -1) };
  });
}

function baseOf({ name }: { name: string }): string {
  return name.slice(0, name.length - extname(name).length);
}

function cutShort({ name }: InputFile): UserError {
  return new UserError(
    'unreadable-file',
    msg('“{file}” is damaged or cut short. Download or export the shapefile again.', {
      file: basename(name),
    }),
  );
}
