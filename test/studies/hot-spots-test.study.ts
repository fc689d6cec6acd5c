// npm run study -- hot-spots-test: how often each test finds hot spots, and how often it should not.
import { parseArgs } from 'node:util';
import { hotSpotsByPeriod } from '../../app/analyses/hot-spots/by-period/analysis';
import { testable, simulateOneRate, testPatterns } from '../../app/analyses/shared/hot-spot-test';
import { randomStream } from '../../app/base/random';
import { coordinatesOf } from '../../app/network/positions';
import { scatterChance } from '../../app/records/chance/model';
import { labelByNeighbours } from '../../app/stats/hot-spots/by-neighbours';
import { labelByStreets } from '../../app/stats/hot-spots/by-streets';
import { patternOf } from '../../app/stats/hot-spots/pattern';
import { printTable } from '../support/measure';
import { plant, plantedTown } from '../support/planted';
import { projectOf, run } from '../support/projects';

const { values: flags } = parseArgs({
  options: { patterns: { type: 'string', default: '100' }, seed: { type: 'string', default: '1' } },
});
const [patterns, seed] = [Number(flags.patterns), Number(flags.seed)];
const { network, streets, all, centre, avenue, core } = plantedTown();
const CLUTTER = { on: all, rate: 300 / network.length };
const times = (ratio, on) => ({ on, rate: (ratio - 1) * CLUTTER.rate });
const METHODS = {
  'Neighbours, automatic k': { method: 'neighbours', k: 'auto', kMax: 35 },
  'Neighbours, k = 10': { method: 'neighbours', k: 10, kMax: 35 },
  Streets: { method: 'streets' },
};

async function share(count, trial) {
  let hits = 0;
  for (let i = 0; i < count; i++) hits += Number(await trial(i));
  return `${Math.round((1000 * hits) / count) / 10}%`;
}

async function isSignificant(layers, method, stream) {
  const { positions } = plant(network, layers, randomStream(...stream));
  const repeat: any = async (_, payload, { count }) => {
    const simulate = simulateOneRate.prepare(payload, { network });
    return Array.from({ length: count }, (_, i) => simulate(randomStream(...stream, i), i));
  };
  const options = { ...method, simulations: 19 };
  const runtime = { repeat, inputs: { network } };
  const [pValue] = await testPatterns(
    [testable(network, { chance: scatterChance(network, positions), trafficPower: NaN })],
    options,
    runtime,
  );
  return pValue <= 0.05;
}

async function rejections() {
  const cases: any[] = [
    ['None', [], 10 * patterns],
    ['Centre × 2', [times(2, centre)], patterns],
    ['Centre × 3', [times(3, centre)], patterns],
    ['Avenue × 3', [times(3, avenue)], patterns],
    ['Avenue × 5', [times(5, avenue)], patterns],
  ];
  const rows = [];
  for (const [number, [name, features, count]] of cases.entries()) {
    const row = { 'Hot spot': name, Patterns: count };
    for (const [label, method] of Object.entries(METHODS)) {
      row[label] = await share(count, (i) =>
        isSignificant([CLUTTER, ...features], method, [seed, 1, number, i]),
      );
    }
    rows.push(row);
  }
  printTable(rows);
}

async function levels() {
  const truths: any[] = [
    [2, [times(4, centre)]],
    [3, [times(4, centre), times(13, core)]],
  ];
  const label = {
    Neighbours: (pattern) => labelByNeighbours(pattern, { k: 10, kMax: 10, levels: 'auto' }),
    Streets: (pattern) => labelByStreets(pattern, { levels: 'auto' }),
  };
  const rows = [];
  for (const [truth, features] of truths) {
    const row = { 'True levels': truth };
    const layers = [CLUTTER, ...features].map(({ on, rate }) => ({ on, rate: 2 * rate }));
    for (const [name, labelled] of Object.entries(label)) {
      row[name] = await share(patterns, (i) => {
        const { positions } = plant(network, layers, randomStream(seed, 2, truth, i));
        return labelled(patternOf(network, positions)).levelRates.length === truth;
      });
    }
    rows.push(row);
  }
  printTable(rows);
}

async function trends() {
  const cases: any[] = [
    ['Centre × 2 in both', [times(2, centre)], [times(2, centre)]],
    ['Centre × 4 in both', [times(4, centre)], [times(4, centre)]],
    ['Avenue × 5 in the second only', [], [times(5, avenue)]],
  ];
  const rows = [];
  for (const [number, [name, ...features]] of cases.entries()) {
    const found = [];
    for (let i = 0; i < patterns; i++) {
      const random = randomStream(seed, 3, number, i);
      const [first, second] = features.map((extra) =>
        coordinatesOf(network, plant(network, [CLUTTER, ...extra], random).positions),
      );
      const events = [...first, ...second];
      const years = new Float64Array(events.length / 2).fill(2024).fill(2023, 0, first.length / 2);
      const eventFields = [{ type: 'number', name: 'year', values: years }];
      const project = projectOf({ streets, events, eventFields });
      found.push((await run(hotSpotsByPeriod, project, { simulations: 19 }, i)).values);
    }
    const any = (length) => share(patterns, (i) => found[i][length] > 0);
    rows.push({
      'Two periods': name,
      Persistent: await any('persistentLength'),
      New: await any('newLength'),
      Fading: await any('fadingLength'),
    });
  }
  printTable(rows);
}

await rejections();
await levels();
await trends();
