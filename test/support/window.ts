import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright-core';
import { findChromium } from '../../native/setup/chromium.js';
import { KERBLINE, tempFolder } from './cli';

/** The browser shell, as a user starts it. Reuse `home` to restart as the same user. */
export async function startShell({
  home = tempFolder(),
  files = [],
  cwd = tempFolder(),
  env = {},
  command = KERBLINE,
} = {}) {
  const host = spawn(process.execPath, [command, ...files, '--browser', '--no-open'], {
    cwd,
    env: { ...process.env, INIT_CWD: cwd, KERBLINE_HOME: home, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(host, 'exit');
  const [line] = await Promise.race([once(host.stdout, 'data'), ended]);
  const url = /http:\S+/.exec(String(line))?.[0];
  if (!url) throw new Error(`The browser shell did not start: ${line}`);
  const stop = async (signal: NodeJS.Signals = 'SIGTERM') => {
    host.kill(signal);
    await ended;
  };
  return { url, home, cwd, host, ended, stop };
}

export function launchChromium() {
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}

/**
 * The real window in Chromium. `problems` gathers page errors and console errors, and `requests`
 * every URL asked for. Other options go to Playwright's context (`viewport`, `colorScheme`, `locale`).
 */
export async function openWindow(
  browser,
  { home, files, cwd, env, command, ...context }: any = {},
) {
  const shell = await startShell({ home, files, cwd, env, command });
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    locale: 'en-GB',
    ...context,
  });
  const problems = [];
  const requests = [];
  page.on('pageerror', (error) => problems.push(error.stack));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.context().on('request', (request) => requests.push(request.url()));
  await page.goto(shell.url);
  const close = async (signal?) => {
    await page.context().close();
    await shell.stop(signal);
  };
  return { ...shell, page, problems, requests, close };
}
