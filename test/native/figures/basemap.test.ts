import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { TileType } from 'pmtiles';
import { describe, expect, it } from 'vitest';
import { ENGLISH } from '../../../app/base/text/formatter';
import { exportFigure } from '../../../native/figures/export-figure';
import { parseSystem } from '../../../native/gdal/systems';
import { exportReport } from '../../../native/report/export-report';
import { priorityStreets } from '../../../app/analyses/priority/priority-streets/analysis';
import { tempFolder } from '../../support/cli';
import { withRun } from '../../support/pictures';
import { gridPaths, projectOf, run } from '../../support/projects';
import { writePmtiles, writeVectorMbtiles } from '../../support/tile-files';

const system = parseSystem('EPSG:25831');
const shifted = (xy) => xy.map((value, i) => value + (i % 2 ? 4_581_000 : 431_000));
const project = {
  ...projectOf({
    streets: gridPaths(4).map(shifted),
    events: shifted(Array.from({ length: 40 }, (_, i) => (i % 2 ? 0 : 5 * i))),
  }),
  plane: { system, unit: 'm', north: 90 },
};
const folder = tempFolder();

async function exported(name, basemap, write = exportFigure, more = {}) {
  const path = join(folder, name);
  const request = { path, project, reading: ENGLISH, subject: { kind: 'map' }, basemap, ...more };
  const { notices } = await write(request as any);
  return { file: readFileSync(path), codes: notices.map(({ code }) => code) };
}

describe('a basemap in an export', () => {
  const red = createCanvas(256, 256).getContext('2d');
  red.fillStyle = '#ff0000';
  red.fillRect(0, 0, 256, 256);
  // The tiles of level 12 around the village.
  const images = (bytes) =>
    writePmtiles(
      [2072, 2073].flatMap((column) => [1529, 1530].map((row) => [12, column, row, bytes])),
      { type: TileType.Png },
    );

  it('fades images into the land, in each format', async () => {
    const path = images(red.canvas.toBuffer('image/png'));
    const { file, codes } = await exported('map.png', path);
    const pen = createCanvas(1, 1).getContext('2d');
    pen.drawImage(await loadImage(file), -900, -900);
    const [r, g, b] = pen.getImageData(0, 0, 1, 1).data;
    expect([r, g, b].map((level) => Math.round(level / 10))).toEqual([25, 11, 11]);
    expect(codes).toEqual([]);
    expect(String((await exported('map.svg', path)).file)).toContain('<image');
    expect((await exported('map.pdf', path)).file.toString('latin1')).toContain('/Subtype /Image');
  });

  it('is never dropped in silence', async () => {
    expect((await exported('a.svg', join(folder, 'gone.pmtiles'))).codes).toEqual([
      'basemap-left-out',
    ]);
    expect((await exported('b.svg', images(Buffer.from('no image')))).codes).toEqual([
      'basemap-incomplete',
    ]);
  });

  it('lies under a report’s maps too, with its names as text', async () => {
    const places = [['POINT (431150 4581150)', { kind: 'neighbourhood', name: '<Old> {town}' }]];
    const path = writeVectorMbtiles({ places }, system);
    const outcome = await run(priorityStreets, project, { simulations: 0 });
    const more = {
      project: withRun(project, outcome, priorityStreets),
      subject: { kind: 'report', title: '' },
    };
    expect(String((await exported('with.html', path, exportReport, more)).file)).toContain(
      '&lt;Old&gt; {town}',
    );
  });
});
