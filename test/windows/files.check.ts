import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { writeAtomically } from '../../native/export/atomic-write';
import { openDatabase } from '../../native/sqlite';
import { copyOfTown, DATA, INSTALLATION, newFolder, openSession, TOWN } from './app';

const { KERBLINE_TEST_DRIVE: drive, KERBLINE_TEST_SHARE: share } = process.env;

async function withTown(t) {
  const [opened, path] = [openSession(t), copyOfTown()];
  await opened.call('openProject', { path });
  const rename = (name) => opened.call('updateLayer', { id: 'crashes', changes: { name } });
  return { ...opened, path, rename };
}

function folderOfLength(length, parent = newFolder()) {
  let folder = parent;
  while (folder.length < length)
    folder = join(folder, 'x'.repeat(Math.min(50, Math.max(1, length - folder.length - 1))));
  mkdirSync(folder, { recursive: true });
  return folder;
}

const PLACES = {
  'a folder with spaces, accents and Chinese': () => join(newFolder(), '事故 #1 100%'),
  'a path with forward slashes': () => newFolder().replaceAll('\\', '/'),
  'the top of another drive': drive && (() => drive),
  'a server’s share': share && (() => newFolder(share)),
  'a path that only the draft makes too long': () => folderOfLength(225),
  'a path of 400 characters': () => folderOfLength(400),
  'a share’s path of 400 characters': share && (() => folderOfLength(400, newFolder(share))),
};

for (const [place, makeFolder] of Object.entries(PLACES)) {
  test(`a project is saved twice and reopened in ${place}`, { skip: !makeFolder }, async (t) => {
    const { call, session, rename } = await withTown(t);
    const folder = (makeFolder as any)();
    if (folder !== drive) mkdirSync(folder, { recursive: true });
    await call('saveProject', { path: `${folder}/Año` });
    await rename('Siniestros');
    await call('saveProject');
    const { project } = session;
    assert.deepEqual(readdirSync(folder), ['Año.kerbline.gpkg']);
    await call('openProject', { path: `${folder}/Año.kerbline.gpkg` });
    assert.notEqual(session.project, project);
    assert.deepEqual(session.project, project);
  });
}

test('SQLite is given the prefix for long paths, which Wine would forgive it', () => {
  const path = join(folderOfLength(255), 'a.db');
  const db = openDatabase(path);
  db.close();
  assert.equal(db.name, `\\\\?\\${path}`);
});

test('the projects of earlier releases open', async (t) => {
  const { call, session } = openSession(t);
  const names = readdirSync(DATA).filter((name) => name.startsWith('project-v'));
  assert(names.length >= 2);
  for (const name of names) {
    await call('openProject', { path: join(DATA, name) });
    assert(session.project.runs.length > 0, name);
  }
});

test('of two people with one file, the second is refused, however they spell its path', async (t) => {
  const [first, second] = [await withTown(t), openSession(t)];
  await second.call('openProject', { path: first.path });
  await first.rename('First');
  await first.call('saveProject');
  const shouted = join(dirname(first.path).toUpperCase(), TOWN.toLowerCase());
  await assert.rejects(second.call('saveProject', { path: shouted }), { code: 'changed-on-disk' });
});

test('a save waits for a program that holds the file, and gives up if it never lets go', async (t) => {
  const { call, path, rename } = await withTown(t);
  const [folder, before] = [dirname(path), readFileSync(path)];
  await rename('Changed');
  // SQLite, as in QGIS, opens a file without letting others replace it.
  const holder = openDatabase(path, { readonly: true });
  await assert.rejects(call('saveProject'), { code: 'not-writable' });
  assert.deepEqual([readdirSync(folder), readFileSync(path)], [[TOWN], before]);

  let tries = 0;
  await writeAtomically(path, (draft) => writeFileSync(draft, 'new'), {
    async guard(replace) {
      if (++tries === 3) holder.close();
      replace();
    },
  });
  assert.deepEqual([tries, readdirSync(folder), readFileSync(path, 'utf8')], [3, [TOWN], 'new']);
});

test('the lock of a process that died is broken', async (t) => {
  const { call, path } = await withTown(t);
  writeFileSync(`${path}.lock`, '');
  await call('saveProject');
  assert.deepEqual(readdirSync(dirname(path)), [TOWN]);
});

test('a place that Windows cannot take is refused with the true reason', async (t) => {
  const { call } = await withTown(t);
  const [folder, gone] = [newFolder(), newFolder()];
  rmSync(gone, { recursive: true });
  for (const [path, code] of [
    [join(folder, 'Plan: 2025'), 'forbidden-name'],
    [join(folder, 'Which first?'), 'forbidden-name'],
    [join(folder, 'x'.repeat(300)), 'name-too-long'],
    [join(gone, 'Town'), 'no-such-folder'],
    [join(INSTALLATION.toUpperCase(), 'Town'), 'inside-installation'],
  ]) {
    await assert.rejects(call('saveProject', { path }), { code }, path);
  }
  assert.deepEqual(readdirSync(folder), []);
});
