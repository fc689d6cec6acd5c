import { createCanvas, loadImage } from '@napi-rs/canvas';
import { range, sum } from 'd3-array';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TileType } from 'pmtiles';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { PALETTES } from '../../app/figures/palette';
import { parseSystem } from '../../native/gdal/systems';
import { transformXy } from '../../native/gdal/transform';
import { tempFolder } from '../support/cli';
import { tilesOfMbtiles, writePmtiles, writeVectorMbtiles } from '../support/tile-files';
import { launchChromium, openWindow } from '../support/window';
import { User } from './user';

/** Montréal's. Its grid is turned 2.7° from Web Mercator's, and its datum lies 26 m off. */
const SYSTEM = parseSystem('EPSG:3797');
const [X, Y] = [520_000, 174_000];
/** A cross, 1.2 km each way: about 1.8 m to a pixel. */
const STREETS = [
  [X - 600, Y, X + 600, Y],
  [X, Y - 600, X, Y + 600],
];
const ATTRIBUTION = '<a href="credits.html">&copy; Ville</a> <img src="logo.png">&lt;b&gt;';
const [LIGHT_ROAD, DARK_ROAD] = ['#ffffff', '#1e252f'];

let browser, window, user: User, streetCrossing;

beforeAll(async () => {
  const streets = join(tempFolder(), 'streets.geojson');
  const features = STREETS.map((xy) => ({
    type: 'Feature',
    properties: {},
    geometry: { type: 'LineString', coordinates: [xy.slice(0, 2), xy.slice(2)] },
  }));
  const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::3797' } };
  writeFileSync(streets, JSON.stringify({ type: 'FeatureCollection', crs, features }));
  browser = await launchChromium();
  window = await openWindow(browser, {
    files: [streets],
    colorScheme: 'light',
    reducedMotion: 'reduce',
  });
  user = new User(window.page);
  streetCrossing = await crossingOf(PALETTES.light.street, 20);
  expect(streetCrossing).not.toContain(NaN);
  await user.button('Hide “streets”').click();
  await user.button('Show “streets”').waitFor();
});

afterAll(async () => {
  await window?.close();
  await browser?.close();
});

it('refuses a file of another kind', async () => {
  const path = join(tempFolder(), 'notes.mbtiles');
  writeFileSync(path, 'Not a map');
  await user.button(/^Add a basemap/).click();
  await user.pick(path);
  await window.page.getByText('“notes.mbtiles” holds no map tiles.').waitFor();
  expect(await user.button('Hide the basemap').count()).toBe(0);
});

it('lays vector roads under the same streets, in light and dark, and credits them as text', async () => {
  const roads = STREETS.map(([x1, y1, x2, y2]) => [
    `LINESTRING (${x1} ${y1}, ${x2} ${y2})`,
    { kind: 'minor_road' },
  ]);
  const tiles = tilesOfMbtiles(writeVectorMbtiles({ roads }, SYSTEM));
  await user.button(/^Add a basemap/).click();
  await user.pick(writePmtiles(tiles, { metadata: { attribution: ATTRIBUTION } }));
  await window.page.locator('.basemap.vector').waitFor();
  await expectUnderStreets(LIGHT_ROAD, 3);
  expect(await window.page.locator('.basemap-credit').innerHTML()).toBe('© Ville &lt;b&gt;');
  expect(await user.accessibilityFaults()).toEqual([]);

  await window.page.emulateMedia({ colorScheme: 'dark' });
  await expectUnderStreets(DARK_ROAD, 3);
  await window.page.emulateMedia({ colorScheme: 'light' });
});

it('lays images there too, and says when their file has gone', async () => {
  const path = writePmtiles(imageTiles(16), { type: TileType.Png });
  await user.choose('More for the basemap', 'Choose another file…');
  await user.pick(path);
  await window.page.locator('.basemap.raster').waitFor();
  // Black, faded into the land.
  await expectUnderStreets('#6e6d6c', 30);

  rmSync(path);
  await user.button('Zoom out').click();
  await window.page.getByText('is missing or may not be read').waitFor();
});

it('removes the basemap, having asked nothing of anyone but its own host', async () => {
  await user.choose('More for the basemap', 'Remove the basemap');
  await user.button(/^Add a basemap/).waitFor();
  await window.page.locator('.basemap').waitFor({ state: 'detached' });
  const strays = window.requests.filter(
    (url) => !url.startsWith(window.url) || url.includes('logo'),
  );
  expect([strays, window.problems]).toEqual([[], []]);
});

async function expectUnderStreets(colour, tolerance) {
  const crossing = await crossingOf(colour, tolerance);
  const offsets = crossing.map((pixels, i) => Math.abs(pixels - streetCrossing[i]));
  expect(Math.max(...offsets)).toBeLessThan(0.5);
}

/**
 * Where each of the four arms of a cross of some colour lies on the page, across its length. NaN if
 * it is absent. Pixels weigh by how far they are from the land's colour, so that fractions show.
 */
async function crossingOf(colour, tolerance) {
  const pixels = await user.mapPixels(colour, tolerance);
  const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
  const centre = { x: median(pixels.map(({ x }) => x)), y: median(pixels.map(({ y }) => y)) };
  const picture = await loadImage(await window.page.screenshot());
  const pen = createCanvas(picture.width, picture.height).getContext('2d');
  pen.drawImage(picture, 0, 0);
  return [
    ['x', 'y'],
    ['y', 'x'],
  ].flatMap(([along, across]) =>
    [-200, 200].map((out) => {
      const isOnArm = (pixel) =>
        Math.abs(pixel[along] - centre[along] - out) < 40 &&
        Math.abs(pixel[across] - centre[across]) < 20;
      if (!pixels.some(isOnArm)) return NaN;
      const steps = range(centre[across] - 20, centre[across] + 20);
      const reds = steps.map((step) => {
        const { x, y } = { [along]: centre[along] + out, [across]: step };
        return pen.getImageData(x, y, 1, 1).data[0];
      });
      const weights = reds.map((red) => Math.abs(red - reds[0]));
      return sum(steps, (step, i) => step * weights[i]) / sum(weights);
    }),
  );
}

/** The streets in black, on the 5 × 5 clear tiles around their crossing. */
function imageTiles(zoom) {
  const pixelsOf = (xy) =>
    transformXy(Float64Array.from(xy), SYSTEM, parseSystem('EPSG:3857')).map(
      (metres, i) =>
        256 * 2 ** zoom * (0.5 + (i % 2 ? -metres : metres) / (2 * Math.PI * 6_378_137)),
    );
  const [left, top] = pixelsOf([X, Y]).map((pixels) => Math.floor(pixels / 256) - 2);
  return Array.from({ length: 25 }, (_, i) => {
    const [column, row] = [left + (i % 5), top + Math.floor(i / 5)];
    const pen = createCanvas(256, 256).getContext('2d');
    pen.lineWidth = 6;
    for (const [x1, y1, x2, y2] of STREETS.map(pixelsOf)) {
      pen.moveTo(x1 - 256 * column, y1 - 256 * row);
      pen.lineTo(x2 - 256 * column, y2 - 256 * row);
    }
    pen.stroke();
    return [zoom, column, row, pen.canvas.toBuffer('image/png')];
  });
}
