import MVT from 'ol/format/MVT.js';
import RenderFeature from 'ol/render/Feature.js';
import { placeOnMesh, type Mesh, type TileContent } from '../../../api/basemap';
import type { Theme } from '../../palette';
import { roleOf, type Role, type Shape } from './roles';

const LAYER_PROPERTY = 'mvt:layer';
const LONGEST_NAME = 40;
/** Styling costs the same for one shape as for many, and a rasteriser slows down on very many. */
const PATHS_PER_FEATURE = 64;

/** A tile carried into the plane. */
export interface VectorTile {
  shapes: RenderFeature[];
  names: RenderFeature[];
}

const format = new MVT({ layerName: LAYER_PROPERTY });

/** Throws where the bytes are no vector tile. */
export function readVectorTile({ bytes, mesh }: TileContent, theme: Theme): VectorTile {
  const tile: VectorTile = { shapes: [], names: [] };
  const growing = new Map<Role, { flat: number[]; ends: number[] }>();
  const add = (role: Role, type: 'Polygon' | 'MultiLineString', paths: number[][]): void => {
    let batch = growing.get(role);
    if (!batch || batch.ends.length >= PATHS_PER_FEATURE) {
      growing.set(role, (batch = { flat: [], ends: [] }));
      tile.shapes.push(new RenderFeature(type, batch.flat, batch.ends, 2, { role, theme }, 0));
    }
    for (const path of paths) {
      for (const value of inPlane(path, mesh)) batch.flat.push(value);
      batch.ends.push(batch.flat.length);
    }
  };
  // With this extent, coordinates come as shares of the tile, east and north.
  const copy = Uint8Array.from(bytes).buffer;
  for (const feature of format.readFeatures(copy, { extent: [0, 0, 1, 1] })) {
    const properties = feature.getProperties();
    const shape = feature.getType().replace('Multi', '') as Shape;
    const role = roleOf(properties[LAYER_PROPERTY], shape, properties);
    if (!role) continue;
    const shares = feature.getFlatCoordinates();
    const ends = feature.getEnds() ?? [];
    const paths = ends.map((end, i) => shares.slice(ends[i - 1] ?? 0, end));
    if (shape !== 'Point') {
      add(role, shape === 'Polygon' ? shape : 'MultiLineString', paths);
      if (role === 'area') add('line', 'MultiLineString', paths.flatMap(withoutCuts));
    } else if (typeof properties.name === 'string') {
      const named = { role, theme, name: properties.name.slice(0, LONGEST_NAME) };
      tile.names.push(new RenderFeature(shape, inPlane(shares.slice(0, 2), mesh), [], 2, named, 0));
    }
  }
  return tile;
}

function inPlane(shares: number[], mesh: Mesh): number[] {
  const [xy, place]: number[][] = [[], []];
  for (let i = 0; i < shares.length; i += 2) {
    placeOnMesh(mesh, shares[i], shares[i + 1], place);
    xy.push(place[0], place[1]);
  }
  return xy;
}

/** A ring, less the sides that it gained when it was cut to the tile. */
function withoutCuts(ring: number[]): number[][] {
  const isCut = (i: number): boolean => ring[i] === ring[i - 2] && (ring[i] <= 0 || ring[i] >= 1);
  const lines: number[][] = [];
  for (let i = 0; i < ring.length; i += 2) {
    if (i === 0 || isCut(i) || isCut(i + 1)) lines.push([]);
    lines[lines.length - 1].push(ring[i], ring[i + 1]);
  }
  return lines.filter((line) => line.length > 2);
}
