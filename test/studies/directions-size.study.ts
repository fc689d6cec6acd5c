// How often the directional tests reject patterns that favour no direction.
import { directionalKFunction } from '../../app/analyses/directions/directional-k/analysis';
import { directions } from '../../app/analyses/directions/directions/analysis';
import { randomDistrict } from '../../app/analyses/simulators/simulate-feature-clutter/district';
import { randomStream, shuffle } from '../../app/base/random';
import { textField } from '../../app/data/fields';
import { coordinatesOf } from '../../app/network/positions';
import { PositionSampler } from '../../app/network/sampling/sampling';
import { typicalSpacing } from '../../app/network/sampling/spacing';
import { addLayer } from '../../app/project/project';
import { chanceSampler } from '../../app/records/chance/draw';
import { scatterChance } from '../../app/records/chance/model';
import { Preparer } from '../../app/run/prepare';
import { runAnalysis } from '../../app/run/run';
import { atJunctions } from '../support/clustering-cases';
import { loadDataset } from '../support/datasets';
import { printTable } from '../support/measure';
import { inputsOf, layerOf } from '../support/projects';
import { hasShared } from '../support/shared';
import { simulate } from '../support/simulated';

const SCALE = Number(process.argv[2] ?? 1);
const EVENTS = 200;

const few = { simulations: 39 };
const K = directionalKFunction;
const CASES: [string, string, any, any, number][] = [
  ['directions', 'uniform', directions, {}, 400],
  ['directions', 'clusters', directions, few, 200],
  ['directions', 'district', directions, few, 100],
  ['directions', 'junctions', directions, few, 50],
  ['directions --model matern', 'clusters', directions, { ...few, model: 'matern' }, 100],
  ['directions --model junctions', 'junctions', directions, { ...few, model: 'junctions' }, 100],
  ['directions --type', 'clusters', directions, { ...few, typeField: 'type', type: 'rare' }, 100],
  ['directional-k', 'uniform', K, { simulations: 19 }, 100],
  ['directional-k', 'clusters', K, few, 50],
  ['directional-k --inhomogeneous', 'uniform', K, { ...few, inhomogeneous: true }, 50],
  [
    'directional-k --weights published',
    'uniform',
    K,
    { weights: 'published', simulations: 19 },
    50,
  ],
];

const places: any = {
  Lattice: await simulate('lattice', { columns: 30, rows: 16, rowSpacing: 180 }),
};
if (hasShared) places['Montréal'] = loadDataset('montreal');

const rows = [];
for (const [index, [test, pattern, analysis, parameters, usual]] of CASES.entries()) {
  const repeats = Math.ceil(SCALE * usual);
  const row = { Test: test, Events: pattern, Patterns: repeats };
  for (const name in places) {
    row[name] = await rejections(places[name], pattern, { analysis, parameters, repeats, index });
  }
  rows.push(row);
  console.error(Object.values(row).join(' · '));
}
printTable(rows);

/** The share rejected and, in brackets, the share that the second test rejected too. */
async function rejections(streets, pattern, { analysis, parameters, repeats, index }) {
  const draw = samplerOf(inputsOf(streets, 'network').network, pattern);
  const preparer = new Preparer();
  const labels = Array.from({ length: EVENTS }, (_, i) => (i % 4 ? 'common' : 'rare'));
  let [first, both, hasSecond] = [0, 0, false];
  for (let repeat = 0; repeat < repeats; repeat++) {
    const seed = 10_000 * index + repeat;
    const random = randomStream(seed, 0, 0, 0);
    const points = { kind: 'points', xy: draw(random) };
    const fields = [textField('type', shuffle(labels, random))];
    const project = addLayer(streets, layerOf('pattern', 'events', points, fields));
    const job = { ...project, parameters, seed };
    const { values } = (await runAnalysis(analysis, job, undefined, preparer)).result;
    hasSecond ||= values.pValueMatched?.value > 0;
    first += Number(values.pValue.value <= 0.05);
    both += Number(values.pValue.value <= 0.05 && values.pValueMatched?.value <= 0.05);
  }
  const percent = (count) => `${((100 * count) / repeats).toFixed(1)}%`;
  return hasSecond ? `${percent(first)} (${percent(both)})` : percent(first);
}

function samplerOf(network, pattern) {
  if (pattern === 'junctions') return (random) => atJunctions(network, EVENTS, random);
  const uniform = new PositionSampler(network);
  const radius = typicalSpacing(network, EVENTS, 4);
  const draw = {
    uniform: (random) => uniform.anywhere(EVENTS, random),
    clusters: chanceSampler(network, {
      ...scatterChance(network, uniform.byPart(Int32Array.of(EVENTS), randomStream(1))),
      interaction: { kind: 'matern', radius, clusterSize: 4 },
    }),
    district: (random) =>
      new PositionSampler(network, randomDistrict(network, 0.2, random)).anywhere(EVENTS, random),
  }[pattern];
  return (random) => coordinatesOf(network, draw(random));
}
