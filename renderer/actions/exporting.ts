import { EXPORT_FORMATS, type ExportSubject } from '../../app/api/exports';
import { msg, type Text } from '../../app/base/text/text';
import type { MenuItem } from '../controls/menu';
import { layOutMap } from '../dialogs/map-export-dialog';
import { choosePaths } from '../dialogs/file-picker';
import { fileName } from '../dialogs/typed-paths';
import { api } from '../host/api';
import { visibleExtent } from '../map/camera';
import { t } from '../state/look';
import { announce } from '../state/messages';
import { preview, shownFrame, shownMapView, shownRun } from '../state/workspace';
import { documentName } from './saving';

const FORMAT_NAMES: Record<string, Text> = {
  gpkg: 'GeoPackage',
  shp: 'Shapefile',
  geojson: 'GeoJSON',
  csv: 'Comma-separated values',
  xlsx: 'Excel workbook',
  png: 'Picture',
  svg: 'Vector drawing',
  pdf: 'PDF document',
  docx: 'Word document',
  html: 'Web page',
};

/** A menu entry for each format that the subject can be written in. */
export function exportItems(subject: ExportSubject, name: string): MenuItem[] {
  return EXPORT_FORMATS[subject.kind].map((extension) => ({
    label: FORMAT_NAMES[extension],
    hint: `.${extension}`,
    choose: () => exportAs(subject, name, [extension]),
  }));
}

/** Asks where, and writes in the format that the chosen name ends in. False where the user backed out. */
export async function exportAs(
  subject: ExportSubject,
  name: string,
  extensions = EXPORT_FORMATS[subject.kind],
): Promise<boolean> {
  const [path] = await choosePaths({
    purpose: 'save',
    title: subject.kind === 'report' ? 'Save the report' : 'Export',
    extensions,
    suggestedName: `${name.replace(/[\\/:*?"<>|\s]+/g, ' ').trim()}.${extensions[0]}`,
  });
  if (!path) return false;
  const { notices } = await api.exportFile({ path, subject });
  announce(msg('Wrote “{name}”.', { name: fileName(path) }), { notices });
  return true;
}

/** The map as it is on screen. */
export async function exportMap(): Promise<void> {
  const view = preview.value ? undefined : shownMapView.value;
  const result = view && { run: shownRun.value?.id, view: view.id, frame: shownFrame.value };
  const title = view ? t(view.title) : documentName();
  const subject = await layOutMap({ kind: 'map', ...result, title, extent: visibleExtent() });
  if (subject) await exportAs(subject, subject.title || documentName());
}
