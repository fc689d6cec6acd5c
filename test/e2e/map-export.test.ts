import { createCanvas, loadImage } from '@napi-rs/canvas';
import { extent } from 'd3-array';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blend, PALETTES } from '../../app/figures/palette';
import { parseSystem } from '../../native/gdal/systems';
import { tilesOfMbtiles, writePmtiles, writeVectorMbtiles } from '../support/tile-files';
import { village } from './village';
import { windows } from './windows';

const inWindow = windows();
const { accent, paper, tones } = PALETTES.light;
const [WATER, HOT] = ['#cfdfe8', tones.hot];
/** Dots let a little of what is beneath them through. Under a result they are dark. */
const [EVENTS, DOT_ON_HOT] = [blend(accent, paper, 0.08), '#4c4c55'];

test('an exported map shows what the screen shows, on its page and at its scale', async () => {
  const { cwd, streets, table } = village();
  // Fourteen along the second street, and sixteen more on one point of it.
  const crashes = table('crashes.csv', 'x,y,id', 30, (x, y, row) => [
    row < 14 ? 431_010 + 20 * row : 431_160,
    y + 100,
    row,
  ]);
  // A lake of 160 m by 140 m, by which the two pictures are lined up.
  const lake =
    'POLYGON ((431070 4581120, 431230 4581120, 431230 4581260, 431070 4581260, 431070 4581120))';
  const tiles = writePmtiles(
    tilesOfMbtiles(
      writeVectorMbtiles({ water: [[lake, { kind: 'lake' }]] }, parseSystem('EPSG:25831')),
    ),
    { metadata: { attribution: '© Lake makers' } },
  );

  await inWindow({ cwd, files: [streets, crashes], colorScheme: 'light' }, async (user) => {
    const exported = async (name, choices = {}) => {
      await user.button('Export map…').click();
      for (const [field, option] of Object.entries(choices))
        await user.field(field).selectOption(option);
      await user.page.locator('.map-export [aria-busy=false] img').waitFor();
      await user.button('Choose where to save…').click();
      await user.writeTo(join(cwd, name));
      return readFileSync(join(cwd, name));
    };
    const onScreen = async (colour) =>
      inMetres(await user.mapPixels(colour, 16), await user.mapPixels(WATER, 3));

    await user.fact('Events used').waitFor();
    await user.button(/^Add a basemap/).click();
    await user.pick(tiles);
    await user.page.locator('.basemap.vector').waitFor();
    const events = await onScreen(EVENTS);
    const around = (east) => events.filter(({ x }) => Math.abs(x - east) < 7).length;
    // The pile lies 90 m east of the lake's west shore, and a lone event 20 m west of it.
    expect(around(90) / around(-20)).toBeGreaterThan(2.5);

    const plain = await onPaper(await exported('plain.svg'));
    expect(unmatched(events, plain(EVENTS))).toBe(0);
    expect(unmatched(plain(EVENTS), events)).toBe(0);

    await user.ask('Which streets first?');
    const svg = await exported('ranked.svg');
    const ranked = await onPaper(svg);
    for (const colour of [HOT, DOT_ON_HOT]) {
      const seen = await onScreen(colour);
      expect(seen.length, colour).toBeGreaterThan(100);
      expect(unmatched(seen, ranked(colour)), colour).toBeLessThan(0.05);
      expect(unmatched(ranked(colour), seen), colour).toBeLessThan(0.05);
    }
    // The comparison can fail: the events' own colour is gone from under a result.
    expect(unmatched(events, ranked(EVENTS))).toBe(1);
    expect(String(svg)).toContain('Basemap: © Lake makers.');
    expect(String(svg)).not.toContain('<image');

    const scaled = await exported('scaled.svg', {
      Paper: 'A3',
      Orientation: 'Landscape',
      'Map scale': '1:2,500',
    });
    const { width, height, of } = await pixelsOf(scaled);
    const millimetres = [width, height, lakeIn(of(WATER, 3)).width].map((px) => (px * 25.4) / 96);
    expect(millimetres.map(Math.round)).toEqual([420, 297, 160_000 / 2500]);
    expect(String(scaled)).toContain('Scale 1:2,500 when printed on A3 at full size.');

    await user.button('Hide the basemap').click();
    await user.button('Show the basemap').waitFor();
    expect(String(await exported('bare.svg'))).not.toContain('Lake makers');
  });
});

async function pixelsOf(file) {
  const image = await loadImage(file);
  const { width, height } = image;
  const pen = createCanvas(width, height).getContext('2d');
  pen.drawImage(image, 0, 0);
  const { data } = pen.getImageData(0, 0, width, height);
  const of = (colour, tolerance) => {
    const wanted = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
    const places = [];
    for (let pixel = 0; pixel < width * height; pixel++) {
      if (wanted.every((level, i) => Math.abs(data[4 * pixel + i] - level) <= tolerance))
        places.push({ x: pixel % width, y: Math.floor(pixel / width) });
    }
    return places;
  };
  return { width, height, of };
}

async function onPaper(file) {
  const { of } = await pixelsOf(file);
  return (colour) => inMetres(of(colour, 16), of(WATER, 3));
}

/** East of the lake's west shore and south of its north one; only what lies along the events' street. */
function inMetres(pixels, water) {
  const { west, north, width } = lakeIn(water);
  const scale = 160 / width;
  return pixels
    .map(({ x, y }) => ({ x: (x - west) * scale, y: (y - north) * scale }))
    .filter(({ y }) => Math.abs(y - 160) < 6);
}

/** In pixels. Only whole squares of the colour count, since a line's blended edge may have it too. */
function lakeIn(water) {
  const all = new Set(water.map(({ x, y }) => `${x} ${y}`));
  const corners = water.filter(({ x, y }) =>
    [`${x + 3} ${y}`, `${x} ${y + 3}`, `${x + 3} ${y + 3}`, `${x + 2} ${y + 2}`].every((key) =>
      all.has(key),
    ),
  );
  const [west, east] = extent(corners, ({ x }) => x as number);
  return { west, north: corners[0].y, width: east + 4 - west };
}

/** The share of places that have none of the others within 4 m. */
function unmatched(places, others) {
  const isAlone = ({ x, y }) => others.every((other) => Math.hypot(other.x - x, other.y - y) > 4);
  return places.filter(isAlone).length / places.length;
}
