import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import gdal from 'gdal-async';
import { tempFolder } from './cli';
import { writeTownFiles } from './town-files';

/**
 * The sample town as a city publishes it: streets.shp and crashes.shp, projected by GDAL and not by
 * Kerbline. `table` is the same crashes in longitude and latitude.
 */
export function publishTown(system = 'EPSG:32636') {
  const [source, folder] = [writeTownFiles(), tempFolder()];
  const convert = (name, from, ...flags) => {
    const path = join(folder, name);
    const options = ['-f', 'ESRI Shapefile', '-s_srs', 'EPSG:4326', '-t_srs', system, ...flags];
    gdal.vectorTranslate(path, gdal.open(from), options).close();
    return path;
  };
  return {
    folder,
    streets: convert('streets.shp', source.streets),
    crashes: convert('crashes.shp', source.write('crashes.geojson', asGeoJson(source.crashes))),
    table: source.crashes,
  };
}

function asGeoJson(table) {
  const [names, ...rows] = readFileSync(table, 'utf8')
    .split('\n')
    .map((line) => line.split(','));
  const features = rows.map(([lon, lat, ...cells]) => ({
    type: 'Feature',
    // A shapefile's dates have no time of day.
    properties: Object.fromEntries(
      cells.map((cell, i) => [names[i + 2], cell.replace(/(?<=\d)T.*/, '')]),
    ),
    geometry: { type: 'Point', coordinates: [Number(lon), Number(lat)] },
  }));
  return JSON.stringify({ type: 'FeatureCollection', features });
}
