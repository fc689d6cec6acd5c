// Prepares a checkout, doing only what is missing. Plain JavaScript on Node's own library, because
// it runs before anything is installed. With --tests it also prepares what the tests need;
// with --build-only, only what a package made from the checkout needs. In an installed package,
// where `kerbline setup` runs it, only the add-ons can be missing.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prepareAddOns } from './add-ons.js';
import { attempt, insist, npm, ROOT, say, SetupError } from './commands.js';
import { requireSystemPackages, TEST_TOOLS } from './system-packages.js';

const SOURCES = ['app', 'docs', 'kernel', 'main', 'native', 'renderer', 'resources'];
const BUILD_SETTINGS = ['package.json', 'package-lock.json', 'electron.vite.config.ts'];
const DAY_MILLISECONDS = 86_400_000;

try {
  if (existsSync(join(ROOT, 'electron.vite.config.ts'))) prepareCheckout();
  else prepareAddOns();
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  say(error.message);
  process.exitCode = 1;
}

function prepareCheckout() {
  installPackages();
  if (!process.argv.includes('--build-only')) {
    prepareAddOns();
    fetchElectron();
  }
  build();
  if (process.argv.includes('--tests')) requireSystemPackages(TEST_TOOLS);
}

function installPackages() {
  const installed = lockedPackages('node_modules/.package-lock.json');
  const current = Object.entries(lockedPackages('package-lock.json')).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  );
  if (current) return;
  say('installing npm packages');
  // A global install from git passes its own settings down to here.
  insist(npm('ci', '--ignore-scripts', '--include=dev', '--global=false', '--prefix', ROOT));
}

/** Without its binary the app opens in a browser, so a failure only waits a day for the next try. */
function fetchElectron() {
  const folder = join(ROOT, 'node_modules/electron');
  const tried = join(folder, '.download-tried');
  if (existsSync(join(folder, 'path.txt'))) return;
  if (existsSync(tried) && Date.now() - statSync(tried).mtimeMs < DAY_MILLISECONDS) return;
  say('fetching Electron');
  if (attempt([process.execPath, join(folder, 'install.js')], { timeout: 600_000 }).ok) return;
  say('Electron’s binary could not be fetched (that needs Node 22.12 or later, and the internet)');
  writeFileSync(tried, '');
}

function build() {
  // First, since what it writes is among the sources.
  insist([process.execPath, join(ROOT, 'kernel/compile.js')]);
  const files = SOURCES.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((path) => join(folder, String(path))),
  );
  const hash = createHash('sha256');
  for (const path of [...files, ...BUILD_SETTINGS].sort()) {
    const { size, mtimeMs } = statSync(join(ROOT, path));
    hash.update(`${path} ${size} ${mtimeMs}\n`);
  }
  const digest = hash.digest('hex');
  const stamp = join(ROOT, 'out/.sources');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  say('building');
  insist(npm('run', 'build'));
  insist(npm('run', 'build:types'));
  writeFileSync(stamp, digest);
}

/**
 * @param {string} path
 * @returns {Record<string, { version: string, optional?: boolean }>}
 */
function lockedPackages(path) {
  const file = join(ROOT, path);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}
