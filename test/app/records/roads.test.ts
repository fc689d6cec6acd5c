import { range, sum } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { Formatter } from '../../../app/base/text/formatter';
import { coordinatesOf } from '../../../app/network/positions';
import { snapPoints } from '../../../app/network/snap';
import { accountOfRecords } from '../../../app/records/account';
import { roadsOf } from '../../../app/records/roads';
import { along, CROSS_LENGTH, townOf } from '../../support/avenues';
import { loadDataset } from '../../support/datasets';
import { inputsOf } from '../../support/projects';
import { hasShared } from '../../support/shared';

function survey(lines, options: any = {}) {
  const inputs = inputsOf(townOf(lines, options), 'network');
  const nameField = options.named === false ? undefined : 'name';
  const roads = roadsOf(inputs, { dividedRoads: 'one', nameField });
  const at = (...xy) => snapPoints(inputs.network, Float64Array.from(xy), 1e-3);
  const moved = (...xy) =>
    [...coordinatesOf(inputs.network, roads.ontoMain(at(...xy)))].map((v) => +v.toFixed(1) + 0);
  const saved = (inputs.network.length - roads.length) / (options.scale ?? 1);
  return { roads, at, moved, saved };
}

const elm = { name: 'Elm Avenue' };
const oneWay = { ...elm, oneway: 'yes' };
const unnamed = { named: false };
/** It meets the streets only at its two ends. */
const flyover = (tags) => ({ path: [0, 0, 40, 9, 960, 9, 1000, 0], ...tags });

describe('what is one road', () => {
  it.each<any>([
    ['two carriageways of one name', [along(0, elm), along(18, elm)], {}, 1000],
    ['a wide median', [along(0, elm), along(60, elm)], {}, 1000],
    ['carriageways with no names', [along(0), along(18)], unnamed, 1000],
    ['a wide median with no names', [along(0), along(40)], unnamed, 1000],
    [
      'lines coded as one-way from their start',
      [
        along(0, { oneway: 'F' }),
        along(18, { oneway: 'F' }),
        along(200, { oneway: 'T' }),
        along(300, { oneway: 'B' }),
      ],
      unnamed,
      1000,
    ],
    ['a turned map', [along(0), along(18)], { ...unnamed, turn: 1 }, 1000],
    ['a map in feet with no unit', [along(0), along(18)], { ...unnamed, scale: 3.28 }, 1000],
    ['part of the way', [along(0, elm), along(18, elm, 200, 500)], {}, 300],
    ['a name for each way', [along(0, { name: 'A1 NB' }), along(18, { name: 'A1 SB' })], {}, 1000],
    ['four lines with no names', [0, 12, 30, 42].map((y) => along(y)), unnamed, 3000],
    [
      'side lanes with a variant of the name, or none',
      [along(-14, { name: 'Elm Avenue Service Road' }), along(0, elm), along(18, elm), along(32)],
      {},
      3000,
    ],
    [
      'one line that turns back at the end of the median',
      [
        {
          path: [...along(0).path, 1030, 9, ...range(1000, -1, -100).flatMap((x) => [x, 18])],
          ...elm,
        },
      ],
      {},
      1000,
    ],
    ['the avenue under a flyover', [along(0, elm), along(18, elm), flyover(elm)], {}, 1000],
    [
      'the two halves of a flyover',
      [100, 112].map((y) => ({ path: [-50, y, 1050, y], ...oneWay, bridge: 'yes' })),
      {},
      1100,
    ],
  ])('joins %s', (_, lines, options, length) => {
    expect(survey(lines, options).saved).toBeCloseTo(length, 3);
  });

  it.each<any>([
    ['streets of two names', [along(0, elm), along(15, { name: 'Ash Street' })], {}],
    [
      'lettered avenues',
      [along(0, { name: 'Avenue North' }), along(15, { name: 'Avenue South' })],
      {},
    ],
    ['a district of narrow blocks', range(9).map((i) => along(18 * i)), unnamed],
    ['one narrow block', [along(0), along(25, {}, 300, 500)], unnamed],
    [
      'streets that draw apart',
      [along(0), { path: range(5).flatMap((i) => [100 * i, 12 * i]) }],
      unnamed,
    ],
    ['the sides of a square', [along(0, elm, 100, 200), along(40, elm, 100, 200)], {}],
    ['a hairpin', [{ path: [110, 0, 190, 0, 195, 6, 190, 12, 110, 12], ...elm }], {}],
    ['a bridge', [along(0, elm), along(12, { ...elm, bridge: 'yes' })], {}],
    ['a tunnel', [along(0, elm), along(12, { ...elm, tunnel: 'T' })], {}],
    ['another level', [along(0, elm), along(12, { ...elm, layer: '-1' })], {}],
    ['a flyover that no field marks', [along(0, elm), flyover(elm)], {}],
    ['a flyover with no names', [along(0), flyover({})], unnamed],
    ['a motorway and a street', [along(0, { highway: 'motorway' }), along(15)], unnamed],
    ['two-way streets', [along(0), along(18), along(300, oneWay)], unnamed],
  ])('keeps apart %s', (_, lines, options) => {
    expect(survey(lines, options).saved).toBe(0);
  });
});

describe('places on a divided road', () => {
  // The southern line is the longer, and so the main one.
  const lines = [along(0, elm), along(18, elm, 100, 900), along(30, {}, 300, 600)];

  it('counts its length once, and shares it among the lines', () => {
    const { roads, at } = survey(lines);
    expect(roads.length).toBeCloseTo(CROSS_LENGTH + 1000, 6);
    expect(roads.dividedLength).toBeCloseTo(800, 6);
    const places = at(50, 0, 150, 0, 150, 18, 450, 0, 450, 30, 400, 200);
    expect([...roads.shareAt(places)]).toEqual([1, 1 / 2, 1 / 2, 1 / 3, 1 / 3, 1]);
    expect([...roads.isMainAt(places)]).toEqual([1, 1, 0, 1, 0, 1]);
  });

  it('moves them abreast onto the main line, and leaves the rest', () => {
    const { moved } = survey(lines);
    expect(moved(137, 18, 444, 30, 444, 0, 400, 200)).toEqual([137, 0, 444, 0, 444, 0, 400, 200]);
  });

  it('moves a junction to its twin along a leaning cross street', () => {
    expect(survey(lines, { lean: 0.5 }).moved(409, 18, 459, 18)).toEqual([400, 0, 459, 0]);
  });

  it('gives the four corners of two divided roads one junction', () => {
    const ys = [-200, -100, 0, 18, 400, 500];
    const xs = [...range(0, 501, 100), 516, ...range(600, 1001, 100)];
    const { moved } = survey([
      ...[0, 18].map((y) => ({ path: xs.flatMap((x) => [x, y]), ...elm })),
      { path: ys.flatMap((y) => [516, y]), name: 'Cross 5' },
    ]);
    const corners = [0, 18].flatMap((y) => [500, 516].map((x) => String(moved(x, y))));
    expect(new Set(corners).size).toBe(1);
  });

  it('counts every line unless asked, and says what it joined', () => {
    const inputs = inputsOf(townOf(lines), 'network');
    expect(roadsOf(inputs, {}).length).toBe(inputs.network.length);
    const entry = accountOfRecords(inputs).find(({ title }) => title === 'Divided roads');
    expect(new Formatter(undefined, inputs.plane).text(entry.sentence)).toMatch(/^For 800\sm, /);
  });
});

describe.skipIf(!hasShared)('real streets with no names', () => {
  it('finds the boulevards of Montréal, whose shares add up to their length', () => {
    const inputs = inputsOf(loadDataset('montreal'), 'network');
    const roads = roadsOf(inputs, { dividedRoads: 'one' });
    expect(roads.dividedLength).toBeGreaterThan(13_000);
    expect(roads.dividedLength).toBeLessThan(18_000);
    const { edgeLength, edgeCount } = inputs.network;
    const edge = Int32Array.from(range(20 * edgeCount), (i) => i / 20);
    const offset = Float64Array.from(edge, (e, i) => (edgeLength[e] * ((i % 20) + 0.5)) / 20);
    const shares = roads.shareAt({ edge, offset });
    const length = sum(shares, (share, i) => (share * edgeLength[edge[i]]) / 20);
    expect(length / roads.length).toBeCloseTo(1, 2);
    expect(roads.isMainAt(roads.ontoMain({ edge, offset }))).not.toContain(0);
  });

  it('finds none in Tempe', () => {
    const inputs = inputsOf(loadDataset('tempe'), 'network');
    expect(roadsOf(inputs, { dividedRoads: 'one' }).dividedLength).toBe(0);
  });
});
