import { statSync } from 'node:fs';
import { join } from 'node:path';
import { ENGLISH } from '../../app/base/text/formatter';
import { exportFigure } from '../../native/figures/export-figure';
import { cityProject } from '../support/city';
import { tempFolder } from '../support/cli';
import { printTable, seconds } from '../support/measure';

const folder = tempFolder();
const [town, city] = [25_000, 250_000].map((segments) =>
  cityProject({ segments, events: 0.4 * segments }),
);
const rows = [];
for (const format of ['png', 'svg', 'pdf']) {
  const path = join(folder, `map.${format}`);
  const time = (project) =>
    seconds(() => exportFigure({ path, project, reading: ENGLISH, subject: { kind: 'map' } }), 1);
  const [small, large] = [await time(town), await time(city)];
  rows.push({
    'Map as': format,
    '25,000 segments, 10,000 events (s)': small,
    '250,000 segments, 100,000 events (s)': large,
    Ratio: large / small,
    'Larger file (MB)': statSync(path).size / 1e6,
    'Peak memory so far (MB)': Math.round(process.resourceUsage().maxRSS / 1024),
  });
}
printTable(rows);
