import {
  extentOf,
  pickRows,
  rowCount,
  type Extent,
  type Lines,
  type Polygons,
} from '../../../data/geometry';
import { Region } from '../../../data/region';
import { buildNetwork } from '../../../network/build/build';
import { coordinatesOf } from '../../../network/positions';
import { snapPoints } from '../../../network/snap';
import type { Inputs } from '../../../plugin/inputs';
import { patternOf, type Pattern } from '../../../stats/hot-spots/pattern';

export interface District {
  /** Of its polygon. */
  row: number;
  /** Indices into the events in use. */
  events: Int32Array;
  /** On its own streets, cut at its boundary. Unset where it has no street. */
  pattern?: Pattern;
}

/** A street along a boundary belongs to the districts on both sides, and so do its events. */
export function cutDistricts(
  { network, streets, events }: Inputs<'network+events'>,
  polygons: Polygons,
  rows: Uint32Array,
  stackRadius: number,
): District[] {
  const { tolerance } = network;
  const xy = coordinatesOf(network, events.positions);
  const allEvents = new Int32Array(xy.length / 2).map((_, event) => event);
  const allStreets = new Int32Array(rowCount(streets.lines)).map((_, row) => row);
  const keptStreets = allStreets.filter((row) => streets.keep[row]);
  const boxes = rowExtents(streets.lines);
  return Array.from(rows, (row) => {
    const region = new Region(polygons, [row]);
    const [west, south, east, north] = grown(region.extent, tolerance);
    const near = keptStreets.filter(
      (r) =>
        boxes[4 * r] <= east &&
        boxes[4 * r + 1] <= north &&
        boxes[4 * r + 2] >= west &&
        boxes[4 * r + 3] >= south,
    );
    const cut = buildNetwork(region.clip(pickRows(streets.lines, near) as Lines), { tolerance });
    const own = { ...cut, shapeRow: cut.shapeRow.map((picked) => near[picked] ?? -1) };
    if (own.edgeCount === 0) return { row, events: new Int32Array(0) };
    const inBox = allEvents.filter(
      (e) =>
        xy[2 * e] >= west && xy[2 * e] <= east && xy[2 * e + 1] >= south && xy[2 * e + 1] <= north,
    );
    const places = Float64Array.from(
      { length: 2 * inBox.length },
      (_, i) => xy[2 * inBox[i >> 1] + (i & 1)],
    );
    // An event is in the district if it lies on one of its streets, give or take their welding.
    const { edge, offset } = snapPoints(own, places, 2 * tolerance);
    const onStreet = (_: number, i: number): boolean => edge[i] >= 0;
    const positions = { edge: edge.filter(onStreet), offset: offset.filter(onStreet) };
    return { row, events: inBox.filter(onStreet), pattern: patternOf(own, positions, stackRadius) };
  });
}

function rowExtents(lines: Lines): Float64Array {
  const { xy, pathStart, rowStart } = lines;
  const boxes = new Float64Array(4 * rowCount(lines));
  for (let row = 0; row < rowCount(lines); row++) {
    const [start, end] = [pathStart[rowStart[row]], pathStart[rowStart[row + 1]]];
    boxes.set(extentOf(xy.subarray(2 * start, 2 * end)), 4 * row);
  }
  return boxes;
}

function grown([west, south, east, north]: Extent, by: number): Extent {
  return [west - by, south - by, east + by, north + by];
}
