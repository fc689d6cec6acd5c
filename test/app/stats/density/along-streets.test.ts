import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import { sum } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { cutPieces, pieceMiddles, pieceOffset } from '../../../../app/network/pieces';
import { coordinatesOf } from '../../../../app/network/positions';
import { PositionSampler } from '../../../../app/network/sampling/sampling';
import { snapPoints } from '../../../../app/network/snap';
import { EqualSplit } from '../../../../app/stats/density/equal-split';
import { Heat } from '../../../../app/stats/density/heat';
import { gridPaths, networkOf } from '../../../support/projects';

const at = (network, ...xy) => snapPoints(network, Float64Array.from(xy), 1);
const worst = (ours, theirs) =>
  Math.max(...theirs.map((value, i) => Math.abs(ours[i] - value))) / Math.max(...theirs);
const star = networkOf([
  [0, 0, 1000, 0],
  [0, 0, -1000, 0],
  [0, 0, 0, 1000],
]);

/** A grid with a dead end, a loop, a triangle of 1 cm streets and a ring apart from the rest. */
const awkward = networkOf([
  ...gridPaths(4),
  [300, 300, 340, 330],
  [0, 0, -30, 0, -30, -30, 0, 0],
  [300, 0, 300.01, 0, 300.01, -0.01, 300, 0],
  [300.01, 0, 350, 0],
  [300.01, -0.01, 300, -50],
  [500, 0, 520, 0, 520, 20, 500, 0],
]);

describe('Heat', () => {
  const bell = (x) => Math.exp(-((x / 50) ** 2) / 2) / (50 * Math.sqrt(2 * Math.PI));

  it('passes two thirds through a junction of three streets, and reflects minus a third', () => {
    const pieces = cutPieces(star, 2);
    const xy = coordinatesOf(star, pieceMiddles(pieces));
    const exact = Array.from(pieces.edge, (_, p) => {
      const [x, y] = xy.subarray(2 * p);
      return x > 0 ? bell(x - 31) - bell(x + 31) / 3 : (2 / 3) * bell(Math.abs(x) + y + 31);
    });
    expect(worst(new Heat(star, 50, pieces).onPieces(at(star, 31, 0)), exact)).toBeLessThan(1e-3);
  });

  it('turns back at a dead end', () => {
    const road = networkOf([[0, 0, 1000, 0]]);
    const pieces = cutPieces(road, 2);
    const below = (x) => normalCdf(x, 20, 50) + normalCdf(x, -20, 50);
    const exact = Array.from(pieces.edge, (_, p) => (below(2 * p + 2) - below(2 * p)) / 2);
    expect(worst(new Heat(road, 50, pieces).onPieces(at(road, 20, 0)), exact)).toBeLessThan(1e-3);
  });

  it('is unmoved by a 1 cm street', () => {
    const through = (gap) => {
      const network = networkOf([
        [-500, 0, 0, 0, gap, 0, 500, 0],
        [0, 0, 0, 500],
        [gap, 0, gap, -500],
      ]);
      return Math.max(
        ...new Heat(network, 50, cutPieces(network, 5.01)).onPieces(at(network, -40, 0)),
      );
    };
    expect(through(0.01) / through(0)).toBeCloseTo(1, 3);
  });
});

describe('EqualSplit', () => {
  /** Follows every path from every event, one by one. */
  function everyPath(network, pieces, events, bandwidth) {
    const radius = Math.sqrt(5) * bandwidth;
    const within = (d) => ((u) => 0.75 * u - 0.25 * u ** 3)(Math.max(0, Math.min(1, d / radius)));
    const density = Array(pieces.count).fill(0);
    const follow = (edge, forwards, start, weight) => {
      const length = network.edgeLength[edge];
      for (let p = pieces.edgeStart[edge]; p < pieces.edgeStart[edge + 1]; p++) {
        const near =
          start +
          (forwards ? pieceOffset(pieces, p) : length - pieceOffset(pieces, p) - pieces.length[p]);
        density[p] +=
          (weight * (within(near + pieces.length[p]) - within(near))) / pieces.length[p];
      }
      if (start + length >= radius || weight < 1e-7) return;
      const node = (forwards ? network.to : network.from)[edge];
      const onward = [...network.from.keys()]
        .flatMap((e) => [
          [e, true],
          [e, false],
        ])
        .filter(
          ([e, f]: any) =>
            (f ? network.from : network.to)[e] === node && !(e === edge && f !== forwards),
        );
      if (onward.length === 0) onward.push([edge, !forwards]);
      for (const [e, f] of onward) follow(e, f, start + length, weight / onward.length);
    };
    events.edge.forEach((edge, i) => {
      follow(edge, true, -events.offset[i], 1);
      follow(edge, false, events.offset[i] - network.edgeLength[edge], 1);
    });
    return density;
  }

  it('equals the sum over every path', () => {
    const pieces = cutPieces(awkward, 10);
    const events = new PositionSampler(awkward).anywhere(60, randomStream(2));
    const inside = events.offset.map((offset, i) =>
      Math.max(3, Math.min(awkward.edgeLength[events.edge[i]] - 3, offset)),
    );
    const placed = { edge: events.edge, offset: inside };
    const ours = new EqualSplit(awkward, 100, pieces).onPieces(placed);
    expect(worst(ours, everyPath(awkward, pieces, placed, 100))).toBeLessThan(1e-3);
  });
});

describe.each([Heat, EqualSplit])('$name', (Method) => {
  it('keeps each part’s weight in that part, and is never negative', () => {
    const pieces = cutPieces(awkward, 10);
    const density = new Method(awkward, 80, pieces).onPieces(
      at(awkward, 300, 0, -30, -5, 335, 326, 510, 0),
      [1, 2, 3, 40],
    );
    const inPart = (part) =>
      sum(density, (d: number, p) =>
        awkward.edgePart[pieces.edge[p]] === part ? d * pieces.length[p] : 0,
      );
    expect(inPart(0)).toBeCloseTo(6, 4);
    expect(inPart(0) + inPart(1)).toBeCloseTo(46, 10);
    expect(Math.min(...density)).toBeGreaterThanOrEqual(0);
  });

  it('shares an event on a junction equally among its streets', () => {
    const pieces = cutPieces(star, 10);
    const density = new Method(star, 50, pieces).onPieces(at(star, 0, 0));
    for (const edge of [0, 1, 2]) {
      expect(
        10 * sum(density.subarray(pieces.edgeStart[edge], pieces.edgeStart[edge + 1])),
      ).toBeCloseTo(1 / 3, 9);
    }
  });
});
