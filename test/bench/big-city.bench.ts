// npm run bench -- big-city [ROUNDS] [tenfold]
// The four recommended answers on ten years of Barcelona, each as a command, against loading the files.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median, sum } from 'd3-array';
import { normal, randomStream } from '../../app/base/random';
import { KERBLINE, tempFolder } from '../support/cli';
import { printTable } from '../support/measure';
import { peakMegabytes } from '../support/pool';
import { dataPath, hasShared } from '../support/shared';

const ROUNDS = Number(process.argv[2] ?? 3);
const LOAD = 'events-report';
const ANSWERS = ['hot-spots', 'clustering', 'directions', 'priority-streets'];

if (!hasShared) {
  console.log('This benchmark needs the Barcelona data.');
  process.exit(0);
}

const crashes = dataPath('barcelona/crashes.csv');
const usual = await measureAll(crashes, ROUNDS);
const loads = (rows) => sum(rows, (row: any) => row.seconds) / usual[0].seconds;
printTable([
  ...usual.map((row) => ({
    Command: row.id,
    Seconds: row.seconds,
    Loads: loads([row]),
    'Peak (MB)': row.megabytes,
  })),
  { Command: 'The four answers (goal: 10 loads, within 1 GB)', Loads: loads(usual.slice(1)) },
]);

if (process.argv[3] === 'tenfold') {
  const large = await measureAll(tenfold(crashes), 1);
  printTable(
    large.map((row, i) => ({
      'Ten times the events': row.id,
      Seconds: row.seconds,
      'Times as long': row.seconds / usual[i].seconds,
      'Peak (MB)': row.megabytes,
      'Times the memory': row.megabytes / usual[i].megabytes,
      'Warns of a long wait after (s)': row.warnedAfter,
    })),
  );
}

/** In turns, so that a slow spell of the machine falls on all alike. */
async function measureAll(events, rounds) {
  const ids = [LOAD, ...ANSWERS];
  const runs = ids.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, id] of ids.entries()) runs[i].push(await command(id, events));
  return ids.map((id, i) => ({
    ...runs[i][0],
    id,
    seconds: median(runs[i], (run) => run.seconds),
    megabytes: Math.round(Math.max(...runs[i].map((run) => run.megabytes))),
  }));
}

/** Memory is the sum of the peaks of the command and its children, as last seen. */
async function command(id, events) {
  const files = ['--network', dataPath('barcelona/streets.gpkg'), '--events', events];
  const start = performance.now();
  const since = () => (performance.now() - start) / 1000;
  const child = spawn(process.execPath, [KERBLINE, 'run', id, ...files, '--recommended'], {
    env: { ...process.env, KERBLINE_HOME: tempFolder() },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let [said, warnedAfter] = ['', undefined];
  child.stderr.on(
    'data',
    (text) => (said += text).includes('This will take') && (warnedAfter ??= since()),
  );
  const peaks = new Map();
  const watcher = setInterval(() => {
    try {
      const children = readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8');
      for (const pid of [child.pid, ...children.split(' ').filter(Boolean)])
        peaks.set(pid, peakMegabytes(pid));
    } catch {
      // A process has just ended, and keeps its last peak.
    }
  }, 50);
  const [status] = await once(child, 'close');
  clearInterval(watcher);
  if (status !== 0) throw new Error(said);
  return { seconds: since(), megabytes: sum(peaks.values()), warnedAfter };
}

/** Each row ten times, with an id of its own. All rows of a copy that shared a place still do, a few metres away. */
function tenfold(path) {
  const [heading, ...lines] = readFileSync(path, 'utf8').trimEnd().split('\n');
  const [id, x, y] = ['id', 'x', 'y'].map((name) => heading.trim().split(',').indexOf(name));
  const copies = Array.from({ length: 10 }, (_, copy) =>
    lines.map((line) => {
      const cells = line.split(',');
      const random = randomStream(copy, 100 * Number(cells[x]), 100 * Number(cells[y]));
      cells[id] += `-${copy}`;
      for (const axis of copy > 0 && cells[x] ? [x, y] : [])
        cells[axis] = (Number(cells[axis]) + 5 * normal(random)).toFixed(2);
      return cells.join();
    }),
  );
  const larger = join(tempFolder(), 'crashes.csv');
  writeFileSync(larger, [heading, ...copies.flat()].join('\n'));
  return larger;
}
