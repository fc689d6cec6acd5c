import { expect, test } from 'vitest';
import { village } from './village';
import { textOf, windows } from './windows';

const inWindow = windows();
const LAPTOP = { width: 1366, height: 768 };
const DESKTOP = { width: 1920, height: 1080 };

/** The words of each match of which a scrolling box or the window's edge hides any part. */
function cutOff(locator) {
  return locator.evaluateAll(async (elements) => {
    if (elements.length === 0) return ['Nothing matches.'];
    const entries: IntersectionObserverEntry[] = await new Promise((resolve) => {
      const observer = new IntersectionObserver(resolve);
      for (const element of elements) observer.observe(element);
    });
    return entries
      .filter((one) => one.intersectionRatio < 0.99)
      .map((one) => one.target.textContent);
  });
}

test('on a laptop the map keeps half the window, and a ranking, its warnings and their buttons fit', () => {
  // Long names, a year with no records, and rows far from any street.
  const { streets, table } = village('Avenida Presidente Castelo Branco');
  const crashes = table('crashes.csv', 'x,y,year,severity', 400, (x, y, row) => [
    x,
    row % 5 === 0 ? y - 500 : y,
    [2018, 2019, 2021][row % 3],
    ['slight', 'slight', 'slight', 'slight', 'slight', 'serious', 'fatal'][row % 7],
  ]);
  return inWindow({ viewport: LAPTOP, files: [streets, crashes] }, async (user) => {
    const { page } = user;
    const result = user.region('Result');
    const headings = result.getByRole('columnheader');
    const expectAllInView = async () => {
      await user.mapPainted();
      const parts = '.summary strong, .callout, .result-actions button, .result-table footer';
      expect(await cutOff(result.locator(parts))).toEqual([]);
      expect(await cutOff(headings)).toEqual([]);
      expect(await cutOff(result.getByRole('row').nth(1))).toEqual([]);
    };
    const mapShare = async () => {
      await user.mapPainted();
      const { width, height } = await user.region('Map').boundingBox();
      return (width * height) / (LAPTOP.width * LAPTOP.height);
    };

    await user.ask('Which streets first?');
    expect(await mapShare()).toBeGreaterThan(0.5);
    expect(await result.locator('.callout.warning').count()).toBeGreaterThan(1);
    await expectAllInView();
    expect((await headings.allTextContents()).slice(0, 5)).toEqual([
      'Rank',
      'Corridor',
      'Length (m)',
      'Crashes',
      'Likely rank',
    ]);
    // The button that was pressed has been folded away, so the keyboard goes on from its panel's strip.
    await textOf(page.locator(':focus')).toBe('Toolbox');
    expect(await user.accessibilityFaults()).toEqual([]);

    // Nothing that was left out is lost.
    const shown = await headings.count();
    const more = user.button(/^\d+ more columns$/);
    const hidden = parseInt(await more.textContent());
    await more.click();
    await expect.poll(() => headings.count()).toBe(shown + hidden);
    await user.button('Fewer columns').click();
    const warning = result.locator('.callout:has([aria-expanded])').first();
    const read = () => warning.locator('p').innerText();
    const brief = await read();
    await user.button('More', warning).click();
    await expect.poll(async () => (await read()).length).toBeGreaterThan(brief.length + 50);
    await user.button('Less', warning).click();

    // A panel opens from its strip, or for a form.
    await user.button('Layers').click();
    await user.fact('Events used', user.region('Layers')).waitFor();
    await user.button('Fold the layers away').click();
    await user.choose('More for this result', 'Change the settings…');
    await user.button('Run', user.region('Toolbox')).waitFor();
    await expectAllInView();
    // The map is now at its narrowest, and the slider's bars still span it.
    await user.button('Time slider').click();
    expect((await page.locator('.time-bars').boundingBox()).width).toBeGreaterThan(400);
    await user.button('Time slider', user.region('Map')).click();
    await user.button('Fold the toolbox away').click();

    await user.search('Preferences');
    await user.field('Language').selectOption('Español (model-translated)');
    await user.button('Listo').click();
    await page.getByRole('region', { name: 'Resultado' }).waitFor();
    for (const viewport of [LAPTOP, DESKTOP]) {
      await page.setViewportSize(viewport);
      await user.nextFrame();
      const parts = '.callout, .result-actions button, [role=columnheader]';
      await expect.poll(() => cutOff(page.locator('.result-panel').locator(parts))).toEqual([]);
    }
  });
});
