import { expect, it } from 'vitest';
import { Formatter } from '../../../app/base/text/formatter';
import { textField } from '../../../app/data/fields';
import { carryCorrections } from '../../../app/project/carry-corrections';
import { editLayer } from '../../../app/project/edit-layer';
import { addLayer } from '../../../app/project/project';
import { layerOf, projectOf } from '../../support/projects';

/** Rows are [id, x, date, kind]. Every y is 0, and an x of NaN is no location. */
function fileOf(rows, idName) {
  const column = (i) => rows.map((row) => row[i]);
  const ids = column(0).every((id) => typeof id === 'number')
    ? { type: 'number', name: idName, values: Float64Array.from(column(0)) }
    : textField(idName, column(0));
  const days = Float64Array.from(column(2), (day: any) => Date.parse(day ?? '2024-03-01'));
  const fields = [
    ...(idName ? [ids] : []),
    { type: 'date', name: 'date', values: days, hasTime: false },
    textField(
      'kind',
      column(3).map((kind) => kind ?? 'slight'),
    ),
  ];
  return { xy: Float64Array.from(column(1).flatMap((x) => [x, 0 * x])), fields };
}

const move = (row, x = 999) => ({ kind: 'move', rows: [row], to: [x, 5] });
const remove = (...rows) => ({ kind: 'delete', rows });

function carry(older, edits, newer, { id = 'crash_id', records = undefined } = {}) {
  const [before, after] = [older, newer].map((rows) => fileOf(rows, id));
  let project = projectOf({ events: before.xy, eventFields: before.fields });
  project.scope = { ...project.scope, records };
  for (const edit of edits) project = editLayer(project, 'events', edit);
  project = addLayer(
    project,
    layerOf('newer', 'events', { kind: 'points', xy: after.xy }, after.fields),
  );
  const { corrections = [], source } = carryCorrections(project, 'events', 'newer').layers[1];
  return {
    corrections,
    counts: Object.fromEntries(source.notices.map(({ code, count }) => [code.slice(12), count])),
    words: source.notices.map(({ message }) => new Formatter().text(message)).join('\n'),
  };
}

it('follows ids through a file in another order, whose other values have changed', () => {
  const { corrections, counts, words } = carry(
    [
      ['a', 10],
      ['b', 20],
      ['c', NaN],
      ['d', 40],
    ],
    [move(0), remove(1), move(2, 30)],
    [
      ['e', 10],
      ['c', NaN],
      ['d', 40],
      ['b', 20.3, '2024-03-02'],
      ['a', 10, null, 'fatal'],
    ],
  );
  expect(corrections).toEqual([move(4), remove(3), move(1, 30)]);
  expect(counts).toEqual({ carried: 3 });
  expect(words).toContain('matched by “crash_id”');
});

it('names the ids that are gone, are on two events, or have moved at the source', () => {
  const { corrections, counts, words } = carry(
    [
      ['a', 10],
      ['b', 20],
      ['c', 30],
      ['d', NaN],
      ['e', 50],
    ],
    [move(0), remove(1, 2), move(3), move(4)],
    [
      ['b', 20],
      ['b', 70],
      ['c', 33],
      ['d', 45],
      ['e', 50],
    ],
  );
  expect(corrections).toEqual([move(4)]);
  expect(counts).toEqual({ carried: 1, gone: 1, ambiguous: 1, moved: 2 });
  expect(words).toMatch(/does not have the record.+“crash_id” a\.\n.+“crash_id” b\.\n.+c and d\./);
});

it('does not take next year’s use of an id for the same event', () => {
  const older = [
    [71, NaN],
    [72, 20],
  ];
  const next = [
    [71, NaN, '2025-03-01'],
    [72, 20, '2025-03-01'],
  ];
  expect(carry(older, [move(0), remove(1)], next).counts).toEqual({ gone: 2 });
  expect(carry(older, [move(0), remove(1)], [...next, ...older]).corrections).toEqual([
    move(2),
    remove(3),
  ]);
});

it('moves all the people of a crash, one who was added too', () => {
  const { corrections } = carry(
    [
      ['a', 10],
      ['a', 10],
      ['b', 20],
    ],
    [move(0)],
    [
      ['b', 20],
      ['a', 10],
      ['a', 10],
      ['a', 10],
    ],
  );
  expect(corrections).toEqual([{ ...move(0), rows: [1, 2, 3] }]);
});

it('reads an id alike as a number and as text', () => {
  const { corrections } = carry(
    [
      [71, 10],
      [72, 20],
    ],
    [remove(1)],
    [
      ['72', 20],
      ['x9', 10],
    ],
  );
  expect(corrections).toEqual([remove(0)]);
});

it('sees through an id that only numbers the rows of each file', () => {
  const { corrections, words } = carry(
    [
      [1, 10],
      [2, 20],
      [3, 30],
    ],
    [remove(1)],
    [
      [1, 5],
      [2, 10],
      [3, 20],
      [4, 30],
    ],
    { id: 'id' },
  );
  expect(corrections).toEqual([remove(2)]);
  expect(words).toContain('share no id');
});

it('takes the id that the user chose, whatever it is called', () => {
  const { corrections } = carry(
    [
      ['a', 10],
      ['b', 20],
    ],
    [remove(0)],
    [
      ['b', 20],
      ['a', 10, null, 'fatal'],
    ],
    { id: 'docket', records: { eventIdField: 'docket' } },
  );
  expect(corrections).toEqual([remove(1)]);
});

it('with no id, matches only a row that is the same in place and in every value', () => {
  const { corrections, counts, words } = carry(
    [
      [0, 10],
      [0, 20],
      [0, 30],
      [0, NaN, '2024-05-05'],
    ],
    [move(0), move(1), move(2), move(3)],
    [
      [0, NaN],
      [0, NaN, '2024-05-05'],
      [0, 35],
      [0, 20, null, 'fatal'],
      [0, 10],
    ],
    { id: '' },
  );
  expect(corrections).toEqual([move(4), move(1)]);
  expect(counts).toEqual({ carried: 2, gone: 2 });
  expect(words).toContain('source rows 1 and 2');
});

it('deletes a duplicate again, but not the one row that its publisher has kept', () => {
  const twice = [
    [0, 10],
    [0, 10],
    [0, 20],
  ];
  expect(carry(twice, [remove(1)], twice.toReversed(), { id: '' }).corrections).toEqual([
    remove(2),
  ]);
  const mended = carry(twice, [remove(1)], twice.slice(1), { id: '' });
  expect([mended.corrections, mended.counts]).toEqual([[], { ambiguous: 1 }]);
});
