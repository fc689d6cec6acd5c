import { aptInstall, installAdvice } from './advice.js';
import { findChromium } from './chromium.js';
import { attempt, insist, say, SetupError } from './commands.js';

/**
 * @typedef {object} Need
 * @property {string} debian The package that provides it.
 * @property {() => boolean} present
 * @property {boolean} [optional] The tests that use it skip themselves without it.
 */

/** @type {(debian: string, ...probe: string[]) => Need} */
const need = (debian, ...probe) => ({ debian, present: () => attempt(probe).ok });

export const COMPILER = [
  need('g++', 'c++', '--version'),
  need('make', 'make', '--version'),
  need('python3', 'python3', '--version'),
];
export const GDAL = [need('libgdal-dev', 'gdal-config', '--version')];
export const WINE = [
  need('wine', 'wine', '--version'),
  need('wine64', 'wine', '--version'),
  need('binutils', 'ld', '--version'),
];

/** @type {Need[]} */
export const TEST_TOOLS = [
  { debian: 'chromium', present: () => findChromium() !== undefined },
  { ...need('python3-gdal', '/usr/bin/python3', '-c', 'import osgeo_utils'), optional: true },
  { ...need('poppler-utils', 'pdftotext', '-v'), optional: true },
];

/**
 * As root on Debian, installs what is missing. Otherwise stops with the command to run.
 * @param {Need[]} needs
 */
export function requireSystemPackages(needs) {
  const missing = needs.filter(({ present }) => !present());
  if (missing.length === 0) return;
  const names = missing.map(({ debian }) => debian);
  if (process.getuid?.() === 0 && attempt(['apt-get', '--version']).ok) {
    say(`installing Debian packages as root: ${names.join(' ')}`);
    // One stale source fails the update without harming the install, which has the last word.
    attempt(['apt-get', 'update']);
    insist(aptInstall(names), { env: { DEBIAN_FRONTEND: 'noninteractive' } });
    return;
  }
  const advice = installAdvice(names);
  if (missing.every(({ optional }) => optional)) say(`a few tests will be skipped. ${advice}`);
  else throw new SetupError(`some system packages are missing. ${advice} Then try again.`);
}
