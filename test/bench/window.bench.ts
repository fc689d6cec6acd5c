// npm run bench -- window [ROUNDS] [product]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from 'd3-array';
import { randomStream } from '../../app/base/random';
import { extentOf } from '../../app/data/geometry';
import { User } from '../e2e/user';
import { bareRead } from '../support/bare-read';
import { makeCity, writeCity } from '../support/city';
import { tempFolder } from '../support/cli';
import { printTable } from '../support/measure';
import { launchChromium, openWindow } from '../support/window';
import { compareWays } from './window/compare-ways';
import { drag, watch } from './window/gestures';

const ROUNDS = Number(process.argv[2] ?? 3);
const TABLE_ROWS = 1_000_000;

const cwd = tempFolder();
const city = makeCity({ events: 100_000 });
const { streets } = writeCity(city, cwd);
writeLongTable(join(cwd, 'long.csv'));
const bare = bareRead(streets, ROUNDS);

const browser = await launchChromium();
const toMap = [];
const gestures = [];
for (let round = 1; round <= ROUNDS; round++) {
  const { page, problems, close } = await openWindow(browser, {
    cwd,
    viewport: { width: 1366, height: 768 },
  });
  const user = new User(page);
  page.setDefaultTimeout(600_000);
  await user.button('Open streets and events…').click();
  for (const file of ['streets.shp', 'events.shp']) await user.button(file).click();
  const opening = await watch(page, 'Open the files', async () => {
    await user.button('Open').click();
    await user.fact('Events used').waitFor();
    await user.region('Layers').locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
    await user.mapPainted();
  });
  toMap.push(opening.seconds);
  if (round === ROUNDS) gestures.push(opening, ...(await workWith(user)));
  await close();
  if (problems.length > 0) throw new Error(problems.join('\n'));
}

printTable([
  {
    'Bare read (s)': bare,
    'Files to map (s)': median(toMap),
    Ratio: median(toMap) / bare,
    Goal: '≤ 5',
  },
]);
printTable(gestures);
if (process.argv[3] !== 'product') printTable(await compareWays(browser, city));
await browser.close();

async function workWith(user) {
  const { page } = user;
  const { x, y, width, height } = await user.region('Map').boundingBox();
  const centre: [number, number] = [x + width / 2, y + height / 2];
  const pan = async () => {
    await drag(page, centre);
    await user.mapPainted();
  };
  const zoom = async () => {
    for (let step = 0; step < 12; step++) {
      await page.mouse.wheel(0, step < 6 ? -300 : 300);
      await page.waitForTimeout(150);
    }
    await user.mapPainted();
  };
  const repaint = async () => {
    await user.button('Hide “events”').click();
    await user.button('Show “events”').click();
    await user.button('Hide “events”').waitFor();
    await user.mapPainted();
  };
  const analyse = async () => {
    await user.button('Run').click();
    await user.resultShown();
  };
  const rows = [
    await watch(page, 'Pan the whole city', pan),
    await watch(page, 'Zoom in and out', zoom),
    await watch(page, 'Hide and show the events', repaint),
  ];
  await user.button(/Where are the hot spots/).click();
  await page.getByText('Advanced').click();
  await user.field('Simulations').fill('0');
  rows.push(await watch(page, 'Run hot spots and show them (goal: no task over 200 ms)', analyse));
  await user.search('density');
  rows.push(await watch(page, 'Run density and show it (goal: no task over 200 ms)', analyse));
  return [...rows, ...(await workWithTable(user))];
}

async function workWithTable(user) {
  const { page } = user;
  // In a short window, a result folds the list of layers away.
  await page.setViewportSize({ width: 1440, height: 900 });
  await user.choose('File', 'Add files');
  await user.pick('long.csv');
  await page.getByText('Events · 1,000,000').waitFor();
  await user.region('Layers').locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
  await user.mapPainted();
  const grid = page.getByRole('grid', { name: 'long' });
  return [
    await watch(page, 'Open a table of a million rows', async () => {
      await page.keyboard.press('F6');
      await grid.getByRole('row').nth(2).waitFor();
    }),
    await watch(page, 'Sort it', async () => {
      await user.button('speed', grid).click();
      await page.locator('[role=grid][aria-busy=false] [aria-sort=ascending]').waitFor();
    }),
    await watch(page, 'Scroll it', async () => {
      await grid.hover();
      for (let step = 0; step < 60; step++) await page.mouse.wheel(0, 5000);
    }),
  ];
}

function writeLongTable(path) {
  const random = randomStream(1);
  const [west, south, east, north] = extentOf(city.streets.xy);
  const between = (low, high) => (low + random() * (high - low)).toFixed(2);
  const kinds = ['car', 'bicycle', 'pedestrian'];
  const lines = Array.from({ length: TABLE_ROWS }, (_, row) =>
    [between(west, east), between(south, north), between(0, 120), kinds[row % 3]].join(),
  );
  writeFileSync(path, ['x,y,speed,kind', ...lines].join('\n'));
}
