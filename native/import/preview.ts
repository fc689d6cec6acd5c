import type { ImportRequest } from '../../app/api/data-service';
import type { ImportOption, ImportPreview } from '../../app/api/import';
import { toFailure, UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { valueAt } from '../../app/data/fields';
import { rowCount } from '../../app/data/geometry';
import type { LayerData, LayerRole } from '../../app/data/layer';
import { noFindings, PREVIEW_ROWS } from './job';
import { readLayer, withoutBlanks, type Progress } from './read';

/** Rows of each file from which a preview is made. */
const SAMPLE_ROWS = 20_000;

/** Runs the real import on the first rows, so that the two cannot disagree. */
export async function previewImport(request: ImportRequest): Promise<ImportPreview> {
  const progress: Progress = { findings: noFindings(), layers: [] };
  let layer: LayerData | undefined;
  let problem: ImportPreview['problem'] = null;
  try {
    ({ layer } = await readLayer(request, SAMPLE_ROWS, progress));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    problem = toFailure(error);
  }
  if (layer && layer.source.rowsRead >= SAMPLE_ROWS) {
    progress.findings.notices.unshift({
      code: 'preview-of-first-rows',
      message: msg('This preview and its counts cover the first {count, number} rows.', {
        count: layer.source.rowsRead,
      }),
      count: 0,
    });
  }
  return { ...describeReading(progress, request, layer), problem };
}

/** What a reading found, with the layer if it got that far. */
export function describeReading(
  progress: Progress,
  request: Pick<ImportRequest, 'options' | 'role'>,
  layer?: LayerData,
): ImportPreview {
  const { findings, layers } = progress;
  return {
    ...findings,
    ...(layer && firstRows(layer)),
    layers: layers.map(({ name, geometry }) => ({ name, geometry })),
    applicable: applicableOptions(progress, request.role),
    options: { ...findings.options, ...withoutBlanks(request.options) },
    system: layer?.source.system ?? null,
    sample: layer?.geometry ?? null,
    problem: null,
  };
}

function applicableOptions({ layers, chosen }: Progress, role?: LayerRole): ImportOption[] {
  const options: ImportOption[] = layers.length > 1 ? ['layer'] : [];
  if (!chosen) return options;
  options.push(...chosen.options, 'crs', 'swap');
  if (role ? role === 'events' : chosen.geometry === 'points') {
    options.push('date', 'time', 'dateOrder', 'mergeBy');
  }
  return options;
}

/** The values as they were understood, which is what the user must check. */
function firstRows({ fields, geometry }: LayerData): Pick<ImportPreview, 'columns' | 'rows'> {
  return {
    columns: fields.map(({ name }) => name),
    rows: Array.from({ length: Math.min(PREVIEW_ROWS, rowCount(geometry)) }, (_, row) =>
      fields.map((field) => {
        const text = String(valueAt(field, row) ?? '');
        return field.type === 'date' ? text.replace('T', ' ') : text;
      }),
    ),
  };
}
