import { describe, expect, test } from 'vitest';
import { UserError } from '../../../../app/base/errors';
import { randomStream } from '../../../../app/base/random';
import { inProcess, runAnalysis } from '../../../../app/run/run';
import {
  analysis,
  errorOf,
  EXAMPLES,
  mean,
  planar,
  pointsOf,
  simulated,
  turned,
} from '../../../support/anisotropy';
import { generatedTown, scatter } from '../../../support/kept-records';
import { gridPaths, projectOf } from '../../../support/projects';

const SINGLE = ['fry', 'neighbours', 'pairs', 'spectrum', 'wavelets', 'isotropy'];
const untested = (name) =>
  'simulations' in analysis(`planar-${name}`).parameters ? { simulations: 0 } : {};
const bounds = [-1, -1, 1, 1];
const clusters = await simulated('thomas');
const random = await simulated('stripes', { stripes: 0, background: 200 });

describe.each(['fry', 'spectrum'])('planar-%s on a bare table', (name) => {
  test.each(Object.entries(EXAMPLES))(
    'finds the %s example however it is turned',
    async (_, example) => {
      const errors = [];
      for (const [seed, degrees] of [0, 20, 45, 100, 250].entries()) {
        const project = turned(await simulated(example.simulator, {}, seed), degrees);
        const { direction } = (await planar(name, project, untested(name))).values;
        expect(direction >= 0 && direction < 180).toBe(true);
        errors.push(errorOf(direction, example.direction + degrees));
      }
      expect(mean(errors)).toBeLessThan(10);
    },
  );
});

describe.each(SINGLE)('planar-%s', (name) => {
  const quick = untested(name);

  test('does not depend on the scale or the origin', async () => {
    const [first, ...others] = await Promise.all(
      [
        [1, 0],
        [1e-4, 0],
        [5000, 4e6],
      ].map(([scale, shift]) =>
        planar(name, turned(clusters, 0, scale, shift), { ...quick, window: 'rectangle' }),
      ),
    );
    for (const { values } of others)
      expect(errorOf(values.direction, first.values.direction)).toBeLessThan(2);
  });

  test('merges stacks, points to the network where there are streets, and shows progress', async () => {
    const { xy } = pointsOf(random);
    const project = projectOf({
      streets: gridPaths(2, 1),
      events: [...xy, ...xy.slice(0, 10)],
      unit: 'units',
    });
    const fractions = [];
    const chosen = analysis(`planar-${name}`);
    const host = { ...inProcess(chosen), progress: (fraction) => fractions.push(fraction) };
    const { result } = await runAnalysis(chosen, { ...project, parameters: quick, seed: 1 }, host);
    const counts = Object.fromEntries(result.notices.map(({ code, count }) => [code, count]));
    expect(counts).toMatchObject({ 'events-merged': 5, 'planar-on-streets': 0 });
    expect(result.actions[0]).toMatchObject({ run: { analysis: 'directions' } });
    expect(fractions.length > 0 && fractions.every((f) => f >= 0 && f <= 1)).toBe(true);
  });

  test('answers or refuses awkward patterns, but never breaks', async () => {
    const steps = Array.from({ length: 64 }, (_, i) => i);
    const awkward = {
      lattice: steps.flatMap((i) => [i % 8, i >> 3]),
      'two rows': steps.flatMap((i) => [i >> 1, i % 2]),
      diagonal: steps.flatMap((i) => [i, i]),
      circle: steps.flatMap((i) => [Math.cos(i), Math.sin(i)]),
      outlier: [...pointsOf(random).xy.slice(0, 128), 1e4, 1e4],
      stack: steps.flatMap(() => [1, 1]),
    };
    for (const [shape, events] of Object.entries(awkward)) {
      const outcome = await planar(name, projectOf({ events, unit: 'units' }), quick).catch(
        (error) => error,
      );
      if (outcome instanceof Error) expect(outcome, shape).toBeInstanceOf(UserError);
      else expect(outcome.values.direction, shape).toBeLessThan(180);
    }
  });
});

test.each([
  ['fry', { simulations: 19 }],
  ['fry', { compareWith: 'asymptotic' }],
  ['spectrum', { simulations: 19 }],
  ['spectrum', { compareWith: 'shuffles' }],
  ['wavelets', { simulations: 19 }],
  ['isotropy', { test: 'guan', simulations: 19 }],
  ['isotropy', { test: 'guan', compareWith: 'asymptotic' }],
  ['isotropy', { test: 'wong-chiu', simulations: 19 }],
])('planar-%s %j names a direction only where there is one', async (name, parameters) => {
  const lines = await simulated('stripes', { background: 100, perStripe: 50 });
  const found = await planar(name, lines, { ...parameters, bounds });
  expect(found.summary).toMatch(/^The pattern has a direction: it is lined up/);
  expect(errorOf(found.values.direction, 126)).toBeLessThan(15);
  const none = await planar(name, random, { ...parameters, bounds });
  expect(none.summary).toMatch(/^No preferred direction was detected/);
});

test('with no test, the direction is not called real', async () => {
  expect((await planar('pairs', clusters)).summary).toContain('has not been tested');
  expect((await planar('spectrum', clusters, { simulations: 5 })).summary).toContain(
    'has not been tested',
  );
});

describe.each([
  ['fry', { compareWith: 'asymptotic' }],
  ['spectrum', { compareWith: 'shuffles' }],
  ['isotropy', { compareWith: 'asymptotic' }],
])('planar-%s on clusters', (name, unfitted) => {
  const common = { bounds, simulations: 19, ...(name === 'isotropy' && { test: 'guan' }) };

  test('compares them with round clusters by default, and says so', async () => {
    const { summary, values, notices } = await planar(name, clusters, common);
    expect(summary).toMatch(/^The pattern has a direction.*round clusters fitted to the data\.$/);
    expect(values.pValue).toBe(0.05);
    expect(notices).not.toHaveProperty('test-misses-size');
  });

  test('owns up to the false alarms of the version with no model', async () => {
    const { summary, notices } = await planar(name, clusters, { ...common, ...unfitted });
    expect(summary).toContain('more often than the 1 in 20');
    expect(notices).toHaveProperty('test-misses-size');
  });
});

test('a pattern that is wrongly said to be regular is still compared with clusters', async () => {
  const { summary } = await planar('fry', clusters, { pattern: 'regular', simulations: 19 });
  expect(summary).toContain('round clusters');
});

test.each([
  ['fry', {}],
  ['isotropy', { test: 'guan' }],
  ['isotropy', { test: 'wong-chiu' }],
])('the defaults of planar-%s %j reach far enough in a small town', async (name, parameters) => {
  const town = generatedTown({ size: 14 });
  for (let seed = 0; seed < 8; seed++) {
    const events = scatter(town.segments, seed % 2 ? 60 : 180, randomStream(seed));
    const project = town.projectWith(events.map(({ at }) => at));
    const { values } = await planar(name, project, { ...parameters, simulations: 0 });
    expect(values.direction).toBeLessThan(180);
  }
});

test('a large Fry plot is thinned, and says so', async () => {
  const { tables, notices } = await planar('fry', await simulated('stripes'), untested('fry'));
  expect(tables.fry.x).toHaveLength(8000);
  expect(notices['fry-thinned']).toBeGreaterThan(10_000);
});

test('contours that are no ellipses are flagged, and their fits stay in the plot', async () => {
  const { xy } = pointsOf(await simulated('stripes', { stripes: 0, background: 400 }));
  // Each point moves onto a street of a coarse grid, which makes the contours star-shaped.
  const events = xy.map((v, i) => (i % 4 === 0 || i % 4 === 3 ? Math.round(2 * v) / 2 : v));
  const { values, tables, notices } = await planar('fry', projectOf({ events, unit: 'units' }), {
    rMax: 0.45,
    levels: [20],
    simulations: 0,
  });
  expect(notices).toHaveProperty('contours-not-elliptical');
  expect(Math.max(...tables.ellipses.semiAxis)).toBeLessThan(1.3 * values.rMax);
  expect((await planar('fry', clusters, untested('fry'))).notices).not.toHaveProperty(
    'contours-not-elliptical',
  );
});

test('the spectrum says that its bands need a rectangle', async () => {
  const { parameters, notices } = await planar('spectrum', turned(random, 40), { simulations: 0 });
  expect(parameters.window).toBe('hull');
  expect(notices).toHaveProperty('spectrum-not-rectangle');
});

test('the ellipsoid finds the squeeze of a regular pattern in space', async () => {
  const project = await simulated('strauss', {
    space: true,
    stretch: 0.6,
    elevation: 90,
    activity: 2000,
  });
  const { summary, tables } = await planar('fry', project, { simulations: 19 });
  expect(summary).toMatch(/^The pattern has a direction: it is squeezed up and down/);
  expect(tables.ellipses.upper.some((limit) => limit < 0)).toBe(true);
});

test.each([
  ['fry', { levels: [100_000] }, 'bad-parameter'],
  ['fry', { space: true }, 'needs-z'],
  ['fry', { rMax: 1e-5 }, 'too-few-pairs'],
  ['pairs', { rMax: 50 }, 'range-too-long'],
  ['isotropy', { test: 'guan', blockFactor: 5 }, 'too-few-pairs'],
  ['replicates', {}, 'too-few-replicates'],
])('planar-%s refuses %j', async (name, parameters, code) => {
  await expect(planar(name, random, parameters)).rejects.toMatchObject({ code });
});

describe('planar-replicates', async () => {
  const squeezed = await simulated('strauss', {
    space: true,
    stretch: 0.6,
    elevation: 90,
    replicates: 8,
  });

  test.each(['conical-k', 'cylindrical-k', 'local-g'])(
    'finds a vertical squeeze by %s',
    async (curve) => {
      const { values, summary } = await planar('replicates', squeezed, { curve });
      expect(values.replicates).toBe(8);
      expect(summary).toMatch(/runs up and down differs/);
    },
  );

  test('does not blame another axis', async () => {
    const { values } = await planar('replicates', squeezed, { elevation: 0 });
    expect(values.pValue).toBeGreaterThan(0.5);
  });

  test('counts the events that belong to no sample', async () => {
    const project = await simulated('thomas', { replicates: 7 });
    project.layers[0].fields[0].values.fill(NaN, 0, 3);
    const { values, notices } = await planar('replicates', project, { direction: 150, bounds });
    expect(notices['events-without-replicate']).toBe(3);
    expect(values.pValue).toBeLessThan(0.05);
  });
});
