import { expect, test } from 'vitest';
import { PALETTES } from '../../app/figures/palette';
import { parseSystem } from '../../native/gdal/systems';
import { writeVectorMbtiles } from '../support/tile-files';
import { village } from './village';
import { windows } from './windows';

const inWindow = windows();

// Every test that looks at the map relies on this.
test('the map is busy for as long as anything that it should show is on its way', async () => {
  const roads = [['LINESTRING (431000 4581150, 431300 4581150)', { kind: 'minor_road' }]];
  const tiles = writeVectorMbtiles({ roads }, parseSystem('EPSG:25831'));

  await inWindow({ colorScheme: 'light', reducedMotion: 'no-preference' }, async (user) => {
    const { page } = user;
    await page.getByRole('main').waitFor();
    const gate = await gateIn(page);
    const expectBusyAt = async (method) => {
      await gate.reached(method);
      await user.nextFrame();
      expect(await page.locator('.map-panel [aria-busy=true]').count(), method).toBeGreaterThan(0);
      await gate.open(method);
    };

    await gate.close('getLayer', 'paint');
    await user.drop([village().streets]);
    await expectBusyAt('getLayer');
    await expectBusyAt('paint');
    const span = await spanOfStreets(user);
    expect(span).toBeGreaterThan(500);

    await user.button('Zoom out').click();
    expect((await spanOfStreets(user)) / span).toBeCloseTo(0.5, 1);

    await gate.close('describeBasemap', 'readBasemapTiles');
    await user.button(/^Add a basemap/).click();
    await user.pick(tiles);
    // The file is checked once as it is chosen, and again by the map.
    await gate.pass('describeBasemap');
    await expectBusyAt('describeBasemap');
    await expectBusyAt('readBasemapTiles');
    expect((await user.mapPixels('#ffffff', 3)).length).toBeGreaterThan(500);
  });
});

/** In pixels, along the row of the map that has the most of them. */
async function spanOfStreets(user) {
  const byRow = new Map();
  for (const { y } of await user.mapPixels(PALETTES.light.street, 20)) {
    byRow.set(y, (byRow.get(y) ?? 0) + 1);
  }
  return Math.max(0, ...byRow.values());
}

/** Holds back the page's requests to the host and to its workers, by the name of their method. */
async function gateIn(page) {
  await page.evaluate(() => {
    const held = ((window as any).held = new Map());
    const turn = (method) => new Promise<void>((go) => held.get(method)?.push(go) ?? go());
    const { fetch } = window;
    window.fetch = async (url, options) => {
      const body = await (options.body as Blob).text();
      await turn([...held.keys()].find((method) => body.includes(method)));
      return fetch(url, options);
    };
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      void turn(message.method).then(() => postMessage.call(this, message));
    };
  });
  const reached = (method) =>
    page.waitForFunction((name) => (window as any).held.get(name).length > 0, method);
  return {
    reached,
    close: (...methods) =>
      page.evaluate(`for (const m of ${JSON.stringify(methods)}) held.set(m, [])`),
    /** Lets one request through, and holds the next. */
    pass: (method) => reached(method).then(() => page.evaluate(`held.get('${method}').shift()()`)),
    open: (method) =>
      page.evaluate(`held.get('${method}').forEach((go) => go()); held.delete('${method}')`),
  };
}
