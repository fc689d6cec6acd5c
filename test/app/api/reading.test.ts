import { expect, test } from 'vitest';
import { withCountry } from '../../../app/api/reading';

test.each([
  ['es-419', 'es-CO', 'es-CO'],
  ['es', 'es-MX', 'es-MX'],
  ['es-ES', 'es-MX', 'es-ES'],
  ['es', 'en-US', 'es'],
])('a browser in %s on a system in %s is taken as %s', (browser, system, locale) => {
  expect(withCountry(browser, system)).toBe(locale);
});
