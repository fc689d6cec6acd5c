// The scan with 999 shuffles against loading the files. Goals: 10 times the loading, within 1 GB, and
// at most 15 times the cost for ten times the events. npm run bench -- space-time [ROUNDS]
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from 'd3-array';
import { normal, randomStream } from '../../app/base/random';
import { tempFolder } from '../support/cli';
import { printTable } from '../support/measure';
import { startEngine } from '../support/pool';
import { dataPath, hasShared } from '../support/shared';

const ROUNDS = Number(process.argv[2] ?? 3);
const GOAL = { overLoading: 10, megabytes: 1024, tenTimes: 15 };
const WORKERS = 2;
const SHUFFLES = { simulations: 999 };

/** The guess is the file's column of months. Its days, in weeks, give four times the steps. */
const JOBS: [name: string, analysis: string, parameters: object, hasGoal?: boolean][] = [
  ['Loading (events-report)', 'events-report', {}],
  ['The scan, by month', 'space-time-scan', SHUFFLES, true],
  ['The scan, by day', 'space-time-scan', { ...SHUFFLES, dateField: 'day' }, true],
  ['Early warning, by day', 'space-time-scan', { ...SHUFFLES, dateField: 'day', look: 'now' }],
  ['Near repeats, by day', 'near-repeat', { ...SHUFFLES, dateField: 'day' }],
];

if (hasShared) {
  const crimes = dataPath('valencia/crimes.csv');
  const more = tenTimes(crimes);
  const rows = [];
  let loading;
  for (const [name, analysis, parameters, hasGoal] of JOBS) {
    const own = await measure(crimes, analysis, parameters);
    loading ??= own;
    const larger = hasGoal && (await measure(more, analysis, parameters));
    const isMet =
      larger &&
      own.seconds <= GOAL.overLoading * loading.seconds &&
      own.megabytes <= GOAL.megabytes &&
      larger.seconds <= GOAL.tenTimes * own.seconds;
    if (hasGoal && !isMet) process.exitCode = 1;
    rows.push({
      Valencia: name,
      Seconds: own.seconds,
      'Over loading': own.seconds / loading.seconds,
      'In CPU time': own.cpu / loading.cpu,
      'Peak (MB)': Math.round(own.megabytes),
      'Ten times the events': larger ? larger.seconds / own.seconds : '',
      'The same in CPU time': larger ? larger.cpu / own.cpu : '',
      Goal: hasGoal ? (isMet ? 'met' : 'missed') : '',
    });
  }
  printTable(rows);
} else console.log('This benchmark needs the Valencia data.');

/** Each crime ten times, some 30 m away and on the day of another, so that none is a duplicate. */
function tenTimes(path) {
  const random = randomStream(1);
  const [heading, ...lines] = readFileSync(path, 'utf8').trim().split('\n');
  const rows = lines.map((line) => line.split(','));
  const copies = Array.from({ length: 10 * rows.length }, (_, i) => [
    ...rows[i % rows.length].slice(0, 2).map((at) => Number(at) + 30 * normal(random)),
    ...rows[Math.floor(random() * rows.length)].slice(2),
  ]);
  const copy = join(tempFolder(), 'crimes.csv');
  writeFileSync(copy, [heading, ...copies].join('\n'));
  return copy;
}

/** From the files, in new processes, so that nothing is remembered. */
async function measure(events, analysis, parameters) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    const host = startEngine(WORKERS);
    try {
      const project = await host.importFiles(dataPath('valencia/streets.zip'), events);
      await host.run(analysis, project, parameters);
      const { data, pool } = host.engine;
      rounds.push({
        seconds: (performance.now() - start) / 1000,
        cpu: [data.pid, ...pool.pids].reduce((sum, pid) => sum + (pid ? cpuTicks(pid) : 0), 0),
        megabytes: host.peakMegabytes(),
      });
    } finally {
      await host.stop();
    }
  }
  const middle = (key) => median(rounds, (round) => round[key]);
  return { seconds: middle('seconds'), cpu: middle('cpu'), megabytes: middle('megabytes') };
}

/** In user and in system mode. Linux only. */
function cpuTicks(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return Number(fields[11]) + Number(fields[12]);
}
