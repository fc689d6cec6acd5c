import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { ENGLISH, Formatter } from '../../../app/base/text/formatter';
import { textField } from '../../../app/data/fields';
import { linesFrom } from '../../../app/data/geometry';
import { scaleBarLength } from '../../../app/figures/map/furniture';
import { PALETTES } from '../../../app/figures/palette';
import { addLayer } from '../../../app/project/project';
import { exportFigure } from '../../../native/figures/export-figure';
import { tempFolder } from '../../support/cli';
import { gallery } from '../../support/gallery';
import { withRun } from '../../support/pictures';
import { gridPaths, layerOf, projectOf } from '../../support/projects';

const AWKWARD = '</text> & “Cie”\u0001';
const town = () => {
  const names = gridPaths(11).map((_, i) => (i === 10 ? AWKWARD : null));
  const project = projectOf({
    streets: gridPaths(11),
    streetFields: [textField('name', names)],
    events: [100, 800, 700, 200],
    eventFields: [textField('kind', ['fatal', 'slight'])],
  });
  project.layers[0].style = { kind: 'single', labelField: 'name' };
  return withRun(project, { result: gallery() });
};
const project = town();
const folder = tempFolder();

async function exported(extension, subject, more = {}) {
  const path = join(folder, `out.${extension}`);
  await exportFigure({ path, subject, project, reading: ENGLISH, ...more });
  return readFileSync(path);
}
const figure = (view) => ({ kind: 'figure', run: 'run-1', view });

/** Throws unless the SVG is well-formed. */
function textsOf(svg) {
  const texts = [];
  const parser = new SaxesParser();
  parser.on('text', (text) => text.trim() && texts.push(text));
  parser.write(String(svg)).close();
  return texts;
}

/** Colours at one pixel to the CSS pixel, or at the given size. */
async function pixelsOf(file, size?) {
  const image = await loadImage(file);
  const { width, height } = size ?? image;
  const pen = createCanvas(width, height).getContext('2d');
  pen.imageSmoothingQuality = 'high';
  pen.drawImage(image, 0, 0, width, height);
  return { width, height, data: pen.getImageData(0, 0, width, height).data };
}

async function placesIn(file, colour) {
  const { data, width } = await pixelsOf(file);
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  const places = [];
  for (let i = 0; i < data.length; i += 4) {
    if (channels.every((channel, c) => Math.abs(data[i + c] - channel) < 20))
      places.push([(i / 4) % width, Math.floor(i / 4 / width)]);
  }
  return places;
}

describe('an exported figure', () => {
  it.each(['envelope', 'sectors', 'wavelet', 'periods'])(
    '%s looks the same as SVG and as PNG',
    async (view) => {
      const svg = await exported('svg', figure(view));
      expect(String(svg)).not.toContain('<image');
      const vector = await pixelsOf(svg);
      const raster = await pixelsOf(await exported('png', figure(view)), vector);
      const unlike = vector.data.filter(
        (value, i) => Math.abs(value - raster.data[i]) > 100,
      ).length;
      const inked = raster.data.filter((value) => value < 155).length;
      expect(unlike / inked).toBeLessThan(0.15);
    },
  );

  it('states 300 dpi in its PNG', async () => {
    const png = await exported('png', figure('years'));
    expect(png.readUInt32BE(16)).toBe(2125);
    expect(png.readUInt32BE(png.indexOf('pHYs') + 4) * 0.0254).toBeCloseTo(300, 1);
  });

  it('is a PDF of outlines and embedded Inter', async () => {
    const pdf = (await exported('pdf', figure('spectrum'))).toString('latin1');
    expect(pdf).toMatch(/^%PDF.*Inter-Regular/s);
    expect(pdf).not.toContain('/Subtype /Image');
  });

  it('keeps users’ text as text', async () => {
    expect(textsOf(await exported('svg', figure('periods')))).toContain('<b>Rue & “Cie”</b>');
    expect(String(await exported('csv', figure('periods')))).toContain(
      "\r\n'=Rue Ontario,9,12\r\n",
    );
  });

  it('gives bearings in its CSV, as on its axes', async () => {
    const lines = String(await exported('csv', figure('rose')))
      .trim()
      .split('\r\n');
    expect(lines[0]).toBe('Direction (bearing from true north),Relative risk,Lower,Upper');
    expect(lines[13]).toBe('30,1.5,0.7,1.3');
  });

  it('says when it is out of date', async () => {
    const svg = await exported('svg', figure('years'), { project: { ...project, layers: [] } });
    expect(textsOf(svg)).toContain(
      'This result is out of date. A layer that it used has been removed.',
    );
  });

  it.each([
    ['png', figure('nothing'), 'no-such-view'],
    ['png', { ...figure('years'), run: 'run-9' }, 'no-such-run'],
  ])('is refused as %s of %o', async (extension, subject, code) => {
    await expect(exported(extension, subject)).rejects.toMatchObject({ code });
  });
});

describe('an exported map', () => {
  const map = { kind: 'map', title: 'Crashes', credits: '© The town', extent: [0, 0, 1000, 1000] };

  it('has its title, legend, scale, north, credits and street names', async () => {
    expect(textsOf(await exported('svg', map))).toEqual(
      expect.arrayContaining([
        'Crashes',
        'events',
        'streets',
        '200\u00a0m',
        'N',
        '© The town · Made with Kerbline.',
        '</text> & “Cie” ',
      ]),
    );
  });

  it('draws only the rows that pass the filter, in their place', async () => {
    const filtered = town();
    filtered.layers[1].filter = [{ kind: 'values', field: 'kind', values: ['fatal'] }];
    const svg = await exported('svg', map, { project: filtered });
    const onMap = (await placesIn(svg, PALETTES.light.accent)).filter(([, y]) => y < 811);
    expect(onMap.length).toBeGreaterThan(10);
    // The 760 px frame starts 20 px across and 51 px down.
    for (const [x, y] of onMap) expect(Math.hypot(x - (20 + 76), y - (51 + 152))).toBeLessThan(5);
  });

  it('veils what lies outside the area', async () => {
    const ring = {
      ...linesFrom([[500, 0, 1000, 0, 1000, 500, 500, 500, 500, 0]]),
      kind: 'polygons',
    };
    const confined = addLayer(town(), layerOf('districts', 'context', ring));
    confined.scope.area = { layer: 'districts', rows: [0] };
    const svg = await exported('svg', map, { project: confined });
    const onMap = (await placesIn(svg, PALETTES.light.accent)).filter(([, y]) => y < 811);
    expect(onMap.length).toBeGreaterThan(10);
    // The area's own outline has that colour too, and its west side is at 400.
    expect(onMap.every(([x]) => x > 397)).toBe(true);
  });

  it('turns its arrow to true north, and has none without a coordinate system', async () => {
    const on = (plane) =>
      exported('svg', map, { project: { ...project, plane: { system: null, ...plane } } });
    expect(String(await on({ unit: 'm', north: 97 }))).toContain('rotate(-7)');
    expect(textsOf(await on({ unit: 'units', north: 90 }))).not.toContain('N');
  });

  it('has a round scale bar in either system', () => {
    const bars = (system) => {
      const format = new Formatter({ ...ENGLISH, system });
      return [90, 700, 3100, 9000].map((longest) =>
        format.quantity(scaleBarLength(longest, format, 'm'), 'length').replace('\u00a0', ' '),
      );
    };
    expect(bars('metric')).toEqual(['50 m', '500 m', '2 km', '5 km']);
    expect(bars('imperial')).toEqual(['200 ft', '2,000 ft', '5,000 ft', '5 mi']);
  });
});
