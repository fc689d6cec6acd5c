// The simulation study of Moradi, Mateu and Comas (2021). Writes its figures to docs/images.
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { cumsum, max, median } from 'd3-array';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { directionalKFunction } from '../../app/analyses/directions/directional-k/analysis';
import { directions } from '../../app/analyses/directions/directions/analysis';
import { turnBetween } from '../../app/base/angles';
import { column } from '../../app/plugin/result';
import { ROOT, tempFolder } from '../support/cli';
import { printTable } from '../support/measure';
import { writePictures } from '../support/pictures';
import { run } from '../support/projects';
import {
  PAPER_PATTERNS,
  paperNetworks,
  PRINTED_TREE_CLUSTERS,
  simulate,
} from '../support/simulated';

const PATTERNS = Number(process.argv[2] ?? 40);
const MODELS = { poisson: 'Poisson', matern: 'Matérn', inhibition: 'Inhibition' };
const NAMES = {
  inhomogeneous: 'Inhomogeneous Poisson',
  matern: 'Matérn',
  'immigration-death': 'Immigration–death',
};

const networks = await paperNetworks();
const folder = tempFolder();
const [rows, panels, secondOrder] = [[], [], []];
const cases: any[] = [...PAPER_PATTERNS, ['tree', 'matern', PRINTED_TREE_CLUSTERS, ', as printed']];
for (const [network, model, parameters, remark = ''] of cases) {
  const title = `${NAMES[model]}, ${network}${remark}`;
  const found = [];
  let gap;
  for (let seed = 1; seed <= PATTERNS; seed++) {
    const project = await simulate(model, parameters, networks[network], seed);
    found.push((await run(directions, project, {}, seed)).values);
    if (seed > 1) continue;
    gap = await drawUnderEachModel(title, project);
    if (remark || title === 'Immigration–death, lattice') {
      await drawSecondOrder(title, project);
    }
  }
  const { direction } = model === 'inhomogeneous' ? ({} as any) : parameters;
  const turns = found.map(({ peakAngle }) => turnBetween(direction, peakAngle, 180));
  const count = (test) => `${found.filter(test).length}/${PATTERNS}`;
  rows.push({
    Pattern: title,
    Events: median(found, ({ locations }) => locations),
    'p ≤ 0.05': count(({ pValue }) => pValue <= 0.05),
    'Second test': count(({ pValueMatched }) => pValueMatched <= 0.05),
    Planted: direction ? `${direction}°` : 'none',
    Peak: direction && `${direction + median(turns)}°`,
    'Within 15°': direction && count((_, i) => Math.abs(turns[i]) <= 15),
    'Highest ratio': median(found, ({ peakRisk }) => peakRisk),
    'Gap between models': gap,
  });
}
printTable(rows);
const [maps, roses] = [0, 1].map((kind) => panels.map((pair) => pair[kind]));
await compose(
  'directions-study.png',
  [0, 3].flatMap((i) => [maps.slice(i, i + 3), roses.slice(i, i + 3)]),
);
await compose('directions-second-order.png', [secondOrder.slice(0, 2), secondOrder.slice(2)]);

/** Returns the most that the three relative risks differ by, as a share of the Poisson one. */
async function drawUnderEachModel(title, project) {
  const outcomes = [];
  for (const model in MODELS) outcomes.push(await run(directions, project, { model }));
  const [{ result, tables }] = outcomes;
  const risks = outcomes.map(({ tables }) => tables.rose.relativeRisk);
  result.tables.rose.columns.push(...risks.map((risk, i) => column(`risk${i}`, '', 'none', risk)));
  const [rose] = result.views;
  const lines = Object.values(MODELS).map((label, i) => ({
    kind: 'line',
    y: `risk${i}`,
    label,
    tone: i,
    dashed: i > 0,
  }));
  result.views = [
    { kind: 'map', id: 'map', title, table: 'events', style: { kind: 'single', tone: 'hot' } },
    { ...rose, title, caption: undefined, marks: [...rose.marks.slice(0, 2), ...lines] },
  ];
  panels.push(await writePictures(folder, project, outcomes[0], pictureOptions()));
  const gaps = tables.rose.relativeRisk.map((poisson, degree) =>
    Math.max(...risks.map((risk) => Math.abs(risk[degree] / poisson - 1))),
  );
  return `${Math.round(100 * Math.max(...gaps))}%`;
}

/** One of the paper's long ranges with its weights, and a short one with even weights. */
async function drawSecondOrder(title, project) {
  const choices = [
    { rMin: 0.01, ranges: [0.75], weights: 'published' },
    { rMin: 0.01, ranges: [0.15], weights: 'even' },
  ];
  for (const choice of choices) {
    const outcome = await run(directionalKFunction, project, { ...choice, model: 'poisson' });
    const [rose] = outcome.result.views;
    outcome.result.views = [
      { ...rose, group: `${title.replace(', as printed', '')}, ${choice.weights} weights` },
    ];
    secondOrder.push(...(await writePictures(folder, project, outcome, pictureOptions())));
    const axis = Math.round(outcome.tables.ranges.axis[0]);
    console.log(
      `O*, ${title}, ${JSON.stringify(choice)}: p ${outcome.values.pValue}, axis ${axis}\n`,
    );
  }
}

function pictureOptions() {
  return { prefix: `${panels.length}-${secondOrder.length}-`, dpi: 56 };
}

async function compose(name, rowsOfPaths) {
  const grid = await Promise.all(
    rowsOfPaths.map((row) => Promise.all(row.map((p) => loadImage(p)))),
  );
  const width = max(grid.flat(), (image: any) => image.width);
  const tops = [0, ...cumsum(grid, (row) => max(row, (image: any) => image.height))];
  const canvas = createCanvas(grid[0].length * width, tops.at(-1));
  const context = canvas.getContext('2d');
  context.fillStyle = '#ffffff';
  context.fillRect(0, 0, canvas.width, canvas.height);
  grid.forEach((row, r) => row.forEach((image, i) => context.drawImage(image, i * width, tops[r])));
  writeFileSync(join(ROOT, 'docs/images', name), await canvas.encode('png'));
}
