// The size and power of each test of isotropy, on its defaults in the true window, at the 5% level.
// Arguments: the patterns for each cell, and the tests to run.
import { MISSED_SIZES } from '../../app/analyses/anisotropy/shared/sizes';
import { UserError } from '../../app/base/errors';
import { planar, simulated } from '../support/anisotropy';
import { printTable } from '../support/measure';

const [given = 200, ...only] = process.argv.slice(2);
const patterns = Number(given);
/** The least number that gives an exact 5% test. More would add a little power. */
const FEW = { simulations: 19 };
const round = { stretch: 1 };

const PLANE = {
  Poisson: ['stripes', { stripes: 0, background: 300 }],
  'Round clusters': ['thomas', round],
  'Few large clusters': ['thomas', { ...round, clusters: 10, clusterSize: 20, spread: 0.08 }],
  Regular: ['strauss', round],
  'Stretched regular': ['strauss', {}],
  'Stretched clusters': ['thomas', {}],
  Stripes: ['stripes', { background: 200, perStripe: 100, spread: 0.06 }],
};
const squeezed = { space: true, stretch: 0.7, elevation: 90 };
const SPACE = {
  Poisson: ['strauss', { space: true, acceptance: 1, activity: 300, range: 0.01 }],
  'Round clusters': ['thomas', { space: true, ...round }],
  Regular: ['strauss', { space: true, ...round }],
  'Squeezed regular': ['strauss', squeezed],
  'Squeezed clusters': ['thomas', squeezed],
};
const ISOTROPIC = ['Poisson', 'Round clusters', 'Few large clusters', 'Regular'];

/** The id, the analysis, its parameters, the share of the patterns that it gets, and replicates. */
const TESTS: [string, string, any, number, number?][] = [
  ['neighbours', 'neighbours', { directions: [0] }, 1],
  ['guan', 'isotropy', { test: 'guan' }, 1],
  ['wong-chiu', 'isotropy', { test: 'wong-chiu', ...FEW }, 0.4],
  ['replicates', 'replicates', { simulations: 99 }, 0.4, 6],
  ['ellipse', 'fry', {}, 1],
  ['spectrum', 'spectrum', { simulations: 39 }, 1],
  ['wavelet', 'wavelets', FEW, 0.5],
];

const misses = {};
/** The tests see the same patterns. */
const drawn = {};
for (const [models, ids] of [
  [PLANE, TESTS.map(([id]) => id)],
  [SPACE, ['neighbours', 'replicates', 'ellipse']],
] as const) {
  const rows = [];
  for (const test of TESTS) {
    if (ids.includes(test[0]) && (only.length === 0 || only.includes(test[0]))) {
      rows.push(await measure(test, models));
    }
  }
  if (rows.length > 0) printTable(rows);
}
for (const [id] of TESTS.filter(([id]) => only.length === 0 || only.includes(id))) {
  const [measured, declared] = [misses[id], MISSED_SIZES[id]].map((miss) => JSON.stringify(miss));
  if (measured === declared) continue;
  console.log(`MISSED_SIZES has ${declared} for ${id}, but this run gives ${measured}.`);
  process.exitCode = 1;
}

async function measure([id, name, parameters, share, replicates = 1]: (typeof TESTS)[0], models) {
  const row = { Test: id, Patterns: `${patterns * share} / ${Math.ceil(patterns * share * 0.2)}` };
  for (const [index, [model, [simulator, settings]]] of Object.entries<any>(models).entries()) {
    const isotropic = ISOTROPIC.includes(model);
    const count = Math.ceil(patterns * share * (isotropic ? 1 : 0.2));
    const suspected = replicates > 1 && { direction: simulator === 'stripes' ? 126 : 150 };
    const bounds = settings.space ? [-1, -1, 0, 1, 1, 2] : [-1, -1, 1, 1];
    let [rejected, refused] = [0, 0];
    for (let i = 0; i < count; i++) {
      const seed = 10_000 * (index + 1) + i;
      const key = JSON.stringify([simulator, settings, replicates, seed]);
      const project = (drawn[key] ??= await simulated(
        simulator,
        { ...settings, replicates },
        seed,
      ));
      try {
        const { values } = await planar(
          name,
          project,
          { ...parameters, ...suspected, bounds },
          -seed,
        );
        rejected += Number(values.pValue <= 0.05);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        refused++;
      }
    }
    const tested = count - refused;
    const rejects = Math.round((100 * rejected) / tested) / 100;
    // A size is missed where the excess over 5% is itself significant, one-sided at 1%.
    const missed = isotropic && rejected / tested > 0.05 + 2.33 * Math.sqrt(0.0475 / tested);
    if (missed) {
      const on = simulator === 'thomas' && misses[id]?.on !== 'any' ? 'clustered' : 'any';
      misses[id] = { on, rejects: Math.max(rejects, misses[id]?.rejects ?? 0) };
    }
    const percent = `${Math.round(100 * rejects)}%`;
    row[model] = (missed ? `**${percent}**` : percent) + (refused ? ` (${refused} refused)` : '');
  }
  return row;
}
