import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Formatter } from '../../../app/base/text/formatter';
import { KERBLINE, kerbline, tempFolder } from '../../support/cli';
import { geoJson, inTown, line, pairs, STREETS, write } from '../../support/imports';
import { openSession } from '../../support/session';

const words = (text) => new Formatter().text(text);
const properties = (i) => ({ seg_id: i + 1 });
const streets = write('streets.geojson', geoJson(STREETS.map(line), { properties }));
const places = pairs(
  inTown(Array.from({ length: 30 }, (_, i) => [5 + 9.7 * i, 100 * (i % 4)]).flat()),
);
const crashes = write('crashes.csv', ['x,y', ...places].join('\n'));
const rows = STREETS.map((_, i) => `00${i + 1};${1000 + 100 * i}`);
const traffic = write('traffic.csv', ['Seg ID;AADT', ...rows, '999;5'].join('\n'));

test('a joined field is guessed, saved, undone, and repeated by the copied command', async () => {
  const { call, session } = openSession();
  await call('importLayers', { imports: [{ paths: [streets] }, { paths: [crashes] }] });
  const analysis = { analysis: 'network-k', parameters: { simulations: 0, steps: 4 } };
  await call('runAnalysis', analysis);
  const staleness = () => session.state.project.runs.map(({ outOfDate }) => outOfDate !== null);

  await call('joinFile', { layer: 'streets', paths: [traffic] });
  const run = await call('runAnalysis', analysis);
  expect(run.parameters.exposure).toBe('AADT');
  expect(staleness()).toEqual([true, false]);
  expect(run.result.notices.find(({ code }) => code === 'join-rows-unmatched').count).toBe(1);

  const command = await call('commandForRun', { id: run.id });
  expect(command).toContain(`--join ${traffic}`);
  const shell = `${command.replace('kerbline', `"${process.execPath}" "${KERBLINE}"`)} --json`;
  const env = { ...process.env, KERBLINE_HOME: tempFolder() };
  const repeated = JSON.parse(execFileSync('sh', ['-c', shell], { env, stdio: 'pipe' }).toString());
  const observed = run.result.tables.curve.columns.find(({ id }) => id === 'observed');
  expect(repeated.parameters.exposure).toBe('AADT');
  expect(repeated.tables.curve.data.observed).toEqual([...observed.values]);

  // One command has flags for one join only.
  await call('joinFile', { layer: 'streets', paths: [traffic] });
  const later = await call('runAnalysis', analysis);
  await expect(call('commandForRun', { id: later.id })).rejects.toMatchObject({
    code: 'save-first',
  });
  const path = join(tempFolder(), 'town.kerbline.gpkg');
  await call('saveProject', { path });
  for (let step = 0; step < 4; step++) await call('undo');
  expect(session.project.layers[0].fields.map(({ name }) => name)).toEqual(['seg_id']);
  expect(staleness()).toEqual([false]);

  await call('openProject', { path });
  const [{ fields, source }] = session.project.layers;
  expect(fields.map(({ name }) => name)).toEqual(['seg_id', 'AADT', 'AADT_2']);
  expect(source.notices.map(({ message }) => words(message)).join()).toContain('“999”');
  expect(staleness()).toEqual([true, true, false]);
});

test('the join command writes the layer, and what became of each row', async () => {
  const folder = tempFolder();
  const [out, matches] = ['out.csv', 'matches.csv'].map((name) => join(folder, name));
  const counts = write('counts.csv', `x,y,volume\n${inTown([50, 3])},700\n${inTown([50, 50])},9`);
  const flags = ['--network', streets, '--join', counts, '--join-as', 'aadt', '--join-carry', 0];
  const done = await kerbline(['join', ...flags, '--out', out, '--matches', matches, '--json']);
  expect(JSON.parse(done.stdout).rows).toEqual({
    id: [1, 2],
    outcome: ['used', 'too-far'],
    reached: [1, 0],
  });
  expect(readFileSync(out, 'utf8').match(/,700\b/g)).toHaveLength(1);
  expect(readFileSync(matches, 'utf8')).toContain('unmatched,too-far,too far from every street');
});
