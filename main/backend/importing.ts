import { basename } from 'node:path';
import { IMPORT_OPTIONS, type ImportOptions, type ImportTarget } from '../../app/api/import';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { uncorrected, withCorrections } from '../../app/data/corrections/apply';
import type { Correction, Place } from '../../app/data/corrections/correction';
import { extentOf } from '../../app/data/geometry';
import { hashLayer } from '../../app/data/hash';
import type { Layer, LayerData, LayerRole } from '../../app/data/layer';
import { readParameters } from '../../app/plugin/parameters';
import { addLayer, type Project } from '../../app/project/project';
import { layerOf } from '../../app/run/prepare';
import type { DataClient } from '../processes/data-client';
import { refuseTooMuchText } from '../processes/too-large';

export interface Import {
  paths: string[];
  role?: LayerRole;
  options?: Record<string, unknown>;
  /** The id of a layer to add the rows to. */
  appendTo?: string;
}

/** Streets farther than this from the project's own would be distorted by its plane. */
const SAME_REGION_METRES = 200_000;

/** The project with the layer added or grown, the layer's id, and its `Origin.anchor`. */
export async function importInto(
  project: Project,
  request: Import,
  data: DataClient,
): Promise<{ project: Project; id: string; anchor: string | null }> {
  const grown = request.appendTo === undefined ? undefined : layerOf(project, request.appendTo);
  const role = grown?.role ?? request.role;
  const target = targetFor(project, role);
  const { paths } = request;
  const anchor = target && (anchorOf(project)?.hash ?? '');
  const { layer, plane } = await data
    .call('importLayer', { paths, role, target, options: optionsOf(request) })
    .catch((error) => {
      // The importer's own words are about streets, and this project has none.
      const misses = error instanceof UserError && error.code === 'misses-streets';
      throw misses && target && project.scope.streets === null
        ? elsewhere(basename(paths[0]))
        : error;
    });
  refuseTooMuchText([...project.layers, layer]);
  if (grown) {
    const longer = await data.call('appendLayer', { layer: grown, more: layer });
    const layers = project.layers.map((old) => (old === grown ? withData(old, longer) : old));
    return { project: { ...project, layers }, id: grown.id, anchor };
  }
  if (target && layer.role === 'streets') refuseIfElsewhere(layer, target);

  const layers: Layer[] = [];
  const move = (old: Layer): Promise<LayerData> =>
    data.call('moveLayer', { layer: old, from: project.plane, target: targetOf(layer, plane) });
  for (const old of project.layers) layers.push(target ? old : await inNewPlane(old, move));
  const added = addLayer({ ...project, plane, layers }, layer);
  return { project: added, id: added.layers[layers.length].id, anchor };
}

/** The first streets choose the plane, and earlier layers follow them, unless results are drawn in it. */
export function targetFor(project: Project, role: LayerRole | undefined): ImportTarget | null {
  const { scope, runs, plane } = project;
  if (role === 'streets' && scope.streets === null && runs.length === 0) return null;
  const anchor = anchorOf(project);
  if (anchor) return targetOf(anchor, plane);
  // Results outlive their layers, and stay in the plane that they were drawn in.
  const drawn = runs
    .flatMap(({ result }) => Object.values(result.tables))
    .find(({ geometry }) => geometry?.xy.length)?.geometry;
  return drawn ? { plane, extent: extentOf(drawn.xy), system: plane.system } : null;
}

export function optionsOf({ options = {} }: Import): ImportOptions {
  return readParameters(IMPORT_OPTIONS, options);
}

/** Fills in "streets" where a source holds lines, and puts those first: tables are placed by them. */
export async function streetsFirst(imports: Import[], data: DataClient): Promise<Import[]> {
  const sorted: [streets: Import[], others: Import[]] = [[], []];
  for (const request of imports) {
    let { role } = request;
    if (!role && request.appendTo === undefined) {
      const [source] = await data.call('listSources', { paths: request.paths.slice(0, 1) });
      const wanted = request.options?.layer;
      const layers = source?.layers.filter(({ name }) => !wanted || name === wanted) ?? [];
      if (layers.length > 0 && layers.every(({ geometry }) => geometry === 'lines'))
        role = 'streets';
    }
    sorted[role === 'streets' ? 0 : 1].push({ ...request, role });
  }
  return sorted.flat();
}

function anchorOf({ layers, scope }: Project): Layer | undefined {
  return layers.find(({ id }) => id === scope.streets) ?? layers[0];
}

export function targetOf(
  { role, geometry, source }: LayerData,
  plane: Project['plane'],
): ImportTarget {
  const streets = role === 'streets' && geometry.kind === 'lines' ? geometry : undefined;
  return { plane, extent: extentOf(geometry.xy), system: source.system, streets };
}

/** `data` has the layer's own rows first, as it has them, so that its corrections still hold. */
export function withData(layer: Layer, { geometry, fields, sourceIds, source }: LayerData): Layer {
  const plain = uncorrected({ ...layer, geometry, fields, sourceIds, source });
  return withCorrections({ ...plain, hash: hashLayer(plain) }, layer.corrections ?? []);
}

/** Each place of a correction is a vertex of the corrected layer, and goes where that vertex does. */
async function inNewPlane(layer: Layer, move: (old: Layer) => Promise<LayerData>): Promise<Layer> {
  const plain = uncorrected(layer);
  const moved = withData(plain, await move(plain));
  if (!layer.corrections) return moved;
  const [before, after] = [layer, await move(layer)].map(({ geometry }) => geometry.xy);
  const follow = ([x, y]: Place): Place => {
    const at = before.findIndex((value, i) => i % 2 === 0 && value === x && before[i + 1] === y);
    return [after[at], after[at + 1]];
  };
  const corrections = layer.corrections.map((one): Correction => {
    if (one.kind === 'move') return { ...one, to: follow(one.to) };
    return one.kind === 'join' ? { ...one, at: [follow(one.at[0]), follow(one.at[1])] } : one;
  });
  return withCorrections(moved, corrections);
}

function refuseIfElsewhere(layer: LayerData, { plane, extent }: ImportTarget): void {
  const [west, south, east, north] = extent;
  const [minX, minY, maxX, maxY] = extentOf(layer.geometry.xy);
  const gap = Math.max(minX - east, west - maxX, minY - north, south - maxY);
  if (plane.system !== null && gap > SAME_REGION_METRES) throw elsewhere(layer.name);
}

function elsewhere(name: string): UserError {
  return new UserError(
    'layer-elsewhere',
    msg('“{name}” lies far from the layers of this project. Start a new project for it.', { name }),
  );
}
