import { describe, expect, it } from 'vitest';
import { textField } from '../../../../app/data/fields';
import { linesFrom } from '../../../../app/data/geometry';
import { badgesOf } from '../../../../app/figures/map/labels/badges';
import { streetNames } from '../../../../app/figures/map/labels/street-names';
import { dotsOf } from '../../../../app/figures/map/piles';
import { frameAround, HIDDEN, plainLayer } from '../../../../app/figures/map/scene';

const frame = (resolution, centre = [0, 0]) => frameAround(centre, [800, 600], resolution, 1);
const labelled = (geometry, texts, ranked = false) => ({
  ...plainLayer(geometry, 'data', '#000000'),
  labels: { ...textField('label', texts), ranked },
});

describe('rank badges', () => {
  // Twenty corridors of 100 m, 10 m apart.
  const corridors = Array.from({ length: 20 }, (_, i) => [-50, 10 * i, 50, 10 * i]);
  const ranks = corridors.map((_, i) => String(i + 1));
  const layer = labelled(linesFrom(corridors), ranks, true);
  const pixelsFromOwn = ({ text, at: [x, y] }, resolution) =>
    Math.hypot(Math.max(0, Math.abs(x) - 50), y - 10 * (text - 1)) / resolution;

  it.each([0.4, 2, 10, 50])('touch their streets and not each other at %d m a pixel', (scale) => {
    const badges = badgesOf([layer], frame(scale, [0, 95]));
    expect(badges[0].text).toBe('1');
    for (const badge of badges) {
      expect(pixelsFromOwn(badge, scale)).toBeLessThan(16);
      for (const { at } of badges.filter((other) => other !== badge))
        expect(Math.hypot(at[0] - badge.at[0], at[1] - badge.at[1]) / scale).toBeGreaterThan(18);
    }
  });

  it('that have no room come back in a closer view', () => {
    expect(badgesOf([layer], frame(50)).length).toBeLessThan(10);
    expect(badgesOf([layer], frame(0.4, [0, 95])).length).toBe(20);
  });

  it('come before another result’s words', () => {
    const pile = labelled(
      { kind: 'points', xy: Float64Array.of(0, 0) },
      ['362 on one point'],
      true,
    );
    const one = labelled(linesFrom([corridors[0]]), ['1'], true);
    const [rank, words] = badgesOf([one, pile], frame(10));
    expect([rank.text, words.text]).toEqual(['1', '362 on one point']);
    expect(Math.abs(rank.at[1] - words.at[1]) / 10).toBeGreaterThan(18);
  });
});

describe('a street’s name', () => {
  // Blocks of 20 m, out of order and drawn both ways: none has room for it alone.
  const blocks = [3, 0, 7, 1, 9, 4, 2, 8, 6, 5].map((i) =>
    i % 2 ? [20 * i, 0, 20 * i + 20, 0] : [20 * i + 20, 0, 20 * i, 0],
  );
  const layer = labelled(linesFrom(blocks), Array(10).fill('High Street'));
  const names = (resolution, isDotted = () => false) =>
    streetNames(layer, layer.labels, frame(resolution), isDotted);

  it('runs along all its blocks', () => {
    const [{ text, chord }, ...others] = names(1);
    expect([text, Math.abs(chord[2] - chord[0]), others]).toEqual(['High Street', 200, []]);
  });

  it('is left out where the street is too short for it, or dots would hide it', () => {
    expect([names(5), names(1, () => true)]).toEqual([[], []]);
  });
});

it('a pile’s dots count the rows shown there, each with the graver ones over it', () => {
  const xy = Float64Array.of(5, 5, 9, 9, 5, 5, 5, 5, NaN, NaN, 5, 5);
  const dots = dotsOf({
    geometry: { kind: 'points', xy },
    role: 'data',
    classes: [
      { colour: 'grave', weight: 0.8 },
      { colour: 'slight', weight: 0.4 },
    ],
    classOf: Uint8Array.of(1, 1, 0, 1, HIDDEN, HIDDEN),
  });
  expect(
    dots.map(({ symbol, rows, depth }) => [
      symbol.colour,
      [...rows].map((r) => [xy[2 * r], depth[r]]),
    ]),
  ).toEqual([
    [
      'slight',
      [
        [5, 3],
        [9, 1],
      ],
    ],
    ['grave', [[5, 1]]],
  ]);
});
