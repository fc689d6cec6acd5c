import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { prebuiltAdvice } from './advice.js';
import { attempt, insist, npm, say, SetupError } from './commands.js';
import { SQLITE_PACKAGE } from './sqlite-package.js';
import { COMPILER, GDAL, requireSystemPackages } from './system-packages.js';

const ADD_ONS = [
  {
    name: SQLITE_PACKAGE,
    probe: `new (require('${SQLITE_PACKAGE}'))(':memory:')`,
    download: 'prebuild-install',
    build: 'node-gyp rebuild --release --force_build=1',
    needs: COMPILER,
  },
  {
    name: 'gdal-async',
    probe: "require('gdal-async')",
    download: 'node-pre-gyp install --update-binary',
    // Against the system's GDAL: building the bundled one takes hours.
    build: 'node-pre-gyp install --build-from-source --shared_gdal',
    needs: [...COMPILER, ...GDAL],
  },
];

const DOWNLOAD_MILLISECONDS = 5 * 60_000;

/** Gives each native add-on a binary for this Node: the prebuilt one if it can be had, else our own. */
export function prepareAddOns() {
  const unbuilt = ADD_ONS.filter((addOn) => {
    if (load(addOn).ok) return false;
    say(`fetching the prebuilt ${addOn.name}`);
    attempt(tool(addOn.download), {
      cwd: folderOf(addOn),
      timeout: DOWNLOAD_MILLISECONDS,
    });
    return !load(addOn).ok;
  });
  for (const { name } of unbuilt) {
    // Windows has no GDAL of its own to compile against.
    if (process.platform === 'win32')
      throw new SetupError(`${prebuiltAdvice(name)} Then try again.`);
    say(`${prebuiltAdvice(name)} It can also be compiled, which is tried next.`);
  }
  requireSystemPackages([...new Set(unbuilt.flatMap(({ needs }) => needs))]);
  for (const addOn of unbuilt) {
    say(`compiling ${addOn.name}, which takes a minute or two`);
    insist(tool(addOn.build), {
      cwd: folderOf(addOn),
      env: { JOBS: String(availableParallelism()) },
    });
    const { ok, output } = load(addOn);
    if (!ok) throw new SetupError(`${addOn.name} was built, but does not load:\n\n${output}`);
  }
}

/**
 * Not `npm exec --call`: that setting would reach the `npx` inside gdal-async's build, and break it.
 * @param {string} line
 */
function tool(line) {
  return npm('exec', '--no', '--', ...line.split(' '));
}

/** @param {{ probe: string }} addOn */
function load({ probe }) {
  return attempt([process.execPath, '--eval', probe]);
}

/**
 * In a checkout it lies inside Kerbline's folder, and in an installed package beside it.
 * @param {{ name: string }} addOn
 */
function folderOf({ name }) {
  const places = createRequire(import.meta.url).resolve.paths(name) ?? [];
  const folder = places.map((place) => join(place, name)).find(existsSync);
  if (folder) return folder;
  throw new SetupError(`the package ${name} is missing. Install Kerbline again.`);
}
