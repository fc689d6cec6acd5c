import { resolve } from 'node:path';
import { app, ipcMain, nativeTheme } from 'electron';
import type { HostEvent, State } from '../../app/api/api';
import { inRegionOf } from '../../app/api/reading';
import { createBackend } from '../backend/backend';
import { Session } from '../backend/session';
import { ANSWER_CHANNEL, CALL_CHANNEL, EVENT_CHANNEL } from './channels';
import { choosePaths } from './dialogs';
import { showMenu } from './menu';
import { stockNodeData, utilityWorker } from './processes';
import { isOwnPage, lockDown, PAGE_URL } from './security';
import { createWindow } from './window';

export interface Desktop {
  /** Brings the window forward, and hands it any files. */
  open(paths: string[]): void;
}

/** Joins a session to one native window. */
export function startDesktop(bundles: string): Desktop {
  /** Whether the page is there to hear events and to ask about unsaved work. */
  let listening = false;
  let hung = false;
  const unopened: string[] = [];

  const emit = (event: HostEvent): void => {
    if (window.isDestroyed()) return;
    if (event.type === 'state') reflect(event.state);
    window.webContents.send(EVENT_CHANNEL, event);
  };
  const open = (paths: string[]): void => {
    unopened.push(...paths);
    if (!listening) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    if (unopened.length > 0) emit({ type: 'open', paths: unopened.splice(0) });
  };
  const session: Session = new Session({
    startWorker: utilityWorker(bundles),
    startData: stockNodeData(bundles),
    emit,
    choosePaths: (request) => choosePaths(window, session, request),
    localeFor,
    installation: installation(),
    quit() {
      listening = false;
      app.quit();
    },
  });

  let menuKey = '';
  const reflect = ({ preferences, document, recent }: State): void => {
    nativeTheme.themeSource = preferences.theme;
    window.setDocumentEdited(document.unsaved);
    window.setRepresentedFilename(document.path ?? '');
    const key = JSON.stringify([session.format.reading.locale, recent]);
    if (key === menuKey) return;
    menuKey = key;
    showMenu({ format: session.format, recent, emit });
    if (document.path) app.addRecentDocument(document.path);
  };

  lockDown(bundles);
  session.systemLocale = localeFor(app.getLocale());
  const window = createWindow(bundles, session);
  reflect(session.state);

  const backend = createBackend(session);
  ipcMain.handle(
    CALL_CHANNEL,
    async ({ senderFrame }, method: unknown, request: unknown, ticket) => {
      if (senderFrame !== window.webContents.mainFrame || !isOwnPage(senderFrame.url)) {
        throw new Error('Only Kerbline’s own page may call the host.');
      }
      const reply = await backend(method, request);
      if (window.isDestroyed()) return;
      window.webContents.send(ANSWER_CHANNEL, { ticket, reply });
      if (method !== 'start') return;
      listening = true;
      open([]);
    },
  );

  window.on('close', (event) => {
    if (!listening || hung || !session.document.unsaved) return;
    event.preventDefault();
    emit({ type: 'command', command: 'quit' });
  });
  // A page that hangs cannot ask, so the window may close; the recovery copy keeps the work.
  window.on('unresponsive', () => (hung = true));
  window.on('responsive', () => (hung = false));
  // The host holds the project, so a new page loses nothing. One that never started is left alone.
  window.webContents.on('render-process-gone', () => {
    if (listening) window.webContents.reload();
    listening = hung = false;
  });
  // The host does the asking; a page's own objection would block the close in silence.
  window.webContents.on('will-prevent-unload', (event) => event.preventDefault());
  app.on('will-quit', () => session.close());
  void window.loadURL(PAGE_URL);
  return { open };
}

/** Chromium knows only the languages that it is translated into: all Latin America is one of them. */
function localeFor(language: string): string {
  return inRegionOf(language, app.getSystemLocale());
}

/** The folder that an upgrade replaces. A checkout has none. */
function installation(): string | undefined {
  if (!app.isPackaged) return undefined;
  return resolve(process.resourcesPath, process.platform === 'darwin' ? '../..' : '..');
}
