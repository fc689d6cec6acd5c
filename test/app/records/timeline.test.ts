import { describe, expect, it } from 'vitest';
import { randomStream } from '../../../app/base/random';
import { Formatter } from '../../../app/base/text/formatter';
import { textField } from '../../../app/data/fields';
import { yearsCovered } from '../../../app/records/timeline';
import { guessDateField } from '../../../app/records/timeline-field';
import { inputsOf, projectOf } from '../../support/projects';

const DAY = 86_400_000;
const daily = (from, to) =>
  Array.from(
    { length: (Date.parse(to) - Date.parse(from)) / DAY + 1 },
    (_, day) => Date.parse(from) + day * DAY,
  );
const times = (count, ...values) => values.flatMap((value) => Array(count).fill(value));
const dates = (values, name = 'date'): any => ({ ...numbers(values, name), type: 'date' });
const numbers = (values, name = 'year'): any => ({
  type: 'number',
  name,
  values: Float64Array.from(values),
});

/** Going by the first field. */
function cover(eventFields, filter = []) {
  const project = projectOf({ events: times(2 * eventFields[0].values.length, 0), eventFields });
  const layers = project.layers.map((layer) => ({ ...layer, filter }));
  const { events } = inputsOf({ ...project, layers }, 'events');
  const { years, period, notices } = yearsCovered(events, { dateField: eventFields[0].name });
  return {
    years,
    period: period && new Formatter().text(period),
    gaps: notices.filter((n) => n.warning).map((n) => new Formatter().text(n.message)),
    undated: notices.find((n) => n.code === 'events-outside-period')?.count ?? 0,
  };
}

describe('the years covered', () => {
  it.each([
    ['2016-01-02', '2016-12-30', 1, '2016'],
    ['2016-01-03', '2016-06-28', 182 / 365.25, 'January 2016 to June 2016'],
    ['2016-01-01', '2018-01-20', 751 / 365.25, 'Jan 1, 2016 to Jan 20, 2018'],
  ])('from %s to %s', (from, to, years, period) => {
    expect(cover([dates(daily(from, to))])).toMatchObject({ years, period, gaps: [] });
  });

  it.each([
    ['one placeholder', [Date.parse('1900-01-01'), NaN]],
    ['many placeholders', times(150, 0)],
    ['a slip of the pen', [Date.parse('2019-03-01')]],
  ])('are not stretched by %s', (_, strays) => {
    const covered = cover([dates([...strays, ...daily('2020-01-01', '2021-12-31')])]);
    expect(covered).toEqual({ years: 2, period: '2020–2021', gaps: [], undated: strays.length });
  });

  it('come from a column of years, or of dates that give only the year', () => {
    const years = times(30, 2014, 2015, 2016, 2017);
    const expected = { years: 4, period: '2014–2017', gaps: [] };
    expect(cover([numbers([0, 9999, 2013, ...years])])).toEqual({ ...expected, undated: 3 });
    expect(cover([dates(years.map((year) => Date.UTC(year, 0)))])).toMatchObject(expected);
    expect(cover([numbers([1, 2, 12], 'month')]).years).toBeNaN();
  });

  it('leave out years with no records, even where a row strays into one', () => {
    const days = [...daily('2011-01-01', '2012-12-31'), ...daily('2014-01-01', '2014-12-31')];
    for (const field of [
      dates(days),
      dates([...days, Date.parse('2013-06-01')]),
      numbers(times(40, 2011, 2012, 2014)),
    ]) {
      expect(cover([field])).toMatchObject({ years: 3, period: '2011–2012 and 2014' });
      expect(cover([field]).gaps).toEqual([expect.stringContaining('no records of 2013,')]);
    }
  });

  it('leave out a gap between fiscal years, but not the winters', () => {
    const fiscal = [...daily('2016-07-01', '2017-06-30'), ...daily('2019-07-01', '2020-06-30')];
    expect(cover([dates(fiscal)]).years).toBe(2);
    const summers = [2016, 2017, 2018].flatMap((y) => daily(`${y}-04-01`, `${y}-10-31`));
    expect(cover([dates(summers)])).toMatchObject({ years: 3, gaps: [] });
  });

  it('leave out the years that a filter cuts, however few the events', () => {
    const years = [2016, 2017, 2018, 2019];
    const filter = [{ kind: 'values', field: 'year', values: ['2016', '2019'] }];
    expect(cover([numbers(years)], filter)).toMatchObject({ years: 2, period: '2016 and 2019' });
    const days = daily('2016-01-01', '2019-12-31');
    const both = [dates(days), numbers(days.map((day) => new Date(day).getUTCFullYear()))];
    expect(cover(both, filter).years).toBe(2);
  });

  it('count a year in which the records have no event of a rare kind', () => {
    const days = daily('2016-01-01', '2021-12-31');
    const fatal = numbers(
      days.map((_, i) => Number([400, 500, 1500, 1700].includes(i))),
      'killed',
    );
    const filter = [{ kind: 'range', field: 'killed', min: 1 }];
    expect(cover([dates(days), fatal], filter)).toMatchObject({ years: 6, gaps: [] });
  });

  it('seldom find a gap in sparse records that have none', () => {
    const random = randomStream(1);
    const sparse = () => times(15, 0).map(() => Date.UTC(2010, 0) + random() * 3652 * DAY);
    const found = times(300, 0).filter(() => cover([dates(sparse())]).gaps.length > 0);
    expect(found.length / 300).toBeLessThan(0.03);
  });
});

describe('guessDateField', () => {
  it('takes dates, then years, and no year or date of something else', () => {
    const [edited, car] = [dates([0], 'last_edited'), numbers([2004], 'vehicle_year')];
    expect(guessDateField([numbers([2016], 'AN'), edited, dates([0], 'Date')])).toBe('Date');
    expect(guessDateField([car, edited, numbers([2016], 'NK_Any')])).toBe('NK_Any');
    expect(guessDateField([dates([NaN]), textField('Año', ['2016'])])).toBe('Año');
    expect(guessDateField([car, numbers([2016], 'company')])).toBeUndefined();
  });
});
