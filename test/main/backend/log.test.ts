import { homedir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { Log, withoutHome } from '../../../main/backend/log';

const HOME = String.raw`C:\Users\José O'Neil (GIS)`;

test.each([
  [String.raw`open 'C:\Users\José O'Neil (GIS)\a.csv'`, String.raw`open '~\a.csv'`],
  ["at file:///C:/Users/Jos%C3%A9%20O'Neil%20(GIS)/a.js:1", 'at file:///~/a.js:1'],
  [String.raw`"c:\\users\\JOSÉ o'neil (gis)\\a"`, String.raw`"~\\a"`],
  [String.raw`C:\Users\JOSO'N~1\AppData\Local\Temp`, String.raw`~\AppData\Local\Temp`],
  [String.raw`C:\Users\Public\a.csv`, String.raw`C:\Users\Public\a.csv`],
])('the log hides the user’s name, and no more, in %j', (text, logged) => {
  expect(withoutHome(text, HOME)).toBe(logged);
});

test('a longer name is another folder, and a home at the root hides nothing', () => {
  expect(withoutHome('/home/ana/a /home/anabel/a', '/home/ana')).toBe('~/a /home/anabel/a');
  expect(withoutHome('/opt/a', '/')).toBe('/opt/a');
});

test('the log hides this user’s home', () => {
  const log = new Log();
  log.write(`at ${pathToFileURL(join(homedir(), 'a.js'))}`);
  expect(log.read()).toMatch(/at file:\/+~\/a\.js$/);
});
