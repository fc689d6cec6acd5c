// npm run study -- hot-spots [TABLE…] [--patterns N] [--seed N]
import { parseArgs } from 'node:util';
import { mean } from 'd3-array';
import { randomStream } from '../../app/base/random';
import { classify, labelByNeighbours } from '../../app/stats/hot-spots/by-neighbours';
import { labelByStreets } from '../../app/stats/hot-spots/by-streets';
import { fitGammaMixture } from '../../app/stats/hot-spots/gamma-mixture';
import { patternOf } from '../../app/stats/hot-spots/pattern';
import { Volumes } from '../../app/stats/hot-spots/volumes';
import { printTable } from '../support/measure';
import { chicago, dendrite, district, lengthOf, plant, score } from '../support/planted';
import { hasShared } from '../support/shared';
import { PAPER } from './hot-spots-paper';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { patterns: { type: 'string', default: '100' }, seed: { type: 'string', default: '1' } },
});

/** For each table: its network, the sub-network under each of a design's rates, and which are features. */
const TABLES = {
  1: () => ((on) => ({ ...on, layers: [on.all, on.feature], clutters: 1 }))(chicago()),
  2: () => ((on) => ({ ...on, layers: [on.all, on.feature], clutters: 1 }))(dendrite()),
  3: () => ((on) => ({ ...on, layers: [on.all, on.around, on.feature], clutters: 2 }))(chicago()),
  4: () => ((on) => ({ ...on, layers: [on.all, ...on.roads], clutters: 1 }))(district()),
  5: () => ((on) => ({ ...on, layers: [on.all, ...on.winding], clutters: 1 }))(district()),
};

for (const table of positionals.length > 0 ? positionals.map(Number) : [1, 2, 3, 4, 5]) {
  if (table <= 3 && !hasShared) console.log(`Table ${table} needs the real networks.\n`);
  else runTable(table);
}

function runTable(table) {
  const { network, layers, clutters } = TABLES[table]();
  const lengths = layers.map((on) => Math.round(lengthOf(on)));
  console.log(`### Table ${table}: lengths ${lengths.join(', ')}\n`);
  // Table 5 is not the paper's: it has three designs of Table 4, on corridors that wind.
  const designs = PAPER[Math.min(table, 4)].map((design, i) => ({ ...design, number: i + 1 }));
  const rows = designs
    .filter(({ number }) => table < 5 || [2, 6, 7].includes(number))
    .map((design) => {
      const planted = layers.map((on, i) => ({
        on,
        rate: design.rates[i],
        feature: i >= clutters,
      }));
      const trials = Array.from({ length: Number(flags.patterns) }, (_, i) => {
        const random = randomStream(Number(flags.seed), table, design.number, i);
        return trial(network, plant(network, planted, random), table === 3);
      });
      return rowsFor(design, trials, table < 5);
    });
  printTable(rows.flat());
}

function trial(network, { positions, truth }, nested) {
  const pattern = patternOf(network, positions);
  const automatic = labelByNeighbours(pattern);
  const volumes = new Volumes(pattern, [5, 10]);
  const at = (k) => classify(fitGammaMixture(volumes.spread(k), k), volumes.spread(k));
  const labels = {
    'k = 5': at(5),
    'k = 10': at(10),
    'Automatic k': automatic,
    Streets: labelByStreets(pattern),
    ...(nested && { 'Streets, automatic levels': labelByStreets(pattern, { levels: 'auto' }) }),
  };
  const scores = Object.entries(labels).map(([name, { hotSpot }]) => [name, score(hotSpot, truth)]);
  return { k: automatic.k, scores: Object.fromEntries(scores) };
}

function rowsFor(design, trials, inPaper) {
  const beside = (ours, digits, theirs) =>
    ours.toFixed(digits) + (inPaper && theirs !== undefined ? ` (${theirs.toFixed(digits)})` : '');
  const meanK = beside(
    mean(trials, ({ k }) => k),
    1,
    design.meanK,
  );
  return Object.entries({ tpr: 'TPR', fpr: 'FPR', accuracy: 'ACC' }).map(([rate, name], row) => ({
    Design: row === 0 ? design.number : '',
    'Mean k': row === 0 ? meanK : '',
    Rate: name,
    ...Object.fromEntries(
      Object.keys(trials[0].scores).map((method, column) => [
        method,
        beside(
          mean(trials, ({ scores }) => scores[method][rate]),
          3,
          design[rate][column],
        ),
      ]),
    ),
  }));
}
