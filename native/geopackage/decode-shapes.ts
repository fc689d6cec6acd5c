import {
  PathsBuilder,
  reverseRing,
  signedArea,
  type Geometry,
  type Polygons,
} from '../../app/data/geometry';
import { WKB } from './encode-shapes';

/** Bytes of envelope, by the code in a blob's flags. */
const ENVELOPE = [0, 32, 48, 48, 64];

/** Reads GeoPackage blobs of one kind, row by row. Bytes that run short throw. */
export class ShapeDecoder {
  /** Rows left with no shape because theirs was of another kind, such as a curve. */
  unusable = 0;
  private readonly xy: Float64Array;
  private readonly z?: Float64Array;
  private readonly paths = new PathsBuilder();
  private readonly isHole: boolean[] = [];
  private row = 0;
  private blob: Buffer = Buffer.alloc(0);
  private at = 0;
  private little = true;
  private dimensions = 2;
  private hasZ = false;

  constructor(
    private readonly kind: Geometry['kind'],
    rows: number,
    keepZ: boolean,
  ) {
    this.xy = new Float64Array(kind === 'points' ? 2 * rows : 0).fill(NaN);
    if (keepZ) this.z = new Float64Array(rows).fill(NaN);
  }

  addRow(blob: unknown): void {
    if (blob !== null) this.readBlob(blob);
    if (this.kind !== 'points') this.paths.endRow();
    this.row++;
  }

  finish(): Geometry {
    const { kind, xy, z } = this;
    return kind === 'points' ? { kind, xy, ...(z && { z }) } : this.paths.finish(kind);
  }

  /** Other programs draw rings either way round; ours tell a hole by its direction. */
  orientRings({ xy, pathStart }: Polygons): void {
    this.isHole.forEach((isHole, path) => {
      const ring = xy.subarray(2 * pathStart[path], 2 * pathStart[path + 1]);
      if (signedArea(ring) * (isHole ? -1 : 1) < 0) reverseRing(ring);
    });
  }

  private readBlob(blob: unknown): void {
    if (!Buffer.isBuffer(blob) || blob.readUInt16BE(0) !== 0x4750) {
      throw new Error('A shape has no GeoPackage header.');
    }
    this.blob = blob;
    this.at = 8 + ENVELOPE[(blob[3] >> 1) & 7];
    const type = this.readType();
    const isMulti = type === WKB[this.kind] + WKB.multi;
    const parts = isMulti ? this.readCount() : 1;
    if ((!isMulti && type !== WKB[this.kind]) || (this.kind === 'points' && parts > 1)) {
      this.unusable++;
      return;
    }
    for (let part = 0; part < parts; part++) {
      if (isMulti && this.readType() !== WKB[this.kind]) throw new Error('A shape is mixed.');
      if (this.kind === 'points') this.readPoint();
      else {
        const rings = this.kind === 'polygons' ? this.readCount() : 1;
        for (let ring = 0; ring < rings; ring++) this.readPath(ring > 0);
      }
    }
  }

  private readPoint(): void {
    const [x, y] = [this.ordinate(0), this.ordinate(1)];
    if (!Number.isFinite(x) || !Number.isFinite(y)) return;
    this.xy[2 * this.row] = x;
    this.xy[2 * this.row + 1] = y;
    if (this.z && this.hasZ) this.z[this.row] = this.ordinate(2);
  }

  private readPath(isHole: boolean): void {
    const vertices = this.readCount();
    for (let vertex = 0; vertex < vertices; vertex++) {
      this.paths.addVertex(this.ordinate(0), this.ordinate(1));
      this.at += 8 * this.dimensions;
    }
    this.paths.endPath();
    if (vertices > 0 && this.kind === 'polygons') this.isHole.push(isHole);
  }

  /** The thousands say what follows x and y: 1 a height, 2 a measure, 3 both. */
  private readType(): number {
    this.little = this.blob.readUInt8(this.at++) === 1;
    const code = this.readCount();
    const extra = Math.floor(code / 1000);
    this.hasZ = extra % 2 === 1;
    this.dimensions = 2 + Math.ceil(extra / 2);
    return extra > 3 ? 0 : code % 1000;
  }

  private readCount(): number {
    const at = (this.at += 4) - 4;
    return this.little ? this.blob.readUInt32LE(at) : this.blob.readUInt32BE(at);
  }

  private ordinate(index: number): number {
    const at = this.at + 8 * index;
    return this.little ? this.blob.readDoubleLE(at) : this.blob.readDoubleBE(at);
  }
}
