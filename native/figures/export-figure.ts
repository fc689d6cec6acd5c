import type { Exported, ExportRequest } from '../../app/api/data-service';
import { writeFileAtomically } from '../export/atomic-write';
import { figureCsv } from './figure-csv';
import { toPdf, toPng, toSvg } from './formats';
import { figureOf, figureSheet, type TitledDrawing } from './sheets';
import { formatOf, printLook } from './subjects';

/** Writes a result's figure, or a map, in the format that the path's extension names. */
export async function exportFigure(request: ExportRequest): Promise<Exported> {
  const { path, project, subject } = request;
  if (subject.kind !== 'figure' && subject.kind !== 'map')
    throw new Error('Not a figure or a map.');
  const format = formatOf(request);
  if (subject.kind === 'map') {
    const sheet = await (await import('./map/map-sheet')).mapSheet({ ...request, subject });
    await writeFileAtomically(path, await encode(sheet, format));
    return { paths: [path], notices: sheet.notices };
  }
  const look = printLook(request);
  const content =
    format === 'csv'
      ? figureCsv(figureOf(project, subject, look))
      : await encode(figureSheet(project, subject, look), format);
  await writeFileAtomically(path, content);
  return { paths: [path], notices: [] };
}

function encode(sheet: TitledDrawing, format: string): Promise<Buffer> | Buffer | string {
  if (format === 'png') return toPng(sheet);
  if (format === 'pdf') return toPdf([sheet], sheet.title);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${toSvg(sheet, sheet.title)}`;
}
