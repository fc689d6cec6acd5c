// Events in a small town, made from its raw lines. Nothing here may come from the product's networks
// or models of chance, since these patterns are what those are judged on.
import { textField } from '../../../app/data/fields';
import { linesFrom } from '../../../app/data/geometry';
import { addLayer } from '../../../app/project/project';
import { generatedTown, PLANTED, RECORDERS, scatter } from '../../support/kept-records';
import { layerOf } from '../../support/projects';
import type { Pattern } from './rows';

export const TOWN = generatedTown({ size: 14 });
const EVENTS = 150;
const [FIRST_DAY, LAST_DAY] = [Date.UTC(2020, 0), Date.UTC(2024, 0)];

const byClass = ({ line }) => line.risk;
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The town west and east of its centre. */
const [x, y] = TOWN.centre;
const halves = [-5000, 5000].map((far) =>
  [0, -5000, far, -5000, far, 5000, 0, 5000, 0, -5000].map((at, i) => at + (i % 2 ? y : x)),
);
const DISTRICTS = layerOf('districts', 'context', { ...linesFrom(halves), kind: 'polygons' });

/** Every event has a date and a type. Unless it brings its own, they say nothing of its place. */
export function pattern(name, eventsOf, record = RECORDERS.exact as any): Pattern {
  const draw = (random) => {
    const events = eventsOf(random);
    const project = TOWN.projectWith(events.map((event) => record(TOWN, event, random)));
    const dates = Float64Array.from(events, () => FIRST_DAY + random() * (LAST_DAY - FIRST_DAY));
    project.layers.at(-1).fields = [
      { type: 'date', name: 'date', values: dates, hasTime: true },
      textField(
        'type',
        events.map(({ type }) => type ?? (random() < 1 / 3 ? 'rare' : 'common')),
      ),
    ];
    return addLayer(project, DISTRICTS);
  };
  return { name, draw };
}

/** As a city would keep them: 4 : 2 : 1 by class, and many moved to a junction or to mid-block. */
const kept = (name, plant: (random) => any[] = () => []) =>
  pattern(
    name,
    (random) => {
      const planted = plant(random);
      return [...planted, ...scatter(TOWN.segments, EVENTS - planted.length, random, byClass)];
    },
    RECORDERS.mixed,
  );

/**
 * Clusters of very unequal sizes that thin out from their centres as the crow flies, which is no
 * model of the product's. `keeps` may thin them further, by the step from the centre.
 */
function clusters(count, { size, spread, keeps }: any, random) {
  const events = [];
  while (events.length < count) {
    const [{ at: centre }] = scatter(TOWN.segments, 1, random);
    const near = TOWN.segments.filter(
      ({ middle, length }) => apart(middle, centre) < 3 * spread + length / 2,
    );
    const members = Math.round(size * (0.25 + 1.5 * random()));
    const kept = scatter(near, 60 * members, random).filter(
      ({ at }) =>
        random() < Math.exp(-0.5 * (apart(at, centre) / spread) ** 2) &&
        (keeps?.([at[0] - centre[0], at[1] - centre[1]]) ?? true),
    );
    events.push(...kept.slice(0, members));
  }
  return events.slice(0, count);
}

/** The segments that end at each corner. */
const ARMS = new Map();
for (const segment of TOWN.segments) {
  for (const end of [segment.a, segment.b])
    ARMS.set(`${end}`, [...(ARMS.get(`${end}`) ?? []), segment]);
}

/** Clusters that follow the streets: each event walks from the centre, and turns at random. */
function walkingClusters({ size, spread }, random) {
  let centre;
  return Array.from({ length: EVENTS }, (_, event) => {
    if (event === 0 || random() < 1 / size) [centre] = scatter(TOWN.segments, 1, random);
    let { at, segment } = centre;
    let ahead = random() < 0.5 ? segment.a : segment.b;
    let left = 2 * spread * random();
    while (left > apart(at, ahead)) {
      left -= apart(at, ahead);
      at = ahead;
      const turns = ARMS.get(`${at}`).filter((other) => other !== segment);
      segment = turns[Math.floor(random() * turns.length)] ?? segment;
      ahead = `${segment.a}` === `${at}` ? segment.b : segment.a;
    }
    const share = left / apart(at, ahead);
    return { at: at.map((from, axis) => from + share * (ahead[axis] - from)), segment };
  });
}

const TIGHT = { size: 10, spread: 40 };
const LOOSE = { size: 4, spread: 100 };
/** The town's streets run at about 20° and 110°. */
const isAlong =
  (degrees) =>
  ([dx, dy]) =>
    Math.abs(Math.cos(Math.atan2(dy, dx) - (degrees * Math.PI) / 180)) > 0.95;
const typed = (type, events) => events.map((event) => ({ ...event, type }));
const pairs = (random) => PLANTED.direction(TOWN.segments, random).slice(0, EVENTS);

export const ON_STREETS = {
  even: pattern('even', (random) => scatter(TOWN.segments, EVENTS, random)),
  byClass: pattern('by class', (random) => scatter(TOWN.segments, EVENTS, random, byClass)),
  kept: kept('records'),
  badStreet: kept('a bad street', (random) => PLANTED.street(TOWN.segments, random)),
  someClusters: kept('some clusters', (random) => clusters(50, TIGHT, random)),
  rareClusters: pattern('one type in clusters', (random) => [
    ...typed('rare', clusters(50, TIGHT, random)),
    ...typed('common', scatter(TOWN.segments, 100, random)),
  ]),
  tightClusters: pattern('tight clusters', (random) => clusters(EVENTS, TIGHT, random)),
  walkingClusters: pattern('clusters by street', (random) => walkingClusters(TIGHT, random)),
  looseClusters: pattern('loose clusters', (random) => clusters(EVENTS, LOOSE, random)),
  clustersAmongRecords: kept('clusters among records', (random) => clusters(50, TIGHT, random)),
  longClusters: pattern('long clusters', (random) =>
    clusters(EVENTS, { ...LOOSE, keeps: isAlong(110) }, random),
  ),
  pairs: pattern('slanted pairs', pairs),
  rarePairs: pattern('one type in pairs', (random) => [
    ...typed('rare', pairs(random).slice(0, 74)),
    ...typed('common', scatter(TOWN.segments, 76, random)),
  ]),
};
