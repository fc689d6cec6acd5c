// How often the crash model's 95% intervals hold the truth, and how often its two tests reject at 5%.
//   npm run study -- crash-model [TOWNS]
import { mean } from 'd3-array';
import { crashModel } from '../../app/analyses/priority/crash-model/analysis';
import { Z_95 } from '../../app/analyses/priority/crash-model/effects';
import { normal, randomStream } from '../../app/base/random';
import { generatedTown, scatter } from '../support/kept-records';
import { printTable } from '../support/measure';
import {
  modelledEvents,
  modelledTown,
  projectFor,
  TOWN_VALUES,
  TRUTH,
} from '../support/modelled-town';
import { recommended, run } from '../support/projects';

const towns = Number(process.argv[2] ?? 200);
const TERMS = { traffic: TRUTH.power, 'class:arterial': TRUTH.arterial, streetsAround: 0 };

/** A factor with a mean of 1 for each key, which no covariate explains. */
function hidden(random, keyOf) {
  const factors = new Map();
  return (...site) => {
    const key = keyOf(...site);
    if (!factors.has(key)) factors.set(key, Math.exp(0.4 * normal(random) - 0.08));
    return factors.get(key);
  };
}

const district = (x, y) => `${Math.floor(x / 500)} ${Math.floor(y / 500)}`;

/** Negative binomial counts, in a new town each time. */
const modelled =
  (optionsFor, truths: object = TERMS) =>
  (random, seed) => {
    const town = modelledTown(14, seed);
    const project = projectFor(town.blocks, modelledEvents(town, random, optionsFor(random)));
    return { project, parameters: { ...TOWN_VALUES, networkMeasures: true }, truths };
  };

/** Points on the raw lines, which owe nothing to the model's sites or to its draws. */
const city = generatedTown({ size: 14 });
const scattered = (count, weightFor?) => (random) => {
  const events = scatter(city.segments, count, random, weightFor?.(random));
  const project = recommended(city.projectWith(events.map(({ at }) => at)));
  return { project, parameters: {}, truths: { streetsAround: 0 } };
};

const ROWS = {
  'The model, few events': modelled(() => ({ scale: 0.15 })),
  'The model': modelled(() => ({})),
  'The model, many events': modelled(() => ({ scale: 5 })),
  'The model, but streets differ unseen': modelled((random) => ({
    times: hidden(random, (block) => block?.name),
  })),
  'The model, but districts differ unseen': modelled((random) => ({
    times: hidden(random, (_, x, y) => district(x, y)),
  })),
  'The rate is no power of traffic': modelled(
    () => ({ times: (block) => (block ? Math.exp(-0.4 * Math.log(block.aadt / 2000) ** 2) : 1) }),
    {},
  ),
  'Even scatter, few events': scattered(100),
  'Even scatter': scattered(1000),
  'Even scatter, but streets differ unseen': scattered(1000, (random) =>
    hidden(random, ({ line }) => line.name),
  ),
  'Even scatter, but districts differ unseen': scattered(1000, (random) =>
    hidden(random, ({ middle: [x, y] }) => district(x, y)),
  ),
  'Arterials have four times the rate, few events': scattered(
    100,
    () =>
      ({ line }) =>
        line.risk,
  ),
};

const rows = [];
for (const [row, [name, make]] of Object.entries(ROWS).entries()) {
  const found = [];
  for (let seed = 0; seed < towns; seed++) {
    const { project, parameters, truths } = make(randomStream(row, seed), seed);
    const given = { ...parameters, simulations: 19 };
    const { values, tables, result } = await run(crashModel, project, given, seed);
    const { term, estimate, standardError } = tables.coefficients;
    const holds = Object.entries(truths).map(([id, truth]) => {
      const at = term.indexOf(id);
      return [id, at < 0 ? NaN : Math.abs(estimate[at] - truth) <= Z_95 * standardError[at]];
    });
    found.push({
      ...Object.fromEntries(holds),
      events: tables.sites.observed.reduce((total, count) => total + count),
      // An even scatter does put more at junctions of four arms, so stretches are judged alone.
      marks: result.views.some(({ id }) => id === 'stretches-riskiest'),
      rejects: values.fitPValue <= 0.05,
    });
  }
  const percent = (id) => mean(found, (one) => 100 * one[id]);
  rows.push({
    Truth: name,
    Events: Math.round(mean(found, ({ events }) => events)),
    'Traffic covered (%)': percent('traffic'),
    'Class covered (%)': percent('class:arterial'),
    'Idle factor covered (%)': percent('streetsAround'),
    'Stretches marked (%)': percent('marks'),
    'Fit rejected (%)': percent('rejects'),
  });
}
printTable(rows);
