import { stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { app, dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import type { Request } from '../../app/api/api';
import { isWithin } from '../backend/folders';
import type { Session } from '../backend/session';

const OPENING: Record<string, OpenDialogOptions['properties']> = {
  open: ['openFile'],
  'open-many': ['openFile', 'multiSelections'],
  folder: ['openDirectory'],
};

/** Asks in the system's dialog, which starts where the user last was. */
export async function choosePaths(
  window: BrowserWindow,
  session: Session,
  request: Request<'choosePaths'>,
): Promise<string[]> {
  const paths = await ask(window, await startingFolder(session), request);
  if (paths.length > 0) session.remember({ lastFolder: dirname(paths[0]) });
  return paths;
}

/** Left to itself, Electron starts in Downloads, or for a bare name perhaps in the installation. */
async function startingFolder({ settings, document, shell }: Session): Promise<string> {
  for (const folder of [settings.values.lastFolder, document.file && dirname(document.file.path)]) {
    if (!folder || !(await stat(folder).catch(() => undefined))?.isDirectory()) continue;
    if (!shell.installation || !isWithin(folder, shell.installation)) return folder;
  }
  try {
    return app.getPath('documents');
  } catch {
    // Documents may be redirected to a server that is out of reach.
    return app.getPath('home');
  }
}

async function ask(
  window: BrowserWindow,
  folder: string,
  { purpose, title, extensions, suggestedName = '' }: Request<'choosePaths'>,
): Promise<string[]> {
  // Filters take only the last part of "kerbline.gpkg", and no dot.
  const endings = extensions.map((extension) => extension.slice(extension.lastIndexOf('.') + 1));
  if (purpose === 'save') {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title,
      // A name made from the user's text may hold what Windows forbids, or takes for a folder.
      defaultPath: join(folder, suggestedName.replace(/[\\/:*?"<>|]+/g, ' ')),
      filters: endings.map((ending) => ({ name: ending.toUpperCase(), extensions: [ending] })),
      properties: ['showOverwriteConfirmation', 'createDirectory'],
    });
    if (canceled) return [];
    // The system completes "Town" as "Town.gpkg". Given the bare name, the window adds the whole ending.
    const endsIn = (ending: string): boolean => filePath.toLowerCase().endsWith(`.${ending}`);
    const part = extensions.some(endsIn) ? undefined : endings.find(endsIn);
    return [part ? filePath.slice(0, -part.length - 1) : filePath];
  }
  const filters = [
    { name: title, extensions: endings },
    { name: '*', extensions: ['*'] },
  ];
  const { filePaths } = await dialog.showOpenDialog(window, {
    title,
    defaultPath: folder,
    filters: endings.length > 0 ? filters : [],
    properties: OPENING[purpose],
  });
  return filePaths;
}
