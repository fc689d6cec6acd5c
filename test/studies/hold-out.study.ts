// Picks 5% of Valencia's street length from January–June, and counts July–December's crimes on it.
// Every setting is chosen within January–June: each quarter picks, and the other judges.
import { maxIndex, sum } from 'd3-array';
import { fieldNamed } from '../../app/data/fields';
import { indicesWhere } from '../../app/data/filter';
import { piecesOf } from '../../app/network/pieces';
import { pickPositions, segmentAt } from '../../app/network/positions';
import { layOutRoutes, placeOnRoutes } from '../../app/network/roads/place-on-routes';
import { joinStreets } from '../../app/network/roads/streets';
import { scottBandwidth } from '../../app/stats/density/bandwidth';
import { prepareSmoother } from '../../app/stats/density/smoother';
import { captureCurve } from '../../app/stats/screening/capture';
import { findCorridors } from '../../app/stats/screening/corridors';
import { loadDataset } from '../support/datasets';
import { printTable } from '../support/measure';
import { inputsOf } from '../support/projects';
import { heldByBest } from '../support/reached';
import { hasShared } from '../support/shared';

if (!hasShared) {
  console.log('This study needs the Valencia data.');
  process.exit(0);
}

const { network, events } = inputsOf(loadDataset('valencia'));
const { positions, stacks, rows } = events;
const budget = 0.05 * network.length;
const month = (fieldNamed(events.layer, 'month') as any).values;
const during = (from, to) =>
  Float64Array.from(rows, (row: any) => Number(month[row] >= from && month[row] <= to));
const [winter, spring, firstHalf, secondHalf] = [
  [1, 3],
  [4, 6],
  [1, 6],
  [7, 12],
].map(([from, to]) => during(from, to));
const known = new Set(stacks.stackOf.filter((_, i) => firstHalf[i]));
const newPlaces = secondHalf.map((late, i) => Number(late && !known.has(stacks.stackOf[i])));
const positionsIn = (period) =>
  pickPositions(
    positions,
    indicesWhere(period.length, (i) => period[i] > 0),
  );

function bySegments(picking) {
  const segmentOf = positions.edge.map((edge, i) => segmentAt(network, edge, positions.offset[i]));
  const length = network.shapeOffset.map((offset, s) =>
    network.shapeRow[s] < 0 ? 0 : network.shapeOffset[s + 1] - offset,
  );
  const score = new Float64Array(length.length);
  segmentOf.forEach((segment, i) => (score[segment] += picking[i] / length[segment]));
  return heldByBest({ score, length }, segmentOf, budget);
}

const byDensity = (method) => (picking, setting) => {
  const picked = positionsIn(picking);
  const bandwidth = setting === 'Scott' ? scottBandwidth(network, picked) : setting;
  const smoother = prepareSmoother(network, picked, { method, bandwidth });
  return heldByBest(
    { score: smoother.onPieces(picked), length: smoother.pieces.length },
    piecesOf(smoother.pieces, positions),
    budget,
  );
};

const streets = joinStreets(network);

function byCorridors(picking, window) {
  const layout = layOutRoutes(network, streets, 1, window);
  const screen = (places) => ({
    events: placeOnRoutes(layout, places),
    crossings: layout.crossings,
    window,
    tolerance: network.tolerance,
  });
  // The later events must have no say in which street a junction's earlier ones count for.
  const corridors = findCorridors(screen(positionsIn(picking)), picking.filter(Boolean));
  const screening = screen(positions);
  const grid = { lengths: Float64Array.of(budget), networkLength: network.length };
  return (judging) => captureCurve(screening, corridors, judging, grid)[0];
}

const percent = (share) => (100 * share).toFixed(1);
const bandwidths = [2.5, 5, 10, 20, 50, 100, 200, 'Scott'];
const methods: [string, any, any[]][] = [
  ['Segments by count per metre', bySegments, ['']],
  ['`convolution`', byDensity('convolution'), bandwidths],
  ['`heat`', byDensity('heat'), bandwidths],
  ['`equal-split`', byDensity('equal-split'), bandwidths],
  ['Corridors', byCorridors, [10, 25, 50, 100, 200, 400]],
];

const tried = methods.flatMap(([name, pick, settings]) => {
  const within = settings.map(
    (setting) => (pick(winter, setting)(spring) + pick(spring, setting)(winter)) / 2,
  );
  return settings.map((setting, i) => {
    const judge = pick(firstHalf, setting);
    return {
      Method: name,
      'Setting (m)': setting,
      Chosen: settings.length > 1 && i === maxIndex(within) ? 'yes' : '',
      'Within January–June (%)': percent(within[i]),
      'July–December (%)': percent(judge(secondHalf)),
      'At new addresses (%)': percent(judge(newPlaces)),
    };
  });
});
printTable(tried);
console.log(`Segments picked with hindsight hold ${percent(bySegments(secondHalf)(secondHalf))}%.`);
console.log(
  `Of ${sum(secondHalf)} later crimes, ${percent(sum(newPlaces) / sum(secondHalf))}% are at new addresses.`,
);
