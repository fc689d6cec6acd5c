import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, tempFolder } from '../../support/cli';
import { writeTownFiles } from '../../support/town-files';

const folder = join(ROOT, 'node_modules/electron');
const hasBinary = existsSync(join(folder, 'path.txt'));
const hasDisplay =
  process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
const required = Boolean(process.env.KERBLINE_REQUIRE_ELECTRON);
/** The program that an installer has put in place. */
const installed = process.env.KERBLINE_INSTALLED;

test.runIf(required || (hasBinary && hasDisplay))(
  'Electron itself imports two files, finds hot spots, saves and exports',
  async () => {
    const app = await _electron.launch({
      executablePath: join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim()),
      args: [ROOT],
      env: { ...process.env, KERBLINE_HOME: tempFolder(), KERBLINE_NODE: process.execPath },
    });
    // Closing in the ordinary way would stop to ask about the unsaved run.
    onTestFinished(() => app.evaluate(({ app: running }) => running.exit()).catch(() => undefined));
    await findHotSpots(await app.firstWindow());
  },
);

// The fuses shut the inspector that Playwright's launcher needs, so this attaches as to a browser.
test.runIf(installed)('the installed app does the same, on the Node that it carries', async () => {
  // With no Node on the path, and none of ours in the environment.
  const env = Object.entries(process.env).filter(([name]) => !/^(path$|npm_|node_)/i.test(name));
  const app = spawn(installed, ['--remote-debugging-port=0'], {
    env: { ...Object.fromEntries(env), KERBLINE_HOME: tempFolder() },
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  onTestFinished(() => void app.kill('SIGKILL'));
  const browser = await chromium.connectOverCDP(await debuggerAddress(app));
  const [context] = browser.contexts();
  await findHotSpots(context.pages()[0] ?? (await context.waitForEvent('page')));
});

function debuggerAddress(app): Promise<string> {
  let printed = '';
  return new Promise((found, failed) => {
    app.on('error', failed).on('exit', () => failed(new Error(`The app ended: ${printed}`)));
    app.stderr.on('data', (chunk) => {
      const address = /(ws:\S+)\s/.exec((printed += chunk))?.[1];
      if (address) found(address);
    });
  });
}

async function findHotSpots(page) {
  const { streets, crashes, folder: beside } = writeTownFiles();
  await page.waitForSelector('button');
  const reply = await page.evaluate(
    async (paths) => {
      const { kerbline } = window as any;
      await kerbline.call('importLayers', { imports: paths.map((path) => ({ paths: [path] })) });
      const { answer, failure } = await kerbline.call('runAnalysis', {
        analysis: 'hot-spots',
        parameters: { simulations: 19 },
      });
      return {
        failure,
        pValue: answer?.result.values.pValue.value,
        node: typeof (window as any).require,
      };
    },
    [streets, crashes],
  );
  expect(reply).toEqual({ pValue: 0.05, node: 'undefined' });
  await page.locator('canvas').first().waitFor();
  const failures = await page.evaluate(
    async (path) => {
      const { kerbline } = window as any;
      const subject = { kind: 'layer', layer: 'crashes' };
      const saved = await kerbline.call('saveProject', { path });
      const exported = await kerbline.call('exportFile', { path: `${path}.shp`, subject });
      return [saved.failure, exported.failure].filter(Boolean);
    },
    join(beside, 'Año'),
  );
  expect(failures).toEqual([]);
}
