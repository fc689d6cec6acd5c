import { mean, variance } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { simulatorAnalyses } from '../../../../app/analyses/simulators/list';
import { angleOf, turnBetween } from '../../../../app/base/angles';
import { randomStream } from '../../../../app/base/random';
import { degree, segmentCount } from '../../../../app/network/network';
import { MaternClusters } from '../../../../app/network/sampling/matern';
import { PositionSampler } from '../../../../app/network/sampling/sampling';
import { gridPaths, inputsOf, projectOf, run } from '../../../support/projects';
import { paperNetworks, simulate, simulator } from '../../../support/simulated';
import { slowPaths, tangle } from '../../../support/slow-paths';

const grid = projectOf({ streets: gridPaths(6) });
const road = projectOf({ streets: [[0, 0, 1000, 0]] });
const pointsOf = (project) => {
  const { xy } = project.layers.at(-1).geometry;
  return Array.from({ length: xy.length / 2 }, (_, i) => [xy[2 * i], xy[2 * i + 1]]);
};

/** Every pair's distance by street and the angle of its straight line. */
function pairsOf(project) {
  const { network, events } = inputsOf(project);
  const points = pointsOf(project);
  return slowPaths(network)
    .between(events.positions)
    .flatMap((row, i) =>
      row.slice(0, i).map((distance, j) => ({
        distance,
        angle: angleOf(points[j][0] - points[i][0], points[j][1] - points[i][1]),
      })),
    );
}

/** Within four standard deviations of a Poisson count. */
const expectAbout = (count, expected) =>
  expect(Math.abs(count - expected)).toBeLessThan(4 * Math.sqrt(expected));

test.each(simulatorAnalyses)(
  '$id adds a layer on its defaults, the same for a seed',
  async (analysis) => {
    const [first, again] = [await run(analysis, grid), await run(analysis, grid)];
    expect(first.result.layers[0].geometry.xy.length).toBeGreaterThan(200);
    expect(again.result.layers).toEqual(first.result.layers);
  },
);

test('a uniform count is exact, and a Poisson count has its mean as variance', async () => {
  expect(pointsOf(await simulate('uniform', { count: 37 }, grid))).toHaveLength(37);
  const counts = [];
  for (let seed = 1; seed <= 400; seed++) {
    counts.push(
      (await run(simulator('uniform'), road, { count: 30, poisson: true }, seed)).values.events,
    );
  }
  expectAbout(400 * mean(counts), 400 * 30);
  expect(Math.abs(variance(counts) / 30 - 1)).toBeLessThan(4 * Math.sqrt(2 / 400));
});

describe('inhomogeneous Poisson', () => {
  test.each([
    [{ shape: 'trend', direction: 180 }, (x) => 1 - x / 1000],
    [{ shape: 'waves', direction: 0, scale: 500 }, (x) => (1 + Math.sin((Math.PI * x) / 250)) / 2],
    [{ shape: 'centre', scale: 150 }, (x) => Math.exp(-((x - 500) ** 2) / 45_000)],
  ])('%o follows its intensity', async (shape, height) => {
    const points = pointsOf(
      await simulate('inhomogeneous', { ...shape, count: 20_000, contrast: 5 }, road),
    );
    const mass = (from, to) =>
      mean(Array.from({ length: to - from }, (_, i) => 1 + 4 * height(from + i + 0.5))) *
      (to - from);
    for (let from = 0; from < 1000; from += 125) {
      const inside = points.filter(([x]) => x >= from && x < from + 125);
      expectAbout(inside.length, (20_000 * mass(from, from + 125)) / mass(0, 1000));
    }
  });

  test('a field weighs each street, and missing values are counted', async () => {
    const project = projectOf({
      streets: [0, 1, 2].map((i) => [100 * i, 0, 100 * i + 100, 0]),
      streetFields: [{ type: 'number', name: 'traffic', values: Float64Array.of(1, NaN, 3) }],
    });
    const parameters = { shape: 'field', field: 'traffic', count: 4000 };
    const xs = pointsOf(await simulate('inhomogeneous', parameters, project)).map(([x]) => x);
    expectAbout(xs.filter((x) => x < 200).length, 1000);
    expectAbout(xs.filter((x) => x > 200).length, 3000);
    expect(xs.some((x) => x > 100 && x < 200)).toBe(false);
    const { notices } = await run(simulator('inhomogeneous'), project, parameters);
    expect(notices['streets-without-value']).toBe(1);
  });
});

describe('Matérn', () => {
  test('offspring are uniform on their parent’s disc', () => {
    const network = tangle(2);
    const random = randomStream(1);
    const uniform = new PositionSampler(network);
    const parent = uniform.byPart(Int32Array.of(1), random);
    const born = new MaternClusters(network, 220).exactly(parent, 4000, random);
    const { between } = slowPaths(network);
    const [ours] = between(parent, born);
    const thinned = between(parent, uniform.anywhere(100_000, random))[0].filter((d) => d <= 220);
    expect(Math.max(...ours)).toBeLessThanOrEqual(220);
    for (const r of [50, 100, 150, 200]) {
      const share = (distances) => distances.filter((d) => d <= r).length / distances.length;
      expectAbout(4000 * share(ours), 4000 * share(thinned));
    }
  });

  test('a direction keeps the offspring that lie along it', async () => {
    const parameters = { clusters: 1, count: 30, radius: 900, direction: 30, tolerance: 0.01 };
    const wide = projectOf({ streets: gridPaths(12) });
    const points = pointsOf(await simulate('matern', parameters, wide));
    const across = points.map(([x, y]) => y * Math.cos(Math.PI / 6) - x * Math.sin(Math.PI / 6));
    expect(points).toHaveLength(30);
    expect(Math.max(...across) - Math.min(...across)).toBeLessThan(
      2 * 900 * Math.sin((0.01 * Math.PI) / 180),
    );
  });
});

test('inhibition keeps its distance by street', async () => {
  const pairs = pairsOf(await simulate('inhibition', { count: 60, distance: 50 }, grid));
  expect(pairs).toHaveLength((60 * 59) / 2);
  const least = Math.min(...pairs.map(({ distance }) => distance));
  expect(least).toBeGreaterThanOrEqual(50);
  expect(least).toBeLessThan(55);
});

describe('immigration–death', () => {
  test('pairs in range line up, and the others need not', async () => {
    const parameters = {
      count: 60,
      rMin: 10,
      rMax: 90,
      direction: 60,
      tolerance: 18,
      deathRate: 1e-5,
    };
    const pairs = pairsOf(await simulate('immigration-death', parameters, grid));
    const inLine = ({ angle }) => Math.abs(turnBetween(60, angle, 180)) <= 18;
    const inRange = pairs.filter(({ distance }) => distance > 10 && distance < 90);
    expect(pairs).toHaveLength((60 * 59) / 2);
    expect(inRange.length).toBeGreaterThan(0);
    expect(inRange.every(inLine)).toBe(true);
    expect(pairs.filter(({ distance }) => distance < 10).every(inLine)).toBe(false);
  });

  test('with no interaction the size is one over the death rate', async () => {
    const parameters = { acceptance: 1, deathRate: 1e-3, arrivals: 12_000, rMax: 5 };
    expectAbout(pointsOf(await simulate('immigration-death', parameters, grid)).length, 1000);
  });
});

describe('feature and clutter', () => {
  test('the feature keeps to the chosen streets, at its rate', async () => {
    const parameters = { field: 'name', streets: 'R2,C3', clutterRate: 100, featureRate: 500 };
    const project = await simulate('feature-clutter', parameters, await simulate('lattice'));
    const { codes } = project.layers.at(-1).fields[0] as any;
    const feature = pointsOf(project).filter((_, i) => codes[i] === 1);
    expect(feature.every(([x, y]) => y === 100 || x === 200)).toBe(true);
    expectAbout(feature.length, 500 * 1.4);
    expectAbout(codes.length - feature.length, 100 * 11.2);
  });

  test('with none chosen it takes a tenth of the streets', async () => {
    expect((await run(simulator('feature-clutter'), grid)).values.featureLength).toBeCloseTo(
      600,
      5,
    );
  });
});

test.each([
  ['inhibition', { count: 200, distance: 10 }, /Only \d+ of 200 events found room/],
  ['matern', { direction: 90, clusters: 1 }, /Only 0 of [\d,]+ tries/],
  [
    'immigration-death',
    { count: 50, rMax: 100, arrivals: 2000 },
    /no more than \d+ events, and 50/,
  ],
  ['immigration-death', { rMin: 20, rMax: 10 }, /--r-min/],
  ['inhomogeneous', { shape: 'field' }, /--field/],
  ['feature-clutter', { clutterRate: 1e9 }, /over 1,000,000 events/],
  ['feature-clutter', { clutterRate: 0, featureRate: 0 }, /gave no events/],
])('%s with %o stops with a message', async (name, parameters, message) => {
  await expect(simulate(name, parameters, road)).rejects.toThrow(message);
});

describe('networks', () => {
  test('the paper’s lattice and tree have its sizes', async () => {
    const [lattice, tree] = Object.values(await paperNetworks()).map(
      (p) => inputsOf(p, 'network').network,
    );
    expect(segmentCount(lattice)).toBe(112);
    expect(lattice.length).toBeCloseTo(16, 9);
    expect([segmentCount(tree), tree.partLength.length, tree.nodeCount - tree.edgeCount]).toEqual([
      999, 1, 1,
    ]);
    expect(Math.abs(tree.length - 21)).toBeLessThan(0.75);
    expect(Math.max(...tree.nodeX.map((_, node) => degree(tree, node)))).toBeLessThanOrEqual(5);
  });

  test('the tree is as short as Kruskal’s', async () => {
    const project = await simulate('tree', { vertices: 60 });
    const points = [...new Map(pointsOf(project).map((point) => [String(point), point])).values()];
    const gaps = points.flatMap(([x, y], i) =>
      points.slice(0, i).map(([u, v], j) => [Math.hypot(x - u, y - v), i, j]),
    );
    let [group, length] = [[...points.keys()], 0];
    for (const [gap, i, j] of gaps.sort((a, b) => a[0] - b[0])) {
      if (group[i] !== group[j]) length += gap;
      group = group.map((g) => (g === group[j] ? group[i] : g));
    }
    expect(points).toHaveLength(60);
    expect(inputsOf(project, 'network').network.length).toBeCloseTo(length, 8);
  });

  test('a lattice may be oblong, turned and moved', async () => {
    const parameters = {
      columns: 3,
      rows: 2,
      spacing: 10,
      rowSpacing: 50,
      rotation: 90,
      x: 1000,
      y: 7,
    };
    const [x, y] = pointsOf(await simulate('lattice', parameters)).at(-1);
    expect([x, y].map(Math.round)).toEqual([950, 27]);
  });
});
