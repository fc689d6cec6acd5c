import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { insist, say, SetupError } from '../../native/setup/commands.js';
import { requireSystemPackages, WINE } from '../../native/setup/system-packages.js';
import { tempFolder } from '../support/cli';

/** A new Windows 10, with a second drive and a server's share that are both folders of ours. */
export function startWine() {
  requireSystemPackages(WINE);
  say('making a Wine prefix');
  const prefix = tempFolder();
  const env = {
    PATH: process.env.PATH,
    HOME: tempFolder(),
    USER: 'José Peña',
    // Wine takes the encoding of file names from this.
    LC_ALL: 'C.UTF-8',
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    // Or it would offer to download .NET and a browser.
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
    KERBLINE_TEST_DRIVE: 'M:\\',
    KERBLINE_TEST_SHARE: '\\\\town-hall\\planning',
  };
  // The server of this prefix alone.
  const stop = () => void spawnSync('wineserver', ['--kill'], { env, stdio: 'ignore' });
  // Before the temporary folders go.
  process.prependOnceListener('exit', stop);
  // It outlives this command, and would keep a pipe open.
  if (spawnSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' }).status !== 0) {
    throw new SetupError('Wine could not make a prefix. It needs 1 GB in the temporary folder.');
  }
  symlinkSync(tempFolder(), join(prefix, 'dosdevices/m:'));
  mkdirSync(join(prefix, 'dosdevices/unc/town-hall/planning'), { recursive: true });
  supplyRandomNumbers(prefix);
  return { env, programs: join(prefix, 'drive_c/Program Files') };
}

/** Skia's Rust asks Windows 10 for ProcessPrng. Wine 8 lacks it, but has its elder, RtlGenRandom. */
function supplyRandomNumbers(prefix) {
  const library = join(prefix, 'drive_c/windows/system32/bcryptprimitives.dll');
  if (existsSync(library)) return;
  const exports = join(prefix, 'exports.def');
  writeFileSync(exports, 'EXPORTS\nProcessPrng = advapi32.SystemFunction036\n');
  insist(['ld', '-m', 'i386pep', '--shared', '--entry', '0', '--output', library, exports]);
}
