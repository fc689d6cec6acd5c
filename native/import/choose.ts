import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import type { Geometry } from '../../app/data/geometry';
import type { LayerRole } from '../../app/data/layer';
import { KIND_OF_ROLE } from './formats/shapes';
import { ImportJob, type SourceLayer } from './job';
import { quotedNames } from './names';

export const ROLE_OF_KIND = { lines: 'streets', points: 'events', polygons: 'context' } as const;

/** The layer that the user named, or else the only one that can play the role. */
export async function chooseLayers(
  layers: SourceLayer[],
  role: LayerRole | undefined,
  job: ImportJob,
): Promise<SourceLayer[]> {
  job.findings.choices.layer ??= layers.map(({ name }) => name);
  const wanted = job.options.layer;
  if (wanted !== undefined && wanted !== '*') return [await layerNamed(layers, wanted, role, job)];
  return layers.length === 1 ? layers : suiting(layers, role, job, wanted === '*');
}

async function suiting(
  layers: SourceLayer[],
  role: LayerRole | undefined,
  job: ImportJob,
  mayBeSeveral: boolean,
): Promise<SourceLayer[]> {
  const kind = role && KIND_OF_ROLE[role];
  const ofKind = layers.filter(({ geometry }) => !kind || geometry === kind);
  if (ofKind.length === 0) throw wrongGeometry(layers[0].geometry, job);
  const fitting = ofKind.length > 1 ? await withoutNotes(ofKind, job) : ofKind;
  if (fitting.length === 1 || mayBeSeveral) return fitting;
  throw new UserError(
    'several-layers',
    msg(
      '“{file}” holds several layers: {layers}. Set {option} to one, or to * to append them all.',
      {
        file: job.file,
        layers: quotedNames(fitting),
        option: job.option('layer'),
      },
    ),
  );
}

export function wrongGeometry(found: Geometry['kind'], { file, role }: ImportJob): UserError {
  return new UserError(
    'wrong-geometry',
    role === 'streets'
      ? msg(
          'Streets must be lines, but “{file}” holds {found, select, points {points} other {areas}}. Choose a file of street centre lines.',
          { file, found },
        )
      : msg(
          'Events must be points, but “{file}” holds {found, select, lines {lines} other {areas}}. Choose a file with a point or a row for each event.',
          { file, found },
        ),
  );
}

/** A bare name may belong to several, such as a layer and the sheet that documents it. */
async function layerNamed(
  layers: SourceLayer[],
  name: string,
  role: LayerRole | undefined,
  job: ImportJob,
): Promise<SourceLayer> {
  const exact = layers.find((one) => one.name === name);
  if (exact) return exact;
  const isCalled = (one: string): boolean => one.toLowerCase() === name.toLowerCase();
  const called = layers.filter((one) => [one.name, ...(one.aliases ?? [])].some(isCalled));
  if (called.length === 1) return called[0];
  if (called.length > 1) return (await suiting(called, role, job, false))[0];
  throw new UserError(
    'no-such-layer',
    msg('“{file}” has no layer “{name}”. It holds {layers}.', {
      file: job.file,
      name,
      layers: quotedNames(layers),
    }),
  );
}

/** Leaves out tables with no locations: a read-me, a sheet of notes, a list of codes. */
async function withoutNotes(layers: SourceLayer[], job: ImportJob): Promise<SourceLayer[]> {
  const kept: SourceLayer[] = [];
  for (const layer of layers) {
    try {
      const trial = new ImportJob(layer.file, { ...job, target: null, rowLimit: 1000 });
      if (layer.options.includes('x')) await layer.read(trial);
      kept.push(layer);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (!['no-coordinate-columns', 'no-such-column', 'empty-file'].includes(error.code))
        kept.push(layer);
    }
  }
  if (kept.length === 0) return layers;
  if (kept.length < layers.length) {
    job.notify(
      'tables-without-locations',
      msg('These parts of “{file}” have no coordinates and are not read: {layers}.', {
        file: job.file,
        layers: quotedNames(layers.filter((layer) => !kept.includes(layer))),
      }),
    );
  }
  return kept;
}
