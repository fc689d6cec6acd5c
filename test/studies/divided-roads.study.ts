// How often a divided avenue with 30 crashes outranks a plain one with 20, among 20 strewn over the town.
import { range } from 'd3-array';
import { priorityStreets } from '../../app/analyses/priority/priority-streets/analysis';
import { randomStream } from '../../app/base/random';
import { along, townOf } from '../support/avenues';
import { printTable } from '../support/measure';
import { run } from '../support/projects';

const TOWNS = 100;
const PLAIN_Y = 250;
const LAYOUTS = { 'Two carriageways': [0, 18], 'With side lanes': [-12, 0, 18, 30] };

async function isRight(ys, named, dividedRoads, town) {
  const random = randomStream(1, town);
  const onAvenue = (y) => [300 + 400 * random(), y];
  const events = [
    ...range(30).flatMap(() => onAvenue(ys[Math.floor(ys.length * random())])),
    ...range(20).flatMap(() => onAvenue(PLAIN_Y)),
    ...range(20).flatMap(() => [100 * Math.floor(11 * random()), 700 * random() - 200]),
  ];
  const lines = [...ys.map((y) => along(y, { name: 'Wide' })), along(PLAIN_Y, { name: 'Plain' })];
  const quick = { dividedRoads, window: 400, simulations: 0, resamples: 0, hotSpots: false };
  const { result } = await run(priorityStreets, townOf(lines, { events, named }), quick);
  const { xy } = result.tables.corridors.geometry;
  return ys.includes(xy[1]) && xy[1] === xy[3];
}

const rows = [];
for (const [layout, ys] of Object.entries(LAYOUTS)) {
  for (const named of [true, false]) {
    const row = { Avenue: layout, Names: named ? 'yes' : 'no' };
    for (const dividedRoads of ['apart', 'one']) {
      let right = 0;
      for (const town of range(TOWNS))
        right += Number(await isRight(ys, named, dividedRoads, town));
      row[`First of ${TOWNS}, ${dividedRoads}`] = right;
    }
    rows.push(row);
  }
}
printTable(rows);
