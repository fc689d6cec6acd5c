import { expect, test } from 'vitest';
import { readingFor } from '../../../../app/api/reading';
import { ENGLISH, Formatter } from '../../../../app/base/text/formatter';
import { msg, quantity, verbatim } from '../../../../app/base/text/text';

const metric = new Formatter();
const imperial = new Formatter({ ...ENGLISH, system: 'imperial' });
const plain = (text) => text.replaceAll('\u00a0', ' ');

test.each([
  [152.4, 'length', '152 m', '500 ft'],
  [16_093.44, 'length', '16.1 km', '10 mi'],
  [0.002, 'perLength', '2/km', '3.22/mi'],
  [0.456, 'share', '46%', '46%'],
  [0.9971, 'share', '99.7%', '99.7%'],
  [1.23e-90, 'none', '1.2E-90', '1.2E-90'],
  [NaN, 'length', '–', '–'],
])('%s as %s', (value, unit: any, inMetric, inImperial) => {
  expect([metric, imperial].map((format) => plain(format.quantity(value, unit)))).toEqual([
    inMetric,
    inImperial,
  ]);
});

test('data with no coordinate system are never given metres or feet', () => {
  const format = new Formatter(imperial.reading, { unit: 'units', north: 90 });
  expect(plain(format.quantity(5000, 'length'))).toBe('5,000 units');
});

test('angles become bearings from true north, and go back', () => {
  const format = new Formatter(ENGLISH, { unit: 'm', north: 92 });
  expect([0, 92, 180].map((angle) => format.toDisplay(angle, 'angle'))).toEqual([92, 0, 272]);
  expect([format.toDisplay(180, 'axis'), format.fromDisplay(272, 'angle')]).toEqual([92, 180]);
});

test('users’ text is neither parsed nor translated', () => {
  const format = new Formatter({ ...ENGLISH, translations: { Save: 'Guardar' } });
  expect(
    ['Save', verbatim('Save'), verbatim('{a} <b>'), 'constructor'].map((text) => format.text(text)),
  ).toEqual(['Guardar', 'Save', '{a} <b>', 'constructor']);
});

test('numbers follow the system’s region', () => {
  const say = (locale) =>
    new Formatter(readingFor({ language: 'es', units: 'metric' }, locale)).text(
      msg('{a}', { a: quantity(0.25, 'pValue') }),
    );
  expect([say('es-ES'), say('en-MX'), say('not a locale')]).toEqual(['0,25', '0.25', '0,25']);
});
