import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '../support/cli';
import { gridPaths } from '../support/projects';

export const [EAST, NORTH] = [431_000, 4_581_000];

/**
 * A folder with streets.geojson, a grid of 100 m blocks in EPSG:25831, and `table`, which adds a
 * CSV file of events along its first street.
 */
export function village(streetName = 'High Street') {
  const cwd = tempFolder();
  const features = gridPaths(4).map((path) => ({
    type: 'Feature',
    properties: { name: streetName },
    geometry: {
      type: 'LineString',
      coordinates: Array.from({ length: path.length / 2 }, (_, i) => [
        EAST + path[2 * i],
        NORTH + path[2 * i + 1],
      ]),
    },
  }));
  const write = (name, text) => {
    writeFileSync(join(cwd, name), text);
    return join(cwd, name);
  };
  const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::25831' } };
  const streets = write(
    'streets.geojson',
    JSON.stringify({ type: 'FeatureCollection', crs, features }),
  );
  const table = (name, heading, count, line = (x, y, row): unknown[] => [x, y, row]) => {
    const rows = Array.from({ length: count }, (_, row) =>
      line(EAST + 10 + (280 * row) / count, NORTH, row).join(),
    );
    return write(name, [heading, ...rows].join('\n'));
  };
  return { cwd, streets, table };
}
