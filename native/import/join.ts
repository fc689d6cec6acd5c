import type { JoinedFile, JoinRequest } from '../../app/api/data-service';
import { JOIN_READING_OPTIONS, type JoinPreview } from '../../app/api/join';
import { toFailure, UserError } from '../../app/base/errors';
import { FILE_FIELD, type LayerData } from '../../app/data/layer';
import { joinLayers } from '../../app/joins/join';
import { optionsOfPlan, planJoin, type Plan } from '../../app/joins/plan';
import { noFindings } from './job';
import { describeReading } from './preview';
import { readLayer, type Progress } from './read';

export function joinFile(request: JoinRequest): Promise<JoinedFile> {
  return attempt(request, { progress: noProgress() });
}

/** Makes the real join, so that the two cannot disagree. */
export async function previewJoin(request: JoinRequest): Promise<JoinPreview> {
  const trail: Trail = { progress: noProgress() };
  const problem = await attempt(request, trail).then(
    () => null,
    (error: unknown) => (error instanceof UserError ? toFailure(error) : Promise.reject(error)),
  );
  const { progress, by, file, plan, joined } = trail;
  const reading = describeReading(progress, { options: request.reading }, file);
  const ofPlace = ['crs', 'x', 'y', 'location', 'swap'];
  const applicable = reading.applicable.filter(
    (name) => name in JOIN_READING_OPTIONS && (by === 'place' || !ofPlace.includes(name)),
  );
  return {
    reading: { ...reading, applicable, sample: null },
    geometry: file && by === 'place' ? file.geometry.kind : null,
    options: plan ? { ...optionsOfPlan(plan), ...joined?.reach } : { by },
    notices: joined?.notices ?? reading.notices,
    rows: joined
      ? {
          ids: joined.file.sourceIds,
          fields: joined.file.fields,
          outcomes: joined.outcomes,
          reached: joined.reached,
        }
      : null,
    problem,
  };
}

/** How far a join got. */
interface Trail {
  progress: Progress;
  by?: Plan['by'];
  file?: LayerData;
  plan?: Plan;
  joined?: JoinedFile;
}

async function attempt(request: JoinRequest, trail: Trail): Promise<JoinedFile> {
  const { layer, options, target } = request;
  const { file, by } = await readJoined(request, trail);
  trail.file = file;
  const { x, y, location } = { ...trail.progress.findings.options, ...request.reading };
  const unwanted = [x, y, location, FILE_FIELD].filter((name) => name !== undefined);
  trail.plan = planJoin(layer, file, { ...options, by }, unwanted);
  const { refusal, ...joined } = joinLayers(
    { layer, file, plane: target.plane },
    trail.plan,
    options,
  );
  trail.joined = { ...joined, file, notices: [...joined.notices, ...file.source.notices] };
  if (refusal) throw refusal;
  return trail.joined;
}

/** By place where the file has locations and the layer has lines, unless the options say otherwise. */
async function readJoined(
  { layer, paths, reading, options, target }: JoinRequest,
  trail: Trail,
): Promise<{ file: LayerData; by: Plan['by'] }> {
  const read = async (by: Plan['by']): ReturnType<typeof readJoined> => {
    Object.assign(trail, { by, progress: noProgress() });
    const request = { paths, options: reading, target, role: 'context', joinBy: by } as const;
    return { by, file: (await readLayer(request, Infinity, trail.progress)).layer };
  };
  if (options.by) return read(options.by);
  if (options.key || options.toKey || layer.geometry.kind !== 'lines') return read('key');
  try {
    const placed = await read('place');
    if (placed.file.geometry.kind !== 'polygons') return placed;
  } catch (error) {
    const code = error instanceof UserError ? error.code : '';
    if (!['no-coordinate-columns', 'no-locations'].includes(code)) throw error;
  }
  return read('key');
}

function noProgress(): Progress {
  return { findings: noFindings(), layers: [] };
}
