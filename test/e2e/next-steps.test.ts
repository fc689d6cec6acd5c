import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli';
import { until } from '../support/session';
import { village } from './village';
import { textOf, windows } from './windows';

const inWindow = windows();

async function run(user, title) {
  await user.search(title);
  await user.button('Run').click();
  await user.resultShown();
}

test('a check’s buttons repair and filter, and Undo takes each back', async () => {
  const { streets, table } = village();
  const collection = JSON.parse(readFileSync(streets, 'utf8'));
  const [x, y] = collection.features[0].geometry.coordinates[0];
  const coordinates = [
    [x + 20, y + 1],
    [x + 20, y + 50],
  ];
  collection.features.push({ type: 'Feature', geometry: { type: 'LineString', coordinates } });
  writeFileSync(streets, JSON.stringify(collection));
  const crashes = table('crashes.csv', 'x,y', 20, (own, north, row) => [
    row < 6 ? x + 150 : own + 1,
    north,
  ]);

  await inWindow({ files: [streets, crashes] }, async (user) => {
    const layers = user.region('Layers');
    const parts = user.fact('Connected parts', layers);
    await textOf(parts).toBe('2');
    await run(user, 'Check the network');
    await user.button(/^Close the gaps/).click();
    await textOf(parts).toBe('1');
    // Not the message's button, which may have timed out while the network was built.
    await user.button(/^Undo: /).click();
    await textOf(parts).toBe('2');
    await user.search('Check the network');
    await user.page.getByRole('tab', { name: 'Near misses' }).waitFor();

    const used = user.fact('Events used', layers);
    await run(user, 'Check the events');
    await user.button('Leave out stack 1 (6 rows)').click();
    await textOf(used).toBe('14');
    await user.button('Run on the one in use').click();
    await textOf(user.summary).toContain('14 of 20 rows');
    await user.button(/^Undo: /).click();
    await user.button(/^Undo: /).click();
    await textOf(used).toBe('20');

    await run(user, 'Stretched clusters');
    await user.page.getByText('Analyses now use the simulated layer').waitFor();
    await textOf(used).not.toBe('20');
    expect(await layers.getByRole('alert').count()).toBe(0);
    await user.button('Go back').click();
    await textOf(used).toBe('20');
    await textOf(parts).toBe('2');
  });
}, 200_000);

test('one district, a plugin, a copied command, and recovery after a crash', async () => {
  const permissions = ['clipboard-read', 'clipboard-write'];
  let home;
  await inWindow({ permissions }, async (user, app) => {
    const { page } = user;
    home = app.home;
    const used = user.fact('Events used', user.region('Layers'));
    await user.button(/Open the sample town/).click();
    await user.button('Show “Districts (made up)”').click();
    await user.button('Hide “Streets (made up)”').click();
    await user.button('Hide “Crashes (made up)”').click();
    await user.button('Show “Crashes (made up)”').waitFor();
    await user.mapPainted();
    await page.getByRole('application').click({ position: { x: 200, y: 330 } });
    await user.button('Analyse only this area').click();
    await textOf(used).not.toBe('767');
    const confined = await used.textContent();
    await user.button('Analyse everywhere').click();
    await textOf(used).toBe('767');
    await run(user, 'district by district');
    await textOf(
      page
        .getByRole('row', { name: /^Westfield/ })
        .getByRole('gridcell')
        .nth(2),
    ).toBe(confined);

    await user.button('Preferences…').click();
    await user.button('Add a folder…').click();
    await user.pick(join(ROOT, 'examples/junction-share'));
    await page.getByText('1 analysis').waitFor();
    await user.button('Done').click();
    await run(user, 'junction-share');

    await user.choose('More for this result', 'Copy as command');
    await user.button('Save', page.getByRole('alert')).click();
    await user.pick('town');
    await page.getByText('The command is on the clipboard.').waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
      /^kerbline run junction-share .*town\.kerbline\.gpkg/,
    );

    await user.button('Back to the toolbox').click();
    await user.ask('Where are the hot spots?');
    const kept = () => readdirSync(home, { recursive: true }).map((path) => basename(String(path)));
    await expect.poll(kept, until).toContain('label.json');
    await app.stop('SIGKILL');
    await page.close();
    app.problems.splice(0, Infinity, ...app.problems.filter((text) => !text.includes('net::ERR_')));
  });

  await inWindow({ home }, async (user) => {
    await user.button('Recover').click();
    await user.page.getByRole('tab', { name: 'History (3)' }).waitFor();
    await textOf(user.summary).toContain('hot spots stand out');
  });
}, 300_000);
