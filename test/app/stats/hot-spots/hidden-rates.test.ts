import { expect, test } from 'vitest';
import { cutPieces, pieceJoints } from '../../../../app/network/pieces';
import { HiddenRates } from '../../../../app/stats/hot-spots/hidden-rates';
import { networkOf } from '../../../support/projects';

//  ──┬──   a straight street of four pieces, and a side street of two
//    │
const network = networkOf([
  [-200, 0, 0, 0, 200, 0],
  [0, 0, 0, -200],
]);
const pieces = cutPieces(network, 100);
const joints = pieceJoints(network, pieces);
const junction = network.nodeX.findIndex((x, node) => x === 0 && network.nodeY[node] === 0);
const isSide = (p) =>
  network.nodeY[network.from[pieces.edge[p]]] + network.nodeY[network.to[pieces.edge[p]]] < 0;
const count = Float64Array.of(3, 0, 1, 4, 0, 0);

/**
 * Sums over every state of the six pieces, the through street at the junction, the side street
 * there, and the junction itself. `without` is a piece whose events are ignored.
 */
function enumerate({ reach, turn, rarity }, without = -1) {
  const mean = 8 / 600;
  const x = 0.5 / reach;
  const half = x / Math.hypot(1, x);
  const whole = (2 * half) / (1 + half ** 2);
  const high = new Float64Array(6);
  let total = 0;
  for (let states = 0; states < 2 ** 9; states++) {
    const state = (i) => (states >> i) & 1;
    const tie = (a, b, odds) => (state(a) === state(b) ? 1 : odds);
    let weight = tie(6, 8, turn) * tie(7, 8, turn);
    for (let p = 0; p < 6; p++) {
      const rate = (state(p) ? 2 : 0.9) * mean;
      if (p !== without) weight *= (rate / mean) ** count[p] * Math.exp(-100 * (rate - mean));
      weight *= Math.exp((-state(p) * rarity) / reach);
      if (joints.from[p] === junction || joints.to[p] === junction)
        weight *= tie(p, isSide(p) ? 7 : 6, half);
      if (pieces.edge[p + 1] === pieces.edge[p]) weight *= tie(p, p + 1, whole);
    }
    total += weight;
    for (let p = 0; p < 6; p++) high[p] += weight * state(p);
  }
  return { total, chance: high.map((weight) => weight / total) };
}

test.each([
  { reach: 4, turn: 0, rarity: 0 },
  { reach: 16, turn: 0.4, rarity: 3 },
])('on a tree, chances and the leave-one-out score are exact with %j', (smoothing) => {
  const fit = new HiddenRates(network, pieces).fit(
    { count, exposure: pieces.length },
    smoothing,
    4,
    false,
  );
  const exact = enumerate(smoothing);
  exact.chance.forEach((chance, p) => expect(fit.chance[p]).toBeCloseTo(chance, 12));
  const score = count.reduce(
    (sum, _, p) => sum + Math.log(exact.total / enumerate(smoothing, p).total),
    0,
  );
  expect(fit.score).toBeCloseTo(score, 10);
});

test('fits the two rates of a street whose halves differ', () => {
  const street = networkOf([[0, 0, 1000, 0]]);
  const cut = cutPieces(street, 10);
  const counts = { count: cut.length.map((_, p) => (p < 30 ? 20 : 2)), exposure: cut.length };
  const fit = new HiddenRates(street, cut).fit(counts, { reach: 32, turn: 0, rarity: 0 }, 25);
  expect(fit.high).toBeCloseTo(2, 2);
  expect(fit.low).toBeCloseTo(0.2, 2);
  expect(Array.from(fit.chance, Math.round)).toEqual(
    Array.from(cut.length, (_, p) => Number(p < 30)),
  );
});
