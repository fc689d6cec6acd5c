import { describe, expect, test } from 'vitest';
import { CATALOGUE } from '../../../app/analyses/catalogue';
import { UserError } from '../../../app/base/errors';
import { textField } from '../../../app/data/fields';
import * as stored from '../../../app/project/run-schema';
import { randomStream } from '../../../app/base/random';
import { Formatter } from '../../../app/base/text/formatter';
import { gridPaths, projectOf, run } from '../../support/projects';

const random = randomStream(1);
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).flat();
const onGrid = () =>
  random() < 0.5
    ? [400 * random(), 100 * Math.floor(5 * random())]
    : [100 * Math.floor(5 * random()), 400 * random()];
const grid = gridPaths(5);

const CASES = {
  'two events': { streets: grid, events: [10, 0, 300, 250] },
  'all events on one spot': { streets: grid, events: times(60, () => [130, 100]) },
  'all events on three junctions': {
    streets: grid,
    events: times(60, (i) => [100 * (i % 3), 100]),
  },
  'one straight street': {
    streets: [[0, 0, 1000, 0]],
    events: times(60, () => [1000 * random(), 0]),
  },
  'one ring': {
    streets: [[0, 0, 100, 0, 100, 100, 0, 100, 0, 0]],
    events: times(60, () => [100 * random(), 0]),
  },
  'one event on each of many islands': {
    streets: times(40, (i) => [[0, 50 * i, 80, 50 * i]]),
    events: times(40, (i) => [80 * random(), 50 * i]),
  },
  'a network a thousandth of a unit wide': {
    streets: gridPaths(5, 1e-4),
    events: times(60, onGrid).map((value) => value * 1e-6),
    unit: 'units',
  },
};

describe.each(Object.entries(CASES))('%s', (_, given) => {
  const count = given.events.length / 2;
  const eventFields = [
    textField(
      'type',
      times(count, (i) => (i % 2 ? 'a' : 'b')),
    ),
    {
      type: 'date',
      name: 'date',
      hasTime: false,
      values: Float64Array.from(times(count, (i) => Date.UTC(2020, 0, 20 * i))),
    },
  ];
  const project = projectOf({ ...given, eventFields });

  test.each(
    CATALOGUE.filter(({ needs }) => needs !== 'nothing').map(
      (analysis) => [analysis.id, analysis] as const,
    ),
  )('%s gives a readable, storable answer or a clear refusal', async (_, analysis) => {
    const parameters = 'simulations' in analysis.parameters ? { simulations: 19 } : {};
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
    if (!(outcome instanceof UserError))
      expect(stored.result.safeParse(outcome.result).error).toBeUndefined();
  });
});
