import { describe, expect, it } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { pieceMiddles } from '../../../../app/network/pieces';
import { coordinatesOf } from '../../../../app/network/positions';
import { PositionSampler } from '../../../../app/network/sampling/sampling';
import { Convolution } from '../../../../app/stats/density/convolution';
import { gridPaths, networkOf } from '../../../support/projects';

const network = networkOf(gridPaths(12));
const events = new PositionSampler(network).anywhere(150, randomStream(1));
const xy = coordinatesOf(network, events);

/** The estimator as it is defined, pair by pair. */
function slowly(targets, { pieces }, bandwidth, correction, leaveOneOut = false) {
  const middles = coordinatesOf(network, pieceMiddles(pieces));
  const kernel = (a, i, b, j) =>
    Math.exp(
      -((a[2 * i] - b[2 * j]) ** 2 + (a[2 * i + 1] - b[2 * j + 1]) ** 2) / 2 / bandwidth ** 2,
    );
  const street = (a, i) =>
    pieces.length.reduce((sum, l, p) => sum + l * kernel(a, i, middles, p), 0);
  const around = Array.from(events.edge, (_, j) => (correction === 'mass' ? street(xy, j) : 1));
  return Array.from({ length: targets.length / 2 }, (_, i) => {
    const sum = around.reduce(
      (total, c, j) => total + (leaveOneOut && i === j ? 0 : kernel(targets, i, xy, j) / c),
      0,
    );
    return correction === 'mass' ? sum : sum / street(targets, i);
  });
}

const worst = (ours, theirs) =>
  Math.max(...theirs.map((value, i) => Math.abs(ours[i] - value))) / Math.max(...theirs);

describe.each(['mass', 'uniform'] as const)('Convolution with the %s correction', (correction) => {
  const estimate = new Convolution(network, 90, { correction });

  it('equals the sum over pairs, on pieces and at events', () => {
    const middles = pieceMiddles(estimate.pieces);
    const expected = slowly(coordinatesOf(network, middles), estimate, 90, correction);
    expect(worst(estimate.onPieces(events), expected)).toBeLessThan(2e-5);
    expect(worst(estimate.at(middles, events), expected)).toBeLessThan(2e-5);
    expect(worst(estimate.atEvents(events), slowly(xy, estimate, 90, correction))).toBeLessThan(
      2e-5,
    );
  });

  it('leaves each event out of its own estimate, down to a floor', () => {
    const floor = 1.5 / network.length;
    const expected = slowly(xy, estimate, 90, correction, true).map((v) => Math.max(floor, v));
    expect(worst(estimate.atEvents(events, { leaveOneOut: true }), expected)).toBeLessThan(2e-5);
  });
});
