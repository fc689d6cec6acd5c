import { expect, test } from 'vitest';
import { msg } from '../../../app/base/text/text';
import { gridPaths, projectOf, run } from '../../support/projects';

const warning = (code, column = '') => ({
  code,
  message: msg('About “{column}”.', { column }),
  count: 1,
  warning: true,
});
const field = { kind: 'field', of: 'events', label: 'Field', help: '', optional: true };

async function noticesOf({ ofFile = [], ofResult = [], parameters = {}, given = {}, filter = [] }) {
  const eventFields = ['day', 'speed'].map((name) => ({
    type: name === 'day' ? 'date' : 'number',
    hasTime: true,
    name,
    values: Float64Array.of(1, 2),
  }));
  const project = projectOf({ streets: gridPaths(2), events: [10, 0, 20, 0], eventFields });
  project.layers[1].source.notices = ofFile;
  project.layers[1].filter = filter;
  const analysis: any = {
    needs: 'network+events',
    parameters,
    run: () => ({ summary: '', values: {}, tables: {}, views: [], notices: ofResult }),
  };
  const { result } = await run(analysis, project, given);
  return result.notices.map(({ code, warning: grave }) => (grave ? code.toUpperCase() : code));
}

test('warnings come before notes, and the gravest first', async () => {
  const ofResult = [
    { ...warning('a-note'), warning: false },
    warning('one'),
    warning('two'),
    warning('streets-without-events'),
  ];
  expect(
    await noticesOf({ ofResult, ofFile: [warning('rows-too-long'), warning('not-degrees')] }),
  ).toEqual(['NOT-DEGREES', 'STREETS-WITHOUT-EVENTS', 'ONE', 'TWO', 'ROWS-TOO-LONG', 'a-note']);
});

test('missing times bear on a filter by hours, and not on rates per year', async () => {
  const ofFile = [warning('times-missing', 'day')];
  const dated = {
    ofFile,
    parameters: { day: { ...field, ofRecords: true } },
    given: { day: 'day' },
  };
  expect(await noticesOf(dated)).toEqual(['times-missing']);
  const filter = [{ kind: 'hours', field: 'day', from: 0, to: 5 }];
  expect(await noticesOf({ ...dated, filter })).toEqual(['TIMES-MISSING']);
});

test('a warning about a column is a note unless the run reads that column, or misses it', async () => {
  const ofFile = [warning('date-order-unclear', 'day')];
  const [note, grave] = [['date-order-unclear'], ['DATE-ORDER-UNCLEAR']];
  expect(await noticesOf({ ofFile })).toEqual(note);
  expect(await noticesOf({ ofFile, parameters: { field }, given: { field: 'speed' } })).toEqual(
    note,
  );
  expect(await noticesOf({ ofFile, parameters: { field }, given: { field: 'day' } })).toEqual(
    grave,
  );
  expect(await noticesOf({ ofFile, filter: [{ kind: 'range', field: 'day', min: 0 }] })).toEqual(
    grave,
  );
  expect(await noticesOf({ ofFile, parameters: { field: { ...field, types: ['date'] } } })).toEqual(
    grave,
  );
});
