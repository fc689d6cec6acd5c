import { textField, type Field } from '../../../app/data/fields';
import { headOf, type InputFile } from '../files';
import type { SourceRows } from '../job';

/** Bytes in a .dbf's opening block, and in the description of each field that follows it. */
const BLOCK = 32;
const LARGEST_HEADER = 2 ** 16;

/**
 * Takes a shapefile's logical fields from the .dbf itself, as the letters that it holds, so that a
 * filter means the same on every machine. Older GDALs give those letters; newer ones give 1 and 0,
 * and take a blank for false.
 */
export async function withLogicalsAsWritten(
  { fields, sourceIds }: Pick<SourceRows, 'fields' | 'sourceIds'>,
  dbf: InputFile | undefined,
): Promise<Field[]> {
  if (!dbf) return fields;
  const header = await headOf(dbf, LARGEST_HEADER);
  const [start, rowSize] = [header.readUInt16LE(8), header.readUInt16LE(10)];
  const offsets = logicalOffsets(header.subarray(0, start));
  if (offsets.size === 0) return fields;
  const bytes = await headOf(dbf, start + rowSize * ((sourceIds.at(-1) ?? 0) + 1));
  return fields.map((field) => {
    const offset = offsets.get(field.name);
    if (offset === undefined) return field;
    const letters = Array.from(sourceIds, (record) => {
      const letter = String.fromCharCode(bytes[start + record * rowSize + offset]);
      return /[TFYN01]/i.test(letter) ? letter : null;
    });
    return textField(field.name, letters);
  });
}

/** Where each logical field lies in a row, by its name in Latin-1. */
function logicalOffsets(header: Buffer): Map<string, number> {
  const offsets = new Map<string, number>();
  // A row begins with its mark of deletion.
  let offset = 1;
  for (let at = BLOCK; at + BLOCK <= header.length && header[at] !== 0x0d; at += BLOCK) {
    const [name] = header.toString('latin1', at, at + 11).split('\0');
    if (header.toString('latin1', at + 11, at + 12) === 'L') offsets.set(name.trimEnd(), offset);
    offset += header[at + 16];
  }
  return offsets;
}
