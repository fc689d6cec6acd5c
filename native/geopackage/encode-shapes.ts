import {
  extentOf,
  hasLocation,
  pathsOf,
  signedArea,
  type Geometry,
  type Lines,
  type Points,
  type Polygons,
} from '../../app/data/geometry';

/** The type codes of well-known binary. A height adds 1000. */
export const WKB = { points: 1, lines: 2, polygons: 3, multi: 3 } as const;

export interface ShapeEncoder {
  /** The column's type. */
  type: string;
  /** Null for a row with no shape. The bytes are good until the next call. */
  at(row: number): Uint8Array | null;
}

/** Rows as GeoPackage blobs: an 8-byte header, an envelope unless it is a point, then WKB. */
export function shapeEncoder(geometry: Geometry, systemId: number): ShapeEncoder {
  return geometry.kind === 'points'
    ? pointEncoder(geometry, systemId)
    : pathEncoder(geometry, systemId);
}

/** A row's parts: each a line, or an outer ring followed by its holes. */
export function partsOf(geometry: Lines | Polygons, row: number): Float64Array[][] {
  const parts: Float64Array[][] = [];
  for (const path of pathsOf(geometry, row)) {
    const isHole = geometry.kind === 'polygons' && parts.length > 0 && signedArea(path) < 0;
    if (isHole) parts[parts.length - 1].push(path);
    else parts.push([path]);
  }
  return parts;
}

const LITTLE_ENDIAN = 1;
const HAS_ENVELOPE = 2;

function writeHeader(blob: Buffer, flags: number, systemId: number): number {
  blob.writeUInt16BE(0x4750, 0);
  blob.writeUInt16BE(flags, 2);
  return blob.writeInt32LE(systemId, 4);
}

function writeType(blob: Buffer, type: number, at: number): number {
  return blob.writeUInt32LE(type, blob.writeUInt8(LITTLE_ENDIAN, at));
}

function pointEncoder(points: Points, systemId: number): ShapeEncoder {
  const { xy, z } = points;
  const blob = Buffer.alloc(z ? 37 : 29);
  const type = WKB.points + (z ? 1000 : 0);
  const start = writeType(blob, type, writeHeader(blob, LITTLE_ENDIAN, systemId));
  return {
    type: 'POINT',
    at(row) {
      if (!hasLocation(points, row)) return null;
      blob.writeDoubleLE(xy[2 * row], start);
      blob.writeDoubleLE(xy[2 * row + 1], start + 8);
      if (z) blob.writeDoubleLE(z[row], start + 16);
      return blob;
    },
  };
}

function pathEncoder(geometry: Lines | Polygons, systemId: number): ShapeEncoder {
  const { kind, xy, pathStart, rowStart } = geometry;
  const isMulti =
    kind === 'polygons' || rowStart.some((start, row) => rowStart[row + 1] - start > 1);
  let blob = Buffer.alloc(0);
  return {
    type: (isMulti ? 'MULTI' : '') + (kind === 'lines' ? 'LINESTRING' : 'POLYGON'),
    at(row) {
      const [first, last] = [rowStart[row], rowStart[row + 1]];
      if (first === last) return null;
      const vertices = xy.subarray(2 * pathStart[first], 2 * pathStart[last]);
      const most = 49 + 13 * (last - first) + vertices.byteLength;
      if (blob.length < most) blob = Buffer.alloc(2 * most);
      let at = writeHeader(blob, LITTLE_ENDIAN | HAS_ENVELOPE, systemId);
      const [minX, minY, maxX, maxY] = extentOf(vertices);
      for (const bound of [minX, maxX, minY, maxY]) at = blob.writeDoubleLE(bound, at);
      const parts = partsOf(geometry, row);
      if (isMulti)
        at = blob.writeUInt32LE(parts.length, writeType(blob, WKB[kind] + WKB.multi, at));
      for (const paths of parts) {
        at = writeType(blob, WKB[kind], at);
        if (kind === 'polygons') at = blob.writeUInt32LE(paths.length, at);
        for (const path of paths) {
          at = blob.writeUInt32LE(path.length / 2, at);
          for (let i = 0; i < path.length; i++) at = blob.writeDoubleLE(path[i], at);
        }
      }
      return blob.subarray(0, at);
    },
  };
}
