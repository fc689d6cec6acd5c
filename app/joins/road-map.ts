import type { Field, TextField } from '../data/fields';
import { rowCount, type Lines } from '../data/geometry';
import type { Plane } from '../data/plane';
import { buildNetwork, joinTolerance } from '../network/build/build';
import type { Network } from '../network/network';
import { segmentAt } from '../network/positions';
import {
  findDividedRoads,
  isMainAt,
  ontoMain,
  shareAt,
  type DividedRoads,
} from '../network/roads/divided/divided-roads';
import { lesserBorders } from '../network/roads/divided/lesser-lines';
import { kinshipOf, readTraits, type Traits } from '../network/roads/divided/traits';
import { legAt, measureAt, traceRoutes, type Routes } from '../network/roads/routes';
import { cleanNames } from '../network/roads/street-names';
import { metreOf } from '../records/roads';
import { pointsAlong } from './points-along';

export interface Position {
  edge: number;
  offset: number;
}

/** A place along a road. The carriageways of a divided road share their places. */
export interface RoadPlace {
  route: number;
  measure: number;
  /** True on a second carriageway, whose place is the one abreast on the first. */
  isBeside: boolean;
}

/** Metres between the places at which a line is looked at. */
export const STEP = 10;
const MOST_PLACES_IN_A_ROW = 40;

/** A layer of lines as roads, with its filter and repairs set aside so that a join depends on neither. */
export class RoadMap {
  readonly network: Network;
  readonly names?: TextField;
  readonly traits: Traits;
  readonly metre: number;
  readonly rowCount: number;
  private readonly divided: DividedRoads;
  private readonly routes: Routes;
  private readonly edgeOfSegment: Int32Array;

  constructor(
    private readonly lines: Lines,
    fields: Field[],
    nameField: Field | undefined,
    readonly plane: Plane,
  ) {
    const network = buildNetwork(lines, { tolerance: joinTolerance(lines.xy, plane.unit) });
    const names = nameField && cleanNames(nameField, lines);
    const facts = { fields, names, rowCount: rowCount(lines), metre: metreOf({ plane, network }) };
    this.network = network;
    this.names = names;
    this.metre = facts.metre;
    this.rowCount = facts.rowCount;
    this.traits = readTraits(fields, facts.rowCount, names);
    this.divided = findDividedRoads(network, facts);
    this.routes = traceRoutes(network, names?.codes, lesserBorders(this.divided));
    this.edgeOfSegment = new Int32Array(network.shapeX.length);
    for (let edge = 0; edge < network.edgeCount; edge++) {
      this.edgeOfSegment.fill(edge, network.shapeStart[edge], network.shapeStart[edge + 1]);
    }
  }

  /** A side lane or a ramp keeps its own places, since it has its own traffic. */
  placeOf(position: Position): RoadPlace {
    const main = this.mainBeside(position);
    const { edge, offset } = main ?? position;
    const leg = legAt(this.routes.legs, edge, offset);
    const measure = measureAt(this.routes, leg, offset);
    return { route: this.routes.legRoute[leg], measure, isBeside: main !== undefined };
  }

  /** Marked as one-way, with no other carriageway beside it. */
  isOneWayAt(position: Position): boolean {
    const row = this.rowAt(position);
    if (this.traits.oneWay[row] !== 1) return false;
    return this.traits.sideLane[row] === 1 || shareAt(this.divided, listed(position))[0] === 1;
  }

  /** The middles of equal parts of a row. */
  positionsIn(row: number): Position[] {
    const { sourceSegment, shapeX: x, shapeY: y, shapeOffset } = this.network;
    const step = STEP * this.metre;
    return pointsAlong(this.lines, row, step, MOST_PLACES_IN_A_ROW).flatMap((point) => {
      const s = sourceSegment[point.vertex];
      if (s < 0) return [];
      const along = Math.hypot(point.x - x[s], point.y - y[s]);
      const offset = Math.min(shapeOffset[s] + along, shapeOffset[s + 1]);
      return [{ edge: this.edgeOfSegment[s], offset }];
    });
  }

  rowAt({ edge, offset }: Position): number {
    return this.network.shapeRow[segmentAt(this.network, edge, offset)];
  }

  private mainBeside(position: Position): Position | undefined {
    if (isMainAt(this.divided, listed(position))[0]) return undefined;
    const { edge, offset } = ontoMain(this.divided, listed(position));
    const main = { edge: edge[0], offset: offset[0] };
    const [own, other] = [this.rowAt(position), this.rowAt(main)];
    const { sideLane } = this.traits;
    const isTwin = ['same', 'nameless'].includes(kinshipOf(this.traits, own, other));
    return isTwin && sideLane[own] === sideLane[other] ? main : undefined;
  }
}

function listed({ edge, offset }: Position): { edge: Int32Array; offset: Float64Array } {
  return { edge: Int32Array.of(edge), offset: Float64Array.of(offset) };
}
