// Corrected K for the data and 99 simulations, beside its peers. `npm run bench -- clustering
// [DATA SET…]`. Times are wall-clock, on two workers that already hold the network.
import { circumradius } from '../../app/network/search/circumradius';
import { networkEstimator } from '../../app/stats/network-curves';
import { loadDataset } from '../support/datasets';
import { hasSpatstat, inR, printTable, R_PATTERN, seconds } from '../support/measure';
import { startEngine } from '../support/pool';
import { baselineCase, inputsOf } from '../support/projects';
import { dataPath, DATASETS, hasShared, loadBaseline } from '../support/shared';

const SIMULATIONS = 99;

const CASES = {
  valencia: { rMax: () => 500, peer: plainImplementation, target: '30 times faster' },
  // spatstat's own default range and number of steps.
  chicago: {
    rMax: (network) => 0.98 * circumradius(network).radius,
    steps: 512,
    peer: spatstat,
    target: '30 times faster',
  },
  'western-australia': { rMax: () => 1000, peer: plainImplementation, target: 'under 1,000 MB' },
};

if (!hasShared) {
  console.log('Skipped: the real data sets are not beside this checkout.');
  process.exit(0);
}

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
const rows = [];
for (const name of wanted) {
  const { rMax: rangeOf, steps = 100, peer, target } = CASES[name];
  const { network, events } = inputsOf(loadDataset(name));
  const rMax = rangeOf(network);
  const ours = await onThePool(name, { rMax, steps, simulations: SIMULATIONS });
  const theirs = await peer(baselineCase(network, events.positions), rMax, steps);
  const curve = networkEstimator(network, { name: 'K', corrected: true, rMax, steps })({
    events: events.positions,
  });
  rows.push({
    Data: name,
    'Longest r': Math.round(rMax),
    'Data’s curve (s)': ours.preview,
    'First run (s)': ours.first,
    'Later runs (s)': ours.later,
    'Peak (MB)': Math.round(ours.megabytes),
    Peer: theirs?.name ?? 'not installed',
    'Peer (s)': theirs?.seconds,
    'Times faster, first run': theirs && theirs.seconds / ours.first,
    'K differs at longest r (%)': theirs && 100 * Math.abs(curve[steps] / theirs.last - 1),
    Target: target,
  });
}
printTable(rows);

/** The peak adds up every process. This one also holds the peers’ data, so it errs high. */
async function onThePool(name, parameters) {
  const host = startEngine(2);
  try {
    const [streets, events] = DATASETS[name].map(dataPath);
    const project = await host.importFiles(streets, events);
    await host.prepare(project);
    const start = performance.now();
    let preview;
    const watcher = {
      progress() {},
      preview: () => (preview ??= (performance.now() - start) / 1000),
    };
    const run = () => host.run('network-k', project, parameters, 1, watcher);
    const first = await seconds(run, 1);
    const later = await seconds(run, first < 2 ? 3 : 1);
    return { preview, first, later, megabytes: host.peakMegabytes() };
  } finally {
    host.stop();
  }
}

async function plainImplementation(pattern, rMax, steps) {
  const baseline = await loadBaseline();
  const graph = baseline.graph(pattern);
  const random = baseline.random(1);
  let last;
  const time = await seconds(() => {
    last = baseline.networkK(graph, pattern.seg, pattern.tp, rMax, steps).ang[steps];
    for (let i = 0; i < SIMULATIONS; i++) {
      const { seg, tp } = baseline.uniformEvents(graph, pattern.seg.length, random);
      baseline.networkK(graph, seg, tp, rMax, steps);
    }
  }, 1);
  return { name: 'baseline.mjs × 100', seconds: time, last };
}

function spatstat(pattern) {
  if (!hasSpatstat()) return undefined;
  const measured = inR(
    `${R_PATTERN}
    set.seed(1)
    time <- system.time(E <- envelope(X, linearK, nsim = ${SIMULATIONS}, verbose = FALSE))
    list(seconds = time[["elapsed"]], last = tail(E$obs, 1))`,
    pattern,
  );
  return { name: 'spatstat envelope(linearK)', ...measured };
}
