// npm run bench -- hot-spots [ROUNDS]
import { spawnSync } from 'node:child_process';
import { nearestNeighbours } from '../../app/network/search/neighbours';
import { bareRead } from '../support/bare-read';
import { BOGOTA, makeCity, writeCity } from '../support/city';
import { tempFolder } from '../support/cli';
import { loadDataset } from '../support/datasets';
import { hasSpatstat, inR, printTable, R_PATTERN, seconds } from '../support/measure';
import { startEngine } from '../support/pool';
import { baselineCase, inputsOf } from '../support/projects';
import { dataPath, DATASETS, hasShared } from '../support/shared';

const ROUNDS = Number(process.argv[2] ?? 3);
const middle = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Each round starts its own processes, so that nothing is cached and start-up is counted. */
async function fromFiles({ streets, events }, parameters) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const { stdout, stderr, status } = spawnSync(
      process.execPath,
      [
        ...process.execArgv,
        import.meta.filename,
        'once',
        streets,
        events,
        JSON.stringify(parameters),
      ],
      { encoding: 'utf8' },
    );
    if (status !== 0) throw new Error(stderr);
    rounds.push(JSON.parse(stdout));
  }
  return {
    time: middle(rounds.map(({ time }) => time)),
    megabytes: middle(rounds.map((r) => r.megabytes)),
  };
}

async function once(streets, events, parameters) {
  const start = performance.now();
  const host = startEngine(2);
  await host.run('hot-spots', await host.importFiles(streets, events), JSON.parse(parameters));
  console.log(
    JSON.stringify({ time: (performance.now() - start) / 1000, megabytes: host.peakMegabytes() }),
  );
  await host.stop();
}

async function wholeCities() {
  const city = (segments) => writeCity(makeCity({ segments }), tempFolder());
  const files: any = {
    'A tenth of Bogotá': city(Math.round(BOGOTA.segments / 10)),
    'Bogotá’s size': city(BOGOTA.segments),
  };
  if (hasShared) {
    const [streets, events] = DATASETS['western-australia'].map(dataPath);
    files['Western Australia'] = { streets, events };
  }
  const rows = [];
  for (const [name, paths] of Object.entries<any>(files)) {
    const bare = bareRead(paths.streets, ROUNDS);
    for (const method of ['neighbours', 'streets']) {
      const { time, megabytes } = await fromFiles(paths, { method, simulations: 0 });
      rows.push({
        Data: name,
        Method: method,
        'Bare read, s': bare,
        'Files to labels, s': time,
        Ratio: time / bare,
        'Peak, MB': megabytes,
      });
    }
  }
  console.log(
    'Automatic k, no simulations. Goal for neighbours: 2.5 times the bare read, 1,000 MB.\n',
  );
  printTable(rows);
  console.log('Ten times the network and events. Goal: at most 13 times.\n');
  printTable(
    [0, 1].map((i) => ({
      Method: rows[i].Method,
      Time: rows[i + 2]['Files to labels, s'] / rows[i]['Files to labels, s'],
      Memory: rows[i + 2]['Peak, MB'] / rows[i]['Peak, MB'],
    })),
  );
}

async function volumesOnValencia() {
  const { network, events } = inputsOf(loadDataset('valencia'));
  const ours = await seconds(() => nearestNeighbours(network, events.positions, 35), ROUNDS);
  const theirs = inR(
    `${R_PATTERN}
     median(replicate(${ROUNDS}, system.time(nndist(X, k = 1:35))[["elapsed"]]))`,
    baselineCase(network, events.positions),
  );
  console.log('Valencia, every k up to 35. Goal: 4 times faster.\n');
  printTable([
    { 'Volumes, s': ours, 'spatstat’s nndist, s': theirs, 'Times faster': theirs / ours },
  ]);
}

if (process.argv[2] === 'once') await once(process.argv[3], process.argv[4], process.argv[5]);
else {
  await wholeCities();
  if (hasShared && hasSpatstat()) await volumesOnValencia();
}
