// npm run bench -- import [streets|tables|limits]
import { execFileSync } from 'node:child_process';
import { closeSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { LIMITS } from '../../app/base/limits';
import { gdal } from '../../native/gdal/gdal';
import { importer } from '../../native/import/importer';
import { makeCity, writeCity } from '../support/city';
import { tempFolder } from '../support/cli';
import { printTable } from '../support/measure';

/** What a fresh process is asked to do, so that its peak memory is that work's alone. */
const WORK = {
  bare(path) {
    gdal
      .open(path)
      .layers.get(0)
      .features.forEach((feature: any) => {
        feature.getGeometry().points.toArray();
        feature.fields.toObject();
      });
  },
  import: (path) => importer.importLayer({ paths: [path], options: {}, target: null }),
};

const PARTS = {
  streets() {
    const { streets } = writeCity(makeCity(), tempFolder());
    const [bare, ours] = [measure('bare', streets), measure('import', streets)];
    printTable([
      { 'Reading a city’s streets': 'A bare gdal-async loop', ...bare, Ratio: 1 },
      { 'Reading a city’s streets': 'Kerbline', ...ours, Ratio: ours.Seconds / bare.Seconds },
    ]);
  },

  tables() {
    const rows = [200_000, 2_000_000].map((count) => {
      const path = writeLines('crashes.csv', CRASH_HEADER, count, crashLine);
      const row = {
        Rows: count,
        'File (MB)': statSync(path).size / 1e6,
        ...measure('import', path),
      };
      rmSync(path);
      return { ...row, 'µs per row': (1e6 * row.Seconds) / count };
    });
    printTable(rows);
    if (rows.some((row) => row.Outcome !== 'read' || row['Peak memory (MB)'] > 2000))
      process.exitCode = 1;
  },

  limits() {
    const cases: [string, string, number, (row: number) => string][] = [
      ['Too many rows', 'x,y', LIMITS.rows + 1000, (row) => `${row},5`],
      ['Too many columns', `x,y${',a'.repeat(1e5)}`, 100, () => `1,2${',3'.repeat(1e5)}`],
      ['A quotation mark never closed', 'x,y\n1,"2', 5e6, () => '3,4'],
    ];
    const rows = cases.map(([name, header, count, line]) => ({
      'With 256 MB of heap and a minute': name,
      ...measure('import', writeLines('a.csv', header, count, line), 256, 60),
    }));
    printTable(rows);
    if (rows.some((row) => row.Outcome === 'read')) process.exitCode = 1;
  },
};

const CRASH_HEADER =
  'CRASH DATE,CRASH TIME,BOROUGH,ZIP CODE,LATITUDE,LONGITUDE,LOCATION,ON STREET NAME,CROSS STREET NAME,' +
  Array.from({ length: 8 }, (_, i) => `HURT ${i}`).join() +
  ',FACTOR 1,FACTOR 2,FACTOR 3,FACTOR 4,COLLISION_ID,VEHICLE 1,VEHICLE 2,VEHICLE 3';

const [first, ...rest] = process.argv.slice(2);
if (first in WORK) await report(() => WORK[first](rest[0]));
else for (const name of first ? [first] : Object.keys(PARTS)) PARTS[name]();

/** Shaped like New York's file, but with every location different, which is harder. */
function crashLine(row) {
  const pick = (range, salt) => (Math.imul(row + 1, 2654435761 + 2 * salt) >>> 3) % range;
  const [lat, lon] = [40.5 + pick(4e6, 1) / 1e7, -74.2 + pick(5e6, 77) / 1e7].map((n) =>
    n.toFixed(7),
  );
  return [
    `${1 + pick(12, 2)}/${1 + pick(28, 300)}/${2012 + pick(12, 4000)}`,
    `${pick(24, 5)}:${10 + pick(50, 600)}`,
    ...[`BOROUGH ${pick(5, 7)}`, 10_000 + pick(200, 8), lat, lon, `"(${lat}, ${lon})"`],
    ...[`${pick(20_000, 9)} AVENUE      `, `${pick(20_000, 1000)} STREET`],
    ...Array.from({ length: 8 }, (_, i) => pick(3, 11 + i)),
    ...[
      'Driver Inattention/Distraction',
      'Unspecified',
      '',
      '',
      4e6 + row,
      'Station Wagon',
      'Sedan',
      '',
    ],
  ].join();
}

function writeLines(name, header, count, line) {
  const path = join(tempFolder(), name);
  const file = openSync(path, 'w');
  writeSync(file, `${header}\n`);
  for (let start = 0; start < count; start += 10_000) {
    const lines = Array.from({ length: Math.min(10_000, count - start) }, (_, i) =>
      line(start + i),
    );
    writeSync(file, `${lines.join('\n')}\n`);
  }
  closeSync(file);
  return path;
}

function measure(work, path, heap?, seconds?) {
  const cap = heap ? [`--max-old-space-size=${heap}`] : [];
  const args = [...process.execArgv, ...cap, import.meta.filename, work, path];
  const timeout = seconds && 1000 * seconds;
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', timeout }));
}

async function report(work) {
  const [start, cpuStart] = [performance.now(), process.cpuUsage()];
  let outcome = 'read';
  try {
    await work();
  } catch (error) {
    if (error.name !== 'UserError') throw error;
    outcome = error.code;
  }
  const { user, system } = process.cpuUsage(cpuStart);
  const figures = {
    Outcome: outcome,
    Seconds: (performance.now() - start) / 1000,
    'CPU seconds': (user + system) / 1e6,
    'Peak memory (MB)': Math.round(process.resourceUsage().maxRSS / 1024),
  };
  console.log(JSON.stringify(figures));
}
