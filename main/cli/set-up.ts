import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import type { Terminal } from './terminal';

/** Stands in for the add-ons' install scripts, which npm 12 does not run. */
export function setUp(terminal: Terminal): void {
  const script = resolve(terminal.bundles, '../../native/setup/setup.js');
  const { status } = spawnSync(process.execPath, [script], { stdio: 'inherit' });
  if (status === 0) terminal.note(terminal.format().text('Kerbline is ready.'));
  else process.exitCode = 2;
}
