import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { ROOT, tempFolder } from '../../support/cli';

/** As much of Electron as the shell uses. Workers are real processes, and IPC really clones. */
const emitter = (members) => Object.assign(new EventEmitter(), members);
const spies = (...names) => Object.fromEntries(names.map((name) => [name, vi.fn()]));

/** Emits an event that a listener may prevent, and says whether one did. */
export function prevented(target, name) {
  const event = { preventDefault: vi.fn() };
  target.emit(name, event);
  return event.preventDefault.mock.calls.length > 0;
}

const userFolders = tempFolder();
export const app = emitter({
  ...spies('setPath', 'enableSandbox', 'addRecentDocument'),
  isPackaged: false,
  commandLine: { hasSwitch: () => false },
  getAppPath: () => ROOT,
  getPath: (name) => join(userFolders, name),
  getLocale: () => 'en-GB',
  getSystemLocale: vi.fn(() => 'en-GB'),
  requestSingleInstanceLock: () => true,
  whenReady: async () => undefined,
  quit: vi.fn(() => {
    if (!windows.some((window) => prevented(window, 'close'))) app.emit('will-quit');
  }),
});

export const windows = [];
const ipcRenderer = emitter({
  async invoke(channel, ...args) {
    const [, handler] = ipcMain.handle.mock.calls.find(([name]) => name === channel);
    return structuredClone(
      await handler({ senderFrame: windows[0].webContents.mainFrame }, ...structuredClone(args)),
    );
  },
});

/** What the host sends. It keeps its order, but falls behind the replies to `invoke`. */
export const pipe = { delivered: Promise.resolve() as Promise<unknown> };

export class BrowserWindow extends EventEmitter {
  webContents = emitter({
    ...spies('setWindowOpenHandler', 'reload'),
    mainFrame: { url: '' },
    send(channel, message) {
      const copy = structuredClone(message);
      pipe.delivered = pipe.delivered
        .then(() => new Promise((next) => setImmediate(next)))
        .then(() => ipcRenderer.emit(channel, { sender: ipcRenderer }, copy));
    },
  });

  constructor(readonly options) {
    super();
    Object.assign(
      this,
      spies(
        'show',
        'focus',
        'isDestroyed',
        'isMinimized',
        'setDocumentEdited',
        'setRepresentedFilename',
      ),
    );
    windows.push(this);
    app.emit('web-contents-created', {}, this.webContents);
  }

  getNormalBounds = () => ({ x: 10, y: 20, width: 1200, height: 700 });
  isMaximized = () => false;
  loadURL = async (url) => (this.webContents.mainFrame.url = url);
}

export const utilityProcess = {
  fork: vi.fn((script, args, { env, execArgv: switches = [] }) => {
    // Of Chromium's switches, only this one reaches V8.
    const flags = switches.flatMap((one) => /^--js-flags=(.*)/.exec(one)?.[1].split(' ') ?? []);
    const execArgv = [...flags, '--import', new URL('parent-port.js', import.meta.url).href];
    const child = fork(script, args, { env, execArgv, serialization: 'advanced', silent: true });
    return Object.defineProperty(child, 'postMessage', { value: (message) => child.send(message) });
  }),
};

export const ipcMain = spies('handle');
export const protocol = spies('registerSchemesAsPrivileged', 'handle');
export const dialog = spies('showOpenDialog', 'showSaveDialog');
export const Menu = { ...spies('setApplicationMenu'), buildFromTemplate: (template) => template };
export const nativeTheme = {};
export const screen = { getAllDisplays: () => [] };
export const session = {
  defaultSession: {
    ...spies(
      'setPermissionCheckHandler',
      'setPermissionRequestHandler',
      'setSpellCheckerLanguages',
    ),
    webRequest: spies('onBeforeRequest'),
  },
};

/** Runs the window's preload as the sandbox would, and returns what it exposed to the page. */
export function runPreload() {
  const page: any = {};
  const contextBridge = { exposeInMainWorld: (name, api) => (page[name] = api) };
  const require = (name) => {
    if (name !== 'electron') throw new Error(`A sandboxed preload cannot require "${name}".`);
    return { contextBridge, ipcRenderer, webUtils: { getPathForFile: (file) => file.path ?? '' } };
  };
  new Function('require', readFileSync(windows[0].options.webPreferences.preload, 'utf8'))(require);
  return page;
}
