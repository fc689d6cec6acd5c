// Pretends that works were built at the worst places of real cities, picked on the three years before.
// As nothing was built, the ratio should be near 1.
//   npm run study -- works-placebo [CITY]
import { groupSort, range } from 'd3-array';
import Flatbush from 'flatbush';
import { evaluateWorks } from '../../app/analyses/priority/evaluate-works/analysis';
import { rankCorridors } from '../../app/analyses/priority/priority-streets/ranking';
import { prepareScreen, spanLines } from '../../app/analyses/priority/shared/screen';
import { pathsOf } from '../../app/data/geometry';
import { degree } from '../../app/network/network';
import { coordinatesOf } from '../../app/network/positions';
import { studyOf } from '../support/imported-projects';
import { printTable } from '../support/measure';
import { inputsOf, recommended, run } from '../support/projects';
import { dataPath, hasShared } from '../support/shared';
import { dateField, withWorks } from '../support/treated-town';

const CITIES = {
  houston: { years: [2019, 2023], dates: 'date', nameField: 'name' },
  barcelona: { years: [2013, 2017], dates: 'date', nameField: 'NVia_D' },
  albany: { years: [2017, 2021], dates: 'year', nameField: 'road_name' },
};
const YEARS = 3;
const SQUARE = 400;

/** Each gives the shapes of the worst places, from the events of the years before. */
const WORST = {
  points({ network, events }) {
    const xy = coordinatesOf(network, events.positions);
    const index = new Flatbush(xy.length / 2);
    for (let i = 0; i < xy.length; i += 2) index.add(xy[i], xy[i + 1]);
    index.finish();
    const ranked = range(network.nodeCount)
      .filter((node) => degree(network, node) > 2)
      .map((node) => [network.nodeX[node], network.nodeY[node]])
      .map(([x, y]) => ({ x, y, count: index.neighbors(x, y, Infinity, 30).length }))
      .sort((a, b) => b.count - a.count);
    const picked = [];
    for (const { x, y } of ranked) {
      if (picked.length < 30 && picked.every(([a, b]) => Math.hypot(x - a, y - b) > 100))
        picked.push([x, y]);
    }
    return picked;
  },
  lines(inputs, nameField) {
    const screen = prepareScreen(inputs, { nameField, dividedRoads: 'one', window: 400 } as any);
    const { positions } = inputs.events;
    const weights = new Float64Array(positions.edge.length).fill(1);
    const corridors = rankCorridors({ screen, positions, weights } as any).slice(0, 10);
    const lines = spanLines(
      screen,
      corridors.map((corridor) => [corridor]),
    );
    return corridors.map((_, row) => Array.from(pathsOf(lines, row)[0]));
  },
  polygons({ network, events }) {
    const xy = coordinatesOf(network, events.positions);
    const squareOf = (i) => [0, 1].map((axis) => Math.floor(xy[2 * i + axis] / SQUARE)).join();
    return groupSort(range(xy.length / 2), (own) => -own.length, squareOf)
      .slice(0, 8)
      .map((key) => key.split(',').map((at) => SQUARE * Number(at)))
      .map(([x, y]) => [x, y, x + SQUARE, y, x + SQUARE, y + SQUARE, x, y + SQUARE, x, y]);
  },
};

function before(project, field, year) {
  const time = (own) => (field === 'year' ? own : Date.UTC(own, 0));
  const filter = [{ kind: 'range', field, min: time(year - YEARS), max: time(year) - 1 }];
  const layers = project.layers.map((each) =>
    each.role === 'events' ? { ...each, filter } : each,
  );
  return inputsOf({ ...project, layers });
}

const rows = [];
for (const [City, { years, dates, nameField }] of hasShared ? Object.entries(CITIES) : []) {
  if (process.argv[2] && City !== process.argv[2]) continue;
  const project = await studyOf(dataPath(`${City}/streets.gpkg`), dataPath(`${City}/crashes.csv`));
  for (const Year of years) {
    const inputs = before(project, dates, Year);
    for (const [Shape, worst] of Object.entries(WORST)) {
      const shapes = worst(inputs, nameField);
      const finished = dateField(
        'finished',
        shapes.map(() => Date.UTC(Year, 0)),
      );
      const { values, tables } = await run(
        evaluateWorks,
        recommended(withWorks(project, Shape, shapes, [finished])),
        { works: 'works', yearsBefore: YEARS, yearsAfter: YEARS },
      );
      rows.push({
        City,
        Year,
        Shape,
        'Crashes after': Math.round(values.after),
        Plain: values.naiveRatio.toFixed(2),
        'With the trend': tables.comparisons.ratio[1].toFixed(2),
        Ratio: values.ratio.toFixed(2),
        '95% interval': `${values.lower.toFixed(2)}–${values.upper.toFixed(2)}`,
        'Sites marked': `${tables.sites.verdict.filter((code) => code === 1 || code === 2).length} of ${values.judged}`,
      });
    }
  }
}
if (hasShared) printTable(rows);
else console.log('This study needs the data of Houston, Barcelona and Albany.');
