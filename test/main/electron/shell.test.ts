import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { readingFor } from '../../../app/api/reading';
import { parseNumber } from '../../../renderer/controls/number-text';
import { BUNDLES, tempFolder } from '../../support/cli';
import { until } from '../../support/session';
import { writeTownFiles } from '../../support/town-files';
import * as electron from './double';

vi.mock('electron', () => import('./double'));

// One launch of the built main and preload bundles; the tests follow it in order.
const home = tempFolder();
const files = writeTownFiles();
const installation = tempFolder();
const heard = [];
let page;
let window;

const call = async (method, request = {}) => {
  const reply = await page.kerbline.call(method, request);
  expect(reply.failure).toBeUndefined();
  return reply.answer;
};
const menuItems = () =>
  electron.Menu.setApplicationMenu.mock.lastCall[0].flatMap(({ submenu = [] }) => submenu);

beforeAll(async () => {
  vi.stubEnv('KERBLINE_HOME', home);
  vi.stubEnv('KERBLINE_HEAP_MB', '9000');
  // As installed, with this Node and these bundles where the installer would have put them.
  const carried = join(
    installation,
    process.platform === 'darwin' ? 'Contents' : '',
    'resources/data-process',
  );
  mkdirSync(carried, { recursive: true });
  symlinkSync(dirname(BUNDLES), join(carried, 'out'), 'junction');
  symlinkSync(process.execPath, join(carried, process.platform === 'win32' ? 'node.exe' : 'node'));
  Object.assign(process, { resourcesPath: dirname(carried) });
  electron.app.isPackaged = true;
  process.argv = ['kerbline', '--some-switch', files.streets];
  await import(join(BUNDLES, 'electron.js'));
  [window] = await vi.waitUntil(() => electron.windows.length > 0 && electron.windows, until);
  page = electron.runPreload();
  page.kerbline.listen((...args) => heard.push(...args));
});

afterAll(() => void electron.app.emit('will-quit'));

test('the window is sandboxed, and the page gets the bridge alone', () => {
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(Object.keys(page.kerbline)).toEqual(['call', 'listen', 'pathOf']);
  expect([page.kerbline.pathOf({ path: 'a.csv' }), page.kerbline.pathOf({})]).toEqual([
    'a.csv',
    null,
  ]);
});

test('it serves its own page under a strict policy, and nothing else', async () => {
  const [, serve] = electron.protocol.handle.mock.lastCall;
  const response = await serve({ url: window.webContents.mainFrame.url });
  expect(await response.text()).toContain('<title>Kerbline');
  expect(response.headers.get('content-security-policy')).toMatch(/^default-src 'none'/);
  expect((await serve({ url: 'kerbline://app/..%2f..%2fpackage.json' })).status).toBe(404);

  const { webRequest, setPermissionCheckHandler }: any = electron.session.defaultSession;
  const cancels = (url) =>
    new Promise((done) =>
      webRequest.onBeforeRequest.mock.lastCall[0]({ url }, ({ cancel }) => done(cancel)),
    );
  expect(
    await Promise.all(['kerbline://app/a.js', 'https://example.org/', 'file:///a'].map(cancels)),
  ).toEqual([false, true, true]);
  expect(electron.session.defaultSession.setSpellCheckerLanguages).toHaveBeenCalledWith([]);
  expect(setPermissionCheckHandler.mock.lastCall[0](null, 'geolocation')).toBe(false);
  expect(electron.prevented(window.webContents, 'will-navigate')).toBe(true);
  expect(window.webContents.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: 'deny' });
});

test('the one IPC entry refuses other frames and malformed requests', async () => {
  expect(electron.ipcMain.handle).toHaveBeenCalledOnce();
  const [, handler] = electron.ipcMain.handle.mock.lastCall;
  await expect(handler({ senderFrame: { url: 'kerbline://app/' } }, 'readLog', {})).rejects.toThrow(
    /own page/,
  );
  expect((await page.kerbline.call('getLayer', { id: 1 })).failure.code).toBe('bad-request');
});

test('files from the launch and from a second launch reach the page once it has started', async () => {
  expect(heard).toEqual([]);
  expect((await call('start', { locale: 'en-GB' })).nativeDialogs).toBe(true);
  await expect.poll(() => heard, until).toEqual([{ type: 'open', paths: [files.streets] }]);
  electron.app.emit('second-instance', {}, [], '', { files: [files.crashes] });
  await expect.poll(() => heard.at(-1), until).toEqual({ type: 'open', paths: [files.crashes] });
});

test.each([
  ['es-419', 'es-CO', 'es-CO', 1000],
  ['es-419', 'es-MX', 'es-MX', 1],
  ['es', 'en_US@posix', 'es-US', 1],
  ['en-GB', 'c', 'en-GB', 1],
])('a page in %s on a system in %s reads as %s', async (locale, system, expected, typed) => {
  electron.app.getSystemLocale.mockReturnValue(system);
  const { preferences, systemLocale } = await call('start', { locale });
  const reading = readingFor(preferences, systemLocale);
  expect([reading.locale, parseNumber('1.000', reading.locale)]).toEqual([expected, typed]);
});

test('the events that a request causes arrive before its answer, however slow their pipe', async () => {
  await call('setPreferences', { units: 'imperial' });
  expect(heard.at(-1).state.preferences.units).toBe('imperial');
});

test('dialogs start in Documents, then where the user last was, and never in the installation', async () => {
  const { showOpenDialog, showSaveDialog } = electron.dialog;
  const documents = electron.app.getPath('documents');
  const startOfOpen = async (...filePaths) => {
    showOpenDialog.mockResolvedValue({ filePaths });
    await call('choosePaths', { purpose: 'open', title: 'Open', extensions: [] });
    return showOpenDialog.mock.lastCall[1].defaultPath;
  };
  const drive = tempFolder();
  expect(await startOfOpen(join(drive, 'a.csv'))).toBe(documents);
  expect(await startOfOpen()).toBe(drive);
  expect(JSON.parse(readFileSync(join(home, 'settings.json'), 'utf8')).lastFolder).toBe(drive);

  showSaveDialog.mockResolvedValue({ canceled: true });
  const saving = { purpose: 'save', title: 'Save', extensions: ['csv'] };
  await call('choosePaths', { ...saving, suggestedName: '2024/25:plan.csv' });
  expect(showSaveDialog.mock.lastCall[1].defaultPath).toBe(join(drive, '2024 25 plan.csv'));

  rmSync(drive, { recursive: true });
  expect(await startOfOpen(join(installation, 'a.csv'))).toBe(documents);
  expect(await startOfOpen()).toBe(documents);
});

test('nothing is saved or exported inside the installation, by any way there', async () => {
  const link = join(tempFolder(), 'link');
  symlinkSync(installation, link, 'junction');
  const before = readdirSync(installation);
  for (const folder of [installation, join(link, 'new')]) {
    const path = join(folder, 'Town.csv');
    const replies = await Promise.all([
      page.kerbline.call('saveProject', { path }),
      page.kerbline.call('exportFile', { path, subject: { kind: 'layer', layer: 'a' } }),
      page.kerbline.call('writeRowFile', { path, analysis: 'a', parameter: 'a', rows: [] }),
    ]);
    expect(replies.map(({ failure }) => failure.code)).toEqual(
      Array(3).fill('inside-installation'),
    );
  }
  expect(readdirSync(installation)).toEqual(before);
  mkdirSync(`${installation} projects`);
  await call('saveProject', { path: join(`${installation} projects`, 'Town') });
});

test('files chosen in the native dialog are imported and analysed in utility processes', async () => {
  electron.dialog.showOpenDialog.mockResolvedValue({ filePaths: [files.streets, files.crashes] });
  const paths = await call('choosePaths', {
    purpose: 'open-many',
    title: 'Add',
    extensions: ['csv'],
  });
  await call('importLayers', { imports: paths.map((path) => ({ paths: [path] })) });
  const { result } = await call('runAnalysis', {
    analysis: 'hot-spots',
    parameters: { k: 10, simulations: 19 },
  });
  expect(result.values.pValue.value).toBe(0.05);
  const [{ value: worker }] = electron.utilityProcess.fork.mock.results;
  expect(worker.spawnargs).toContain('--max-old-space-size=4096');
  expect(window.setDocumentEdited).toHaveBeenLastCalledWith(true);
});

test('menus send commands, and list a saved project', async () => {
  menuItems()
    .find(({ id }) => id === 'save')
    .click();
  await electron.pipe.delivered;
  expect(heard.at(-1)).toEqual({ type: 'command', command: 'save' });
  await call('saveProject', { path: join(files.folder, 'R&D') });
  expect(menuItems().find(({ submenu }) => submenu).submenu[0].label).toMatch(
    /R&&D\.kerbline\.gpkg$/,
  );
});

test.each([
  ['Town.gpkg', 'Town'],
  ['Town.kerbline.gpkg', 'Town.kerbline.gpkg'],
])('the save dialog’s %s reaches the window as %s', async (filePath, name) => {
  electron.dialog.showSaveDialog.mockResolvedValue({ filePath });
  const request = { purpose: 'save', title: 'Save', extensions: ['kerbline.gpkg'] };
  expect(await call('choosePaths', request)).toEqual([name]);
});

test('a fatal error in a worker is logged without its report, and not thrown in the host', async () => {
  const [{ value: worker }] = electron.utilityProcess.fork.mock.results;
  worker.emit('error', 'FatalError', 'the heap', 'environment');
  expect(await call('readLog')).toMatch(/FatalError in the heap$/);
});

test('closing with unsaved work asks first; quitting remembers the window and ends the workers', async () => {
  await call('removeLayer', { id: 'crashes' });
  expect(electron.prevented(window, 'close')).toBe(true);
  await electron.pipe.delivered;
  expect(heard.at(-1)).toEqual({ type: 'command', command: 'quit' });
  await call('quit');
  expect(JSON.parse(readFileSync(join(home, 'settings.json'), 'utf8')).window).toMatchObject({
    width: 1200,
  });
  const workers = electron.utilityProcess.fork.mock.results.map(({ value }) => value);
  await expect
    .poll(() => workers.filter((worker) => worker.signalCode === null), until)
    .toEqual([]);
});
