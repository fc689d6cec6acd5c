// Strips Houston's traffic counts, rebuilds them from points and lines made from the measured
// streets, and compares with what was stripped.
import { range, sum } from 'd3-array';
import { normal, randomStream } from '../../app/base/random';
import { fieldNamed, textField, valueAt } from '../../app/data/fields';
import { linesFrom, pathsOf, rowCount } from '../../app/data/geometry';
import { generatedLayer } from '../../app/data/layer';
import { joinLayers } from '../../app/joins/join';
import { planJoin } from '../../app/joins/plan';
import { guessNameField } from '../../app/network/roads/street-names';
import { importer } from '../../native/import/importer';
import { printTable } from '../support/measure';
import { dataPath } from '../support/shared';

const { layer: whole, plane } = await importer.importLayer({
  paths: [dataPath('houston/streets.gpkg')],
  role: 'streets',
  options: {},
  target: null,
});
const lines: any = whole.geometry;
const truth = (fieldNamed(whole, 'adt') as any).values;
const names = fieldNamed(whole, guessNameField(whole.fields));
const layer = { ...whole, fields: whole.fields.filter(({ name }) => !/adt/i.test(name)) };
const rows = range(rowCount(lines));
const measured = rows.filter((row) => truth[row] > 0);
const unmeasured = rows.filter((row) => !(truth[row] > 0));

const random = randomStream(1, 0);
const SHORT = { Street: 'St', Avenue: 'Ave', Boulevard: 'Blvd', Drive: 'Dr', Road: 'Rd' };
const SIDES = { North: 'N', South: 'S', East: 'E', West: 'W' };
const asClerksWrite = (row) =>
  valueAt(names, row)
    ?.toString()
    .replace(/\w+$/, (word) => SHORT[word] ?? word)
    .replace(/^\w+(?= \w+ )/, (word) => SIDES[word] ?? word)
    .toUpperCase() ?? null;

const pathOf = (row) => {
  const [xy] = pathsOf(lines, row);
  return range(xy.length / 2).map((i) => [xy[2 * i], xy[2 * i + 1]]);
};
const gaps = (path) => path.slice(1).map(([x, y], i) => Math.hypot(x - path[i][0], y - path[i][1]));

/** The part of a path between two distances along it. */
function partOf(path, from, to) {
  const part = [];
  let start = 0;
  gaps(path).forEach((gap, i) => {
    const at = (far) => path[i].map((v, k) => v + ((path[i + 1][k] - v) * (far - start)) / gap);
    if (gap > 0 && start + gap > from && start < to) {
      if (part.length === 0) part.push(at(from));
      part.push(at(Math.min(to, start + gap)));
    }
    start += gap;
  });
  return part;
}

/** A station anywhere on each of some lines, misplaced by `error` metres in each axis. */
function stations(on, error, byDirection = false) {
  return on.flatMap((row) => {
    const path = pathOf(row);
    const along = random() * sum(gaps(path));
    const [[x, y], [nextX, nextY]] = partOf(path, along, along + 1);
    const ways = Math.abs(nextX - x) > Math.abs(nextY - y) ? ['EB', 'WB'] : ['NB', 'SB'];
    const first = Math.round(truth[row] * (0.4 + 0.2 * random()));
    const counts = byDirection ? [first, truth[row] - first] : [truth[row]];
    return counts.map((adt, i) => ({
      shape: [x + error * normal(random), y + error * normal(random)],
      street: asClerksWrite(row),
      direction: byDirection ? ways[i] : null,
      adt,
    }));
  });
}

/** Lines of one name and count are put end to end, cut anew, shifted and drawn with a shaky hand. */
function redrawn(shift) {
  const left = new Set(measured);
  const meets = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]) < 0.01;
  return measured.flatMap((row) => {
    if (!left.delete(row)) return [];
    const kin = [...left].filter(
      (other) => truth[other] === truth[row] && valueAt(names, other) === valueAt(names, row),
    );
    let path = pathOf(row);
    for (let turns = 0; turns < 2;) {
      const touches = (other) => [0, -1].some((end) => meets(pathOf(other).at(end), path.at(-1)));
      const next = kin.find((other) => left.has(other) && touches(other));
      if (next === undefined) [path, turns] = [path.reverse(), turns + 1];
      else {
        const more = meets(pathOf(next)[0], path.at(-1)) ? pathOf(next) : pathOf(next).reverse();
        path = [...path, ...more.slice(1)];
        left.delete(next);
      }
    }
    const length = sum(gaps(path));
    const cuts = [0, ...range(Math.floor(length / 200)).map(() => length * random()), length];
    return cuts
      .sort((a, b) => a - b)
      .slice(1)
      .map((to, i) => ({
        shape: partOf(path, cuts[i], to).flatMap(([x, y]) => [
          x + 0.8 * shift + 0.5 * normal(random),
          y + 0.6 * shift + 0.5 * normal(random),
        ]),
        street: asClerksWrite(row),
        direction: null,
        adt: truth[row],
      }));
  });
}

function scored(label, records, options, judged = measured) {
  const shapes = records.map(({ shape }) => shape);
  const geometry: any = shapes.every(({ length }) => length === 2)
    ? { kind: 'points', xy: Float64Array.from(shapes.flat()) }
    : linesFrom(shapes);
  const column = (name) => records.map((record) => record[name]);
  const fields: any = [
    ...['street', 'direction'].map((name) => textField(name, column(name))),
    { type: 'number', name: 'adt', values: Float64Array.from(column('adt')) },
  ];
  const file = generatedLayer({ name: 'counts', role: 'context', geometry, fields }, plane);
  const started = performance.now();
  const plan = planJoin(layer, file, { ...options, by: 'place' });
  const joined = joinLayers({ layer, file, plane }, plan, options);
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  const got = (joined.fields.at(-1) as any).values;
  const share = (of, test) => `${((100 * of.filter(test).length) / of.length).toFixed(1)}%`;
  const isRight = (row) => Math.abs(got[row] - truth[row]) < 1e-6;
  const countedStreets = new Set(measured.map((row) => valueAt(names, row)));
  return {
    Source: label,
    Right: share(judged, isRight),
    Wrong: share(judged, (row) => got[row] > 0 && !isRight(row)),
    'By over 25%': share(judged, (row) => Math.abs(got[row] / truth[row] - 1) > 0.25),
    Empty: share(judged, (row) => !(got[row] > 0)),
    'Unmeasured filled': unmeasured.filter((row) => got[row] > 0).length,
    'Of uncounted streets': unmeasured.filter(
      (row) => got[row] > 0 && !countedStreets.has(valueAt(names, row)),
    ).length,
    Seconds: seconds,
  };
}

const [points, sparse] = [stations(measured, 5), measured.filter(() => random() < 0.25)];
const shifted = redrawn(5);
const unnamed = { name: '' };
console.log(`${measured.length} measured lines and ${unmeasured.length} others`);
printTable([
  scored('Points, named', points, { carry: 0 }),
  scored('Points, unnamed', points, { ...unnamed, carry: 0 }),
  scored('Points by direction, named', stations(measured, 5, true), { carry: 0 }),
  scored('Points by direction, unnamed', stations(measured, 5, true), { ...unnamed, carry: 0 }),
  scored('Points, named, carried', points, {}),
  scored('Points on a quarter, carried', stations(sparse, 5), {}),
  scored('Lines 5 m off, named', shifted, {}),
  scored('Lines 5 m off, unnamed', shifted, unnamed),
  scored('Lines 15 m off, named', redrawn(15), {}),
  scored('Lines 15 m off, unnamed', redrawn(15), unnamed),
]);
