import { expect, test } from 'vitest';
import { textOf, windows } from './windows';

const inWindow = windows();

test('the manual opens with F1, shows pictures, follows links, is searched, and explains an analysis', () =>
  inWindow({}, async (user, { requests }) => {
    const { page } = user;
    const manual = page.getByRole('dialog', { name: 'Manual' });
    const article = manual.getByRole('article');
    const title = article.getByRole('heading').first();
    const link = (name, within = article) => within.getByRole('link', { name }).first();
    const isLoaded = () => requests.some((url) => url.includes('manual-dialog'));
    /** The heading of the section at the top of the view. */
    const inView = () =>
      article.evaluate((element) => {
        const { x, y } = element.getBoundingClientRect();
        const section = document.elementFromPoint(x + 50, y + 10).closest('section');
        return section?.firstElementChild.textContent;
      });

    await user.button(/Open the sample town/).waitFor();
    expect(isLoaded()).toBe(false);
    await page.keyboard.press('F1');
    await textOf(title).toBe('The manual');
    expect(isLoaded()).toBe(true);

    await link('Tutorial', manual.getByRole('navigation', { name: 'Contents' })).click();
    await textOf(title).toMatch(/^Tutorial/);
    const picture = article.getByRole('img').first();
    await expect.poll(() => picture.evaluate((img: any) => img.naturalWidth)).toBeGreaterThan(500);
    expect(await user.accessibilityFaults()).toEqual([]);

    // To a heading on another page, and back to where the link was.
    await link('its sheet').scrollIntoViewIfNeeded();
    await user.nextFrame();
    const left = await inView();
    await link('its sheet').click();
    await textOf(title).toBe('The profile and site sheets');
    await textOf(page.locator(':focus').getByRole('heading')).toBe('Sheets');
    await user.button('Back', manual).click();
    await expect.poll(inView).toBe(left);

    await user.field('Search the manual').fill('xyzzy');
    await manual.getByText('Nothing in the manual matches').waitFor();
    await user.field('Search the manual').fill('damaged coordin');
    await page.keyboard.press('Enter');
    await expect.poll(inView).toBe('Damaged coordinates');

    // It opens again where it was left.
    await page.keyboard.press('Escape');
    await user.choose('Help', 'Manual');
    await expect.poll(inView).toBe('Damaged coordinates');
    await page.keyboard.press('Escape');

    await user.button(/Open the sample town/).click();
    await user.button(/^Along which directions/).click();
    await user.button('Read more in the manual').click();
    await textOf(title).toBe('Directions on a network');
  }));
