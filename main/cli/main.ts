import { CommanderError } from 'commander';
import { UserError } from '../../app/base/errors';
import { withoutHome } from '../backend/log';
import { explainSize } from '../processes/too-large';
import { buildProgram } from './program';
import { Terminal } from './terminal';

const terminal = new Terminal(import.meta.dirname);
// A reader that stops early, such as `head`, is no fault.
process.stdout.on('error', () => process.exit());

try {
  const program = await buildProgram(terminal, process.argv.slice(2));
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(explainSize(error));
} finally {
  terminal.stop();
}

/** 2 for a fault in the input or the call, 1 for anything else. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof UserError) {
    terminal.note(`error: ${terminal.format().text(error.text)}`);
    return error.code === 'process-ended' ? 1 : 2;
  }
  terminal.note('This is a bug in Kerbline. Please report it with the lines below.');
  terminal.note(withoutHome(String(error instanceof Error ? error.stack : error)));
  return 1;
}
