// Events as cities record them, made from the raw lines alone. Nothing here may come from the
// product's networks or models of chance, since these patterns are what those are judged on.
import { bisectRight } from 'd3-array';
import gdal from 'gdal-async';
import { normal, randomStream } from '../../app/base/random';
import { textField } from '../../app/data/fields';
import { linesFrom, pathsOf, rowCount } from '../../app/data/geometry';
import { loadDataset } from './datasets';
import { projectOf } from './projects';

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const between = (a, b, share) => [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
const nearestOf = (places, at) => {
  let [best, least] = [places[0], Infinity];
  for (const place of places) {
    const squared = (place[0] - at[0]) ** 2 + (place[1] - at[1]) ** 2;
    if (squared < least) [best, least] = [place, squared];
  }
  return best;
};

/** `lines` have `points`, a `risk` by class and, on a divided road, a `share` of it. */
function cityOf(lines, fieldsOf, epsg) {
  const streetFields = fieldsOf(lines);
  const segments = lines.flatMap((line) =>
    line.points.slice(1).map((b, i) => {
      const a = line.points[i];
      return { a, b, line, length: distance(a, b), middle: between(a, b, 0.5) };
    }),
  );
  const arms = new Map();
  for (const end of segments.flatMap(({ a, b }) => [a, b])) {
    const key = end.map((at) => at.toFixed(1)).join();
    arms.set(key, { end, count: (arms.get(key)?.count ?? 0) + 1 });
  }
  const junctions = [...arms.values()].filter(({ count }) => count > 2).map(({ end }) => end);
  const centre = [0, 1].map(
    (axis) => junctions.reduce((sum, at) => sum + at[axis], 0) / junctions.length,
  );
  const [plane, degrees] = [epsg, 4326].map((code) =>
    gdal.SpatialReference.fromProj4(gdal.SpatialReference.fromEPSG(code).toProj4()),
  );
  const [toDegrees, toPlane] = [
    [plane, degrees],
    [degrees, plane],
  ].map(([from, to]) => {
    const transform = new gdal.CoordinateTransformation(from, to);
    return (at) => Object.values(transform.transformPoint(at[0], at[1])).slice(0, 2);
  });
  const [longitude, latitude] = toDegrees(centre);
  const up = toPlane([longitude, latitude + 0.01]);
  const north = (Math.atan2(up[1] - centre[1], up[0] - centre[0]) * 180) / Math.PI;
  const streets = projectOf({
    streets: linesFrom(lines.map(({ points }) => points.flat())),
    streetFields,
  });
  const projectWith = (places) => {
    const events = projectOf({ events: places.flat() });
    return {
      ...streets,
      plane: { ...streets.plane, north },
      layers: [...streets.layers, ...events.layers],
      scope: { ...streets.scope, events: events.scope.events },
    };
  };
  /** The same city with only the lines of some segments. */
  const clippedTo = (some) => cityOf([...new Set(some.map(({ line }) => line))], fieldsOf, epsg);
  return { clippedTo, segments, junctions, centre, toDegrees, toPlane, projectWith };
}

type City = any;

export function montreal(): City {
  const [{ geometry, fields }]: any[] = loadDataset('montreal').layers;
  const type = fields.find(({ name }) => name === 'ClsRte');
  const lines = Array.from({ length: rowCount(geometry) }, (_, row) => {
    const word = type.dictionary[type.codes[row]] ?? '';
    const risk = /Art|Auto|Nat/.test(word) ? 4 : /Coll/.test(word) ? 2 : 1;
    return pathsOf(geometry, row).map((xy) => ({
      risk,
      points: Array.from({ length: xy.length / 2 }, (_, i) => [xy[2 * i], xy[2 * i + 1]]),
      word,
    }));
  }).flat();
  return cityOf(
    lines,
    (some) => [
      textField(
        'ClsRte',
        some.map(({ word }) => word),
      ),
    ],
    3797,
  );
}

/**
 * A skewed grid of uneven blocks with some local streets missing, one line to a block. Every eighth
 * street is an arterial, which `divided` draws as two carriageways 18 m apart.
 */
export function generatedTown({ size = 32, divided = false } = {}): City {
  const random = randomStream(7);
  const classOf = (i) => (i % 8 === 3 ? 'arterial' : i % 4 === 1 ? 'collector' : 'local');
  // Each axis lists its lines: where each lies, and the street that it belongs to.
  const axes = [95, 135].map((block) => {
    let at = 0;
    return Array.from({ length: size }, (_, street) => {
      at += block * (0.7 + 0.6 * random());
      const sides = divided && classOf(street) === 'arterial' ? [-9, 9] : [0];
      return sides.map((side) => ({ street, at: at + side, share: 1 / sides.length }));
    }).flat();
  });
  const placeOf = (u, v) => {
    const [x, y] = [u + 60 * Math.sin(v / 900), v + 40 * Math.sin(u / 700)];
    return [500_000 + 0.94 * x - 0.342 * y, 4_500_000 + 0.342 * x + 0.94 * y];
  };
  const lines = axes.flatMap((own, axis) =>
    own.flatMap(({ street, at, share }) =>
      axes[1 - axis].slice(1).flatMap((next, i) => {
        const kind = classOf(street);
        if (kind === 'local' && randomStream(axis, street, next.street)() < 0.12) return [];
        const ends = [axes[1 - axis][i].at, next.at];
        const points = ends.map((along) => (axis ? placeOf(along, at) : placeOf(at, along)));
        const name = `${street + 1} ${axis ? 'Street' : 'Avenue'}`;
        return { points, share, kind, name, risk: { arterial: 4, collector: 2, local: 1 }[kind] };
      }),
    ),
  );
  const fieldsOf = (some) => [
    textField(
      'name',
      some.map(({ name }) => name),
    ),
    textField(
      'class',
      some.map(({ kind }) => kind),
    ),
  ];
  return cityOf(lines, fieldsOf, 32630);
}

/** Events on some segments, as many on each as its length times its weight would have it. */
export function scatter(segments, count, random, weightOf: (segment) => number = () => 1) {
  let total = 0;
  const upTo = segments.map((one) => (total += one.length * (one.line.share ?? 1) * weightOf(one)));
  return Array.from({ length: count }, () => {
    const target = random() * total;
    const segment = segments[bisectRight(upTo, target)];
    return { at: between(segment.a, segment.b, random()), segment };
  });
}

/** The quarter of the street length in a square about the centre. */
export function centralQuarter({ segments, centre }: City) {
  const away = ({ middle }) => Math.max(...middle.map((at, axis) => Math.abs(at - centre[axis])));
  let left = segments.reduce((sum, { length }) => sum + length, 0) / 4;
  return segments
    .toSorted((a, b) => away(a) - away(b))
    .filter(({ length }) => (left -= length) > 0);
}

function middleOf({ points }) {
  const lengths = points.slice(1).map((b, i) => distance(points[i], b));
  let left = lengths.reduce((a, b) => a + b) / 2;
  const i = lengths.findIndex((length) => (left -= length) <= 0);
  return between(points[i + 1], points[i], -left / lengths[i]);
}

/** Each takes an event to the coordinates that its file would hold. */
export const RECORDERS = {
  exact: (_, { at }) => at,
  rounded: (city, { at }, _?, decimals = 3) =>
    city.toPlane(city.toDegrees(at).map((degrees) => Number(degrees.toFixed(decimals)))),
  midBlock: (_, { segment }) => middleOf(segment.line),
  junction: (city, { at }) => nearestOf(city.junctions, at),
  nearJunction: (city, { at }, random) =>
    nearestOf(city.junctions, at).map((own) => own + 5 * normal(random)),
  mixed(city, event, random) {
    const lot = random();
    const way = lot < 0.4 ? 'nearJunction' : lot < 0.6 ? 'midBlock' : 'exact';
    return RECORDERS[way](city, event, random);
  },
};

/** Patterns with something in them. Each gives the events to add, on the streets that are recorded; `scale` shrinks them where events are denser. */
export const PLANTED = {
  /** 15 events on a straight 500 m or so. */
  street(segments, random) {
    for (;;) {
      const [{ at, segment }] = scatter(segments, 1, random);
      const along = segment.b.map((end, axis) => (end - segment.a[axis]) / segment.length);
      const inLine = segments.filter(({ a, b }) =>
        [a, b].every(([x, y]) => {
          const [dx, dy] = [x - at[0], y - at[1]];
          return Math.abs(dx * along[1] - dy * along[0]) < 25 && Math.hypot(dx, dy) < 320;
        }),
      );
      const straight = inLine.filter(
        ({ a, b, length }) =>
          Math.abs((b[0] - a[0]) * along[0] + (b[1] - a[1]) * along[1]) > 0.9 * length,
      );
      if (straight.reduce((sum, { length, line }) => sum + length * (line.share ?? 1), 0) > 400)
        return scatter(straight, 15, random);
    }
  },
  /** Five clusters of 10 events, each within about 120 m. */
  clusters: (segments, random, scale = 1) =>
    scatter(segments, 5, random).flatMap(({ at, segment }) =>
      scatter(
        [
          segment,
          ...segments.filter(
            (other) => other !== segment && distance(other.middle, at) < 120 * scale,
          ),
        ],
        10,
        random,
      ),
    ),
  /** 150 pairs of events, 60–160 m apart, that lie within 15° of a bearing between the grid's two. */
  direction(segments, random, scale = 1) {
    const pairs = [];
    while (pairs.length < 300) {
      const [first] = scatter(segments, 1, random);
      const near = segments.filter(
        ({ middle, length }) => distance(middle, first.at) < 160 + length / 2,
      );
      const second = scatter(near, 60, random).find(({ at }) => {
        const angle = (Math.atan2(at[1] - first.at[1], at[0] - first.at[0]) * 180) / Math.PI;
        const apart = distance(at, first.at);
        return (
          apart > 60 * scale && apart < 160 * scale && Math.abs(((angle + 360) % 180) - 70) < 15
        );
      });
      if (second) pairs.push(first, second);
    }
    return pairs;
  },
};
