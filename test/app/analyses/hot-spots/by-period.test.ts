import { expect, test } from 'vitest';
import { hotSpotsByPeriod } from '../../../../app/analyses/hot-spots/by-period/analysis';
import { splitIntoPeriods } from '../../../../app/analyses/hot-spots/by-period/periods';
import { STATUS } from '../../../../app/analyses/hot-spots/by-period/trends';
import { requireTimeline } from '../../../../app/records/timeline';
import { inputsOf, projectOf, run } from '../../../support/projects';
import { eventsOf, times, town, townWith } from './town';

/** One list of features for each year from 2021, with days spread through the year. */
async function overYears(years, parameters = {}) {
  const patterns = years.map((features, year) => eventsOf(features, year + 1));
  const values = patterns.flatMap(({ truth }, year) =>
    Array.from(truth, (_, i) => Date.UTC(2021 + year, 0, 1 + ((97 * i) % 365))),
  );
  const date = { type: 'date', name: 'when', values: Float64Array.from(values), hasTime: false };
  const project = townWith(
    patterns.flatMap(({ xy }) => xy),
    [date],
  );
  return {
    patterns,
    ...(await run(hotSpotsByPeriod, project, { simulations: 19, ...parameters })),
  };
}

const centre = times(8, town.centre);
const avenue = times(10, town.avenue);

test.each([
  ['new', [[centre], [centre, avenue]], 'fadingLength'],
  ['fading', [[centre, avenue], [centre]], 'newLength'],
])('a %s avenue beside a persistent centre', async (status, years, absent) => {
  const { tables, values, patterns } = await overYears(years);
  const { streets, periods } = tables;
  expect([...periods.events]).toEqual(patterns.map(({ truth }) => truth.length));
  expect(streets.status[0]).toBe(STATUS.persistent);
  expect(Math.abs(values.persistentLength / 4000 - 1)).toBeLessThan(0.3);
  expect(streets.name[streets.status.indexOf(STATUS[status])]).toBe('Avenue 5');
  expect(values[absent]).toBe(0);
});

test('a hot spot that skips the middle period is hot at times', async () => {
  const { values } = await overYears([[centre], [], [centre]], { periods: 3, simulations: 39 });
  expect(values.persistentLength + values.newLength + values.fadingLength).toBe(0);
  expect(values.atTimesLength).toBeGreaterThan(3000);
});

test('random events have no hot spots in any period', async () => {
  const { summary, tables } = await overYears([[], []]);
  expect(summary).toContain('No hot spot was found in any period of 2021–2022');
  expect(tables.streets.status).toHaveLength(0);
});

function split(years, count) {
  const eventFields = [{ type: 'number', name: 'year', values: Float64Array.from(years) }];
  const { events } = inputsOf(
    projectOf({ events: [...years, ...years].fill(0), eventFields }),
    'events',
  );
  const { periodOf } = splitIntoPeriods(requireTimeline(events, { dateField: 'year' }), count);
  return [...periodOf.slice(-6)];
}

test('whole years split evenly, and events with no date or a stray one get no period', () => {
  const years = [...Array.from({ length: 40 }, (_, i) => 2020 + (i % 4)), NaN, 1900];
  expect(split(years, 2)).toEqual([0, 0, 1, 1, -1, -1]);
  expect(split(years, 4)).toEqual([0, 1, 2, 3, -1, -1]);
  expect(() => split(years, 5)).toThrow(expect.objectContaining({ code: 'too-few-events' }));
});

test('years with no records belong to no period', () => {
  const years = Array.from({ length: 60 }, (_, i) => [2011, 2012, 2013, 2014, 2020, 2021][i % 6]);
  expect(split(years, 3)).toEqual([0, 0, 1, 1, 2, 2]);
});

test('a leap day does not carry a period across a gap', () => {
  const days = (year) => Array.from({ length: 366 }, (_, day) => Date.UTC(year, 0, 1 + day));
  const values = Float64Array.from([...days(2012), ...days(2015).slice(0, -1)]);
  const eventFields = [{ type: 'date', name: 'date', values, hasTime: true }];
  values[365] += 23 * 3_600_000;
  const { events } = inputsOf(projectOf({ events: [...values, ...values], eventFields }), 'events');
  const { periods } = splitIntoPeriods(requireTimeline(events, { dateField: 'date' }), 2);
  expect(periods.map((period) => period.events.length)).toEqual([366, 365]);
});
