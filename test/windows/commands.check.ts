import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ANALYSES } from './analyses';
import { copyOfTown, DATA, INSTALLATION, kerbline, kerblineJson, newFolder } from './app';

/** Two versions of V8 may round a power or a logarithm differently. */
function assertAgrees(found, expected, where) {
  if (typeof expected === 'number') {
    const isNear = Math.abs(found - expected) <= 1e-9 * Math.max(1, Math.abs(expected));
    return assert(typeof found === 'number' && isNear, `${where} is ${found}, not ${expected}`);
  }
  if (typeof expected !== 'object' || !expected) return assert.equal(found, expected, where);
  assert.deepEqual(Object.keys(found), Object.keys(expected), where);
  for (const key of Object.keys(expected))
    assertAgrees(found[key], expected[key], `${where}.${key}`);
}

for (const args of ANALYSES) {
  test(`${args[0]} on two workers agrees with the system that made the project`, () => {
    const flags = ['--project', copyOfTown(), '--workers', '2'];
    const { values, tables } = kerblineJson(['run', ...args, ...flags]);
    const expected = JSON.parse(readFileSync(join(DATA, `${args[0]}.json`), 'utf8'));
    assertAgrees({ values, tables }, expected, args[0]);
  });
}

test('a plugin loads from a folder with spaces, accents and brackets', () => {
  const plugin = ['--plugin', join(INSTALLATION, 'examples/junction-share')];
  const { analysis, values } = kerblineJson([
    'run',
    'junction-share',
    ...plugin,
    '--project',
    copyOfTown(),
  ]);
  assert.equal(analysis, 'junction-share');
  assert(Object.values(values).some((value: any) => value > 0));
});

for (const [ending, start] of [
  ['pdf', '%PDF'],
  ['docx', 'PK'],
  ['html', '<!doctype html'],
]) {
  test(`a report is drawn as .${ending}, by a relative path`, () => {
    const folder = newFolder();
    const name = `Informe año 2025.${ending}`;
    const { status, stderr } = kerbline(['report', copyOfTown(), '--out', `.\\${name}`], folder);
    assert.equal(status, 0, stderr);
    assert.deepEqual(readdirSync(folder), [name]);
    const bytes = readFileSync(join(folder, name));
    assert.equal(bytes.toString('latin1', 0, start.length), start);
    assert(bytes.length > 50_000, 'It is too small to hold a map.');
  });
}

test('with no GDAL, an import names the set-up, and the set-up names no apt-get', () => {
  const files = ['--network', join(DATA, 'streets.geojson'), '--events', join(DATA, 'crashes.csv')];
  const imported = kerbline(['run', 'hot-spots', ...files]);
  assert.equal(imported.status, 2);
  assert.match(imported.stderr, /gdal-async, is missing.*kerbline setup/);

  // As npm leaves it with its scripts off, but with nothing that could download.
  const bare = join(INSTALLATION, 'node_modules/gdal-async');
  mkdirSync(bare);
  writeFileSync(join(bare, 'package.json'), '{}');
  const { status, stderr } = kerbline(['setup']);
  assert.equal(status, 2);
  assert.match(stderr, /gdal-async could not be downloaded/);
  assert.doesNotMatch(stderr, /apt-get|compil/);
});
