import { max, mean, range, sum } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { density } from '../../../../app/analyses/priority/density/analysis';
import { normal, randomStream } from '../../../../app/base/random';
import { textField } from '../../../../app/data/fields';
import { gridPaths, projectOf, run } from '../../../support/projects';

const random = randomStream(1);
const gauss = (gap, width) =>
  Math.exp(-((gap / width) ** 2) / 2) / (width * Math.sqrt(2 * Math.PI));
const epanechnikov = (gap, width) =>
  Math.max(0, (0.75 * (1 - gap ** 2 / (5 * width ** 2))) / (Math.sqrt(5) * width));

/** Abramson's rule, written out. */
function widthsFrom(pilot, common) {
  const raw = pilot.map((value) => value ** -0.5);
  const centre = Math.exp(mean(raw, Math.log));
  return raw.map((value) => common * Math.max(0.25, Math.min(4, value / centre)));
}

const middlesOf = ({ geometry: { xy, pathStart } }) =>
  range(pathStart.length - 1).map((row) =>
    [0, 1].map(
      (axis) => (xy[2 * pathStart[row] + axis] + xy[2 * pathStart[row + 1] - 2 + axis]) / 2,
    ),
  );

const worstGap = (ours, theirs: number[]) =>
  max(theirs, (value, i) => Math.abs(ours[i] / 1000 - value)) / max(theirs);

describe('an adaptive bandwidth', () => {
  // A crowd, and a scatter whose loneliest events meet the cap; all far from the road's ends.
  const xs = [...range(150).map(() => 3000 + 30 * normal(random)), 1900, 2400, 2700, 3500, 4100];
  const weights = Float64Array.from(xs, (_, i) => 1 + (i % 3));
  const road = projectOf({
    streets: [[0, 0, 6000, 0]],
    events: xs.flatMap((x) => [x, 0]),
    eventFields: [{ type: 'number', name: 'cost', values: weights }],
  });

  it.each([
    ['convolution', gauss],
    ['heat', gauss],
    ['equal-split', epanechnikov],
  ])('by %s keeps the total, and agrees with a direct sum', async (method, kernel) => {
    const { values, tables, result } = await run(density, road, {
      method,
      bandwidth: 40,
      adaptive: true,
      pieceLength: 1,
      weightField: 'cost',
    });
    const pilot = xs.map((x) => sum(xs, (other) => kernel(x - other, 40)));
    const widths = widthsFrom(pilot, 40);
    const places = middlesOf(result.tables.pieces as any);
    const direct = places.map(([x]) => sum(xs, (at, i) => weights[i] * kernel(x - at, widths[i])));
    expect(values.total).toBeCloseTo(sum(weights), 8);
    expect(values.widest).toBe(160);
    expect(values.narrowest / Math.min(...widths)).toBeCloseTo(1, 2);
    expect(worstGap(tables.pieces.density, direct)).toBeLessThan(0.005);
    // The crowd hides the lone events from that measure, and it is they that adapt the most.
    const lone = places.findIndex(([x]) => x > 4100);
    expect(tables.pieces.density[lone] / 1000 / direct[lone]).toBeCloseTo(1, 2);
  });

  it('agrees on a grid with a direct sum in the plane, over the street under each kernel', async () => {
    const points = range(60).map((i) =>
      i < 45 ? [200 + 25 * normal(random), 200] : [100 * (i % 5), 400 * random()],
    );
    const { values, tables, result } = await run(
      density,
      projectOf({ streets: gridPaths(5), events: points.flat() }),
      { bandwidth: 30, adaptive: true, pieceLength: 2 },
    );
    const places = middlesOf(result.tables.pieces as any);
    const densityWith = (widths) => {
      const height = ([x, y], i) =>
        gauss(Math.hypot(x - points[i][0], y - points[i][1]), widths[i]);
      const street = points.map((_, i) =>
        sum(places, (place, p) => tables.pieces.length[p] * height(place, i)),
      );
      return (place) => sum(points, (_, i) => height(place, i) / street[i]);
    };
    const fixed = densityWith(points.map(() => 30));
    const direct = places.map(densityWith(widthsFrom(points.map(fixed), 30)));
    expect(values.total).toBeCloseTo(60, 8);
    expect(worstGap(tables.pieces.density, direct)).toBeLessThan(0.01);
    expect(worstGap(tables.pieces.density, places.map(fixed))).toBeGreaterThan(0.05);
  });

  it('gives two types the same bandwidths, so that twins have a relative risk of 1', async () => {
    const twice = xs.flatMap((x) => [x, 0, x, 0, x, 0]);
    const kind = textField(
      'kind',
      xs.flatMap(() => ['a', 'b', 'b']),
    );
    const { tables } = await run(
      density,
      projectOf({ streets: [[0, 0, 6000, 0]], events: twice, eventFields: [kind] }),
      { bandwidth: 40, adaptive: true, typeField: 'kind', type: 'a', simulations: 19 },
    );
    const known = tables.pieces.relativeRisk.filter(Number.isFinite);
    expect(known.length).toBeGreaterThan(20);
    expect(max(known, (risk: number) => Math.abs(risk - 1))).toBeLessThan(1e-9);
  });
});
