// How often a sheet flags a kind that is no commoner there, and how often a trend's interval holds the truth.
// npm run study profile [towns] [shuffles of Albany] [shuffles of Houston]
import { mean, range, sum } from 'd3-array';
import { profile } from '../../app/analyses/priority/profile/analysis';
import { normal, poisson, randomStream, shuffle } from '../../app/base/random';
import { Formatter } from '../../app/base/text/formatter';
import { pickField } from '../../app/data/fields';
import { addLayer, removeLayer } from '../../app/project/project';
import { fitTrend } from '../../app/stats/trend';
import { KINDED_VALUES, kindedTown } from '../support/kinded-town';
import { printTable } from '../support/measure';
import { recommended, run } from '../support/projects';
import { dataPath, hasShared } from '../support/shared';

const [towns = 200, albany = 100, houston = 20] = process.argv.slice(2).map(Number);
const format = new Formatter();
const percent = (share) => `${(100 * share).toFixed(1)}%`;

/** Every kind that was tested on the first 50 sheets. */
async function findings(project, parameters) {
  const { result, tables } = await run(profile, recommended(project), { sites: 50, ...parameters });
  return result.sheets.flatMap(({ id, extent }) => {
    const { kind, flagged, pValue } = tables[`${id}-kinds`];
    return range(kind.length)
      .filter((row) => pValue[row] >= 0)
      .map((row) => ({
        id,
        extent,
        kind: format.text(kind[row]),
        isFlagged: flagged[row] === 1,
        pValue: pValue[row],
      }));
  });
}

const rows = [];
async function noDifferences(name, count, projectAt, parameters) {
  if (count === 0) return;
  const runs = [];
  for (const i of range(count))
    runs.push(await findings(projectAt(randomStream(15, rows.length, i)), parameters));
  const share = (holds) => `${runs.filter((all) => all.some(holds)).length} of ${count}`;
  rows.push({
    Records: name,
    Tests: Math.round(mean(runs, (all) => all.length)),
    'Runs with a flag': share(({ isFlagged }) => isFlagged),
    'With any p ≤ 0.05': share(({ pValue }) => pValue <= 0.05),
  });
  console.error(rows.at(-1));
}

const town = (options?) => (random) => kindedTown(random, options).project;
const byClass = { boost: ({ isMain }) => (isMain ? { night: 2.5 } : { walking: 3 }) };
await noDifferences('Town, by what is expected', towns, town(), KINDED_VALUES);
await noDifferences('Town, by its grave crashes', towns, town(), {
  ...KINDED_VALUES,
  rankBy: 'observed',
  severity: 'ksi',
});
await noDifferences('Town, kinds differ by class', towns, town(byClass), KINDED_VALUES);

for (const [city, count] of hasShared ? Object.entries({ albany, houston }) : []) {
  if (count === 0) continue;
  const { studyOf } = await import('../support/imported-projects');
  const real = await studyOf(dataPath(`${city}/streets.gpkg`), dataPath(`${city}/crashes.csv`));
  const events = real.layers.find(({ role }) => role === 'events');
  const dealt = (random) => {
    const order = range(events.sourceIds.length);
    shuffle(order, random);
    const fields = events.fields.map((field) => pickField(field, order));
    return addLayer(removeLayer(real, events.id), { ...events, fields });
  };
  await noDifferences(`${city}, rows dealt among the places`, count, dealt, {});
}
printTable(rows);

// Four junctions of main roads have four times the odds of night. Corridors through them truly differ too.
const isPlanted = (x, y) => [300, 900].includes(x) && [300, 900].includes(y);
const boost = ({ x, y }) => (isPlanted(x, y) ? { night: 4 } : {});
const planted = [];
for (const i of range(towns)) {
  const { project } = kindedTown(randomStream(16, i), { boost });
  const all = await findings(project, { ...KINDED_VALUES, sitesFrom: 'junctions' });
  const isThere = ({ extent: [west, south, east, north] }) =>
    isPlanted((west + east) / 2, (south + north) / 2);
  const flags = all.filter(({ isFlagged }) => isFlagged);
  const night = all.filter((one) => isThere(one) && one.kind.startsWith('At night'));
  // More night means more grave crashes as well.
  const wrong = flags.filter((one) => !(isThere(one) && /^(At night|Fatal|Anyone)/.test(one.kind)));
  planted.push({
    wrong: wrong.length / Math.max(1, flags.length),
    night: night.length,
    found: night.filter(({ isFlagged }) => isFlagged).length,
  });
}
printTable([
  {
    'Planted junctions on a sheet': sum(planted, ({ night }) => night),
    Flagged: sum(planted, ({ found }) => found),
    'Mean share of flags that are false': percent(mean(planted, ({ wrong }) => wrong)),
  },
]);

const random = randomStream(17);
printTable(
  [4, 10].flatMap((years) =>
    [10, 1000].flatMap((level) =>
      [0, 0.1].map((shock) => {
        const held = range(4000).map(() => {
          const { change } = fitTrend(
            range(years).map((year) => ({
              year,
              exposure: 1,
              count: poisson(random, level * 0.96 ** year * Math.exp(shock * normal(random))),
            })),
          );
          return +(change.lower <= -0.04 && -0.04 <= change.upper);
        });
        return {
          Years: years,
          'Events a year': level,
          'Yearly shock': shock,
          'Interval holds −4%': percent(mean(held)),
        };
      }),
    ),
  ),
);
