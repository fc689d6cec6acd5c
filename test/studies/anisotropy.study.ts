// The two examples of Rajala et al. (2018): how far each method's direction is from the truth, and
// the figures of docs/methods/anisotropy-study.md. Arguments: the number of seeds, and a folder for figures.
import { angleOf, turnBetween } from '../../app/base/angles';
import { errorOf, EXAMPLES, mean, planar, simulated, turned } from '../support/anisotropy';
import { printTable } from '../support/measure';
import { writePictures } from '../support/pictures';

const [seeds = 40, folder = 'docs/images'] = process.argv.slice(2);
const DIRECTIONS = Array.from({ length: 12 }, (_, i) => 15 * i);
const bounds = [-1, -1, 1, 1];
const quick = { bounds, simulations: 0 };

/** The mean axis of some directions with weights. */
function meanAxis(angles, weights) {
  const [x, y] = [Math.cos, Math.sin].map((f) =>
    mean(angles.map((angle, i) => weights[i] * f((angle * Math.PI) / 90))),
  );
  return angleOf(x, y) / 2;
}

/** Reads a chart as the eye does: the axis whose curves lie highest over a range of distances. */
function highestAxis(table, [from, to]) {
  const heightOf = (curve) => mean(curve.filter((_, k) => table.r[k] > from && table.r[k] <= to));
  return meanAxis(
    DIRECTIONS,
    DIRECTIONS.map((direction) => heightOf(table[`along${direction}`])),
  );
}

async function estimates(example, project, seed) {
  const regular = example === 'regular';
  // Close pairs gather across the stretch of a regular pattern, and along stripes.
  const drawn = (axis) => axis + (regular ? 90 : 0);
  const range = regular ? [0.05, 0.15] : [0.1, 0.2];
  const compared = { bounds, directions: DIRECTIONS, rMax: 0.2 };
  const neighbours = await planar('neighbours', project, { ...compared, within: 0.1 });
  const smoother = await planar('neighbours', project, { bounds, smoothing: 50, directions: [0] });
  const pairs = await planar('pairs', project, { ...compared, halfWidth: 0.03 });
  const wavelets = await planar('wavelets', project, quick);
  const { angle, close } = neighbours.tables.distribution;
  const rise = close.map((share, i) => share - (close[i - 1] ?? 0));
  const chart = ({ tables }, table) => drawn(highestAxis(tables[table], range));
  const turn = (137.5 * seed) % 360;
  const bare = async (name, degrees) =>
    (await planar(name, turned(project, degrees), { simulations: 0 })).values.direction - degrees;
  return {
    'Fry ellipses': await bare('fry', 0),
    'Fry ellipses, points turned': await bare('fry', turn),
    'Neighbour density, peak': drawn(neighbours.values.peakAxis),
    'Neighbour density, smoothing doubled': drawn(smoother.values.peakAxis),
    'Neighbour mean axis': neighbours.values.direction,
    'Directional distribution': drawn(meanAxis(angle, rise) - 0.5),
    'Global G': chart(neighbours, 'globalG'),
    'Local G': chart(neighbours, 'localG'),
    'Sector K': chart(pairs, 'conicalK'),
    'Cylindrical K': chart(pairs, 'cylindricalK'),
    'Pair orientation density': (await planar('pairs', project, { bounds })).values.direction,
    'Anisotropic pcf': chart(pairs, 'anisotropicPcf'),
    'Conical pcf': chart(pairs, 'conicalPcf'),
    'Cylindrical pcf': chart(pairs, 'cylindricalPcf'),
    'Guan’s pcf': chart(pairs, 'guanPcf'),
    Spectrum: await bare('spectrum', 0),
    'Spectrum, points turned': await bare('spectrum', turn),
    'Rosenberg’s variance': wavelets.values.varianceDirection,
    'Morlet energy': wavelets.values.direction,
  };
}

const rows = {};
for (const [example, { simulator, direction }] of Object.entries(EXAMPLES)) {
  const found = [];
  for (let seed = 1; seed <= Number(seeds); seed++) {
    found.push(await estimates(example, await simulated(simulator, {}, seed), seed));
  }
  for (const method of Object.keys(found[0])) {
    const errors = found.map((one) => errorOf(one[method], direction));
    const bias = mean(found.map((one) => turnBetween(direction, one[method], 180)));
    Object.assign((rows[method] ??= { Method: method }), {
      [`${example}: mean error`]: `${mean(errors).toFixed(1)}°`,
      [`${example}: bias`]: `${bias.toFixed(1)}°`,
      [`${example}: within 15°`]: `${Math.round(100 * mean(errors.map((e) => Number(e <= 15))))}%`,
    });
  }
}
printTable(Object.values(rows));

const FIGURES = {
  fry: ['fry'],
  neighbours: ['rose'],
  pairs: ['conical-pcf'],
  spectrum: ['smoothed', 'theta-spectrum'],
  wavelets: ['energy'],
};
for (const [example, { simulator }] of Object.entries(EXAMPLES)) {
  const project = await simulated(simulator);
  for (const [name, only] of Object.entries(FIGURES)) {
    const outcome = await planar(name, project, { bounds });
    console.log(`- ${example}, \`planar-${name}\`: ${outcome.summary}`);
    await writePictures(folder, project, outcome, {
      only,
      prefix: `anisotropy-${example}-`,
      dpi: 64,
    });
  }
}
