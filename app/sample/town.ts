import { normal, randomStream, WeightedChoice, type Random } from '../base/random';
import { Formatter } from '../base/text/formatter';
import { textField, type Field } from '../data/fields';
import { linesFrom, PathsBuilder, type Geometry } from '../data/geometry';
import { generatedLayer, type LayerData, type LayerRole } from '../data/layer';
import type { Plane } from '../data/plane';
import { DAY } from '../records/timeline-spans';
import { addLayer, EMPTY_PROJECT, type Project } from '../project/project';
import { avenueName, crossStreetName, place, townStreets, type TownStreet } from './streets';

/** What was put there to be found. */
export const PLANTED = {
  corridor: { name: crossStreetName(7), from: avenueName(4), to: avenueName(8) },
  junction: { names: [avenueName(16), crossStreetName(4)], xy: place(16, 4) },
  lesserCorridor: { name: 'Kings Way' },
  /** The lesser corridor's crashes of the last year all fall in its last weeks. */
  flareUp: { weeks: 4 },
};

/** In the open sea, where the equator meets the prime meridian: it is no real place. */
const PLANE: Plane = {
  system: {
    name: 'Sample town grid',
    wkt: 'PROJCS["Sample town grid",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",0],PARAMETER["scale_factor",1],PARAMETER["false_easting",0],PARAMETER["false_northing",0],UNIT["metre",1]]',
  },
  unit: 'm',
  north: 90,
};

/**
 * A made-up town with four years of crashes: a thin scatter, two bad corridors, of which one flares up
 * at the end, and a bad junction. Its layers are named in the user's language.
 */
export function sampleTown(format = new Formatter()): Project {
  const random = randomStream(1);
  const streets = townStreets(random);
  const layers = [
    districts(format.text('Districts (made up)')),
    schools(format.text('Schools (made up)')),
    streetLayer(format.text('Streets (made up)'), streets),
    crashLayer(format.text('Crashes (made up)'), streets, random),
  ];
  const project = layers.reduce(addLayer, { ...EMPTY_PROJECT, plane: PLANE });
  const dressed = project.layers.map((layer) => ({
    ...layer,
    visible: layer.role !== 'context',
    style: layer.role === 'events' ? layer.style : { kind: 'single' as const, labelField: 'name' },
  }));
  return { ...project, layers: dressed };
}

/** True while the project holds nothing read from a file. */
export function isSampleTown({ plane, layers }: Project): boolean {
  return (
    plane.system?.wkt === PLANE.system?.wkt &&
    layers.every(({ source }) => source.files.length === 0)
  );
}

function streetLayer(title: string, streets: TownStreet[]): LayerData {
  return layer(title, 'streets', linesFrom(streets.map(({ path }) => path)), [
    textField(
      'name',
      streets.map(({ name }) => name),
    ),
    textField(
      'class',
      streets.map(({ kind }) => kind),
    ),
    {
      type: 'number',
      name: 'traffic',
      values: Float64Array.from(streets, ({ traffic }) => traffic),
    },
  ]);
}

function crashLayer(title: string, streets: TownStreet[], random: Random): LayerData {
  const lengths = streets.map(({ path }) => Math.hypot(path[8] - path[0], path[9] - path[1]));
  const blocks = new WeightedChoice(lengths);
  const anywhere = (): number[] => {
    const { path } = streets[blocks.draw(random)];
    const at = 4 * random();
    const [i, share] = [2 * Math.floor(at), at % 1];
    return [0, 1].map((axis) => path[i + axis] + share * (path[i + 2 + axis] - path[i + axis]));
  };
  const nearJunction = (): number[] => {
    const away = 0.07 * normal(random);
    return random() < 0.5 ? place(16 + away, 4) : place(16, 4 + away);
  };
  const alongKingsWay = (t = 2 + 2 * random()): number[] => place(10 + t, 7 + t);
  const sources = [
    { count: 520, harm: 1, where: anywhere },
    { count: 150, harm: 2, where: () => place(4 + 4 * random(), 7) },
    { count: 55, harm: 1.5, where: alongKingsWay, flares: true },
    { count: 42, harm: 2, where: nearJunction },
  ];
  const crashes = sources
    .flatMap(({ count, harm, where, flares }) =>
      Array.from({ length: count }, () => ({
        flares,
        xy: where(),
        time: crashTime(random),
        severity: pick({ fatal: harm, serious: 9 * harm, slight: 38, 'damage only': 52 }, random),
        mode: pick({ car: 62, bicycle: 16, pedestrian: 13, motorcycle: 9 }, random),
      })),
    )
    .sort((a, b) => a.time - b.time);
  const xy = Float64Array.from(crashes.flatMap((crash) => crash.xy));
  return layer(title, 'events', { kind: 'points', xy }, [
    {
      type: 'date',
      name: 'date',
      hasTime: true,
      values: Float64Array.from(crashes, ({ time, flares }) => (flares ? flared(time) : time)),
    },
    textField(
      'severity',
      crashes.map(({ severity }) => severity),
    ),
    textField(
      'mode',
      crashes.map(({ mode }) => mode),
    ),
  ]);
}

/** 2021 to 2024, mostly in the two rush hours. */
function crashTime(random: Random): number {
  const day = Math.floor(1461 * random());
  const hour = random() < 0.3 ? 24 * random() : (random() < 0.4 ? 8 : 17) + 1.5 * normal(random);
  return Date.UTC(2021, 0, 1 + day, 0, Math.floor(60 * Math.max(0, Math.min(23.9, hour))));
}

/** Moves a time of 2024 by whole weeks, into the year's last few. */
function flared(time: number): number {
  const [end, spell] = [Date.UTC(2025, 0), PLANTED.flareUp.weeks * 7 * DAY];
  return time < Date.UTC(2024, 0) ? time : end - ((end - time) % spell);
}

function pick(weights: Record<string, number>, random: Random): string {
  return Object.keys(weights)[new WeightedChoice(Object.values(weights)).draw(random)];
}

function schools(title: string): LayerData {
  const xy = Float64Array.from(
    [
      place(6.4, 7.2),
      place(13.5, 10.15),
      place(8.5, 1.2),
      place(3.3, 10.2),
      place(17.6, 6.2),
    ].flat(),
  );
  const names = ['Market', 'Kings Way', 'Southbank', 'Westfield', 'Eastgate'].map(
    (name) => `${name} School`,
  );
  return layer(title, 'context', { kind: 'points', xy }, [textField('name', names)]);
}

function districts(title: string): LayerData {
  const boxes = {
    Southbank: [-0.5, -0.5, 20.5, 3.5],
    Westfield: [-0.5, 3.5, 9.5, 14.5],
    Eastgate: [9.5, 3.5, 20.5, 14.5],
  };
  const builder = new PathsBuilder();
  for (const [west, south, east, north] of Object.values(boxes)) {
    let [column, row] = [west, south];
    for (const [toColumn, toRow] of [
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ]) {
      while (column !== toColumn || row !== toRow) {
        builder.addVertex(...place(column, row));
        column += Math.sign(toColumn - column) / 2;
        row += Math.sign(toRow - row) / 2;
      }
    }
    builder.addVertex(...place(west, south));
    builder.endRow();
  }
  return layer(title, 'context', builder.finish('polygons'), [
    textField('name', Object.keys(boxes)),
  ]);
}

function layer(name: string, role: LayerRole, geometry: Geometry, fields: Field[]): LayerData {
  return generatedLayer({ name, role, geometry, fields }, PLANE);
}
