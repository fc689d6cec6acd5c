import { expect, test } from 'vitest';
import { valueAt } from '../../app/data/fields';
import { PALETTES } from '../../app/figures/palette';
import { sampleTown } from '../../app/sample/town';
import { textOf, windows } from './windows';

const inWindow = windows();

const crashes = sampleTown().layers.find(({ role }) => role === 'events');
const [date, severity] = ['date', 'severity'].map((name) =>
  crashes.fields.find((field) => field.name === name),
);
const rows = Array.from(crashes.sourceIds, (_, row) => ({
  when: String(valueAt(date, row)),
  severity: valueAt(severity, row),
}));

test('the tour answers each question, and axe finds nothing serious on the way', async () => {
  await inWindow({}, async (user) => {
    const { page } = user;
    await user.button(/Take the tour/).waitFor();
    expect(await user.accessibilityFaults()).toEqual([]);
    await user.button(/Take the tour/).click();
    const tour = user.region('Tour');
    await user.button('Next').focus();
    const questions = [];
    for (let step = 1; step <= 5; step++) {
      await page.keyboard.press('Enter');
      await page.getByRole('tab', { name: `History (${step})` }).waitFor();
      await user.resultShown();
      questions.push(await tour.getByRole('heading').textContent());
      if (step === 1)
        expect((await user.mapPixels(PALETTES.light.tones.hot)).length).toBeGreaterThan(300);
      if (step === 2) expect(await user.accessibilityFaults()).toEqual([]);
    }
    expect(questions).toEqual([
      'Where are the hot spots?',
      'Is it really clustered?',
      'Along which directions?',
      'Which streets first?',
      'What is flaring up?',
    ]);

    // The last answer is still showing.
    await textOf(user.summary).toMatch(
      /^There is a flare-up of crashes at Kings Way .* to 31 Dec 2024\)/,
    );
    expect((await user.mapPixels(PALETTES.light.tones.hot)).length).toBeGreaterThan(100);
    await page.getByRole('tab', { name: 'Timelines' }).click();
    await user.region('Result').getByText('The whole town').first().waitFor();
    await page.getByRole('tab', { name: 'Flare-ups' }).click();
    await textOf(page.getByRole('row').nth(1)).toMatch(/Kings Way.*Still going on/);

    const scale = page.locator('.scale-bar');
    const before = await scale.textContent();
    await page.getByRole('row').nth(1).click();
    await textOf(scale).not.toBe(before);

    await user.button('Preferences…').click();
    await user.field('Theme').selectOption('Dark');
    await user.field('Units').selectOption('Feet and miles');
    await user.button('Done').click();
    await textOf(scale).toMatch(/ft$/);
    expect((await user.mapPixels(PALETTES.dark.land, 2)).length).toBeGreaterThan(100_000);
    await user.button(/^Which streets first/).click();
    expect(await user.accessibilityFaults()).toEqual([]);

    await user.button('Look only at what is going on now').click();
    await user.button('Look back over all the records').waitFor();
    await textOf(user.summary).toMatch(/^There is a flare-up of crashes at Kings Way/);
  });
}, 400_000);

test('filters reach the table, the account and the runs', async () => {
  await inWindow({}, async (user) => {
    const { page } = user;
    await user.button(/Open the sample town/).click();
    await user.mapPainted();
    await user.search('network-k');
    await user.page.getByText('Advanced').click();
    await user.field('Simulations').fill('-3');
    await page.keyboard.press('Enter');
    expect(await user.field('Simulations').evaluate((box) => box.validationMessage)).toBe(
      'Enter at least 0.',
    );
    await user.field('Simulations').fill('0');
    await page.keyboard.press('Enter');
    await user.resultShown();
    await user.button('Show as a table').first().click();
    await page.getByRole('columnheader', { name: 'Distance (m)' }).waitFor();

    await user.button(/^Crashes/).click();
    await user.field('Add a filter').selectOption('severity');
    await page.getByRole('checkbox', { name: /^damage only/ }).click();
    await textOf(user.region('Result')).toContain('of another subset');
    await user.field('Add a filter').selectOption('date');
    await user.field('To').fill('2022-12-31');
    const kept = rows.filter((row) => row.severity !== 'damage only' && row.when < '2023');
    await textOf(user.fact('Events used')).toBe(String(kept.length));

    await user.button('Attribute table').click();
    const grid = page.getByRole('grid');
    expect(await grid.getAttribute('aria-rowcount')).toBe(String(kept.length + 1));
    expect(await grid.getByRole('row').count()).toBeLessThan(15);
    await user.button('severity', grid).click();
    await textOf(grid.getByRole('row').nth(1)).toContain('fatal');
    await grid.focus();
    await page.keyboard.press('End');
    await textOf(grid.getByRole('row', { selected: true })).toContain('slight');
    await textOf(user.region('Selection')).toContain('1 selected');
    expect(await user.accessibilityFaults()).toEqual([]);

    await user.button('Close the table').click();
    await user.button('Run on the one in use').click();
    await page.getByText('of another subset').waitFor({ state: 'detached' });
    await user.resultShown();
    await page.getByRole('tab', { name: 'Numbers' }).click();
    await textOf(user.fact('Events used', user.region('Result'))).toBe(String(kept.length));

    await user.button('Details').click();
    await user.field('Area').selectOption({ index: 1 });
    await page.getByRole('checkbox').first().click();
    await textOf(user.region('Result')).toContain('of another subset');
    await expect
      .poll(async () => Number(await user.fact('Events used').textContent()), { timeout: 60_000 })
      .toBeLessThan(kept.length);
  });
});

test('a long run shows progress, and cancelling leaves no result', async () => {
  await inWindow({}, async (user) => {
    const { page } = user;
    await user.button(/Open the sample town/).click();
    await user.button(/^Is it really clustered/).click();
    await page.getByText('Advanced').click();
    await user.field('Simulations').fill('9999');
    await user.button('Run').click();
    await page.locator('[role=progressbar][aria-valuenow]').waitFor();
    await user.button('Cancel').click();
    await user.button('Run').waitFor();
    expect(await user.region('Result').count()).toBe(0);
    expect(await page.getByRole('alert').count()).toBe(0);
    expect(await page.title()).toBe('Sample town (made up) – Kerbline');
  });
});

test('a dialog’s answer takes effect before any other input can', async () => {
  await inWindow({}, async (user) => {
    const { page } = user;
    await user.button(/Open the sample town/).click();
    await user.mapPainted();
    await user.button('Search commands…').click();
    await user.dialog.getByRole('combobox').fill('Check the events');
    // Input may go ahead of timers for any length of time.
    await page.evaluate('window.setTimeout = () => 0');
    await page.keyboard.press('Enter');
    expect(await page.locator(':focus').textContent()).toBe('Check the events');
  });
});
