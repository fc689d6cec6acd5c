import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { User } from '../e2e/user';
import { ROOT } from '../support/cli';
import { launchChromium } from '../support/window';

/**
 * Works the real window against a host on Windows' Node. It is driven from outside, since Node
 * under Wine 8 can accept a connection but not make one.
 */
export async function checkWindow(folder, startNode) {
  const { child, output } = startNode(['bin/kerbline.js', '--browser', '--no-open'], 'shell.txt');
  const ended = once(child, 'exit');
  const browser = await launchChromium();
  try {
    const address = () => /(http:\S+) \(/.exec(readFileSync(output, 'utf8'))?.[1];
    while (!address() && child.exitCode === null) await sleep(100);
    assert(address(), readFileSync(output, 'utf8'));
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, locale: 'en-GB' });
    const user = new User(page);
    await page.goto(address());
    assert.equal((await fetch(`${address()}..%5Cmain%5Ccli.js`)).status, 404);
    await user
      .button(/sample town/i)
      .first()
      .click();
    await user.ask('Where are the hot spots?');

    await user.search('Save as');
    // In quotes, as Explorer's “Copy as path” gives it.
    await user.pick('"data\\Año 2025"');
    await page.getByText('Saved “Año 2025”.').waitFor();
    assert(existsSync(join(folder, 'data/Año 2025.kerbline.gpkg')));
    await user.search('Save as');
    await user.pick('C:\\');
    await user.button('Program Files', user.dialog).waitFor();
    assert(await user.button('Up one folder').isDisabled());
    mkdirSync(join(ROOT, 'test-results'), { recursive: true });
    await page.screenshot({ path: join(ROOT, 'test-results/windows.png') });
    console.log('✔ the window finds hot spots, saves, and browses a drive');
  } finally {
    await browser.close();
    child.kill();
    await ended;
  }
}
