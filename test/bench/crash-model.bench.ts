// The model, and the ranking that rests on it, against loading the files. Goal: 3 times, within 1 GB.
import { printTable, seconds } from '../support/measure';
import { startEngine } from '../support/pool';
import { dataPath, hasShared } from '../support/shared';

const GOAL = { times: 3, megabytes: 1024 };
const WORKERS = 2;
const UNTESTED = { simulations: 0 };
const RANKING = { rankBy: 'expected', severity: 'ksi' };

/** Each row loads the files and runs its analyses. The goal is for the estimates, without simulations. */
const ROWS: [name: string, runs: [string, object][], hasGoal?: boolean][] = [
  ['Loading (events-report)', [['events-report', {}]]],
  ['The model', [['crash-model', UNTESTED]], true],
  [
    'The model and the ranking',
    [
      ['crash-model', UNTESTED],
      ['priority-streets', { ...RANKING, ...UNTESTED }],
    ],
    true,
  ],
  ['The model, with its test of fit', [['crash-model', {}]]],
  ['The ranking, with its test', [['priority-streets', RANKING]]],
];

if (hasShared) {
  const rows = [];
  for (const [name, runs, hasGoal] of ROWS) {
    let megabytes = 0;
    const time = await seconds(async () => (megabytes = Math.max(megabytes, await fromCold(runs))));
    const times = time / (rows[0]?.Seconds ?? time);
    const isMet = times <= GOAL.times && megabytes <= GOAL.megabytes;
    if (hasGoal && !isMet) process.exitCode = 1;
    rows.push({
      'All of Barcelona': name,
      Seconds: time,
      'Over loading': times,
      'Peak of all processes (MB)': Math.round(megabytes),
      Goal: hasGoal ? (isMet ? 'met' : 'missed') : '',
    });
  }
  printTable(rows);
} else console.log('This benchmark needs the Barcelona data.');

/** In new processes, so that nothing is remembered. Returns their peak memory. */
async function fromCold(runs) {
  const host = startEngine(WORKERS);
  try {
    const project = await host.importFiles(
      dataPath('barcelona/streets.gpkg'),
      dataPath('barcelona/crashes.csv'),
    );
    for (const [id, parameters] of runs) await host.run(id, project, parameters);
    return host.peakMegabytes();
  } finally {
    await host.stop();
  }
}
