import { extent, mean } from 'd3-array';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PALETTES } from '../../app/figures/palette';
import { kerblineJson } from '../support/cli';
import { EAST, NORTH, village } from './village';
import { textOf, windows } from './windows';

const inWindow = windows();

/** Id, then metres from the village's south-west corner. */
const CRASHES = [
  ['A1', 50, 0],
  ['A2', 150, 0],
  ['A3', 250, 0],
  ['A4', 50, 300],
  ['A5', 150, 300],
  ['A6', 0, 150],
  ['A7'],
  ['A8'],
];

/** The village, with a lane in its middle block that reaches no street. */
function files() {
  const { cwd, streets } = village();
  const collection = JSON.parse(readFileSync(streets, 'utf8'));
  const coordinates = [130, 180].map((y) => [EAST + 150, NORTH + y]);
  collection.features.push({
    type: 'Feature',
    properties: { name: 'Mill Lane' },
    geometry: { type: 'LineString', coordinates },
  });
  writeFileSync(streets, JSON.stringify(collection));
  const write = (name, rows) => {
    const lines = rows.map(([id, x, y]) =>
      x === undefined ? `${id},,` : [id, EAST + x, NORTH + y],
    );
    writeFileSync(join(cwd, name), ['crash_id,x,y', ...lines].join('\n'));
    return join(cwd, name);
  };
  return { cwd, sources: [streets, write('crashes.csv', CRASHES)], write };
}

/** From metres to the page, by where the map draws the westernmost crash and the easternmost. */
async function pixelsOf(user) {
  const dots: { x: number; y: number }[] = await user.mapPixels(PALETTES.light.accent);
  const [west, east] = extent(dots, ({ x }) => x).map((edge) => {
    const own = dots.filter(({ x }) => Math.abs(x - edge) < 20);
    return { x: mean(own, ({ x }) => x), y: mean(own, ({ y }) => y) };
  });
  const metre = (east.x - west.x) / 250;
  return (x, y): [number, number] => [west.x + x * metre, east.y - y * metre];
}

test('events and streets are corrected, undone, saved, reported and carried to a newer file', async () => {
  const { cwd, sources, write } = files();
  const bytes = sources.map((path) => readFileSync(path));
  const project = join(cwd, 'Village.kerbline.gpkg');

  await inWindow({ cwd, files: sources }, async (user) => {
    const { page } = user;
    const fact = (label) => textOf(user.fact(label, user.region('Data in use')));
    const inspector = user.region('Selection');
    await fact('Events used').toBe('6');
    const pixel = await pixelsOf(user);
    const click = async (x, y) => {
      await user.mapPainted();
      await page.mouse.click(...pixel(x, y));
    };
    const toolIsAway = () => user.region('Tool in hand').waitFor({ state: 'detached' });
    const undoneAndRedone = async (label, before, after) => {
      await fact(label).toBe(after);
      await page.keyboard.press('Control+z');
      await fact(label).toBe(before);
      await page.keyboard.press('Control+Shift+z');
      await fact(label).toBe(after);
    };

    // A drag that ends a little off the street is drawn to it.
    await click(0, 150);
    await user.button('Move', inspector).click();
    await user.region('Tool in hand').waitFor();
    await user.mapPainted();
    await page.mouse.move(...pixel(0, 150));
    await page.mouse.down();
    await page.mouse.move(...pixel(98, 150), { steps: 4 });
    await page.mouse.up();
    await toolIsAway();
    await click(100, 150);
    await inspector.getByText('Moved by hand').waitFor();
    await textOf(user.fact('crash_id', inspector)).toBe('A6');
    expect(await user.accessibilityFaults()).toEqual([]);

    await click(50, 0);
    await textOf(user.fact('crash_id', inspector)).toBe('A1');
    await user.button('Delete', inspector).click();
    await undoneAndRedone('Events used', '6', '5');
    await click(50, 0);
    await textOf(user.fact('name', inspector)).toBe('High Street');

    await user.button('Join to another', inspector).click();
    await click(150, 178);
    await click(150, 199);
    await toolIsAway();
    await undoneAndRedone('Connected parts', '2', '1');

    await click(20, 300);
    await user.button('Exclude', inspector).click();
    await undoneAndRedone('Events used', '5', '3');

    await user.button('4 corrections').press('Enter');
    const listed = page.getByRole('region', { name: /^Corrections to/ }).getByRole('listitem');

    // By keyboard alone: from the lane at the map's centre to the next street, 50 m east, in steps of 8 pixels.
    const steps = Math.round((pixel(200, 0)[0] - pixel(150, 0)[0]) / 8);
    await user.button('Join two streets').press('Enter');
    await user.region('Tool in hand').waitFor();
    await page.keyboard.press('Enter');
    for (let step = 0; step < steps; step++) await page.keyboard.press('Shift+ArrowRight');
    await page.keyboard.press('Enter');
    await textOf(listed.first()).toMatch(/^Joined across 50\sm/);
    await user.button(/^Withdraw: Joined across 50/).press('Enter');
    await textOf(listed.first()).toMatch(/^Excluded/);

    // And from the table to that street.
    await user.button('2 rows have no location').press('Enter');
    const table = user.region('Attribute table');
    await table.getByRole('grid').press('Home');
    await user.button('Correct', table).press('Enter');
    await page.getByRole('menuitem', { name: 'Place on the map' }).press('Enter');
    await user.region('Tool in hand').waitFor();
    await page.keyboard.press('Enter');
    await undoneAndRedone('Events used', '3', '4');
    await table.getByRole('grid').press('Home');
    await user.choose('Correct', 'Delete', table);
    await textOf(table.getByRole('status')).toBe('6 of 8 rows');

    expect(await listed.allTextContents()).toEqual([
      'ExcludedHigh Street',
      expect.stringMatching(/^Joined across 20\smMill Lane and High Street$/),
      'DeletedA8',
      'PlacedA7',
      'DeletedA1',
      expect.stringMatching(/^Moved by 100\smA6$/),
    ]);
    expect(await user.accessibilityFaults()).toEqual([]);

    await user.button('Details').click();
    await user.button('Check the events').click();
    await user.resultShown();
    await textOf(user.summary).toMatch(/^4 of 8 rows can be used/);
    await page.keyboard.press('Control+s');
    await user.pick(project);
    await page
      .getByText(/^Saved/)
      .first()
      .waitFor();

    await user.search('Correct events and streets');
    await user.button('Withdraw: Excluded').click();
    await user
      .region('Result')
      .getByText(/corrections .+ have changed/)
      .waitFor();
    await page.keyboard.press('Control+z');
    await user
      .region('Result')
      .getByText(/corrections .+ have changed/)
      .waitFor({ state: 'detached' });
  });
  expect(sources.map((path) => readFileSync(path))).toEqual(bytes);

  // In another order, without A8, and with a location for A7 at last.
  const newer = write('newer.csv', [
    ['B1', 50, 0],
    ['A7', 200, 250],
    ...CRASHES.slice(0, 6).reverse(),
  ]);
  const report = join(cwd, 'report.html');
  const [again] = await kerblineJson(['rerun', project, '--events', newer, '--report', report]);
  expect(again.inputs).toMatchObject({ network: { parts: 1 }, events: { read: 8, used: 5 } });
  expect(again.inputs.network.length).toBeCloseTo(2400 + 50 + 20 - 300, 0);
  expect(again.tables.leftOut.data.id).toEqual([4, 5, 8]);
  expect(Object.fromEntries(again.notices.map(({ code, count }) => [code, count]))).toMatchObject({
    'corrections-carried': 2,
    'corrections-gone': 1,
    'corrections-moved': 1,
    'events-moved-by-hand': 1,
    'events-deleted': 1,
    'streets-joined': 1,
    'streets-excluded': 1,
    'events-on-excluded-streets': 2,
  });
  const html = readFileSync(report, 'utf8');
  for (const words of ['1 row of “newer” was deleted by hand', 'Deleted: A1', 'see “crash_id” A8'])
    expect(html).toContain(words);
});
