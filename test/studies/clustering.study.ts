// How often each test rejects patterns that come from its own null model, and the verdicts of
// Ying's thesis. `npm run study -- clustering [size [PATTERNS [WORD]] | thesis | pictures]`.
import { randomStream, WeightedChoice } from '../../app/base/random';
import { textField } from '../../app/data/fields';
import { coordinatesOf } from '../../app/network/positions';
import { PositionSampler, wholeNetwork } from '../../app/network/sampling/sampling';
import { circumradius } from '../../app/network/search/circumradius';
import { Preparer } from '../../app/run/prepare';
import { inProcess, runAnalysis } from '../../app/run/run';
import { sampleTown } from '../../app/sample/town';
import { windowOf } from '../../app/stats/planar/window-of';
import { atJunctions, analysisNamed as analysis } from '../support/clustering-cases';
import { loadDataset } from '../support/datasets';
import { printTable } from '../support/measure';
import { writePictures } from '../support/pictures';
import { gridPaths, inputsOf, networkOf, projectOf, run } from '../support/projects';
import { hasShared } from '../support/shared';

const [part, patterns = 1000, only = ''] = process.argv.slice(2);

const EVENTS = 40;
const SIMULATIONS = 39;
const TESTS = ['rank', 'mad', 'integral'];

// A grid of 5 × 5 junctions with a cul-de-sac, and a street apart from it.
const streets = [...gridPaths(5), [400, 400, 520, 470], [-150, 0, -150, 300]];
const network = networkOf(streets);
const traffic = Float64Array.from(streets, (_, row) => 1 + 3 * (row % 3));
const streetFields = [
  { type: 'number', name: 'traffic', values: traffic },
  textField(
    'oneway',
    streets.map((_, row) => ['yes', 'no', '-1', 'no', 'no'][row % 5]),
  ),
];
const eventFields = [
  textField(
    'type',
    Array.from({ length: EVENTS }, (_, i) => (i < 15 ? 'a' : 'b')),
  ),
];

const onStreets = (weightOf) => {
  const whole = wholeNetwork(network);
  const weight = network.edgeLength.map((length, edge) => length * weightOf(edge));
  const sampler = new PositionSampler(network, { ...whole, weight });
  return (random) => coordinatesOf(network, sampler.anywhere(EVENTS, random));
};
const uniform = onStreets(() => 1);
// Drawn from the rows, which are straight: an edge that turns a corner has two traffic volumes.
const rowChoice = new WeightedChoice(
  streets.map(
    (path, row) => traffic[row] * Math.hypot(path.at(-2) - path[0], path.at(-1) - path[1]),
  ),
);
const byTraffic = (random) =>
  Array.from({ length: EVENTS }).flatMap(() => {
    const [path, along] = [streets[rowChoice.draw(random)], random()];
    return [0, 1].map((axis) => path[axis] + along * (path.at(axis - 2) - path[axis]));
  });
const eastward = onStreets((edge) => Math.exp(network.nodeX[network.from[edge]] / 250));
const onJunctions = (random) => atJunctions(network, EVENTS, random);
const square = windowOf({ kind: 'box', min: [0, 0], max: [400, 400] });
const inSquare = (random) => square.sample(EVENTS, random).xy;

const DESIGNS: any[] = [
  ['clustering', 'uniform', uniform],
  ['network-k', 'uniform', uniform],
  ['network-k', 'uniform, no correction', uniform, { correction: 'none' }],
  ['network-pcf', 'uniform', uniform],
  ['network-g', 'uniform', uniform],
  ['network-f', 'uniform', uniform],
  ['network-j', 'uniform', uniform],
  ['network-quadrats', 'uniform', uniform],
  ['network-k', 'by traffic', byTraffic, { exposureField: 'traffic' }],
  ['network-k', 'on junctions', onJunctions, { nullModel: 'junctions' }],
  ['clustering', 'on junctions, merged', onJunctions, { nullModel: 'junctions', merge: true }],
  ['network-h', 'uniform, one-way streets', uniform, { oneWayField: 'oneway' }],
  ['network-cross-k', 'random labels, by traffic', byTraffic],
  ['network-k-inhom', 'by traffic, known', byTraffic, { exposureField: 'traffic' }],
  ['network-k-inhom', 'smooth trend, estimated', eastward],
  ['network-pcf-inhom', 'smooth trend, estimated', eastward],
  ['planar-k', 'uniform, rectangle from the data', inSquare],
  ['planar-pcf', 'uniform, rectangle from the data', inSquare],
  ['planar-g', 'uniform, rectangle from the data', inSquare],
  ['planar-f', 'uniform, rectangle from the data', inSquare, { samplePoints: 200 }],
  ['planar-quadrats', 'uniform, hull', inSquare, { window: 'hull' }],
];

if (!part || part === 'size') await size();
if ((!part || part === 'thesis') && hasShared) await thesis();
if (part === 'pictures') await pictures();

async function size() {
  const margin = 196 * Math.sqrt((0.05 * 0.95) / Number(patterns));
  console.log(
    `Rejections (%) of ${patterns} patterns; an exact test gives 5 ± ${margin.toFixed(1)}.\n`,
  );
  const rows = [];
  for (const [design, [id, truth, draw, options]] of DESIGNS.entries()) {
    if (!truth.includes(only)) continue;
    const { parameters: declared } = analysis(id);
    const tests = 'test' in declared ? TESTS : ['rank'];
    const rejected = tests.map(() => 0);
    const preparer = new Preparer();
    for (let pattern = 0; pattern < Number(patterns); pattern++) {
      const events = draw(randomStream(design, pattern, 7));
      const project = projectOf({ streets, events, streetFields, eventFields });
      // The three tests read the same simulations, so those are made once.
      let simulated;
      const plain = inProcess(analysis(id));
      const host = {
        ...plain,
        repeat: async (repeat, shared) => (simulated ??= await plain.repeat(repeat, shared)),
      };
      for (const [t, test] of tests.entries()) {
        const parameters = {
          ...options,
          simulations: SIMULATIONS,
          ...('steps' in declared && { steps: 25 }),
          ...('test' in declared && { test }),
        };
        const job = { ...project, parameters, seed: pattern };
        const { result } = await runAnalysis(analysis(id), job, host, preparer);
        if (result.values.pValue.value <= 0.05) rejected[t]++;
      }
    }
    const [rank, mad, integral] = rejected.map((count) =>
      ((100 * count) / Number(patterns)).toFixed(1),
    );
    rows.push({
      Analysis: `\`${id}\``,
      Patterns: truth,
      Default: rank,
      MAD: mad,
      Integral: integral,
    });
    console.error(Object.values(rows.at(-1)).join(' | '));
  }
  printTable(rows);
}

async function thesis() {
  const rows = [];
  for (const name of ['chicago', 'spiders']) {
    const project = loadDataset(name);
    const p = async (id, parameters = {}) => {
      const outcome = await run(analysis(id), project, { ...parameters, simulations: 999 });
      return outcome.values.pValue;
    };
    const rMax = 0.98 * circumradius(inputsOf(project).network).radius;
    rows.push({
      Data: name,
      H: await p('network-h'),
      K: await p('network-k'),
      G: await p('network-g'),
      F: await p('network-f'),
      Together: await p('clustering'),
      'K, integral test, spatstat’s range': await p('network-k', { test: 'integral', rMax }),
    });
  }
  console.log('p-values from 999 simulations.\n');
  printTable(rows);
}

async function pictures() {
  const town = sampleTown();
  const options = { prefix: 'clustering-', dpi: 80 };
  const clustered = await run(analysis('clustering'), town);
  await writePictures('docs/images', town, clustered, { ...options, only: ['curve'] });

  const { network: townStreets } = inputsOf(town);
  const random = new PositionSampler(townStreets).anywhere(600, randomStream(1));
  const project = projectOf({
    streets: inputsOf(town).streets.lines,
    events: coordinatesOf(townStreets, random),
  });
  const compared = await run(analysis('planar-vs-network'), project, { rMax: 200 });
  console.log(compared.summary);
  const only = ['network', 'planar'];
  await writePictures('docs/images', project, compared, { ...options, only, relative: true });
}
