import { mean } from 'd3-array';
import { expect, test } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { textField } from '../../../../app/data/fields';
import { coordinatesOf } from '../../../../app/network/positions';
import { chanceFor } from '../../../../app/records/chance/chance';
import { chanceSampler } from '../../../../app/records/chance/draw';
import { generatedTown, RECORDERS, scatter } from '../../../support/kept-records';
import { inputsOf, projectOf } from '../../../support/projects';

/** The mean number of random events whose x and y pass a test. */
function meanCount(inputs, values, passes) {
  const draw = chanceSampler(inputs.network, chanceFor(inputs, values).chance);
  const counts = Array.from({ length: 300 }, (_, i) => {
    const xy = coordinatesOf(inputs.network, draw(randomStream(i)));
    return xy.filter((x, at) => at % 2 === 0 && passes(x, xy[at + 1])).length;
  });
  return mean(counts);
}

/** Lines of 1 km, end to end, each with so many events. */
function road(counts, streetFields) {
  const random = randomStream(1);
  const streets = counts.map((_, i) => [1000 * i, 0, 1000 * (i + 1), 0]);
  const events = counts.flatMap((count, i) =>
    Array.from({ length: count }, () => [1000 * (i + random()), 0]),
  );
  return inputsOf(projectOf({ streets, events: events.flat(), streetFields }));
}
const traffic = (...values) => ({ type: 'number', name: 'adt', values: Float64Array.from(values) });

test('each class gets its own mean rate, under either flag', () => {
  const inputs = road([300, 100, 20, 80], [textField('kind', ['main', 'main', 'side', 'side'])]);
  for (const values of [{ classField: 'kind' }, { exposure: 'kind' }]) {
    expect(meanCount(inputs, values, (x) => x < 1000)).toBeCloseTo(200, -0.7);
    expect(meanCount(inputs, values, (x) => x > 3000)).toBeCloseTo(50, -0.7);
  }
});

test('the power of traffic is fitted, and streets with no count take their own rate', () => {
  const inputs = road([100, 200, 400, 10, 30], [traffic(1000, 4000, 16_000, NaN, 0)]);
  const values = { exposure: 'adt', trafficPower: 'auto' } as const;
  expect(chanceFor(inputs, values).trafficPower).toBeCloseTo(0.5, 6);
  expect(meanCount(inputs, values, (x) => x > 4000)).toBeCloseTo(20, -0.4);
  // In proportion to traffic, the first street has 1/21 of the 700.
  expect(meanCount(inputs, { exposure: 'adt' }, (x) => x < 1000)).toBeCloseTo(700 / 21, -0.4);
});

test('a junction gets events in proportion to the street that is nearest to it', () => {
  // Junctions at 0 and 100: 50 + 10 + 10 m of street lead to the first, 50 + 10 + 370 m to the second.
  const streets = [
    [-10, 0, 0, 0, 100, 0, 470, 0],
    [0, 0, 0, 10],
    [100, 0, 100, 10],
  ];
  const inputs = inputsOf(projectOf({ streets, events: Array(100).fill([100, 0]).flat() }));
  expect(meanCount(inputs, { recording: 'junctions' }, (x) => x === 0)).toBeCloseTo(14, -0.1);
});

test('the classes’ rates are recovered from events that all lie on junctions', () => {
  const town = generatedTown({ size: 20 });
  const random = randomStream(1);
  const events = scatter(town.segments, 6000, random, ({ line }) => line.risk);
  const inputs = inputsOf(town.projectWith(events.map((event) => RECORDERS.junction(town, event))));
  const { rates } = chanceFor(inputs, { classField: 'class', recording: 'auto' });
  const { codes, dictionary } = inputs.streets.layer.fields[1];
  const rateOf = (kind) =>
    rates[inputs.network.shapeRow.findIndex((row) => dictionary[codes[row]] === kind)];
  expect(rateOf('arterial') / rateOf('local')).toBeGreaterThan(3.3);
  expect(rateOf('arterial') / rateOf('local')).toBeLessThan(4.8);
});
