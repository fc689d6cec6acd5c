// The app as run.ts has installed it, for checks that run on Windows' Node.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fromFailure } from '../../app/base/errors';
import { createBackend } from '../../main/backend/backend';
import { Session } from '../../main/backend/session';
import { dataProcess, nodeWorker } from '../../main/processes/child';

assert.equal(process.platform, 'win32');

export const INSTALLATION = process.cwd();
const KERBLINE = join(INSTALLATION, 'bin/kerbline.js');
export const DATA = join(INSTALLATION, 'data');
export const TOWN = 'Town.kerbline.gpkg';

export const newFolder = (parent = tmpdir()) => mkdtempSync(join(parent, 'Vías y daños '));

export function copyOfTown() {
  const path = join(newFolder(), TOWN);
  copyFileSync(join(DATA, TOWN), path);
  return path;
}

export function kerbline(args, cwd = newFolder()) {
  const env = { ...process.env, KERBLINE_HOME: newFolder() };
  const options = { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 30 } as const;
  return spawnSync(process.execPath, [KERBLINE, ...args], options);
}

export function kerblineJson(args, cwd?) {
  const { status, stdout, stderr } = kerbline([...args, '--json'], cwd);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

/** The real backend and its processes, until the test `t` ends. */
export function openSession(t, home = newFolder()) {
  const bundles = join(INSTALLATION, 'out/main');
  const processes = { startWorker: nodeWorker(bundles), startData: dataProcess(bundles) };
  const session = new Session(
    { ...processes, installation: INSTALLATION, emit() {}, quit() {} },
    home,
  );
  const backend = createBackend(session);
  t.after(() => session.close());
  const call = async (method, request = {}): Promise<any> => {
    const reply = await backend(method, request);
    if ('failure' in reply) throw fromFailure(reply.failure);
    return reply.answer;
  };
  return { session, call, home };
}

export async function until(sign) {
  while (!sign()) await sleep(20);
}

export function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
