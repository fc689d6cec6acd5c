import { range, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { hotSpots } from '../../../../app/analyses/hot-spots/hot-spots/analysis';
import { priorityStreets } from '../../../../app/analyses/priority/priority-streets/analysis';
import { profile } from '../../../../app/analyses/priority/profile/analysis';
import { randomStream } from '../../../../app/base/random';
import { Formatter } from '../../../../app/base/text/formatter';
import { textField } from '../../../../app/data/fields';
import { indicesWhere, matchRows } from '../../../../app/data/filter';
import { PathsBuilder } from '../../../../app/data/geometry';
import { filterForRows } from '../../../../app/figures/row-filter';
import { WAYS } from '../../../../app/plugin/views';
import { addLayer } from '../../../../app/project/project';
import { sampleTown } from '../../../../app/sample/town';
import {
  dateField,
  KINDED_VALUES,
  kindedTown,
  numberField,
  townWith,
} from '../../../support/kinded-town';
import { layerOf, recommended, run } from '../../../support/projects';

const format = new Formatter();
const words = (texts) => texts.map((text) => format.text(text));
const profileOf = (project, parameters = {}) => run(profile, recommended(project), parameters);
const atOnePlace = (...fields) =>
  townWith(
    range(fields[0].values?.length ?? fields[0].codes.length).flatMap(() => [75, 0]),
    fields,
  );

const { project: town, rows } = kindedTown(randomStream(1), {
  boost: ({ x, y }) => (x < 400 && y < 400 ? { walking: 6 } : {}),
});

describe('the town’s record', async () => {
  const { tables, result } = await profileOf(town, KINDED_VALUES);
  const counts = (keys, keyOf) =>
    keys.map((key) => rows.filter((row) => keyOf(row) === key).length);

  test('is counted by year, month, weekday from Monday, and hour', () => {
    expect([...tables.years.year]).toEqual(range(2016, 2024));
    expect([...tables.years.events]).toEqual(
      counts(range(2016, 2024), ({ date }) => new Date(date).getUTCFullYear()),
    );
    expect([...tables.months.events]).toEqual(
      counts(range(12), ({ date }) => new Date(date).getUTCMonth()),
    );
    expect([...tables.weekdays.events]).toEqual(
      counts([1, 2, 3, 4, 5, 6, 0], ({ date }) => new Date(date).getUTCDay()),
    );
    expect([...tables.hours.events]).toEqual(counts(range(24), ({ hour }) => hour));
    expect([...tables.severities.events]).toEqual(
      counts(['Damage only', 'Slight', 'Serious', 'Fatal'], ({ severity }) => severity),
    );
  });

  test.each(['years', 'months', 'weekdays', 'hours', 'severities', 'roadUsers', 'types'])(
    'a bar of %s filters to just what it counts',
    (id) => {
      const kept = (bars) => sum(matchRows(town.layers[1], filterForRows(result.tables[id], bars)));
      const { events } = tables[id];
      expect(range(events.length).map((bar) => kept([bar]))).toEqual([...events]);
      if (id !== 'roadUsers') expect(kept([1, 2])).toBe(events[1] + events[2]);
      expect(filterForRows(result.tables[id], [0, 2])).toEqual([]);
    },
  );
});

test('half a year of a quiet season is no fall', async () => {
  const times = range(2020, 2025).flatMap((year) =>
    range(year < 2024 ? 12 : 6).flatMap((month) =>
      range(month < 6 ? 28 : 84).map((i) => Date.UTC(year, month, 1 + (i % 28))),
    ),
  );
  const { values, tables, summary } = await profileOf(atOnePlace(dateField('date', times)));
  expect(tables.years.covered[4]).toBeCloseTo(0.25, 1);
  expect(Math.abs(values.trend)).toBeLessThan(0.005);
  expect(summary).toContain('no clear trend');
});

test('a fall is told with its interval, and a last year that seems cut short is left out', async () => {
  const years = [800, 720, 648, 583, 525, 90].flatMap((count, i) =>
    range(count).map(() => 2018 + i),
  );
  const { values, summary, notices } = await profileOf(atOnePlace(numberField('year', years)));
  expect(values.trend).toBeCloseTo(-0.1, 3);
  expect(summary).toContain('falling by 10% a year');
  expect(notices['year-seems-cut-short']).toBe(1);
});

test.each([
  [
    ['16:12', '4:59 pm', '12:30 AM', '?'],
    [16, 16, 0],
  ],
  [
    ['1612', '15', '0830', '9999'],
    [16, 0, 8],
  ],
  [
    ['16', '15', '24', '99'],
    [16, 15, 0],
  ],
])('the times %j are read, and the last is counted as unknown', async (cells, hours) => {
  const { tables, notices } = await profileOf(atOnePlace(textField('time', cells)));
  expect([...tables.events.hour]).toEqual([...hours, NaN]);
  expect(notices['unknown-hours']).toBe(1);
  expect(tables.years.year).toHaveLength(0);
});

test('a chosen field of many numbers is counted in bands', async () => {
  const { tables } = await profileOf(atOnePlace(numberField('age', range(80))), { by: 'age' });
  expect([...tables.values.events]).toEqual(range(8).map(() => 10));
});

describe('sheets', () => {
  test.each(['observed', 'expected'])(
    'are of the sites that a ranking by %s lists',
    async (rankBy) => {
      const quick = {
        simulations: 0,
        resamples: 0,
        hotSpots: false,
        contest: false,
        byRoadUser: false,
      };
      const ranking = await run(priorityStreets, recommended(town), { rankBy, ...quick });
      const { tables, result } = await profileOf(town, { rankBy, sites: 6 });
      const firstThree = (column) =>
        ['junctions', 'corridors'].flatMap((id) => [...ranking.tables[id][column].slice(0, 3)]);
      expect(words(tables.sites.name)).toEqual(words(firstThree('name')));
      expect([...tables.sites.events]).toEqual(
        firstThree('events').map((count) => expect.closeTo(count, 9)),
      );
      expect(result.sheets.map(({ id }) => id)).toEqual(
        ['junctions', 'corridors'].flatMap((id) =>
          ranking.result.tables[id].offer.values.slice(0, 3),
        ),
      );
      result.sheets.forEach(({ id }, i) => {
        expect(sum(tables[`${id}-events`].share)).toBeCloseTo(tables.sites.events[i], 9);
        expect(sum(tables[`${id}-hours`].like)).toBeCloseTo(tables.sites.events[i], 9);
      });
    },
  );

  test('of a hot spot list the events that “Hot spots” gave it', async () => {
    const [sample, simulations] = [sampleTown(), 19];
    const spots = await run(hotSpots, recommended(sample), { simulations });
    const { result } = await profileOf(sample, {
      site: spots.result.tables.streets.offer.values[1],
      simulations,
    });
    const second = spots.result.tables.events.source.rows.filter(
      (_, i) => spots.tables.events.stretch[i] === 2,
    );
    expect(second.length).toBeGreaterThan(5);
    expect(result.tables['hot-spot-2-events'].source.rows.toSorted()).toEqual(second);
  });

  test('of an area flag the kind that was planted there, beside the rest of the town', async () => {
    const builder = new PathsBuilder();
    builder.addRow([[-9, -9, 440, -9, 440, 440, -9, 440, -9, -9]]);
    const project = addLayer(
      town,
      layerOf('wards', 'context', builder.finish('polygons'), [
        textField('name', ['{Old} <b>Town']),
      ]),
    );
    const { tables, result, summary } = await profileOf(project, { siteAreas: 'wards' });
    const isInside = ({ xy }) => xy[0] < 440 && xy[1] < 440;
    expect(result.tables['area-1-events'].source.rows.toSorted()).toEqual(
      indicesWhere(rows.length, (row) => isInside(rows[row])),
    );
    const outside = rows.filter((row) => !isInside(row));
    const kinds = tables['area-1-kinds'];
    expect([format.text(kinds.kind[0]), kinds.flagged[0]]).toEqual(['Someone walking', 1]);
    expect(kinds.likeShare[0]).toBeCloseTo(
      sum(outside, ({ pedestrian }) => pedestrian) / outside.length,
      9,
    );
    expect(summary).toMatch(/ at \{Old\} <b>Town .* “Someone walking” \(/);
  });

  test('flag nothing where kinds fall alike everywhere, though some p-values are small', async () => {
    const { tables, result } = await profileOf(kindedTown(randomStream(1)).project, {
      ...KINDED_VALUES,
      sites: 30,
    });
    const all = (column) => result.sheets.flatMap(({ id }) => [...tables[`${id}-kinds`][column]]);
    expect(all('pValue').filter((p) => p <= 0.05).length).toBeGreaterThan(0);
    expect(all('flagged')).not.toContain(1);
  });

  test('put a junction’s crashes on their arms, by type and way of travel', async () => {
    const crashes = [
      [312, 300, 'westbound', 'angle'],
      [315, 300, 'W', 'rear-end'],
      [312, 300, 'E', 'angle'],
      [300, 310, null, 'angle'],
      // In the middle: the first came up the southern arm.
      [300, 300, 'N', 'angle'],
      [301, 300, null, 'angle'],
    ];
    const fields = ['direction', 'type'].map((name, i) =>
      textField(
        name,
        crashes.map((crash) => crash[2 + i] as string),
      ),
    );
    const project = townWith(
      crashes.flatMap(([x, y]) => [x, y]),
      fields,
    );
    const { tables } = await profileOf(project, { ...KINDED_VALUES, site: 'junction-1' });
    const { arm, angle, way, type1, type2 } = tables['junction-1-arms'];
    expect(words(arm).map((name, i) => [name, angle[i], way[i], type1[i], type2[i]])).toEqual([
      ['Street 300', 0, WAYS.towards, 1, 1],
      ['Street 300', 0, WAYS.away, 1, 0],
      ['Avenue 300', 90, WAYS.unknown, 1, 0],
      ['Street 300', 180, WAYS.unknown, 0, 0],
      ['Avenue 300', 270, WAYS.towards, 1, 0],
      ['In the middle', NaN, WAYS.unknown, 1, 0],
    ]);
  });

  test.each([
    [{ site: 'the worst' }, /“the worst” names no site/],
    [{ site: 'junction-900', rankBy: 'observed' }, /no “junction-900”: that list has 100 sites/],
    [{ siteAreaRows: [1] }, /need their layer/],
    [{ hourField: 'type' }, /“type” holds no times of day/],
    [{ sites: 1, directionField: 'type' }, /“type” holds no directions/],
    [{ by: 'date' }, /“date” holds dates/],
  ])('%j is refused with its cause', (parameters, message) =>
    expect(profileOf(town, parameters)).rejects.toThrow(message),
  );
});
