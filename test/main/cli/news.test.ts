import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PLANTED } from '../../../app/sample/town';
import { kerblineJson } from '../../support/cli';
import { writeTownFiles } from '../../support/town-files';

test('rerun with this month’s file says what is new', async () => {
  const town = writeTownFiles();
  const [heading, ...rows] = readFileSync(town.crashes, 'utf8').split('\n');
  const december = rows.filter((row) => row.includes('2024-12-'));
  const [past, month] = Object.entries({
    'to November.csv': rows.filter((row) => !december.includes(row)),
    'December.csv': december,
  }).map(([name, some]) => town.write(name, [heading, ...some].join('\n')));
  const project = join(town.folder, 'Town.kerbline.gpkg');
  const inputs = ['--network', town.streets, '--events', past, '--simulations', 99];
  const before = await kerblineJson(['run', 'space-time-scan', ...inputs, '--save', project]);
  expect(before.tables.clusters.data.name).toEqual([]);

  const [after] = await kerblineJson(['rerun', project, '--events', past, '--events', month]);
  expect(after.summary).toContain(`New since the last run: ${PLANTED.lesserCorridor.name}`);
  expect(after.values.new).toBe(1);
  expect(after.tables.clusters.data.news).toEqual([2]);
});
