import { extent, groups, min } from 'd3-array';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../support/cli';
import { village } from './village';
import { textOf, windows } from './windows';

const inWindow = windows();

/** The village, with 60 events along its southern street, ten in each year from 2018. */
function inVillage(work) {
  const { cwd, streets, table } = village();
  const events = table('crashes.csv', 'x,y,date', 60, (x, y, row) => [
    x,
    y,
    `${2018 + (row % 6)}-06-15`,
  ]);
  return inWindow({ cwd }, async (user) => {
    await user.drop([streets, events]);
    await textOf(user.fact('Events used')).toBe('60');
    await work(user, cwd);
  });
}

/** Clicks at places given in metres from the village's south-west corner, and double-clicks the last. */
async function trace(user, tool, places) {
  const streets = await user.mapPixels('#ffffff', 1);
  // The columns of pixels that hold a whole street. Rows will not do: a message covers the top one.
  const columns = groups(streets, ({ x }) => x).filter(([, own]) => own.length > 350);
  const halfStreet = columns.length / 8;
  const [first, last] = extent(columns, ([x]) => x);
  const [west, east] = [first + halfStreet, last + 1 - halfStreet];
  const north = min(new Map(columns).get(Math.floor(west)), ({ y }) => y) + halfStreet;
  const metre = (east - west) / 300;
  const pixels = places.map(([x, y]) => [west + x * metre, north + (300 - y) * metre]);
  await user.button(tool, user.region('Map')).click();
  for (const [x, y] of pixels.slice(0, -1)) await user.page.mouse.click(x, y);
  await user.page.mouse.dblclick(...pixels.at(-1));
}

test('measures in a line and along the streets', () =>
  inVillage(async (user) => {
    await trace(user, 'Measure a distance', [
      [100, 100],
      [200, 200],
    ]);
    await textOf(user.fact('In a line')).toMatch(/^1(39|4[0-3])\sm$/);
    await textOf(user.fact('Along the streets')).toMatch(/^(19[6-9]|20[0-4])\sm$/);
    expect(await user.accessibilityFaults()).toEqual([]);
  }));

test('analyses a drawn area, until that is undone', () =>
  inVillage(async (user) => {
    await trace(user, 'Draw an area', [
      [40.3, -6],
      [147.7, -6],
      [147.7, 120],
      [40.3, 120],
    ]);
    await textOf(user.fact('Events used')).toBe('23');
    await user.button('Undo').first().click();
    await textOf(user.fact('Events used')).toBe('60');
  }));

test('the time slider filters the events, and their table exports what it shows', () =>
  inVillage(async (user, cwd) => {
    await user.button('Time slider').click();
    await user.field('Start of the period').press('End');
    await textOf(user.fact('Events used')).toBe('10');
    expect(await user.accessibilityFaults()).toEqual([]);
    await user.button(/^crashes/).click();
    await user.button('Attribute table').click();
    await user.choose(/^Export/, /Comma-separated/, user.region('Attribute table'));
    await user.writeTo(join(cwd, 'late.csv'));
    expect(readFileSync(join(cwd, 'late.csv'), 'utf8').trim().split('\n')).toHaveLength(11);
  }));

test('results carry the names of their subsets, and two rankings compare', () =>
  inWindow({ cwd: tempFolder() }, async (user) => {
    const { page } = user;
    await user.button(/Open the sample town/).click();
    await user.ask('Which streets first?');
    await user.button(/^Crashes \(/).click();
    await user.field('Add a filter').selectOption('severity');
    await page.getByRole('checkbox', { name: /^damage only/ }).click();
    await user.field('Name of this subset').fill('Injuries');
    await page.keyboard.press('Enter');
    await user.button('Run on the one in use').click();
    const title = user.region('Result').getByRole('heading').first();
    await textOf(title).toBe('Priority streets and junctions · Injuries');
    await user.resultShown();

    await user.field('Subset').selectOption('All rows');
    await user.button('Use its subset').click();
    await textOf(user.field('Subset').locator(':checked')).toBe('Injuries');

    await user.choose('More for this result', 'Rename…');
    await user.dialog.getByRole('textbox').fill('For the council');
    await page.keyboard.press('Enter');
    await textOf(title).toBe('For the council');
    await user.button('Back to the toolbox').click();
    await page.getByRole('tab', { name: 'History (2)' }).click();
    const listed = user.region('Toolbox').getByRole('listitem');
    await textOf(listed.first()).toMatch(/^For the council/);
    expect(await listed.getByText('Out of date').count()).toBe(0);

    await user.choose('More for this result', 'Compare with…');
    await user.dialog.getByRole('option').first().click();
    await textOf(user.region('Comparison').getByRole('status')).toMatch(/are among the first/);
    await user.region('Map of the other result').waitFor();
    await user.mapPainted();
    expect(await user.accessibilityFaults()).toEqual([]);
  }));

test('finds a junction by its streets, a district from the form, and an analysis by its panels', () =>
  inWindow({}, async (user) => {
    await user.button(/Open the sample town/).click();
    await user.mapPainted();
    const scale = user.page.locator('.scale-bar');
    const before = await scale.textContent();
    await user.button('Find a street or a junction…').click();
    await user.dialog.getByRole('combobox').fill('a & e');
    await user.dialog.getByRole('option', { name: / and / }).first().click();
    await textOf(scale).not.toBe(before);
    await user.mapPainted();

    await user.button('Select in a box (Shift-drag)').click();
    await user.page.getByText('Dragging with Shift does so at any time').waitFor();

    await user.button(/^Where are the hot spots/).click();
    await user.field('Area').selectOption('Districts (made up)');
    await user.page.getByRole('checkbox', { name: /^Westfield/ }).click();
    await textOf(user.fact('Events used', user.region('Layers'))).toMatch(/^[1-6]\d\d$/);
    const atJunction = await scale.textContent();
    await user.button('Zoom to the area').click();
    await textOf(scale).not.toBe(atJunction);

    await user.button('Search commands…').click();
    for (const [words, found] of [
      ['entropy', /hot spots/i],
      ['envelope', /cluster/i],
      ['rose', /direction/i],
      ['heat', /density/i],
    ] as const) {
      await user.dialog.getByRole('combobox').fill(words);
      await user.dialog.getByRole('option', { name: found }).first().waitFor();
    }
  }));
