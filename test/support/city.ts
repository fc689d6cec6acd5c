import { join } from 'node:path';
import gdal from 'gdal-async';
import { DisjointSets } from '../../app/base/disjoint-sets';
import { normal, randomStream, shuffle, WeightedChoice } from '../../app/base/random';
import { textField, valueAt } from '../../app/data/fields';
import { PathsBuilder, pathsOf, rowCount } from '../../app/data/geometry';
import { projectOf } from './projects';

/** The size of Bogotá's network and of its crashes in 2015, as Díaz-Sepúlveda et al. give them. */
export const BOGOTA = { segments: 243_157, length: 8_218_900, events: 10_979 };

/** UTM zone 18 N, and a place in it near Bogotá. */
const EPSG = 32618;
const ORIGIN = [590_000, 500_000];
const KEPT_SHARE = 0.8;
const AVENUE_EVERY = 9;

/**
 * A made-up, connected city in metres with exactly `segments` rows of one segment each: a bent and
 * jittered grid with gaps, dead ends and diagonals. Events are eight times as frequent on avenues
 * and three times in the centre. `bends` is the mean number of vertices inside a block's side.
 */
export function makeCity({
  segments = BOGOTA.segments,
  length = (segments * BOGOTA.length) / BOGOTA.segments,
  events = Math.round((segments * BOGOTA.events) / BOGOTA.segments),
  bends = 1.1,
  seed = 1,
}: { segments?: number; length?: number; events?: number; bends?: number; seed?: number } = {}) {
  const random = randomStream(seed);
  const side = Math.max(3, Math.round(Math.sqrt(segments / (2 * KEPT_SHARE * (1 + bends)))));
  const blocks = keepConnected(gridSides(side, random), side, random);
  const rows = drawSegments(blocks, junctions(side, random), segments, random);
  const scale = length / rows.reduce((sum, row) => sum + row.length, 0);
  const builder = new PathsBuilder();
  for (const { xy } of rows) builder.addRow([xy.map((at, i) => ORIGIN[i % 2] + scale * at)]);
  const streets = builder.finish('lines');
  const risk = rows.map(({ xy, avenue, length }) => {
    const central = Math.hypot(xy[0] - side / 2, xy[1] - side / 2) < side / 8;
    return length * (avenue ? 8 : 1) * (central ? 3 : 1);
  });
  const streetFields = [
    textField(
      'name',
      rows.map(({ name }) => name),
    ),
    numberField(
      'traffic',
      rows.map(({ avenue }) => (avenue ? 16_000 : 2000)),
    ),
  ];
  return { streets, streetFields, ...scatterEvents(streets, risk, events, random) };
}

export const cityProject = (options?) => projectOf(makeCity(options));

/** Writes `streets.shp` and `events.shp` into a folder that exists, and returns their paths. */
export function writeCity(city, folder) {
  return {
    streets: writeShapefile(join(folder, 'streets.shp'), city.streets, city.streetFields),
    events: writeShapefile(join(folder, 'events.shp'), city.events, city.eventFields),
  };
}

function junctions(side, random) {
  const [a, b, c, d] = [0, 0, 0, 0].map(() => 2 * Math.PI * random());
  return Array.from({ length: side * side }, (_, node) => {
    const [i, j] = [node % side, Math.floor(node / side)];
    return [
      i + 2.5 * Math.sin(j / 11 + a) + 1.2 * Math.sin(i / 4 + b) + 0.08 * normal(random),
      j + 2.5 * Math.sin(i / 13 + c) + 1.2 * Math.sin(j / 5 + d) + 0.08 * normal(random),
    ];
  });
}

function gridSides(side, random) {
  const sides = [];
  for (let from = 0; from < side * side; from++) {
    const [i, j] = [from % side, Math.floor(from / side)];
    const add = (to, line, [major, minor]) => {
      const avenue = line % AVENUE_EVERY === 4;
      sides.push({ from, to, avenue, name: `${avenue ? major : minor} ${line + 1}` });
    };
    if (i + 1 < side) add(from + 1, j, ['Boulevard', 'Street']);
    if (j + 1 < side) add(from + side, i, ['Avenue', 'Road']);
    if (i + 1 < side && j + 1 < side && random() < 0.03) {
      sides.push({ from, to: from + side + 1, avenue: false, name: null });
    }
  }
  return sides;
}

/** Drops sides at random, but no avenue and none of a random spanning tree. */
function keepConnected(sides, side, random) {
  const groups = new DisjointSets(side * side);
  for (const block of shuffle([...sides], random).sort((a, b) => b.avenue - a.avenue)) {
    const joins = groups.find(block.from) !== groups.find(block.to);
    block.kept = joins || block.avenue || random() < 2 * KEPT_SHARE - 1;
    groups.join(block.from, block.to);
  }
  return sides.filter(({ kept }) => kept);
}

function drawSegments(blocks, places, segments, random) {
  if (blocks.length > segments) throw new Error('Too few segments for a city: allow more bends.');
  const cuts = new Int32Array(blocks.length).fill(1);
  for (let i = blocks.length; i < segments; i++) cuts[Math.floor(random() * cuts.length)]++;
  return blocks.flatMap(({ from, to, avenue, name }, block) => {
    const [[x0, y0], [x1, y1]] = [places[from], places[to]];
    const bow = (avenue ? 0.05 : 0.2) * normal(random);
    const at = (t) => [
      (1 - t) * x0 + t * x1 - bow * t * (1 - t) * (y1 - y0),
      (1 - t) * y0 + t * y1 + bow * t * (1 - t) * (x1 - x0),
    ];
    return Array.from({ length: cuts[block] }, (_, cut) => {
      const xy = [...at(cut / cuts[block]), ...at((cut + 1) / cuts[block])];
      return { xy, avenue, name, length: Math.hypot(xy[2] - xy[0], xy[3] - xy[1]) };
    });
  });
}

/** Each event lies a metre or two off its street, as a geocoder leaves it. */
function scatterEvents(streets, risk, count, random) {
  const choice = new WeightedChoice(risk);
  const xy = new Float64Array(2 * count);
  for (let event = 0; event < count; event++) {
    const [x0, y0, x1, y1] = pathsOf(streets, choice.draw(random))[0];
    const t = random();
    xy[2 * event] = x0 + t * (x1 - x0) + 1.5 * normal(random);
    xy[2 * event + 1] = y0 + t * (y1 - y0) + 1.5 * normal(random);
  }
  const each = (pick) => Array.from({ length: count }, pick);
  const days = each(() => Date.UTC(2015, 0, 1 + Math.floor(365 * random())));
  const severities = each(() =>
    random() < 0.04 ? 'fatal' : random() < 0.25 ? 'serious' : 'slight',
  );
  return {
    events: { kind: 'points', xy },
    eventFields: [
      { type: 'date', name: 'date', values: Float64Array.from(days as number[]), hasTime: false },
      textField('severity', severities as string[]),
    ],
  };
}

const numberField = (name, values) => ({ type: 'number', name, values: Float64Array.from(values) });

function writeShapefile(path, geometry, fields) {
  const points = geometry.kind === 'points';
  const dataset = gdal.open(path, 'w', 'ESRI Shapefile');
  const system = gdal.SpatialReference.fromEPSG(EPSG);
  const layer = dataset.layers.create('layer', system, points ? gdal.wkbPoint : gdal.wkbLineString);
  for (const { name, type } of fields) {
    const kind = { text: gdal.OFTString, number: gdal.OFTReal, date: gdal.OFTDate }[type];
    const definition = new gdal.FieldDefn(name, kind);
    if (type === 'text') definition.width = 24;
    layer.fields.add(definition);
  }
  const feature = new gdal.Feature(layer);
  const shape: any = points ? new gdal.Point() : new gdal.LineString();
  for (let row = 0; row < rowCount(geometry); row++) {
    if (points) [shape.x, shape.y] = geometry.xy.subarray(2 * row);
    else {
      const [x0, y0, x1, y1] = pathsOf(geometry, row)[0];
      shape.points.resize(2);
      shape.points.set(0, x0, y0);
      shape.points.set(1, x1, y1);
    }
    feature.setGeometry(shape);
    fields.forEach((field, index) => feature.fields.set(index, valueAt(field, row)));
    feature.fid = -1;
    layer.features.add(feature);
  }
  dataset.close();
  return path;
}
