// A town in which works are built where the record is worst. It owes nothing to the crash model: its rates
// are lognormal, they run in streets and districts, and no field shows any of that.
import { range, sum } from 'd3-array';
import { normal, poisson, randomStream } from '../../app/base/random';
import { PathsBuilder } from '../../app/data/geometry';
import { addLayer } from '../../app/project/project';
import { gridPaths, layerOf, projectOf } from './projects';

const BLOCK = 120;
const FIRST_YEAR = 2012;
const YEARS = 8;
/** Works act this far up the arms of their junctions. */
const ARM = 30;

export const dateField = (name, times) => ({
  type: 'date',
  name,
  hasTime: false,
  values: Float64Array.from(times),
});

/** `shapes` are x, y, x, y, … for each row. */
export function withWorks(project, kind, shapes, fields) {
  const builder = new PathsBuilder();
  for (const shape of kind === 'points' ? [] : shapes) builder.addRow([shape]);
  const geometry =
    kind === 'points' ? { kind, xy: Float64Array.from(shapes.flat()) } : builder.finish(kind);
  return addLayer(project, layerOf('works', 'context', geometry, fields));
}

/**
 * `cut` is the share of crashes that the works prevent. With `staggered`, they come in three yearly
 * rounds. With `drift`, the logarithm of each place's rate wanders by that much a year. One crash in eight
 * is of the type “rare”, more in some places than others.
 */
export function treatedTown({
  seed = 1,
  shape = 'points',
  cut = 0,
  cutsRareOnly = false,
  atJunctions = false,
  staggered = false,
  drift = 0,
  size = 18,
  perYear = 700,
} = {}) {
  const random = randomStream(seed, 15);
  let crashes = happen(placesOf(size, random), { perYear, drift, atJunctions }, random);
  const candidates = candidatesOf(shape, size);
  const works = [];
  const rounds = staggered ? [3, 4, 5] : [4];
  for (const round of rounds) {
    const date = Date.UTC(FIRST_YEAR + round, staggered ? 3 : 0);
    const since = Date.UTC(FIRST_YEAR + round - 3, 0);
    const record = crashes.filter(({ time }) => time >= since && time < date);
    const ranked = candidates
      .map((box) => ({
        box,
        count: sum(record, (crash: any) => Number(isActedOn(box, crash))) + random() / 2,
      }))
      .sort((a, b) => b.count - a.count);
    const wanted = works.length + { points: 15, lines: 6, polygons: 3 }[shape] / rounds.length;
    for (const { box } of ranked) {
      if (works.length >= wanted || works.some((work) => touch(work.box, box))) continue;
      works.push({ box, date });
      crashes = crashes.filter(
        (crash) =>
          crash.time < date ||
          !isActedOn(box, crash) ||
          (cutsRareOnly && !crash.isRare) ||
          random() >= cut,
      );
    }
  }
  const project = projectOf({
    streets: gridPaths(size, BLOCK),
    events: crashes.flatMap(({ x, y }) => [x, y]),
    eventFields: [
      dateField(
        'date',
        crashes.map(({ time }) => time),
      ),
      {
        type: 'text',
        name: 'type',
        dictionary: ['common', 'rare'],
        codes: Int32Array.from(crashes, ({ isRare }) => Number(isRare)),
      },
    ],
  });
  const shapes = works.map(
    ({ box: [x0, y0, x1, y1] }) =>
      ({
        points: [x0, y0],
        lines: [x0, y0, x1, y1],
        polygons: [x0, y0, x1, y0, x1, y1, x0, y1, x0, y0],
      })[shape],
  );
  const dates = dateField(
    'finished',
    works.map(({ date }) => date),
  );
  return { project: withWorks(project, shape, shapes, [dates]), works, crashes };
}

/** Junctions, and blocks running east (1, 0) or north (0, 1) from them. */
function placesOf(size, random) {
  const lognormal = (spread) => Math.exp(spread * normal(random));
  const streets = [0, 1].map(() => range(size).map((i) => (i % 5 === 2 ? 3 : 1) * lognormal(0.5)));
  const waves = range(6).map(() => [normal(random) / 3, normal(random) / 3, 7 * random()]);
  const district = (i, j) =>
    Math.exp(0.25 * sum(waves, ([a, b, c]) => Math.sin(a * i + b * j + c)));
  return range(size * size).flatMap((node) => {
    const [i, j] = [node % size, Math.floor(node / size)];
    const [east, north] = [streets[0][j], streets[1][i]];
    return [
      { dx: 0, dy: 0, rate: 2.5 * (east * north) ** 0.6 },
      ...(i + 1 < size ? [{ dx: 1, dy: 0, rate: east }] : []),
      ...(j + 1 < size ? [{ dx: 0, dy: 1, rate: north }] : []),
    ].map((place) => ({
      ...place,
      i,
      j,
      rate: place.rate * district(i, j) * lognormal(0.6),
      rare: Math.min(1, 0.115 * lognormal(0.4)),
    }));
  });
}

function happen(places, { perYear, drift, atJunctions }, random) {
  const slope = -0.03 + 0.04 * normal(random);
  const crashes = [];
  for (let year = 0; year < YEARS; year++) {
    for (const place of places) place.rate *= Math.exp(drift * normal(random));
    const level =
      (perYear * Math.exp(slope * (year - 4) + 0.06 * normal(random))) /
      sum(places, ({ rate }) => rate);
    const [start, end] = [year, year + 1].map((own) => Date.UTC(FIRST_YEAR + own, 0));
    for (const { i, j, dx, dy, rate, rare } of places) {
      for (let left = poisson(random, level * rate); left > 0; left--) {
        const along = atJunctions ? Math.round(random()) : random();
        const jitter = () => (atJunctions || dx + dy > 0 ? 0 : 4 * normal(random));
        crashes.push({
          x: BLOCK * (i + dx * along) + jitter(),
          y: BLOCK * (j + dy * along) + jitter(),
          time: start + Math.floor(random() * (end - start)),
          isRare: random() < rare,
        });
      }
    }
  }
  return crashes;
}

/** Boxes: every junction, every five blocks of a street, or every square of three blocks. */
function candidatesOf(shape, size) {
  const spans = {
    points: [[0, 0]],
    lines: [
      [5, 0],
      [0, 5],
    ],
    polygons: [[3, 3]],
  }[shape];
  return spans.flatMap(([wide, high]) =>
    range(size - wide).flatMap((i) =>
      range(size - high).map((j) => [i, j, i + wide, j + high].map((at) => BLOCK * at)),
    ),
  );
}

export const isActedOn = ([x0, y0, x1, y1], { x, y }) =>
  x >= x0 - ARM && x <= x1 + ARM && y >= y0 - ARM && y <= y1 + ARM;

const touch = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
