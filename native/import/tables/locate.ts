import type { ImportOptions } from '../../../app/api/import';
import { UserError } from '../../../app/base/errors';
import { msg, sentences } from '../../../app/base/text/text';
import type { Geometry } from '../../../app/data/geometry';
import { isHeadedAsStreet } from '../../../app/records/place-columns';
import { listsStreets } from '../../../app/records/street-spellings';
import { isInDegrees } from '../../gdal/systems';
import { ShapeCollector } from '../formats/shapes';
import { readWkt } from '../formats/wkb';
import type { ImportJob, SourceRows } from '../job';
import { findNamed, plainName, quotedNames } from '../names';
import { candidatesFor, countLanding, statedSystem, type Candidate } from '../placing/candidates';
import { yardstickOf } from '../placing/nearness';
import { comparePairs } from '../placing/pairs';
import { combineAxes, readAxes, type Located } from './axes';
import type { Column } from './column';
import { axisName, isWktShape, readCoordinate, readPair } from './coordinates';
import { meansMissing } from './numbers';
import type { Marks } from './typing';

interface Table {
  columns: Column[];
  marks: Marks;
  isNamed: boolean;
}

/** One place in the table where the locations may be. */
interface Source {
  guess: ImportOptions;
  inDegrees: boolean;
  read(): Located;
}

type Locations = Pick<SourceRows, 'geometry' | 'namedAsDegrees' | 'degreesBeside' | 'namesOnly'>;

const MOST_PAIRS = 4;

/** Finds each row's location. */
export function locateRows(table: Table, job: ImportJob): Locations {
  if (job.joinBy === 'key') return { geometry: nowhere(table) };
  const stated = statedSystem(job, null);
  const candidates = job.target ? candidatesFor(job.target, stated) : [];
  const given = givenSource(table, candidates, job);
  const sources = given ? [given] : guessSources(table, candidates, job);
  const shapes = shapeColumn(table, sources.length > 0, job);
  if (shapes) {
    job.guess({ location: shapes.name });
    return { geometry: readShapes(shapes, job), namedAsDegrees: false };
  }
  if (sources.length === 0) return byStreetNames(table, job);
  const preferDegrees = !stated || isInDegrees(stated);
  sources.sort((a, b) => (Number(b.inDegrees) - Number(a.inDegrees)) * (preferDegrees ? 1 : -1));
  const tried = sources.slice(0, stated && !job.target ? 1 : MOST_PAIRS);
  const { source, located, degreesBeside } = bestOf(tried, candidates, job);
  job.guess(source.guess);
  if (sources.length > 1 || (!table.isNamed && !given)) reportChoice(source, job);
  located.report(job);
  const z = heights(table, job) ?? located.z;
  return {
    geometry: { kind: 'points', xy: located.xy, ...(z && { z }) },
    namedAsDegrees: source.inDegrees,
    degreesBeside,
  };
}

/** Rows with no coordinates at all may name two streets each, whose junction a run will find. */
function byStreetNames(table: Table, job: ImportJob): Locations {
  const { columns } = table;
  const naming = columns.filter(
    (column) => isHeadedAsStreet(column.name) && holds(column, (text) => /\p{L}/u.test(text)),
  );
  const namesTwo = naming.length > 1 || naming.some((column) => holds(column, listsStreets));
  const isServed = job.role === 'events' && job.target?.streets !== undefined;
  if (!namesTwo || !isServed || namedPairs(columns).length > 0) throw noCoordinates(table, job);
  job.warn(
    'located-by-names',
    msg(
      'No columns of “{file}” were recognised as coordinates, so its rows go to the junctions named in {columns}. If it has coordinates, set {options}.',
      { file: job.file, columns: quotedNames(naming), options: [job.option('x'), job.option('y')] },
    ),
  );
  return { geometry: nowhere(table), namesOnly: true };
}

function nowhere({ columns }: Table): Geometry {
  return { kind: 'points', xy: new Float64Array(2 * columns[0].rowCount).fill(NaN) };
}

/** A column of WKT lines or polygons. Events take a pair of coordinates before it. */
function shapeColumn(table: Table, hasPairs: boolean, job: ImportJob): Column | undefined {
  const { x, y, location } = job.options;
  if (location === undefined && (x || y || (hasPairs && job.role === 'events'))) return undefined;
  const columns = location === undefined ? table.columns : [columnNamed(table, location, job)];
  return columns.find((column) => holds(column, isWktShape));
}

/**
 * The pair that places most rows, or as many with no repair, unless another puts the same rows
 * clearly nearer the streets.
 */
function bestOf(
  sources: Source[],
  candidates: Candidate[],
  job: ImportJob,
): { source: Source; located: Located; degreesBeside?: Float64Array } {
  const read = [sources[0].read()];
  if (sources.length === 1) return { source: sources[0], located: read[0] };
  const isJudged = yardstickOf(job) !== undefined;
  let [best, most] = [0, countLanding(read[0].xy, candidates)];
  for (const source of sources.slice(1)) {
    if (!isJudged && most >= 0.99 * (read[0].xy.length / 2)) break;
    const located = source.read();
    const placed = countLanding(located.xy, candidates);
    const isSounder = isJudged && read[best].isRepaired && !located.isRepaired;
    if (placed > (isSounder ? 0.99 : 1.01) * most) [best, most] = [read.length, placed];
    read.push(located);
  }
  const { nearest, degreesBeside } = comparePairs(
    read.map(({ xy }) => xy),
    best,
    job,
  );
  return { source: sources[nearest], located: read[nearest], degreesBeside };
}

function guessSources(table: Table, candidates: Candidate[], job: ImportJob): Source[] {
  const numeric = table.columns.filter(holdsCoordinates);
  const pairs = table.isNamed ? namedPairs(numeric) : [];
  if (!table.isNamed && [2, 3].includes(numeric.length)) pairs.push([numeric[0], numeric[1]]);
  return [
    ...pairs.map((pair) => axesSource(pair, table, candidates, job)),
    ...table.columns.filter((column) => holds(column, readPair)).map(pairSource),
  ];
}

function namedPairs(columns: Column[]): [Column, Column][] {
  const named = columns.flatMap((column) => {
    const name = axisName(column.name);
    return name ? [{ column, ...name }] : [];
  });
  const [xs, ys] = ['x', 'y'].map((axis) => named.filter((name) => name.axis === axis));
  const matched = (isPair: (x: (typeof xs)[0], y: (typeof ys)[0]) => boolean): [Column, Column][] =>
    xs.flatMap((x) => {
      const y = ys.find((other) => x.inDegrees === other.inDegrees && isPair(x, other));
      return y ? [[x.column, y.column]] : [];
    });
  const exact = matched((x, y) => x.rest === y.rest && x.needsPartner === y.needsPartner);
  return exact.length > 0 ? exact : matched((x, y) => !x.needsPartner && !y.needsPartner);
}

/** The columns that the user named; one that is left unnamed is still guessed. */
function givenSource(table: Table, candidates: Candidate[], job: ImportJob): Source | undefined {
  const { location } = job.options;
  if (location !== undefined) return pairSource(columnNamed(table, location, job));
  const given = [job.options.x, job.options.y].map((name) =>
    name === undefined ? undefined : columnNamed(table, name, job),
  );
  if (!given[0] && !given[1]) return undefined;
  const pairs = namedPairs(table.columns.filter(holdsCoordinates));
  const guessed = pairs.find((pair) => pair.some((column) => given.includes(column))) ?? pairs[0];
  const [x, y] = given.map(
    (column, i) => column ?? [guessed?.[i], guessed?.[1 - i]].find((one) => !given.includes(one)),
  );
  if (!x || !y || x === y) throw noCoordinates(table, job);
  return axesSource([x, y], table, candidates, job);
}

function axesSource(
  [x, y]: [Column, Column],
  { marks }: Table,
  candidates: Candidate[],
  job: ImportJob,
): Source {
  const inDegrees = [x, y].every((column) => axisName(column.name)?.inDegrees);
  const mark = marks.get(x) ?? marks.get(y);
  return {
    guess: { x: x.name, y: y.name },
    inDegrees,
    read: () => readAxes({ x, y, mark, inDegrees }, candidates, job),
  };
}

function pairSource(column: Column): Source {
  const sample = column.firstEntries(200).flatMap((text) => readPair(text) ?? []);
  const usually = (test: (pair: (typeof sample)[0]) => boolean): boolean =>
    sample.filter(test).length > sample.length / 2;
  const name = plainName(column.name);
  const xFirst =
    !/lat.*lo?n/.test(name) &&
    (/lo?n.*lat|x_?y/.test(name) ||
      usually((pair) => pair.xFirst || Math.abs(pair.first) > 90 || Math.abs(pair.second) > 180));
  return {
    guess: { location: column.name },
    inDegrees: /lat.*lo?n|lo?n.*lat/.test(name),
    read: () => readPairs(column, xFirst),
  };
}

function readPairs(column: Column, xFirst: boolean): Located {
  const [first, second, third] = [0, 1, 2].map(() => new Float64Array(column.entryCount).fill(NaN));
  let [entry, hasHeights] = [0, false];
  for (const text of column.entries()) {
    const pair = readPair(text);
    if (pair)
      [first[entry], second[entry], third[entry]] = [pair.first, pair.second, pair.third ?? NaN];
    hasHeights ||= pair?.third !== undefined;
    entry++;
  }
  const [x, y] = xFirst ? [first, second] : [second, first];
  return {
    ...combineAxes([column, x], [column, y]),
    z: hasHeights ? column.spread(third) : undefined,
  };
}

function readShapes(column: Column, job: ImportJob): Geometry {
  const shapes = new ShapeCollector(job);
  const texts = [...column.entries()];
  for (const entry of column.rowEntries()) {
    if (entry >= 0) readWkt(texts[entry], shapes);
    shapes.endRow();
  }
  return shapes.finish();
}

function heights(table: Table, job: ImportJob): Float64Array | undefined {
  const { z } = job.options;
  const column =
    z === undefined
      ? table.columns.find((one) => plainName(one.name) === 'z' && holdsCoordinates(one))
      : columnNamed(table, z, job);
  if (!column) return undefined;
  job.guess({ z: column.name });
  const mark =
    table.marks.get(column) ?? (column.firstEntries(50).join('').includes(',') ? 'comma' : 'point');
  return column.spread(Float64Array.from(column.entries(), (text) => readCoordinate(text, mark)));
}

function holdsCoordinates(column: Column): boolean {
  return holds(column, (text) => !Number.isNaN(readCoordinate(text, 'point')));
}

function holds(column: Column, test: (text: string) => unknown): boolean {
  const sample = column.firstEntries(50).filter((text) => !meansMissing(text));
  return sample.length > 0 && sample.filter((text) => test(text)).length >= sample.length / 2;
}

function columnNamed({ columns }: Table, name: string, job: ImportJob): Column {
  return findNamed(columns, name, job.file);
}

function reportChoice({ guess }: Source, job: ImportJob): void {
  job.notify(
    'coordinate-columns-chosen',
    msg('The locations in “{file}” were taken from {columns}. To use others, set {options}.', {
      file: job.file,
      columns: quotedNames(Object.values(guess).map((name) => ({ name: String(name) }))),
      options: [job.option('x'), job.option('y')],
    }),
  );
}

function noCoordinates({ columns }: Table, job: ImportJob): UserError {
  const spoilt = namedPairs(columns)[0]?.find((column) => !holdsCoordinates(column));
  if (spoilt) {
    return new UserError(
      'coordinates-unreadable',
      msg(
        '“{column}” in “{file}” should hold coordinates, but its cells are like “{example}”. Correct them, or set {options}.',
        {
          column: spoilt.name,
          file: job.file,
          example: spoilt.firstEntries(1)[0]?.slice(0, 40) ?? '',
          options: [job.option('x'), job.option('y')],
        },
      ),
    );
  }
  return new UserError(
    'no-coordinate-columns',
    sentences(
      msg(
        'No two columns of “{file}” were recognised as coordinates. Its columns are {columns}. Set {options}, or {location} if one column holds both.',
        {
          file: job.file,
          columns: quotedNames(columns),
          options: [job.option('x'), job.option('y')],
          location: job.option('location'),
        },
      ),
      'A table with no locations can be joined to a layer by a key (--join).',
    ),
  );
}
