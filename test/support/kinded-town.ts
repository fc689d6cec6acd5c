import { range } from 'd3-array';
import { normal, WeightedChoice } from '../../app/base/random';
import { textField } from '../../app/data/fields';
import { gridPaths, projectOf } from './projects';

const [SIZE, BLOCK] = [13, 150];
const [START, END] = [Date.UTC(2016, 0), Date.UTC(2024, 0)];
const DAY = 86_400_000;
const TYPES = ['rear-end', 'angle', 'sideswipe', 'head-on', 'parked'];

const isMain = (at) => (at / BLOCK) % 4 === 2;

export const KINDED_VALUES = { classField: 'class', junctionRadius: 20, typeField: 'type' };

export const numberField = (name, values) => ({
  type: 'number',
  name,
  values: Float64Array.from(values),
});

export const dateField = (name, times) => ({
  ...numberField(name, times),
  type: 'date',
  hasTime: false,
});

/** A grid with a name and a class on each street. Those at x or y = 300, 900 and 1500 are main roads. */
export function townWith(events, eventFields) {
  const steps = range(SIZE).map((step) => step * BLOCK);
  return projectOf({
    streets: gridPaths(SIZE, BLOCK),
    streetFields: [
      textField(
        'name',
        steps.flatMap((at) => [`Street ${at}`, `Avenue ${at}`]),
      ),
      textField(
        'class',
        steps.flatMap((at) => range(2).map(() => (isMain(at) ? 'main' : 'local'))),
      ),
    ],
    events,
    eventFields,
  });
}

/**
 * Crashes whose kinds are drawn one by one, with no use of any model of the profile's. Rates vary widely
 * between places, and night and walking make a crash graver. `boost(place)` multiplies the odds of each.
 */
export function kindedTown(random, { count = 3000, boost = () => ({}) }: any = {}) {
  const steps = range(SIZE).map((step) => step * BLOCK);
  const places = steps.flatMap((x) =>
    steps.flatMap((y) => [
      { x, y, isJunction: true, isMain: isMain(x) || isMain(y), along: 0 },
      ...(x > 0 ? [{ x: x - BLOCK / 2, y, isJunction: false, isMain: isMain(y), along: 0 }] : []),
      ...(y > 0 ? [{ x, y: y - BLOCK / 2, isJunction: false, isMain: isMain(x), along: 1 }] : []),
    ]),
  );
  const rates = places.map(
    (at) => (at.isMain ? 5 : 1) * (at.isJunction ? 3 : 1) * Math.exp(normal(random)),
  );
  const choice = new WeightedChoice(Float64Array.from(rates));
  const happens = (odds) => random() < odds / (1 + odds);
  const rows = range(count).map(() => {
    const place = places[choice.draw(random)];
    const { night: atNight = 1, walking: onFoot = 1 } = boost(place);
    const [night, walking] = [happens(0.2 * atNight), happens(0.12 * onFoot)];
    const away = (place.isJunction ? 0 : 90) * (random() - 0.5);
    const grave = happens(0.04 * (walking ? 5 : 1) * (night ? 2 : 1));
    return {
      xy: place.along ? [place.x, place.y + away] : [place.x + away, place.y],
      date: START + DAY * Math.floor((random() * (END - START)) / DAY),
      hour: night ? (21 + Math.floor(9 * random())) % 24 : 6 + Math.floor(15 * random()),
      severity: grave
        ? random() < 0.15
          ? 'Fatal'
          : 'Serious'
        : random() < 0.4
          ? 'Slight'
          : 'Damage only',
      pedestrian: +walking,
      bicycle: +(random() < 0.07),
      type: TYPES[Math.floor(TYPES.length * random() ** 2)],
    };
  });
  const each = (name) => rows.map((row) => row[name]);
  const project = townWith(each('xy').flat(), [
    dateField('date', each('date')),
    ...['hour', 'pedestrian', 'bicycle'].map((name) => numberField(name, each(name))),
    ...['severity', 'type'].map((name) => textField(name, each(name))),
  ]);
  return { project, rows };
}
