// Saves, opens and exports a large city, beside the time that the disk takes for the same bytes.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ENGLISH } from '../../app/base/text/formatter';
import { exportData } from '../../native/export/export-data';
import { projectStore } from '../../native/project/store';
import { cityProject } from '../support/city';
import { tempFolder } from '../support/cli';
import { printTable } from '../support/measure';

const [segments = 250_000, events = 1_000_000] = process.argv.slice(2).map(Number);
const project = cityProject({ segments, events });
const folder = tempFolder();
const rows = [];

async function measure(step, path, work) {
  const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  await work();
  const seconds = (performance.now() - start) / 1000;
  const { user, system } = process.cpuUsage(cpuBefore);
  const peak = Math.round(process.resourceUsage().maxRSS / 1024);
  rows.push({
    Step: step,
    Seconds: seconds,
    'CPU seconds': (user + system) / 1e6,
    'File (MB)': statSync(path).size / 1e6,
    'Peak memory so far (MB)': peak,
  });
}

const path = join(folder, 'City.kerbline.gpkg');
await measure('Save', path, () => projectStore.saveProject({ path, project, replaces: null }));
await measure('Open', path, () => projectStore.openProject({ path }));
await measure('Copy the file', path, () =>
  writeFileSync(join(folder, 'copy'), readFileSync(path), { flush: true }),
);
const subject = { kind: 'layer' as const, layer: project.scope.events };
for (const format of ['gpkg', 'shp', 'geojson', 'csv', 'xlsx']) {
  const file = join(folder, `events.${format}`);
  await measure(`Export the events as .${format}`, file, () =>
    exportData({ path: file, subject, project, reading: ENGLISH }),
  );
}
const counts = project.layers.map(({ name, sourceIds }) => `${sourceIds.length} ${name}`);
console.log(`${counts.join(', ')}\n`);
printTable(rows);
