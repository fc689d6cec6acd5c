import { readdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { importer } from '../../../native/import/importer';
import { tempFolder } from '../../support/cli';
import { readStreets, refusal, STREET_LENGTH, streetFile, write } from '../../support/imports';

/** A shapefile's folder as Windows lists it on a deduplicated server: every file is a link. */
function linkedShapefile() {
  const [real, folder] = [dirname(streetFile('streets.shp')), tempFolder()];
  for (const name of readdirSync(real)) symlinkSync(join(real, name), join(folder, name));
  return { real, folder };
}

describe.skipIf(process.platform === 'win32')('a folder of links', () => {
  it('is read as the files and folders that they lead to, each folder once', async () => {
    const outer = tempFolder();
    symlinkSync(linkedShapefile().folder, join(outer, 'roads'));
    symlinkSync(outer, join(outer, 'again'));
    symlinkSync(join(outer, 'nothing'), join(outer, 'broken.csv'));
    const [{ layers }] = await importer.listSources({ paths: [outer] });
    expect(layers).toHaveLength(1);
    const streets = await readStreets(outer);
    expect([streets.length(), streets.values.name[0]]).toEqual([STREET_LENGTH, 'No. 0']);
  });

  it('names a part whose link is broken', async () => {
    const { real, folder } = linkedShapefile();
    rmSync(join(real, 'streets.dbf'));
    expect((await refusal(readStreets(folder))).message).toBe('There is no file “streets.dbf”.');
  });
});

it('never follows a link in an archive', async () => {
  const link = { os: 3, attrs: (0o120777 << 16) >>> 0 };
  const archive = zipSync({ 'streets.gpkg': [Buffer.from(streetFile('a.gpkg')), link] });
  expect((await refusal(readStreets(write('a.zip', archive)))).code).toBe('nothing-readable');
});
