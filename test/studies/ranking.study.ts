// How often the ranking's tests and intervals are wrong, on simulated towns where the truth is known.
import { mean, range, sum } from 'd3-array';
import { randomStream } from '../../app/base/random';
import { cutPieces, pieceStretches } from '../../app/network/pieces';
import { tally } from '../../app/network/roads/junction-sites';
import { layOutRoutes, placeOnRoutes } from '../../app/network/roads/place-on-routes';
import { joinStreets } from '../../app/network/roads/streets';
import { PositionSampler } from '../../app/network/sampling/sampling';
import { eventsInCorridors, findCorridors } from '../../app/stats/screening/corridors';
import { relativeRatio } from '../../app/stats/screening/rate-change';
import { printTable } from '../support/measure';
import { gridPaths, networkOf } from '../support/projects';

const [TOWNS, EVENTS, SITES] = [300, 600, 20];
const network = networkOf(gridPaths(15));
const layout = layOutRoutes(network, joinStreets(network), 1);
const { crossings } = layout;
const blocks = cutPieces(network, 100);
const ones = new Float64Array(EVENTS).fill(1);
const screen = (positions) => ({
  events: placeOnRoutes(layout, positions),
  crossings,
  window: 400,
  tolerance: 1e-6,
});

/** Blocks differ in their rates, and nothing changes between the periods. */
function unchangedTown(town, pickFrom) {
  const random = randomStream(2, town);
  const rates = blocks.length.map(() => -Math.log(1 - random()));
  const screening = screen(
    new PositionSampler(network, pieceStretches(blocks, rates)).anywhere(EVENTS, random),
  );
  const before = ones.map(() => Number(random() < 0.5));
  const after = before.map((is) => 1 - is);
  const corridors = findCorridors(screening, pickFrom === 'both' ? ones : before).slice(0, SITES);
  const shares = eventsInCorridors(screening, corridors);
  const [early, late] = [before, after].map((period) => tally(shares, SITES, period));
  const [allEarly, allLate] = [sum(before), sum(after)];
  const misses = (alpha) =>
    range(SITES).filter((i) => {
      const rest = { before: allEarly - early[i], after: allLate - late[i] };
      const { lower, upper } = relativeRatio({ before: early[i], after: late[i] }, rest, alpha);
      return lower > 1 || upper < 1;
    }).length;
  return {
    early: sum(early),
    late: sum(late),
    missed: misses(0.05) / SITES,
    marked: Number(misses(0.05 / SITES) > 0),
  };
}

printTable(
  ['both', 'before'].map((pickFrom) => {
    const towns = range(TOWNS).map((town) => unchangedTown(town, pickFrom));
    return {
      'Corridors picked from': pickFrom,
      'Apparent change (%)':
        100 * (sum(towns, ({ late }) => late) / sum(towns, ({ early }) => early) - 1),
      'Intervals that miss (%)': 100 * mean(towns, ({ missed }) => missed),
      'Towns with a corridor marked (%)': 100 * mean(towns, ({ marked }) => marked),
    };
  }),
);
