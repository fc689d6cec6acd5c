import { buffer } from 'node:stream/consumers';
import { LIMITS } from '../../../app/base/limits';
import { filesInZip, onDisk, stemOf, totalSize, type InputFile } from '../files';
import type { SourceLayer } from '../job';
import { checkUnpackedSize, unreadable } from '../refusals';
import type { Scratch } from '../scratch';
import { readTable, TABLE_OPTIONS } from '../tables/table';

/** The sheets of an Excel workbook. GDAL's prebuilt binary has no driver for them. */
export async function workbookLayers(file: InputFile, scratch: Scratch): Promise<SourceLayer[]> {
  const path = await onDisk(file, scratch);
  const parts = await filesInZip({ ...file, path }, scratch);
  checkUnpackedSize(file.name, totalSize(parts), LIMITS.workbookSize);
  const refuse = (cause: unknown): never => {
    throw unreadable(file.name, cause);
  };
  const sheets = await sheetNames(parts).catch(refuse);
  return sheets.map((sheet) => ({
    name: sheets.length > 1 ? sheet : stemOf(file.name),
    file: file.name,
    geometry: 'points',
    options: TABLE_OPTIONS,
    async read(job) {
      // The library trusts the sizes that the archive declares; reading each part checks them.
      for (const part of parts) for await (const chunk of part.bytes()) void chunk;
      const { readSheet } = await import('read-excel-file/node');
      const rows = await readSheet(path, sheet).catch(refuse);
      return readTable([rows.map((cells) => cells.map(spellCell))], job);
    },
  }));
}

async function sheetNames(parts: InputFile[]): Promise<string[]> {
  const index = parts.find(({ name }) => name === 'xl/workbook.xml');
  if (!index) throw new Error('xl/workbook.xml is missing');
  const { SaxesParser } = await import('saxes');
  const names: string[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    if (/(?:^|:)sheet$/.test(name)) names.push(attributes.name);
  });
  parser.write(String(await buffer(index.bytes()))).close();
  return names;
}

/** As unambiguous text, so that a sheet is read by the same rules as a CSV file. */
function spellCell(cell: unknown): string {
  if (cell instanceof Date) {
    if (Number.isNaN(cell.getTime())) return '';
    const written = new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString();
    // A time of day alone is stored as a moment of the calendar's first day.
    const isTime = /^(?:1899-12-3|1904-01-0[12])/.test(written);
    return written.slice(isTime ? 11 : 0, 19);
  }
  const text = String(cell ?? '');
  return typeof cell === 'number' && /\.\d{3}$/.test(text) ? `${text}0` : text;
}
