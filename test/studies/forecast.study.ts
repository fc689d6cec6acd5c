// Forecasts from earlier years, and sees what the later ones bring: how many grave crashes the first
// corridors reach, whether their counts fall in their 90% intervals, and whether the promised share comes.
//   npm run study -- forecast [towns|ranking|judging] [CITY]
// Settings are to be chosen on `towns` and `ranking` alone. `ranking` splits the ranking years in two.
import { mean, range, sum } from 'd3-array';
import { prepareMethod } from '../../app/analyses/priority/priority-streets/method';
import { rankCorridors } from '../../app/analyses/priority/priority-streets/ranking';
import { prepareScreen, spanLines } from '../../app/analyses/priority/shared/screen';
import { normal, randomStream } from '../../app/base/random';
import { textField } from '../../app/data/fields';
import { pickPoints } from '../../app/data/geometry';
import { tally } from '../../app/network/roads/junction-sites';
import { roadUsersOf } from '../../app/records/road-users';
import { weighEvents } from '../../app/records/severity/weights';
import { countInterval } from '../../app/stats/empirical-bayes';
import { eventsInCorridors } from '../../app/stats/screening/corridors';
import { studyOf } from '../support/imported-projects';
import { generatedTown, RECORDERS, scatter } from '../support/kept-records';
import { printTable } from '../support/measure';
import { inputsOf } from '../support/projects';
import { firstRowNear, runningLength } from '../support/reached';
import { dataPath, hasShared } from '../support/shared';

const [part = 'towns', onlyCity] = process.argv.slice(2);

/** Each has three years: the first to rank on, the first to judge on, and the first after those. */
const CITIES = {
  houston: {
    ranking: [2016, 2019, 2021],
    judging: [2016, 2021, 2026],
    fields: {
      nameField: 'name',
      dateField: 'date',
      walkingField: 'pedestrian',
      cyclingField: 'bicycle',
    },
  },
  barcelona: {
    ranking: [2014, 2016, 2017],
    judging: [2014, 2017, 2020],
    fields: { nameField: 'NVia_D', dateField: 'date' },
  },
  albany: {
    ranking: [2014, 2017, 2019],
    judging: [2014, 2019, 2024],
    fields: { nameField: 'road_name', dateField: 'year', modeField: 'mode' },
  },
};
const SETTINGS = {
  rankBy: 'expected',
  contest: false,
  severityField: 'severity',
  dividedRoads: 'one',
  window: 400,
  junctionRadius: 30,
  lengthPercent: 5,
  harmPercent: 100,
};
const LENGTHS = [0.02, 0.05, 0.1];
const REACH_METRES = 20;

/** The spreads are those of the logarithms of each street's rate and each block's, within a class. */
const TOWNS = {
  'All alike': { events: 2000, classes: 0, streets: 0, blocks: 0 },
  'Streets and blocks differ': { events: 2000, classes: 1, streets: 0.5, blocks: 0.7 },
  'The same, few crashes': { events: 300, classes: 1, streets: 0.5, blocks: 0.7 },
};
const TOWNS_OF_EACH = 20;
const GRAVE_SHARE = 0.08;

function during(project, field, from, to) {
  const time = (year) => (field === 'year' ? year : Date.UTC(year, 0));
  const filter = [{ kind: 'range', field, min: time(from), max: time(to) - 1 }];
  const layers = project.layers.map((each) =>
    each.role === 'events' ? { ...each, filter } : each,
  );
  return inputsOf({ ...project, layers });
}

function studyFor(inputs, values) {
  const { events } = inputs;
  const { weights, severity } = weighEvents(events, values);
  return {
    screen: prepareScreen(inputs, values),
    positions: events.positions,
    weights,
    levels: Uint8Array.from(events.rows, (row: number) => severity.level[row]),
    users: roadUsersOf(events, values)?.bits,
  };
}

/** The mean over `LENGTHS` of the percentage of the points that lie beside the first corridors. */
function reached({ screen }, corridors, xy) {
  const lines = spanLines(
    screen,
    corridors.map((corridor) => [corridor]),
  );
  const bought = runningLength(lines).map((length) => length / screen.network.length);
  const rows = firstRowNear(lines, xy, REACH_METRES);
  return mean(LENGTHS, (share) => 100 * mean(rows, (row) => Number(bought[row] <= share)));
}

function judge(before, after, values) {
  const [earlier, later] = [before, after].map((inputs) => studyFor(inputs, values));
  const { ranking, outlook } = prepareMethod(before, earlier, values).rank(earlier);
  const { count, harm } = ranking.highInjury;
  const held = eventsInCorridors(later.screen.screening, ranking.corridors.slice(0, count));
  const came = tally(held, count, later.weights);
  const trend = sum(later.weights) / sum(earlier.weights);
  const isCovered = Array.from(came, (own, rank) => {
    const { mean, variance } = outlook.corridors.harm[rank];
    const [lower, upper] = countInterval({ mean: trend * mean, variance: trend ** 2 * variance });
    return Number(lower <= Math.round(own) && Math.round(own) <= upper);
  });
  const judged = after.events.rows.filter((_, event) => later.weights[event] > 0);
  const { xy } = pickPoints(after.events.layer.geometry, judged);
  const byRecord = (weights) => reached(earlier, rankCorridors({ ...earlier, weights }), xy);
  return {
    'Later crashes': sum(later.weights),
    'Reached by the forecast (%)': reached(earlier, ranking.corridors, xy),
    'By counting all (%)': byRecord(earlier.weights.map(() => 1)),
    'By their own record (%)': byRecord(earlier.weights),
    Corridors: count,
    'In their intervals (%)': 100 * mean(isCovered),
    'Share promised (%)': (100 * harm) / sum(earlier.weights),
    'Share that came (%)': (100 * sum(came)) / sum(later.weights),
  };
}

/** For the grave crashes, and for all. */
function judgeProject(project, years, fields) {
  const [before, after] = [0, 1].map((i) =>
    during(project, fields.dateField, years[i], years[i + 1]),
  );
  return ['ksi', 'count'].map((severity) => ({
    Severity: severity,
    ...judge(before, after, { ...SETTINGS, ...fields, severity }),
  }));
}

/** Eight years of crashes, with `events` in each half. The forecast is not told the classes. */
function simulate(city, { events, classes, streets, blocks }, seed) {
  const random = randomStream(seed);
  const luck = new Map();
  const luckOf = (key) => luck.get(key) ?? luck.set(key, normal(random)).get(key);
  const rate = ({ line }) =>
    line.risk ** classes * Math.exp(streets * luckOf(line.name) + blocks * luckOf(line));
  const crashes = scatter(city.segments, 2 * events, random, rate);
  const project = city.projectWith(crashes.map((crash) => RECORDERS.mixed(city, crash, random)));
  const severities = crashes.map(() => (random() < GRAVE_SHARE ? 'Serious' : 'Slight'));
  project.layers.at(-1).fields = [
    textField('severity', severities),
    { type: 'number', name: 'year', values: Float64Array.from(crashes, (_, i) => 2016 + (i % 8)) },
  ];
  return project;
}

function meanRow(rows) {
  const entries = Object.entries(rows[0]).map(([key, first]) => [
    key,
    typeof first === 'number' ? mean(rows, (row) => row[key]) : first,
  ]);
  return Object.fromEntries(entries);
}

const rows = [];
if (part === 'towns') {
  const city = generatedTown();
  const fields = { nameField: 'name', dateField: 'year' };
  for (const [Town, truth] of Object.entries(TOWNS)) {
    const judged = range(TOWNS_OF_EACH).map((seed) =>
      judgeProject(simulate(city, truth, seed), [2016, 2020, 2024], fields),
    );
    for (const i of [0, 1]) rows.push({ Town, ...meanRow(judged.map((both) => both[i])) });
  }
} else if (hasShared) {
  for (const [City, { fields, ...years }] of Object.entries(CITIES)) {
    if (onlyCity && City !== onlyCity) continue;
    const files = ['streets.gpkg', 'crashes.csv'].map((file) => dataPath(`${City}/${file}`));
    const judged = judgeProject(await studyOf(files[0], files[1]), years[part], fields);
    rows.push(...judged.map((row) => ({ City, ...row })));
  }
} else console.log('This part needs the data of Houston, Barcelona and Albany.');
if (rows.length > 0) printTable(rows);
