import { describe, expect, test } from 'vitest';
import { CATALOGUE } from '../../../app/analyses/catalogue';
import { UserError } from '../../../app/base/errors';
import { textField } from '../../../app/data/fields';
import { extentOf, linesFrom } from '../../../app/data/geometry';
import { addLayer } from '../../../app/project/project';
import * as stored from '../../../app/project/run-schema';
import { randomStream } from '../../../app/base/random';
import { Formatter } from '../../../app/base/text/formatter';
import { gridPaths, layerOf, projectOf, run } from '../../support/projects';

const random = randomStream(1);
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).flat();
const onGrid = () =>
  random() < 0.5
    ? [400 * random(), 100 * Math.floor(5 * random())]
    : [100 * Math.floor(5 * random()), 400 * random()];
const grid = gridPaths(5);
const onRing = () => {
  const [side, along] = [100 * Math.round(random()), 100 * random()];
  return random() < 0.5 ? [side, along] : [along, side];
};

const PLANAR_CURVES = ['k', 'pcf', 'h', 'g', 'f', 'quadrats'].map((name) => `planar-${name}`);
const PLANAR_DIRECTIONS = [
  'fry',
  'neighbours',
  'pairs',
  'spectrum',
  'wavelets',
  'isotropy',
  'replicates',
].map((name) => `planar-${name}`);

/**
 * `refused` lists, by the code of the error, the analyses that have no answer. All others must give
 * one, but for those that declare that they need more events than the case has.
 */
const CASES = {
  'two events': {
    streets: grid,
    events: [10, 0, 300, 250],
    refused: {
      'no-pairs': ['directional-k'],
      'no-period': ['programme'],
      'too-few-replicates': ['planar-replicates'],
    },
  },
  'all events on one spot': {
    streets: grid,
    events: times(60, () => [130, 100]),
    refused: {
      'empty-window': PLANAR_CURVES,
      'too-few-events': PLANAR_DIRECTIONS,
      'too-few-places': ['directions'],
      'no-pairs': ['directional-k'],
    },
  },
  'all events on three junctions': {
    streets: grid,
    events: times(60, (i) => [100 * (i % 3), 100]),
    refused: { 'empty-window': PLANAR_CURVES, 'too-few-events': PLANAR_DIRECTIONS },
  },
  'one straight street': {
    streets: [[0, 0, 1000, 0]],
    events: times(60, () => [1000 * random(), 0]),
    refused: { 'empty-window': ['planar-vs-network', ...PLANAR_CURVES, ...PLANAR_DIRECTIONS] },
  },
  'one ring': {
    streets: [[0, 0, 100, 0, 100, 100, 0, 100, 0, 0]],
    events: times(60, onRing),
    refused: { 'too-few-events': ['planar-neighbours'] },
  },
  'one event on each of many islands': {
    streets: times(60, (i) => [[0, 50 * i, 80, 50 * i]]),
    events: times(60, (i) => [80 * random(), 50 * i]),
    refused: {
      'too-few-neighbours': ['hot-spots', 'entropy-curve'],
      'too-few-events': ['hot-spots-by-district', 'planar-neighbours'],
      'too-few-pairs': ['planar-fry'],
      'too-few-places': ['directions'],
      'no-pairs': ['directional-k'],
    },
  },
  'a network a thousandth of a unit wide': {
    streets: gridPaths(5, 1e-4),
    events: times(60, onGrid).map((value) => value * 1e-6),
    unit: 'units',
    refused: {},
  },
};

const density = CATALOGUE.find(({ id }) => id === 'density');
const CALLS: [string, any, object][] = [
  ...CATALOGUE.filter(({ needs }) => needs !== 'nothing').map((analysis): [string, any, object] => [
    analysis.id,
    analysis,
    {},
  ]),
  ['density over time', density, { method: 'heat', adaptive: true, overTime: true }],
];

describe.each(Object.entries(CASES))('%s', (_, given) => {
  const count = given.events.length / 2;
  const { project, bounds, required } = dressed(given);

  test.each(CALLS)(
    '%s gives a readable, storable answer, or the refusal that is due',
    async (name, analysis, options) => {
      const { project: own = project, ...needed } = required[analysis.id] ?? {};
      const parameters = {
        ...options,
        ...needed,
        ...('simulations' in analysis.parameters && { simulations: 19 }),
      };
      const listed = Object.keys(given.refused).find((code) => given.refused[code].includes(name));
      const due = listed ?? (count < analysis.minimumEvents ? 'too-few-events' : undefined);
      expect(await refusalOf(analysis, own, parameters)).toBe(due);
      // That refusal asks for a study area, and with one the analysis must go through.
      if (due === 'empty-window' && PLANAR_CURVES.includes(name)) {
        expect(await refusalOf(analysis, own, { ...parameters, bounds })).toBeUndefined();
      }
    },
  );
});

/** The error's code, or undefined for an answer. Either way the words must be fit to read. */
async function refusalOf(analysis, project, parameters) {
  const outcome = await run(analysis, project, parameters).catch((error) => {
    if (error instanceof UserError) return error;
    throw error;
  });
  const texts =
    outcome instanceof UserError
      ? [outcome.text]
      : [outcome.result.summary, ...outcome.result.notices.map(({ message }) => message)];
  const words = texts.map((text) => new Formatter(undefined, project.plane).text(text)).join(' ');
  expect(words).not.toMatch(/NaN|undefined|∞|[{}]|(^|[ (])–([ .,)]|$)/);
  if (outcome instanceof UserError) return outcome.code;
  expect(stored.result.safeParse(outcome.result).error).toBeUndefined();
  return undefined;
}

/** The case with types and dates, and with all that some analyses cannot begin without. */
function dressed(given) {
  const count = given.events.length / 2;
  const dates = (name, values) => ({
    type: 'date',
    name,
    hasTime: false,
    values: Float64Array.from(values),
  });
  const eventFields = [
    textField(
      'type',
      times(count, (i) => (i % 2 ? 'a' : 'b')),
    ),
    dates(
      'date',
      times(count, (i) => Date.UTC(2020, 0, 20 * i)),
    ),
  ];
  const [left, bottom, right, top] = extentOf(Float64Array.from(given.streets.flat()));
  const margin = (right - left) / 10;
  const bounds = [left - margin, bottom - margin, right + margin, top + margin];
  const [west, south, east, north] = bounds;
  const middle = west + 0.45 * (east - west);
  const halves = [
    [west, middle],
    [middle, east],
  ].map(([a, b]) => [a, south, b, south, b, north, a, north, a, south]);
  const firstEvent = { kind: 'points', xy: Float64Array.from(given.events.slice(0, 2)) };
  const project = projectOf({ ...given, eventFields });
  const withLayer = (parameter, geometry, fields = []) => {
    const more = addLayer(project, layerOf(parameter, 'context', geometry, fields));
    return { project: more, [parameter]: more.layers.at(-1).id };
  };
  const samples = textField(
    'sample',
    times(5 * count, (i) => String(Math.floor(i / count))),
  );
  const fiveTimes = times(5, () => given.events);
  return {
    project,
    bounds,
    required: {
      'hot-spots-by-district': withLayer('districts', { ...linesFrom(halves), kind: 'polygons' }),
      'evaluate-works': withLayer('works', firstEvent, [dates('finished', [Date.UTC(2021, 6)])]),
      'planar-replicates': {
        project: projectOf({ ...given, events: fiveTimes, eventFields: [samples] }),
      },
    },
  };
}
