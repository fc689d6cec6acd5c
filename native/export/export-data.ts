import { basename, extname } from 'node:path';
import type { Exported, ExportRequest } from '../../app/api/data-service';
import { EXPORT_FORMATS, type ExportSubject } from '../../app/api/exports';
import { UserError } from '../../app/base/errors';
import { Formatter } from '../../app/base/text/formatter';
import { msg } from '../../app/base/text/text';
import { tablesOn } from '../../app/plugin/result';
import { PROJECT_EXTENSION, type Project, type Run } from '../../app/project/project';
import { writeAtomically } from './atomic-write';
import { shownFeatures, tableFeatures } from './features';
import { GIS_WRITERS } from './gis-formats';
import { placeFeatures, withCoordinates, type Placed } from './placing';
import { runSheets } from './run-sheets';
import { writeWorkbook } from './workbook';

export type DataSubject = Extract<ExportSubject, { kind: 'layer' | 'table' | 'workbook' }>;

/** Writes a layer, a result's table or a whole result, in the format that the extension names. */
export async function exportData(request: ExportRequest<DataSubject>): Promise<Exported> {
  const { path, subject, project, reading } = request;
  const format = formatOf(path, subject);
  if (subject.kind === 'workbook') {
    const run = onlySheet(runOf(project, subject.run), subject.sheet);
    const tables = Object.keys(run.result.tables).map((table) =>
      featuresOf({ ...request, subject: { kind: 'table', run: run.id, table } }, format),
    );
    const { sheets, notices } = runSheets(
      project,
      run,
      tables,
      new Formatter(reading, project.plane),
    );
    const written = await writeWorkbook(path, sheets);
    return { paths: written.paths, notices: [...notices, ...written.notices] };
  }
  const features = featuresOf({ ...request, subject }, format);
  if (format === 'xlsx') {
    const { paths, notices } = await writeWorkbook(path, [withCoordinates(features)]);
    return { paths, notices: [...features.notices, ...notices] };
  }
  const { write, ...replacing } = GIS_WRITERS[format](path, features);
  const notices = [...features.notices];
  const draft = async (file: string): Promise<unknown> => notices.push(...(await write(file)));
  return { paths: await writeAtomically(path, draft, replacing), notices };
}

function formatOf(path: string, { kind }: DataSubject): string {
  const file = basename(path);
  if (file.toLowerCase().endsWith(PROJECT_EXTENSION)) {
    throw new UserError(
      'export-over-project',
      msg('“{file}” is the name of a project, which an export must not replace. Choose another.', {
        file,
      }),
    );
  }
  const format = extname(path).slice(1).toLowerCase();
  if (EXPORT_FORMATS[kind].includes(format)) return format;
  throw new UserError(
    'unknown-format',
    msg('“{file}” names no format that can hold this. End the name in one of: {formats}.', {
      file,
      formats: EXPORT_FORMATS[kind].map((known) => `.${known}`).join(', '),
    }),
  );
}

function featuresOf(
  { subject, project, reading }: ExportRequest<Exclude<DataSubject, { kind: 'workbook' }>>,
  format: string,
): Placed {
  const layerOf = (id?: string | null): Project['layers'][number] | undefined =>
    project.layers.find((layer) => layer.id === id);
  const toDegrees = format === 'geojson';
  const { plane } = project;
  if (subject.kind === 'layer') {
    const layer = layerOf(subject.layer);
    if (!layer) throw gone(subject.layer);
    const features = shownFeatures(layer, subject.rows, { plane, reading });
    return placeFeatures(features, { plane, source: layer.source.system, toDegrees });
  }
  const run = runOf(project, subject.run);
  if (!Object.hasOwn(run.result.tables, subject.table)) throw gone(subject.table);
  const features = tableFeatures({ project, run, id: subject.table }, reading, format === 'xlsx');
  // Shapes that an analysis drew go with the streets, or with no streets, with the events.
  const source = [
    run.result.tables[subject.table].source?.layer,
    run.scope.streets,
    run.scope.events,
  ]
    .map((id) => layerOf(id)?.source.system)
    .find((system) => system);
  return placeFeatures(features, { plane, source: source ?? null, toDegrees });
}

function runOf({ runs }: Project, id: string): Run {
  const run = runs.find((candidate) => candidate.id === id);
  if (!run) throw gone(id);
  return run;
}

/** The run as if one sheet were all of its result. */
function onlySheet(run: Run, id: string | undefined): Run {
  if (id === undefined) return run;
  const { result } = run;
  const sheet = result.sheets?.find((candidate) => candidate.id === id);
  if (!sheet) throw gone(id);
  const tables = Object.fromEntries(
    tablesOn(result, sheet).map((own) => [own, result.tables[own]]),
  );
  return { ...run, result: { ...result, summary: sheet.summary, values: {}, tables } };
}

function gone(name: string): UserError {
  return new UserError(
    'nothing-to-export',
    msg('The project has no “{name}” to export. It may have been removed.', { name }),
  );
}
