import { ascending, pairs, sum } from 'd3-array';
import { matchesQuery } from '../base/text/search';
import { msg, verbatim, type Text } from '../base/text/text';
import { indicesWhere } from '../data/filter';
import { PathsBuilder, pickRows, type Geometry, type Lines } from '../data/geometry';
import { Meetings } from '../network/meetings';
import type { Network } from '../network/network';
import { drawStretch } from '../network/positions';
import { shortestRoute } from '../network/search/route';
import { snapPoints } from '../network/snap';
import type { Inputs } from '../plugin/inputs';
import { namesOfStreets } from '../records/named-places';
import { splitStreets } from '../records/street-spellings';

export interface FoundPlace {
  name: Text;
  /** A street's lines, or the points where two streets meet. */
  shape: Geometry;
}

export interface Measured {
  /** Infinity where no path joins two of the points. */
  length: number;
  route: Lines;
}

const MOST_FOUND = 30;

/** Streets by a part of their name, and junctions by two names, as in “cedar & 5th”. */
export function findPlaces(inputs: Inputs<'network'>, query: string): FoundPlace[] {
  const { network, streets, scope } = inputs;
  const known = namesOfStreets(streets, scope);
  if (!known || query.trim() === '') return [];
  const { names, nameOfLine, spellings } = known;
  const meant = (words: string): number[] => {
    const [spelled = [], second] = spellings.streetsIn(words);
    const holding = [...names.keys()]
      .filter((name) => matchesQuery(names[name], words))
      .sort((a, b) => names[a].length - names[b].length || ascending(names[a], names[b]));
    return [...new Set([...(second ? [] : spelled), ...holding])];
  };
  const whole = meant(query)
    .slice(0, MOST_FOUND)
    .map((name) => {
      const rows = indicesWhere(
        nameOfLine.length,
        (r) => nameOfLine[r] === name && !!streets.keep[r],
      );
      return { name: verbatim(names[name]), shape: pickRows(streets.lines, rows) };
    })
    .filter(({ shape }) => shape.xy.length > 0);
  const parts = splitStreets(query);
  if (parts.length !== 2) return whole;
  const meetings = new Meetings(network, nameOfLine);
  const [firsts, seconds] = parts.map((part) => meant(part).slice(0, 10 * MOST_FOUND));
  const junctions = firsts.flatMap((first) =>
    seconds.flatMap((second): FoundPlace[] => {
      const xy = Float64Array.from(meetings.between(first, second).flat());
      const name = msg('{streets}', { streets: [names[first], names[second]] });
      return xy.length > 0 ? [{ name, shape: { kind: 'points', xy } }] : [];
    }),
  );
  return [...whole, ...junctions].slice(0, MOST_FOUND);
}

/** The shortest way through the places on the streets that are nearest to x0, y0, x1, y1, … */
export function measureAlong(network: Network, xy: number[]): Measured {
  const { edge, offset } = snapPoints(network, Float64Array.from(xy), Infinity);
  const stops = Array.from(edge, (one, i) => ({ edge: one, offset: offset[i] }));
  const legs = pairs(stops, (start, end) => shortestRoute(network, start, end));
  const builder = new PathsBuilder();
  for (const stretch of legs.flatMap((leg) => leg.stretches))
    drawStretch(builder, network, stretch);
  builder.endRow();
  return { length: sum(legs, (leg) => leg.length), route: builder.finish('lines') };
}
