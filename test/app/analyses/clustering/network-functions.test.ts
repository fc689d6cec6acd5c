import { describe, expect, test } from 'vitest';
import { clusteringAnalyses } from '../../../../app/analyses/clustering/list';
import { simulationsStage } from '../../../../app/analyses/clustering/shared/trial';
import { randomStream } from '../../../../app/base/random';
import { Formatter } from '../../../../app/base/text/formatter';
import { textField } from '../../../../app/data/fields';
import { coordinatesOf } from '../../../../app/network/positions';
import { PositionSampler, wholeNetwork } from '../../../../app/network/sampling/sampling';
import { addLayer } from '../../../../app/project/project';
import { inProcess, runAnalysis } from '../../../../app/run/run';
import { ON_STREETS } from '../../../studies/false-alarms/on-streets';
import {
  atJunctions,
  analysisNamed,
  clumped,
  gapBetween,
  streetProject,
  uniform,
} from '../../../support/clustering-cases';
import { networkOf, gridPaths, layerOf, projectOf, run } from '../../../support/projects';

const streets = gridPaths(6);
const random = streetProject(streets, uniform(60, 1));
const clustered = streetProject(streets, clumped(60, 1));
const go = (id, project, parameters = {}, seed = 1) =>
  run(analysisNamed(id), project, { simulations: 39, ...parameters }, seed);
const failure = (promise) =>
  promise.then(
    () => 'ran',
    ({ code }) => code,
  );

const ON_DEFAULTS = clusteringAnalyses
  .map(({ id }) => id)
  .filter((id) => !/cross|^planar/.test(id));

test.each(ON_DEFAULTS)('%s finds planted clusters on its defaults', async (id) => {
  const { values, summary } = await go(id, clustered);
  expect(values.pValue).toBeLessThanOrEqual(0.05);
  expect(summary).toMatch(
    /cluster more than chance|lie closer together than random|more unevenly than chance/,
  );
});

test('the verdict tells random and evenly spaced events from clusters', async () => {
  expect((await go('clustering', random)).summary).toMatch(/^No clustering was found/);
  const midBlock = ({ edgeLength }) => ({
    edge: Int32Array.from(edgeLength.keys()),
    offset: edgeLength.map((length) => length / 2),
  });
  const even = await go('clustering', streetProject(streets, midBlock));
  expect(even.summary).toMatch(/^Events are more evenly spaced/);
  // They lie at the middles of blocks, which may be a habit of recording.
  expect(even.result.actions).toMatchObject([{ run: { parameters: { recording: 'auto' } } }]);
});

test('with no simulations the curve keeps its theory and claims nothing', async () => {
  const { tables, values, summary } = await go('network-k', clustered, {
    rMax: 90,
    steps: 3,
    simulations: 0,
  });
  expect([...tables.curve.r]).toEqual([0, 30, 60, 90]);
  expect(tables.curve.expected).toEqual(tables.curve.r);
  expect([values.pValue, tables.curve.lower[1]]).toEqual([NaN, NaN]);
  expect(summary).toMatch(/tests nothing/);
  expect((await go('network-k', clustered, { simulations: 10 })).summary).toMatch(/tests nothing/);
});

test('past the circumradius the simulations replace the theory', async () => {
  const { expected, lower, upper } = (await go('network-k', random, { rMax: 1e6, steps: 1 })).tables
    .curve;
  expect(expected[1]).toBeGreaterThan(lower[1]);
  expect(expected[1]).toBeLessThan(upper[1]);
});

test('the data’s curve is shown before any simulation, and a seed repeats', async () => {
  const analysis = analysisNamed('network-k');
  const plain = inProcess(analysis);
  const happened = [];
  const host = {
    ...plain,
    preview: ({ tables }) => happened.push(tables.curve.columns[1].values),
    repeat: (repeat, network) => (happened.push('simulations'), plain.repeat(repeat, network)),
  };
  await runAnalysis(analysis, { ...random, parameters: { simulations: 39 }, seed: 1 }, host);
  const { tables } = await go('network-k', random);
  expect(happened).toEqual([tables.curve.observed, 'simulations']);
  expect((await go('network-k', random)).tables).toEqual(tables);
  expect((await go('network-k', random, {}, 2)).tables.curve.upper).not.toEqual(tables.curve.upper);
});

test('where the data took long, the simulations announce their time at once', () => {
  const stage = (seconds) => new Formatter().text(simulationsStage(seconds, 99));
  expect(stage(0.3)).toBe('Simulating random patterns');
  expect(stage(20)).toMatch(/up to about 33 minutes/);
  expect(stage(300)).toMatch(/up to about 8 hours/);
});

test('a large pattern, shared out in slices, has the curve of the whole', async () => {
  const many = streetProject([[0, 0, 1000, 0]], uniform(2500, 1));
  const x = many.layers[1].geometry.xy.filter((_, i) => i % 2 === 0);
  let pairs = 0;
  for (const a of x) for (const b of x) if (Math.abs(a - b) <= 5) pairs++;
  const { tables } = await go('network-h', many, { rMax: 5, steps: 1, simulations: 0 });
  expect(tables.curve.observed[1]).toBeCloseTo((pairs - 2500) / (2500 * 2499), 14);
});

test.each(['network-k', 'network-pcf', 'network-f', 'network-j'])(
  '%s is the same when the map is turned, lines are split and rows reordered',
  async (id) => {
    const turn = (xy) =>
      Array.from(xy, (_, i) =>
        i % 2 ? 0.6 * xy[i - 1] + 0.8 * xy[i] : 0.8 * xy[i] - 0.6 * xy[i + 1],
      );
    const split = streets.flatMap((path) => [path.slice(0, 6), path.slice(4)]);
    const turned = projectOf({
      streets: split.map(turn).reverse(),
      events: turn(clustered.layers[1].geometry.xy),
    });
    const [a, b] = [
      await go(id, clustered, { simulations: 0 }),
      await go(id, turned, { simulations: 0 }),
    ];
    expect(b.parameters).toEqual(a.parameters);
    expect(gapBetween(b.tables.curve.observed, a.tables.curve.observed)).toBeLessThan(1e-9);
  },
);

test('coincident events count at every r, and the action merges them', async () => {
  const xy = [...random.layers[1].geometry.xy];
  const stacked = projectOf({ streets, events: [...xy, ...xy.slice(0, 4), ...xy.slice(0, 2)] });
  const { tables, notices, result, summary } = await go('network-h', stacked);
  expect(tables.curve.observed[0]).toBeCloseTo(4 / ((63 * 62) / 2), 14);
  expect(notices['coincident-pairs']).toBe(4);
  expect(summary).toMatch(/3 events repeat a location/);
  const { analysis, parameters } = (result.actions[0] as any).run;
  const merged = await go(analysis, stacked, parameters);
  expect(merged.notices['events-merged']).toBe(3);
  expect(merged.tables).toEqual((await go('network-h', random, { rMax: parameters.rMax })).tables);
});

describe('null models', () => {
  const traffic = Float64Array.from(streets, (_, row) => (row === 4 ? 30 : 1));
  const fields = (values) => ({ streetFields: [{ type: 'number', name: 'traffic', values }] });
  const byTraffic = (network) => {
    const weight = network.edgeLength.map(
      (length, e) => length * traffic[network.shapeRow[network.shapeStart[e]]],
    );
    return new PositionSampler(network, { ...wholeNetwork(network), weight }).anywhere(
      80,
      randomStream(1),
    );
  };
  const busy = streetProject(streets, byTraffic, fields(traffic));

  test('traffic explains a busy street', async () => {
    expect((await go('clustering', busy)).values.pValue).toBe(0.025);
    for (const id of ['clustering', 'network-k-inhom', 'network-quadrats']) {
      const { values, summary } = await go(id, busy, { exposureField: 'traffic' });
      expect(values.pValue).toBeGreaterThan(0.05);
      expect(summary).toMatch(/allowing for “traffic”/);
    }
  });

  test('streets with no traffic are counted, and keep their events', async () => {
    const project = projectOf({
      streets: [
        [0, 0, 100, 0],
        [100, 0, 200, 0],
        [200, 0, 300, 0],
      ],
      events: [50, 0, 100, 0, 150, 0, 160, 0, 250, 0],
      ...fields(Float64Array.of(NaN, 5, 0)),
    });
    const { notices, tables } = await go('network-k', project, { exposureField: 'traffic' });
    expect(tables.curve.observed).toEqual((await go('network-k', project)).tables.curve.observed);
    expect(notices['exposure-missing']).toBe(2);
    expect(await failure(go('network-k', project, { nullModel: 'exposure' }))).toBe(
      'missing-parameter',
    );
  });

  const onJunctions = (seed, count = 25) =>
    projectOf({ streets, events: atJunctions(networkOf(streets), count, randomStream(seed)) });

  test.each([false, true])(
    'junctions explain events recorded at junctions (merged: %s)',
    async (merge) => {
      let rejected = 0;
      for (let seed = 0; seed < 40; seed++) {
        const parameters = { nullModel: 'junctions', merge, simulations: 19, steps: 10 };
        const { values } = await go('clustering', onJunctions(seed), parameters, 100 + seed);
        if (values.pValue <= 0.05) rejected++;
      }
      // An exact test rejects more than 6 of 40 once in 300 tries.
      expect(rejected).toBeLessThanOrEqual(6);
    },
  );

  test('data on junctions, and data off them, are both pointed out', async () => {
    const naive = await go('clustering', onJunctions(1, 60));
    expect([naive.values.pValue <= 0.05, naive.notices['events-on-junctions']]).toEqual([true, 60]);
    const moved = await go('network-g', random, { nullModel: 'junctions' });
    expect(moved.notices['events-moved-to-junctions']).toBe(60);
  });
});

describe('one-way streets', () => {
  //  ┌──────────┐   A block of 100 × 100, whose south side is a row of its own.
  //  └─●a────●b─┘   a is at 20, b at 80.
  const block = (codes, extra = []) =>
    projectOf({
      streets: [[0, 0, 100, 0], [100, 0, 100, 100, 0, 100, 0, 0], ...extra],
      events: [20, 0, 80, 0],
      streetFields: [textField('way', codes)],
    });
  const measure = (id, project, parameters = {}) =>
    go(id, project, { oneWayField: 'way', rMax: 340, steps: 17, simulations: 0, ...parameters });
  const reached = async (project, parameters = {}) => {
    const { observed } = (await measure('network-h', project, parameters)).tables.curve;
    return [observed[2], observed[3], observed[16], observed[17]];
  };

  test.each([[['yes', 'no']], [['-1', null]], [['FT', '']], [['T', 'B']], [['T', 'F']]])(
    'with the codes %j, the way back is round the block',
    async (codes) => expect(await reached(block(codes))).toEqual([0, 0.5, 0.5, 1]),
  );

  test('the direction is that of the line as drawn', async () => {
    const near = projectOf({
      streets: [
        [100, 0, 0, 0],
        [100, 0, 200, 0],
      ],
      events: [10, 0, 20, 0],
      streetFields: [textField('way', ['yes', 'no'])],
    });
    // Driving west, everything east of the events reaches them, and the last 10 never does.
    const { observed } = (await measure('network-f', near)).tables.curve;
    expect(observed[17]).toBeCloseTo(190 / 200, 12);
  });

  test('opposite lines on top of each other make a two-way street', async () => {
    expect(await reached(block(['yes', 'no', 'yes'], [[100, 0, 0, 0]]))).toEqual([0, 1, 1, 1]);
  });

  test('unknown codes are reported, or can be named', async () => {
    expect((await measure('network-h', block(['yes', 'tidal']))).notices['one-way-unread']).toBe(1);
    expect(await failure(measure('network-h', block(['sens', 'double'])))).toBe(
      'no-one-way-streets',
    );
    expect(await reached(block(['sens', 'double']), { oneWayForward: 'sens' })).toEqual([
      0, 0.5, 0.5, 1,
    ]);
  });
});

describe('cross K', () => {
  const network = networkOf(streets);
  const xy = coordinatesOf(network, clumped(100, 2)(network));
  const typed = (typeOf) =>
    projectOf({
      streets,
      events: xy,
      eventFields: [
        textField(
          'type',
          Array.from({ length: 100 }, (_, i) => typeOf(i)),
        ),
      ],
    });

  test('random labelling sees through shared clusters, and finds separate ones', async () => {
    const draw = randomStream(3);
    const mixed = await go(
      'network-cross-k',
      typed(() => (draw() < 0.6 ? 'theft' : 'arson')),
    );
    expect(mixed.parameters).toMatchObject({ type: ['theft'], nullModel: 'labels' });
    expect(mixed.values.pValue).toBeGreaterThan(0.05);
    const apart = await go(
      'network-cross-k',
      typed((i) => (i < 60 ? 'theft' : i < 95 ? 'arson' : null)),
    );
    expect(apart.summary).toMatch(/^There are fewer other events near events with type “theft”/);
    expect(apart.notices['events-of-neither-type']).toBe(5);
  });

  test('events gather around a second layer', async () => {
    const schools = { kind: 'points', xy: xy.filter((_, i) => i % 20 < 2) };
    const project = addLayer(
      typed(() => 'theft'),
      layerOf('schools', 'context', schools) as any,
    );
    const { summary, tables } = await go('network-cross-k', project, {
      around: project.layers[2].id,
    });
    expect(summary).toMatch(/^There are more points of “events” near points of “schools”/);
    expect(tables.curve.expected).toEqual(tables.curve.r);
  });

  test.each([
    [{ from: 'fraud' }, 'no-such-value'],
    [{ from: 'a', to: 'a,b' }, 'same-type'],
    [{ typeField: 'kind' }, 'no-such-field'],
    [{ band: 'pointwise', rank: 30 }, 'bad-parameter'],
  ])('%j is refused', async (parameters, code) => {
    expect(
      await failure(
        go(
          'network-cross-k',
          typed((i) => 'ab'[i % 2]),
          parameters,
        ),
      ),
    ).toBe(code);
  });
});

test.each(ON_DEFAULTS)(
  '%s survives two events at one place, and two in separate parts',
  async (id) => {
    const apart = [
      [0, 0, 100, 0],
      [0, 50, 100, 50],
    ];
    for (const events of [
      [10, 0, 10, 0],
      [10, 0, 10, 50],
    ]) {
      const outcome = await go(id, projectOf({ streets: apart, events }), {
        simulations: 19,
      }).catch((error) => error);
      expect(outcome.summary ?? outcome.code).toMatch(/^[^{]*\.$|^too-few-quadrats$/);
      expect(outcome.summary ?? '').not.toMatch(/NaN|–|∞/);
    }
  },
);

test('a trend too fine to hold in memory is refused', async () => {
  expect(await failure(go('network-k-inhom', random, { trendBandwidth: 1e-6 }))).toBe(
    'bad-parameter',
  );
});

test('busy streets are not taken for clusters beyond a smoothed trend', async () => {
  const pValues = [];
  for (let seed = 0; seed < 8; seed++) {
    const project = { ...ON_STREETS.byClass.draw(randomStream(seed)), recommended: true };
    const { values, summary } = await run(
      analysisNamed('network-k-inhom'),
      project,
      { simulations: 19 },
      seed,
    );
    expect(summary).toContain('allowing for the class of street');
    pValues.push(values.pValue);
  }
  expect(pValues.filter((p) => p <= 0.05).length).toBeLessThanOrEqual(2);
});
