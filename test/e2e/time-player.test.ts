import { mean } from 'd3-array';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PALETTES, rampColour } from '../../app/figures/palette';
import { village } from './village';
import { textOf, windows } from './windows';

const inWindow = windows();
const DENSEST = rampColour(PALETTES.light, 1);

test('the time slider plays a density, waits for the map, and exports the period on show', () => {
  const { cwd, streets, table } = village();
  // The crashes move east along the southern street, by a block each year.
  const events = table('crashes.csv', 'x,y,year', 60, (x, y, row) => [
    x,
    y,
    2021 + Math.floor(row / 20),
  ]);
  return inWindow({ cwd, colorScheme: 'light' }, async (user) => {
    const { page } = user;
    const period = user.region('Time slider').getByRole('status').locator('b');
    const classes = () =>
      user.region('Legend').getByTitle('Select these').locator('.spacer').allTextContents();
    const densestAt = async () => mean(await user.mapPixels(DENSEST, 12), ({ x }) => x);
    await user.drop([streets, events]);
    await textOf(user.fact('Events used')).toBe('60');
    await user.search('density');
    await user.field('Play over time').check();
    await user.field('Bandwidth in time, in periods').fill('0.3');
    await user.button('Run').click();
    await user.resultShown();
    expect(await period.textContent()).toBe('All periods');
    const fixed = await classes();
    expect(fixed.length).toBeGreaterThan(2);

    await user.button('Play').click();
    await textOf(period).toBe('2023');
    await user.button('Play').waitFor();
    const late = await densestAt();
    await user.field('Period').press('Home');
    await textOf(period).toBe('2021');
    expect(late - (await densestAt())).toBeGreaterThan(50);
    expect(await classes()).toEqual(fixed);
    expect(await user.accessibilityFaults()).toEqual([]);

    const exported = async (name) => {
      await user.button('Export map…').click();
      expect(await user.field('Title').inputValue()).toContain(await period.textContent());
      await user.field('Title').fill('One year');
      await user.button('Choose where to save…').click();
      await user.writeTo(join(cwd, name));
      return readFileSync(join(cwd, name), 'utf8');
    };
    const inColour = (svg) => svg.match(new RegExp(`<path[^>]*${DENSEST}[^>]*>`, 'g'));
    const first = inColour(await exported('first.svg'));
    await user.field('Period').press('ArrowRight');
    await textOf(period).toBe('2022');
    expect(inColour(await exported('second.svg'))).not.toEqual(first);

    await page.clock.install();
    const busy = await user.region('Map').evaluateHandle((map) => {
      const sign = map.appendChild(document.createElement('div'));
      sign.ariaBusy = 'true';
      return sign;
    });
    await user.button('Play').click();
    await user.button('Pause').waitFor();
    await page.clock.runFor(2000);
    expect(await period.textContent()).toBe('2022');
    await busy.evaluate((sign) => sign.remove());
    await textOf(period).toBe('2023');

    await user.button('Close the time slider').click();
    await textOf(user.region('Legend')).not.toContain('2023');
    expect(await user.fact('Events used').textContent()).toBe('60');
  });
});
