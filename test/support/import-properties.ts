import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { dirname } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { UserError } from '../../app/base/errors';
import { rowCount } from '../../app/data/geometry';
import { readDate, readTime } from '../../native/import/dates/spelling';
import { readCoordinate, readPair } from '../../native/import/tables/coordinates';
import { markEvidence, readNumber } from '../../native/import/tables/numbers';
import { crashTable, inTown, readEvents, TOWN, write } from './imports';

const two = (n) => String(n).padStart(2, '0');
const mark = fc.constantFrom<'point' | 'comma'>('point', 'comma');
const moment = fc.integer({ min: 0, max: 3e9 }).map((seconds) => new Date(seconds * 1000));
const hundredths = (max) => fc.integer({ min: 0, max: 100 * max }).map((n) => n / 100);
const junk = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({
    unit: fc.constantFrom(...'0123456789.,-+/: eTNW°\'"()[]', 'POINT', 'Jan', 'pm', '2020'),
  }),
);

async function importing(bytes, options?) {
  const path = write('a.csv', bytes);
  try {
    return await readEvents(path, options);
  } finally {
    rmSync(dirname(path), { recursive: true });
  }
}

const SEEDS = [
  crashTable(
    'id,date,time,lon,lat,note',
    (x, y, i) => `0${i},2${i}/03/2021,63${i},${x},${y},"é, ""b"""`,
  ),
  crashTable('Title\n\nan;mois;jour;X;Y', (x, y) => `21;3;4;${x};${y}`.replaceAll('.', ',')),
  crashTable('id\twhere\tz', (x, y, i) => `${i}\t(${y}, ${x})\t1.234.567`),
  crashTable('lon;lat;wkt', (x, y) => `21.629.612;413.865.432;LINESTRING (${x} ${y}, 2 41)`),
];
const edit = fc.record({
  at: fc.nat(),
  remove: fc.nat(12),
  insert: fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc
      .constantFrom('"', '\n', '\r', ',', ';', '\0', ' ', '.', '-', '1e999', '\ufeff', '99999', '0')
      .map((text) => Buffer.from(text)),
  ),
});

/** What must hold for any input. The tests try each a few times, and the fuzz script many. */
export const IMPORT_PROPERTIES = {
  'a number reads back from any locale’s spelling': fc.property(
    fc.integer({ min: -1e13, max: 1e13 }).map((n) => n / 1e4),
    fc.constantFrom(
      ['en', 'point'],
      ['de-CH', 'point'],
      ['de', 'comma'],
      ['fr', 'comma'],
      ['sv', 'comma'],
    ),
    fc.boolean(),
    (number, [locale, decimal]: any, useGrouping) => {
      const text = number.toLocaleString(locale, { maximumFractionDigits: 4, useGrouping });
      assert.equal(readNumber(text, decimal), number);
      assert.equal(markEvidence([text]).mark ?? decimal, decimal);
    },
  ),

  'a date reads back from any spelling': fc.property(moment, fc.nat(5), (date, style) => {
    const [y, m, d] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
    const clock = date.toISOString().slice(11, 19);
    const [text, order] = [
      [date.toISOString(), 'dmy'],
      [date.toUTCString(), 'mdy'],
      [`${two(d)}/${two(m)}/${y} ${clock}`, 'dmy'],
      [`${two(d)}.${two(m)}.${two(y % 100)} ${clock}`, 'dmy'],
      [date.toLocaleString('en-US', { timeZone: 'UTC' }), 'mdy'],
      [`${date.toLocaleDateString('es', { dateStyle: 'long', timeZone: 'UTC' })}, ${clock}`, 'dmy'],
    ][style];
    assert.equal(readDate(text)?.[order], date.getTime(), text);
  }),

  'an angle reads back from degrees, minutes and seconds': fc.property(
    fc.tuple(fc.nat(179), fc.nat(59), hundredths(59), fc.constantFrom(...'NSEW')),
    ([d, m, s, side]) => {
      const expected = ('SW'.includes(side) ? -1 : 1) * (d + m / 60 + s / 3600);
      assert.equal(readCoordinate(`${d}° ${m}' ${s}" ${side}`, 'point'), expected);
    },
  ),

  'any text is a finite value or none': fc.property(junk, mark, (text, decimal) => {
    const { dmy = NaN, mdy = NaN } = readDate(text) ?? {};
    for (const value of [readNumber(text, decimal), readCoordinate(text, decimal), dmy, mdy]) {
      assert.notEqual(Math.abs(value), Infinity);
    }
    assert.ok(!(readTime(text) >= 86_400_000) && !(readTime(text) < 0));
    assert.ok(!Number.isNaN(readPair(text)?.first ?? 0));
  }),

  'a table reads back from any dialect': fc.asyncProperty(
    fc.array(
      fc.tuple(
        hundredths(300),
        hundredths(300),
        fc.string({ unit: fc.constantFrom(...'ab é€,;|\t"\n\'') }).map((text) => `w${text}w`),
      ),
      { minLength: 1, maxLength: 30 },
    ),
    fc.record({
      separator: fc.constantFrom(...',;\t|'),
      decimal: mark,
      end: fc.constantFrom('\n', '\r\n', '\r'),
      encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
      addBOM: fc.boolean(),
      quoteAll: fc.boolean(),
      title: fc.constantFrom([], [['Crashes, 2020'], []]),
    }),
    async (rows, { separator, decimal, end, encoding, addBOM, quoteAll, title }) => {
      const number = (n) => n.toFixed(2).replace('.', decimal === 'comma' ? ',' : '.');
      const cell = (text) =>
        quoteAll || text.includes(separator) || /["\n]/.test(text)
          ? `"${text.replaceAll('"', '""')}"`
          : text;
      const places = rows.map(([x, y]) => inTown([x, y]).map((n) => Number(n.toFixed(2))));
      const table = [
        ...title,
        ['x', 'note', 'y'],
        ...rows.map(([, , note], i) => [number(places[i][0]), note, number(places[i][1])]),
      ];
      const text = table.map((cells) => cells.map(cell).join(separator)).join(end);
      const { xy, values } = await importing(
        iconv.encode(text, encoding, { addBOM }),
        // A few letters cannot show their code page.
        encoding.startsWith('utf') ? {} : { encoding },
      );
      assert.deepEqual(xy, places.flat());
      assert.deepEqual(
        values.note,
        rows.map(([, , note]) => note),
      );
    },
  ),

  'a damaged table gives a whole layer or a message': fc.asyncProperty(
    fc.constantFrom(...SEEDS),
    fc.array(edit, { minLength: 1, maxLength: 6 }),
    fc.boolean(),
    async (seed, edits, hasStreets) => {
      const bytes = edits.reduce((before, { at, remove, insert }) => {
        const cut = at % (before.length + 1);
        return Buffer.concat([before.subarray(0, cut), insert, before.subarray(cut + remove)]);
      }, Buffer.from(seed));
      try {
        const { layer, xy, words } = await importing(bytes, { target: hasStreets ? TOWN : null });
        const rows = rowCount(layer.geometry);
        assert.equal(layer.source.rowsRead, rows);
        for (const field of layer.fields) assert.equal((field.values ?? field.codes).length, rows);
        assert.ok(!xy.includes(Infinity) && !xy.includes(-Infinity));
        // Each row without a location has exactly one reason.
        const reasons = layer.source.notices.filter(({ code }) =>
          /^(?:coordinates|shapes)-/.test(code),
        );
        assert.equal(
          reasons.reduce((sum, { count }) => sum + count, 0),
          xy.filter(Number.isNaN).length / 2,
        );
        assert.doesNotMatch(words, /\{\w+(?:, plural|\})/);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        assert.doesNotMatch(error.message, /\{file\}|undefined|NaN/);
      }
    },
  ),
};
