import type { DataSource } from '../../app/api/import';
import { toFailure, UserError, type Failure } from '../../app/base/errors';
import { msg, type Text } from '../../app/base/text/text';
import { choosePaths } from '../dialogs/file-picker';
import { askHowToImport, type Import } from '../dialogs/import-dialog';
import { askHowToJoin } from '../dialogs/join-dialog';
import { api } from '../host/api';
import { bridge } from '../host/bridge';
import { listedLayer, scope } from '../state/host';
import { announce } from '../state/messages';
import { sidePage } from '../state/workspace';
import { openProject } from './document';

const EXTENSIONS = 'shp zip gpkg geojson json csv tsv txt xlsx kml kmz fgb gdb osm pbf'.split(' ');

export async function addFiles(): Promise<void> {
  const paths = await choosePaths({
    purpose: 'open-many',
    title: 'Open streets and events',
    extensions: EXTENSIONS,
  });
  if (paths.length > 0) await openPaths(paths);
}

/** Several files become one layer, or with `appendTo` join one. */
export async function importWithOptions(appendTo?: string): Promise<void> {
  const paths = await choosePaths({
    purpose: 'open-many',
    title: 'Choose a file, or one for each year',
    extensions: EXTENSIONS,
  });
  if (paths.length > 0) await askHowToImport({ paths, appendTo }, importNow);
}

/** For a form that wants a layer. Opened in the usual way, lines would become the streets and points the events. */
export async function addContextFile(title: Text, onAdded: (layer: string) => void): Promise<void> {
  const paths = await choosePaths({ purpose: 'open-many', title, extensions: EXTENSIONS });
  if (paths.length === 0) return;
  const add = async (request: Import): Promise<void> => {
    const { layers } = await api.importLayers({ imports: [request] });
    onAdded(layers[0]);
  };
  const request: Import = { paths, role: 'context' };
  const fault = await faultOf([request], add);
  if (fault) await askHowToImport(request, add, fault);
}

export async function joinFileTo(layer?: string): Promise<void> {
  const paths = await choosePaths({
    purpose: 'open-many',
    title: 'Choose a table, or counts as points or lines',
    extensions: EXTENSIONS,
  });
  if (paths.length > 0) await askHowToJoin({ paths, layer });
}

export async function openDropped(files: File[]): Promise<void> {
  const known = files.flatMap((file) => bridge.pathOf(file) ?? []);
  if (known.length === files.length) return openPaths(known);
  const contents = await Promise.all(files.map(contentOf));
  return openPaths(await api.stageFiles({ files: contents }));
}

/** Opens a project, or imports all the files at once. Only a file with a problem gets a dialog. */
export async function openPaths(paths: string[]): Promise<void> {
  const sources = await api.listSources({ paths });
  const project = sources.find(({ isProject }) => isProject);
  if (project) return openProject(project.path);
  const hasLines = ({ layers }: DataSource): number =>
    Number(layers.some(({ geometry }) => geometry === 'lines'));
  const imports = sources.toSorted((a, b) => hasLines(b) - hasLines(a)).flatMap(importsOf);
  if (imports.length > 1 && !(await faultOf(imports))) return;
  for (const request of imports) {
    const fault = await faultOf([request]);
    if (fault) await askHowToImport(request, importNow, fault);
  }
}

/** A source with just one layer of streets and one of events needs no asking. */
function importsOf({ path, layers }: DataSource): Import[] {
  const sorted = layers.toSorted((a, b) => a.geometry.localeCompare(b.geometry));
  return sorted.map(({ geometry }) => geometry).join() === 'lines,points'
    ? sorted.map(({ name }) => ({ paths: [path], options: { layer: name } }))
    : [{ paths: [path] }];
}

/** Imports, or returns what the user might put right with other options. */
async function faultOf(imports: Import[], carryOut = importNow): Promise<Failure | null> {
  try {
    await carryOut(...imports);
    return null;
  } catch (error) {
    if (error instanceof UserError && error.code !== 'cancelled') return toFailure(error);
    throw error;
  }
}

async function importNow(...imports: Import[]): Promise<void> {
  const earlier = scope.value.events;
  const { layers } = await api.importLayers({ imports });
  const added = layers.flatMap((id) => listedLayer(id) ?? []);
  const names = added.map(({ name }) => `“${name}”`);
  // Schools or cameras are points too, so which layer serves as the events must not pass unseen.
  const [events, ...smaller] = added
    .filter(({ role }) => role === 'events')
    .sort((a, b) => b.rows - a.rows);
  const rival = smaller.at(0) ?? listedLayer(earlier);
  if (!events || !rival || rival.id === events.id || imports[0].appendTo) {
    const take = (): unknown => (sidePage.value = { kind: 'inputs' });
    return announce(msg('Added {names}.', { names }), { offer: { label: 'Import report', take } });
  }
  if (scope.value.events !== events.id) await api.setScope({ events: events.id });
  announce(
    msg('Added {names}. Analyses use “{events}” as the events.', { names, events: events.name }),
    {
      offer: {
        label: msg('Use “{name}” instead', { name: rival.name }),
        take: () => api.setScope({ events: rival.id }),
      },
      stays: true,
    },
  );
}

async function contentOf(file: File): Promise<{ name: string; bytes: Uint8Array<ArrayBuffer> }> {
  const { name } = file;
  const content = await file.arrayBuffer().catch(() => {
    throw new UserError(
      'unreadable-drop',
      msg('“{name}” cannot be read. If it is a folder, drop the files in it, or a zip of it.', {
        name,
      }),
    );
  });
  return { name, bytes: new Uint8Array(content) };
}
