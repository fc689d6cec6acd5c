import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');

/** Something that the user must put right; it needs no stack trace. */
export class SetupError extends Error {}

/** @param {string} text */
export function say(text) {
  console.error(`kerbline set-up: ${text}`);
}

/**
 * @typedef {{ cwd?: string, env?: Record<string, string>, timeout?: number, shell?: boolean }} Options
 */

/**
 * Runs a command quietly.
 * @param {string[]} command
 * @param {Options} [options]
 * @returns {{ ok: boolean, output: string }}
 */
export function attempt([program, ...args], { cwd = ROOT, env, ...options } = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    ...options,
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  return { ok: status === 0, output: [stdout, stderr, error?.message].join('') };
}

/**
 * Runs a command, and shows the end of its output only if it fails.
 * @param {string[]} command
 * @param {Options} [options]
 */
export function insist(command, options) {
  const { ok, output } = attempt(command, options);
  if (ok) return;
  const ending = output.trimEnd().split('\n').slice(-40).join('\n');
  throw new SetupError(`this command failed: ${command.join(' ')}\n\n${ending}`);
}

/**
 * The npm that started us, or else this Node's own, as a command: on Windows, plain `npm` needs a shell.
 * @param {string[]} args
 * @returns {string[]}
 */
export function npm(...args) {
  const beside = join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js');
  const script = [process.env.npm_execpath, beside].find(
    (path) => path?.endsWith('npm-cli.js') && existsSync(path),
  );
  return script ? [process.execPath, script, ...args] : ['npm', ...args];
}
