import { range } from 'd3-array';
import Flatbush from 'flatbush';
import { extentOf, pathsOf, type Geometry } from '../../../data/geometry';
import { Region } from '../../../data/region';
import { coordinatesOf } from '../../../network/positions';
import { snapPoints } from '../../../network/snap';
import { eventsAtSites, type Sites } from '../../../records/sites/sites';

/** A stretch is tried at so many places along it, and is treated if most of them are. */
const PROBES = 5;
/** Works that reach no site go to that of the nearest street, if it is this near. */
const NEAREST_METRES = 100;

/**
 * For each row, the junctions and stretches that lie within `reach` of its shape, or inside it. A point
 * always has the site where an event there would count, and so has a shape too small to hold any.
 */
export function treatedSites(
  sites: Sites,
  geometry: Geometry,
  rows: number[],
  reach: number,
): number[][] {
  const probes = probeSites(sites);
  const margin = reach + sites.network.tolerance;
  return rows.map((row) => {
    const paths =
      geometry.kind === 'points'
        ? [geometry.xy.subarray(2 * row, 2 * row + 2)]
        : pathsOf(geometry, row);
    const area = geometry.kind === 'polygons' ? new Region(geometry, [row]) : undefined;
    const hits = new Set<number>();
    for (const path of paths) {
      for (const probe of probesNear(probes, path, margin)) hits.add(probe);
    }
    for (const probe of area ? probes.index.search(...area.extent) : []) {
      if (area?.contains(probes.xy[2 * probe], probes.xy[2 * probe + 1])) hits.add(probe);
    }
    const votes = new Map<number, number>();
    for (const probe of hits)
      votes.set(probes.site[probe], (votes.get(probes.site[probe]) ?? 0) + probes.vote[probe]);
    const found = [...votes].flatMap(([site, vote]) => (vote > 0.5 ? [site] : []));
    if (found.length === 0 || geometry.kind === 'points')
      found.push(...siteNearest(sites, paths[0]));
    return [...new Set(found)].sort((a, b) => a - b);
  });
}

interface Probes {
  xy: Float64Array;
  site: number[];
  /** A site is treated where its probes' votes pass a half. */
  vote: number[];
  index: Flatbush;
}

/** The nodes of each junction, and places along each line of each stretch. */
function probeSites({
  network,
  parts,
  ofPart,
  junctions,
  ofJunction,
  isMain,
  length,
}: Sites): Probes {
  const [edge, offset, site, vote]: number[][] = [[], [], [], []];
  ofPart.forEach((own, part) => {
    if (own < 0 || parts.junction[part] >= 0) return;
    const size = parts.end[part] - parts.start[part];
    for (const step of range(PROBES)) {
      edge.push(parts.edge[part]);
      offset.push(parts.start[part] + (size * (step + 0.5)) / PROBES);
      site.push(own);
      // Works drawn on either carriageway treat the road.
      vote.push((isMain[part] ? 1 : Math.min(1, size / length[own])) / PROBES);
    }
  });
  const along = coordinatesOf(network, {
    edge: Int32Array.from(edge),
    offset: Float64Array.from(offset),
  });
  const xy = Array.from(along);
  junctions.ofNode.forEach((junction, node) => {
    if (junction < 0 || ofJunction[junction] < 0) return;
    xy.push(network.nodeX[node], network.nodeY[node]);
    site.push(ofJunction[junction]);
    vote.push(1);
  });
  const index = new Flatbush(site.length);
  site.forEach((_, probe) => index.add(xy[2 * probe], xy[2 * probe + 1]));
  index.finish();
  return { xy: Float64Array.from(xy), site, vote, index };
}

/** A path of one vertex is a point. */
function probesNear({ xy, index }: Probes, path: Float64Array, reach: number): number[] {
  return range(0, Math.max(1, path.length - 2), 2).flatMap((i) => {
    const [x, y, x2 = x, y2 = y] = path.subarray(i, i + 4);
    const [dx, dy] = [x2 - x, y2 - y];
    const [left, bottom, right, top] = extentOf(path.subarray(i, i + 4));
    return index.search(left - reach, bottom - reach, right + reach, top + reach, (probe) => {
      const [px, py] = [xy[2 * probe] - x, xy[2 * probe + 1] - y];
      const along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
      return Math.hypot(px - along * dx, py - along * dy) <= reach;
    });
  });
}

function siteNearest(sites: Sites, path: Float64Array): number[] {
  const [left, bottom, right, top] = extentOf(path);
  const middle = Float64Array.of((left + right) / 2, (bottom + top) / 2);
  const snapped = snapPoints(sites.network, middle, NEAREST_METRES * sites.metre);
  if (snapped.edge[0] < 0) return [];
  return Array.from(eventsAtSites(sites, snapped).site).filter((site) => site >= 0);
}
