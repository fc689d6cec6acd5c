import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { uncorrected } from '../../../app/data/corrections/apply';
import { village } from '../../e2e/village';
import { openSession } from '../../support/session';

test('corrections outlast a new plane and added rows, and reach exports and commands', async () => {
  const { cwd, streets } = village();
  const { call, session } = openSession();
  const add = (name, text, more = {}) => {
    writeFileSync(join(cwd, name), text);
    return call('importLayers', { imports: [{ paths: [join(cwd, name)], ...more }] });
  };
  const layer = (id = 'crashes') => session.project.layers.find((one) => one.id === id);
  const place = (row, of = layer()) => [...of.geometry.xy.subarray(2 * row, 2 * row + 2)];
  const heading = 'longitude,latitude\n';

  // With no streets yet, these choose a plane of their own.
  await add('crashes.csv', `${heading}2.1752,41.378\n2.176,41.379\n2.177,41.38\n`);
  const before = place(1);
  await call('editLayer', { id: 'crashes', edit: { kind: 'move', rows: [0], to: before } });
  await call('editLayer', { id: 'crashes', edit: { kind: 'delete', rows: [2] } });
  await call('importLayers', { imports: [{ paths: [streets] }] });
  await add('more.csv', `${heading}2.1765,41.3785\n`, { appendTo: 'crashes' });
  expect(place(1)).not.toEqual(before);
  expect(place(0)).toEqual(place(1));
  expect((await call('describeInputs')).events).toMatchObject({ read: 4, used: 3 });
  const [first, last] = [0, 2].map((row) => place(row, uncorrected(layer())));
  // 0.0018° east and 0.002° north, at 41° N.
  expect(Math.hypot(last[0] - first[0], last[1] - first[1])).toBeCloseTo(268, 0);

  const path = join(cwd, 'corrected.csv');
  await call('exportFile', { path, subject: { kind: 'layer', layer: 'crashes' } });
  expect(readFileSync(path, 'utf8')).toMatch(
    /^.?longitude,latitude,longitude_in_file,.+,correction\s/,
  );
  expect(readFileSync(`${path}t`, 'utf8')).toMatch(/^CoordX,CoordY,Real/);
  await call('importLayers', { imports: [{ paths: [path], role: 'context' }] });
  place(0, layer('corrected')).forEach((value, i) => expect(value).toBeCloseTo(place(1)[i], 2));

  // The files alone would not give the run's numbers.
  await call('setScope', { events: null });
  const run = () => call('runAnalysis', { analysis: 'network-report', parameters: {} });
  expect(await call('commandForRun', await run())).toContain('streets.geojson');
  await call('editLayer', { id: 'streets', edit: { kind: 'exclude', rows: [0] } });
  await expect(call('commandForRun', await run())).rejects.toMatchObject({ code: 'save-first' });
});
