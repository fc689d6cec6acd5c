import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Settings } from '../../main/backend/settings';
import { writeAtomically, writeFileAtomically } from '../../native/export/atomic-write';
import { withScratch } from '../../native/import/scratch';
import { projectStore } from '../../native/project/store';
import { Database } from '../../native/sqlite';
import { tempFolder } from '../support/cli';
import { numberedProject } from '../support/kill-saves';

/** A virus scanner: `fault` names the error, if any, for a call and its paths. */
const scanner = vi.hoisted(() => ({ fault: undefined as any, refusals: 0 }));

vi.mock('node:fs', async (original) => {
  const real: any = await original();
  const scanned =
    (call) =>
    (...args) => {
      const code = scanner.fault?.(call, ...args);
      if (!code) return real[call](...args);
      scanner.refusals++;
      throw Object.assign(new Error(code), { code });
    };
  const calls = ['renameSync', 'rmSync', 'openSync'];
  return { ...real, ...Object.fromEntries(calls.map((call) => [call, scanned(call)])) };
});
vi.mock('node:timers/promises', () => ({ setTimeout: async () => undefined }));

let folder, path;
beforeEach(() => {
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  folder = tempFolder();
  path = join(folder, 'Town.kerbline.gpkg');
});
afterEach(() => void Object.assign(scanner, { fault: undefined, refusals: 0 }));

const save = (number, replaces = null) =>
  projectStore.saveProject({ path, project: numberedProject(number, 10), replaces });
const saved = async () => (await projectStore.openProject({ path })).project;

/** Each call on each path is refused twice, and then goes through. */
function holdBriefly(code) {
  const tries = new Map();
  scanner.fault = (call, file) => {
    tries.set(call + file, (tries.get(call + file) ?? 0) + 1);
    return tries.get(call + file) <= 2 && code;
  };
}

const writeParts = (text) =>
  writeAtomically(join(folder, 'a.shp'), (draft) => {
    for (const ending of ['shp', 'dbf', 'shx'])
      fs.writeFileSync(draft.replace(/shp$/, ending), text);
  });
const parts = () =>
  fs.readdirSync(folder).map((name) => fs.readFileSync(join(folder, name), 'utf8'));

describe.each(['EPERM', 'EBUSY'])('while a scanner briefly gives %s', (code) => {
  it('a project is saved, and leaves no lock or draft', async () => {
    const { stamp } = await save(1);
    holdBriefly(code);
    await save(2, stamp);
    expect(scanner.refusals).toBeGreaterThan(0);
    expect(fs.readdirSync(folder)).toEqual(['Town.kerbline.gpkg']);
    expect(await saved()).toEqual(numberedProject(2, 10));
  });

  it('the settings are written', () => {
    holdBriefly(code);
    new Settings(folder).update({ recent: ['a'] });
    expect(new Settings(folder).values.recent).toEqual(['a']);
  });
});

it('replaces every file of a set, when each new one is held at first', async () => {
  await writeParts('old');
  const met = new Set();
  scanner.fault = (call, from) => call === 'renameSync' && met.size < met.add(from).size && 'EPERM';
  await writeParts('new');
  expect(parts()).toEqual(['new', 'new', 'new']);
});

it('puts the old files back when one stays held, or says that it could not', async () => {
  await writeParts('old');
  scanner.fault = (call, _, to) => to === join(folder, 'a.shp') && 'EBUSY';
  await expect(writeParts('new')).rejects.toMatchObject({ code: 'not-writable' });
  expect(parts()).toEqual(['old', 'old', 'old']);
  scanner.fault = (call, _, to) => /\.(shp|shx)$/.test(to) && 'EBUSY';
  await expect(writeParts('new')).rejects.toMatchObject({ code: 'partly-replaced' });
});

it('does not save over an edit that was made while it waited', async () => {
  const { stamp } = await save(1);
  scanner.fault = (call) => {
    if (call !== 'renameSync' || scanner.refusals > 0) return undefined;
    new Database(path).exec('DELETE FROM events').close();
    return 'EPERM';
  };
  await expect(save(2, stamp)).rejects.toMatchObject({ code: 'changed-on-disk' });
});

it('does not try again after a fault that waiting cannot cure', async () => {
  scanner.fault = (call) => call === 'renameSync' && 'ENOSPC';
  await expect(save(1)).rejects.toMatchObject({ code: 'disk-full' });
  expect(scanner.refusals).toBe(1);
});

it('finishes a save, an opening and an import whose leftovers will not go', async () => {
  vi.stubEnv('TMPDIR', tempFolder());
  scanner.fault = (call) => call === 'rmSync' && 'EBUSY';
  await save(1);
  // A file in this mode is opened from a temporary copy.
  new Database(path).exec('PRAGMA journal_mode = WAL').close();
  expect(await saved()).toEqual(numberedProject(1, 10));
  expect(await withScratch(async (scratch) => scratch.folder() && 'read')).toBe('read');
});

it('blames a name that is too long, and not the drive', async () => {
  await expect(writeFileAtomically(join(folder, 'a'.repeat(300)), '')).rejects.toMatchObject({
    code: 'name-too-long',
  });
});
