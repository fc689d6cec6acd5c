import { basename } from 'node:path';
import type { ImportRequest } from '../../app/api/data-service';
import type { ImportOptions } from '../../app/api/import';
import type { LayerData } from '../../app/data/layer';
import type { Plane } from '../../app/data/plane';
import { appendRows, type Part } from './append';
import { chooseLayers, ROLE_OF_KIND, wrongGeometry } from './choose';
import { withDates } from './dates/dates';
import { KIND_OF_ROLE } from './formats/shapes';
import { ImportJob, type Findings, type JobSettings, type SourceLayer } from './job';
import { mergeRows } from './merge';
import { place, type Placed } from './placing/place';
import { withScratch, type Scratch } from './scratch';
import { layersAt, mainPath } from './sources';

/** How far a reading got. A preview shows this much even where the rest fails. */
export interface Progress {
  findings: Findings;
  /** What the first path holds. */
  layers: SourceLayer[];
  chosen?: SourceLayer;
}

type Reading = ImportRequest & Pick<JobSettings, 'joinBy'>;

/** From paths to one layer: choose, read and place each file, append them, read dates, merge. */
export function readLayer(
  request: Reading,
  rowLimit: number,
  progress: Progress,
): Promise<{ layer: LayerData; plane: Plane }> {
  return withScratch(async (scratch) => {
    const options = withoutBlanks(request.options);
    const paths = [...new Set(await Promise.all(request.paths.map(mainPath)))];
    const sources = await chooseSources(paths, { ...request, options }, progress, scratch);
    const role = request.role ?? ROLE_OF_KIND[sources[0].geometry];
    const settings = { options, role, target: request.target, rowLimit, joinBy: request.joinBy };
    const parts: (Part & Placed & { rowsRead: number })[] = [];
    for (const source of sources) {
      const job = new ImportJob(basename(source.file), settings, progress.findings);
      const rows = await source.read(job);
      const wanted = request.role && KIND_OF_ROLE[request.role];
      if (wanted && rows.geometry.kind !== wanted) throw wrongGeometry(rows.geometry.kind, job);
      const placed = place(rows, job, parts[0]);
      const isOneOfMany = sources.some(
        (other) => other !== source && basename(other.file) === job.file,
      );
      parts.push({ ...rows, ...placed, file: isOneOfMany ? source.name : job.file });
    }
    const name = sharedName(sources.map((source) => source.name));
    const job = new ImportJob(parts.length > 1 ? name : parts[0].file, settings, progress.findings);
    const appended = appendRows(parts, job);
    const dated = { ...appended, fields: withDates(appended.fields, job) };
    const { geometry, fields, sourceIds } = options.mergeBy
      ? mergeRows(dated, options.mergeBy, job)
      : dated;
    const source = {
      files: paths.map((path) => basename(path)),
      system: parts[0].system,
      rowsRead: parts.reduce((total, part) => total + part.rowsRead, 0),
      notices: progress.findings.notices,
    };
    return {
      layer: {
        name,
        role: request.role ?? ROLE_OF_KIND[geometry.kind],
        geometry,
        fields,
        sourceIds,
        source,
      },
      plane: parts[0].plane,
    };
  });
}

async function chooseSources(
  paths: string[],
  { options, role, joinBy }: Reading,
  progress: Progress,
  scratch: Scratch,
): Promise<SourceLayer[]> {
  const sources: SourceLayer[] = [];
  for (const path of paths) {
    const layers = await layersAt(path, scratch);
    if (sources.length === 0) progress.layers = layers;
    const settings = { options, role: role ?? 'context', target: null, rowLimit: Infinity, joinBy };
    const job = new ImportJob(basename(path), settings, progress.findings);
    sources.push(...(await chooseLayers(layers, role, job)));
    progress.chosen = sources[0];
  }
  if (progress.layers.length > 1) progress.findings.options.layer = sources[0].name;
  return sources;
}

/** A form's empty box means “guess”. */
export function withoutBlanks(options: ImportOptions): ImportOptions {
  return Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined && value !== ''),
  );
}

/** “crashes” for crashes_2019 and crashes_2020. */
function sharedName(names: string[]): string {
  const stems = new Set(names.map((name) => name.replace(/[-_ ]*\d+[-_ ]*/g, ' ').trim()));
  const [stem] = stems;
  return names.length > 1 && stems.size === 1 && stem ? stem : names[0];
}
