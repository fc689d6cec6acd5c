import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import type { Terminal } from './terminal';

interface WindowFlags {
  browser?: boolean;
  open: boolean;
  port?: number;
}

/** Opens Electron where it can run, and otherwise the browser shell. Returns when the app ends. */
export async function openWindow(
  terminal: Terminal,
  given: string[],
  flags: WindowFlags,
): Promise<void> {
  const missing = given.find((path) => !existsSync(path));
  if (missing !== undefined) {
    throw new UserError(
      'no-such-file',
      msg('“{path}” is neither a file nor a command. Try kerbline --help.', { path: missing }),
    );
  }
  const files = given.map((path) => resolve(path));
  if (!flags.browser) {
    if (await ranElectron(terminal.bundles, files)) return;
    terminal.note(
      terminal
        .format()
        .text('Electron cannot run here, so Kerbline opens in your web browser instead.'),
    );
  }

  const { startBrowserShell } = await import('../browser/server');
  const shell = await startBrowserShell({
    bundles: terminal.bundles,
    port: flags.port ?? 0,
    files,
  }).catch((error) => {
    if (error.syscall !== 'listen') throw error;
    throw new UserError(
      'port-taken',
      msg('Port {port} cannot be used. Choose another.', { port: String(flags.port) }),
    );
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, shell.close);
  terminal.print(
    terminal.format().text(msg('Kerbline is at {url} (Ctrl+C stops it).', { url: shell.url })),
  );
  if (flags.open) openInBrowser(shell.url);
  await shell.closed;
}

/** False where there is no binary, or it fails at once: no display, or a sandbox that it may not use. */
async function ranElectron(bundles: string, files: string[]): Promise<boolean> {
  const binary = electronBinary();
  if (!binary) return false;
  const { ELECTRON_RUN_AS_NODE, ...inherited } = process.env;
  const env = { ...inherited, KERBLINE_NODE: process.execPath };
  const began = performance.now();
  const child = spawn(binary, [resolve(bundles, '../..'), ...files], { env, stdio: 'inherit' });
  const [status] = await once(child, 'exit').catch(() => [1]);
  if (status !== 0 && performance.now() - began < 5000) return false;
  process.exitCode = status === 0 ? 0 : 1;
  return true;
}

/** Found without importing the package, which would try to download the binary. */
function electronBinary(): string | undefined {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('electron/package.json'));
    const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim());
    return existsSync(binary) ? binary : undefined;
  } catch {
    return undefined;
  }
}

function openInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { win32: 'explorer', darwin: 'open' };
  const opener = openers[process.platform] ?? 'xdg-open';
  // With no opener, the printed address still serves.
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}
