import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { kerbline, kerblineJson, tempFolder } from '../../support/cli';
import { writeTownFiles } from '../../support/town-files';

test('--name is saved with the result, and heads it in a report', async () => {
  const { streets, crashes } = writeTownFiles();
  const folder = tempFolder();
  const [project, report] = ['town.kerbline.gpkg', 'town.html'].map((name) => join(folder, name));
  const files = ['--network', streets, '--events', crashes, '--save', project];
  await kerblineJson(['run', 'events-report', ...files, '--name', 'Cyclists, 2022–24']);
  expect((await kerbline(['report', project, '--out', report])).status).toBe(0);
  expect(readFileSync(report, 'utf8')).toMatch(/<h\d[^>]*>[^<]*Cyclists, 2022–24/);
});
