import Flatbush from 'flatbush';
import { segmentCount, type Network, type Positions } from './network';
import { emptyPositions } from './positions';

export interface Snapped extends Positions {
  /** How far each point moved. Where no street is in reach it is Infinity, and `edge` is −1. */
  moved: Float64Array;
}

/** Moves each point to the nearest place on the network, if there is one `within` that distance. */
export function snapPoints(network: Network, xy: Float64Array, within: number): Snapped {
  const count = xy.length / 2;
  const snapped = { ...emptyPositions(count), moved: new Float64Array(count).fill(Infinity) };
  snapped.edge.fill(-1);
  const nearest = new NearestSegment(network);
  for (let i = 0; i < count; i++) {
    if (nearest.find(xy[2 * i], xy[2 * i + 1], within)) nearest.store(snapped, i);
  }
  return snapped;
}

/** The boxes of a network's segments, with the segment and edge of each item. */
export interface SegmentIndex {
  boxes: Flatbush;
  segment: Int32Array;
  edge: Int32Array;
}

const indexes = new WeakMap<Network, SegmentIndex>();

export function segmentIndex(network: Network): SegmentIndex {
  const known = indexes.get(network);
  if (known) return known;
  const { shapeStart, shapeX: x, shapeY: y } = network;
  const count = segmentCount(network);
  const boxes = new Flatbush(count);
  const index = { boxes, segment: new Int32Array(count), edge: new Int32Array(count) };
  for (let edge = 0; edge < network.edgeCount; edge++) {
    for (let s = shapeStart[edge]; s + 1 < shapeStart[edge + 1]; s++) {
      const item = boxes.add(
        Math.min(x[s], x[s + 1]),
        Math.min(y[s], y[s + 1]),
        Math.max(x[s], x[s + 1]),
        Math.max(y[s], y[s + 1]),
      );
      index.segment[item] = s;
      index.edge[item] = edge;
    }
  }
  boxes.finish();
  indexes.set(network, index);
  return index;
}

/** Finds the nearest place on a network for one point after another. */
export class NearestSegment {
  distance = Infinity;
  private item = -1;
  private offset = 0;
  private isWanted?: (segment: number) => boolean;
  private readonly index: SegmentIndex;
  private x = 0;
  private y = 0;
  /** Rounding in the coordinates, far below the network's tolerance. */
  private readonly noise: number;

  constructor(private readonly network: Network) {
    this.index = segmentIndex(network);
    this.noise = 1e-5 * network.tolerance;
  }

  /** With `isWanted`, only among those segments. */
  find(x: number, y: number, within: number, isWanted?: (segment: number) => boolean): boolean {
    if (!Number.isFinite(x + y)) return false;
    const { boxes } = this.index;
    this.x = x;
    this.y = y;
    this.isWanted = isWanted;
    this.item = -1;
    this.distance = Infinity;
    // Most events lie on a street, so a small box settles them.
    let radius = Math.min(within, this.network.length / boxes.numItems / 8);
    this.searchBox(radius);
    if (this.distance > radius) {
      if (this.item < 0) boxes.neighbors(x, y, 1, within, this.accepts).forEach(this.consider);
      if (this.item < 0) return false;
      radius = Math.min(within, this.distance);
      this.searchBox(radius);
    }
    return this.distance <= within + this.noise;
  }

  /** Makes the place just found the `i`th of `snapped`. */
  store(snapped: Snapped, i: number): void {
    snapped.edge[i] = this.index.edge[this.item];
    snapped.offset[i] = this.offset;
    snapped.moved[i] = this.distance;
  }

  private searchBox(radius: number): void {
    const { x, y } = this;
    const half = radius + this.noise;
    this.index.boxes.search(x - half, y - half, x + half, y + half, this.consider);
  }

  private readonly accepts = (item: number): boolean =>
    !this.isWanted || this.isWanted(this.index.segment[item]);

  private readonly consider = (item: number): boolean => {
    if (!this.accepts(item)) return false;
    const { shapeX, shapeY, shapeOffset } = this.network;
    const s = this.index.segment[item];
    const length = shapeOffset[s + 1] - shapeOffset[s];
    const unitX = (shapeX[s + 1] - shapeX[s]) / length;
    const unitY = (shapeY[s + 1] - shapeY[s]) / length;
    const dx = this.x - shapeX[s];
    const dy = this.y - shapeY[s];
    let along = dx * unitX + dy * unitY;
    if (along < this.noise) along = 0;
    else if (along > length - this.noise) along = length;
    const distance = Math.sqrt((dx - along * unitX) ** 2 + (dy - along * unitY) ** 2);
    // Items are numbered by geometry, so a tie never depends on the order of the rows.
    const tied = Math.abs(distance - this.distance) <= this.noise;
    if (tied ? item < this.item : distance < this.distance) {
      this.item = item;
      this.distance = distance;
      this.offset = along === length ? shapeOffset[s + 1] : shapeOffset[s] + along;
    }
    return false;
  };
}
