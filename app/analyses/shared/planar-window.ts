import { UserError } from '../../base/errors';
import { counted, msg, type Notice } from '../../base/text/text';
import { indicesWhere } from '../../data/filter';
import { pickPoints, type Points } from '../../data/geometry';
import type { Inputs } from '../../plugin/inputs';
import type { Parameters } from '../../plugin/parameters';
import { column, type Result, type Table } from '../../plugin/result';
import { layerOf } from '../../run/prepare';
import {
  boundaryLines,
  convexHull,
  outlineOfRings,
  outlineOfUnion,
} from '../../stats/planar/outline';
import type { PlanarPattern } from '../../stats/planar/pattern';
import {
  boxAround,
  sideLengths,
  type ObservationWindow,
  type WindowShape,
} from '../../stats/planar/window';
import { windowOf } from '../../stats/planar/window-of';

/** For every analysis in the plane or in space. `window` takes its default from `defaultWindow`. */
export const WINDOW_PARAMETERS = {
  window: {
    kind: 'choice',
    label: 'Study area',
    help: 'Where events could have been recorded. Empty space inside it counts as clustering, so draw it no larger than it was.',
    options: {
      rectangle: 'Rectangle',
      hull: 'Convex hull of the events',
      polygon: 'Polygons: a layer, or the chosen area',
    },
  },
  boundary: {
    kind: 'layer',
    geometry: 'polygons',
    label: 'Boundary',
    help: 'The study area is the union of these polygons. Left empty, it is the area that the project is confined to.',
    optional: true,
    when: { window: ['polygon'] },
  },
  bounds: {
    kind: 'numbers',
    label: 'Bounds',
    help: 'West, south, east, north; for a box in space, west, south, bottom, east, north, top. Left empty, they are those of the events.',
    optional: true,
    advanced: true,
    when: { window: ['rectangle'] },
  },
} as const satisfies Parameters;

export interface WindowValues {
  window?: keyof typeof WINDOW_PARAMETERS.window.options;
  boundary?: string;
  bounds?: number[];
}

export interface Windowed extends PlanarPattern {
  window: ObservationWindow;
  /** For each point, its index among those given. */
  kept: Uint32Array;
  notices: Notice[];
}

export function defaultWindow(
  { area }: Inputs<'nothing'>,
  { window, boundary, bounds }: WindowValues,
): NonNullable<WindowValues['window']> {
  return window ?? (!bounds && (boundary !== undefined || area) ? 'polygon' : 'rectangle');
}

/**
 * The window that the parameters ask for, and the points inside it. With `space`, the points keep
 * their z and the window is a box; otherwise any z is dropped.
 */
export function chooseWindow(
  inputs: Inputs<'nothing'>,
  given: Points,
  values: WindowValues,
  { space = false, minimum = 2 } = {},
): Windowed {
  const kind = defaultWindow(inputs, values);
  if (space) requireSpace(given, kind);
  const all: Points = space ? given : { kind: 'points', xy: given.xy };
  const { shape, anchors } =
    kind === 'polygon'
      ? { shape: polygonShape(inputs, values.boundary), anchors: [] }
      : kind === 'hull'
        ? hullShape(all)
        : values.bounds
          ? { shape: boundedShape(values.bounds, space), anchors: [] }
          : boxShape(all);
  const window = usableWindow(shape);
  const { xy, z } = all;
  const kept = indicesWhere(
    xy.length / 2,
    (i) => anchors.length > 0 || window.contains(xy[2 * i], xy[2 * i + 1], z?.[i]),
  );
  if (kept.length < minimum) {
    throw new UserError(
      'too-few-events',
      msg(
        'The study area holds {count, plural, one {# event} other {# events}}, and this needs at least {minimum, number}. Check that it covers the events.',
        { count: kept.length, minimum },
      ),
    );
  }
  const notices = counted('events-outside-window', xy.length / 2 - kept.length, (count) =>
    msg(
      '{count, plural, one {# event lies outside the study area and is} other {# events lie outside the study area and are}} left out.',
      { count },
    ),
  );
  return { points: pickPoints(all, kept), shape, anchors, window, kept, notices };
}

/** The window as a table of one row, for a map view. */
export function windowTable({ shape, size, dimensions }: ObservationWindow): Table {
  return {
    title: 'Study area',
    columns: [column('size', 'Size', dimensions === 3 ? 'volume' : 'area', [size])],
    geometry: boundaryLines(shape),
  };
}

type Anchored = Pick<PlanarPattern, 'shape' | 'anchors'>;

function boxShape(points: Points): Anchored {
  const shape = boxAround(points);
  const firstAt = (limit: number, axis: number): number =>
    axis === 2
      ? (points.z?.indexOf(limit) ?? 0)
      : points.xy.findIndex((value, i) => i % 2 === axis && value === limit) >> 1;
  return { shape, anchors: [...new Set([...shape.min.map(firstAt), ...shape.max.map(firstAt)])] };
}

function hullShape({ xy }: Points): Anchored {
  const anchors = convexHull(xy);
  return { shape: outlineOfRings([anchors.flatMap((i) => [xy[2 * i], xy[2 * i + 1]])]), anchors };
}

function boundedShape(bounds: number[], space: boolean): WindowShape {
  const axes = space ? 3 : 2;
  const [min, max] = [bounds.slice(0, axes), bounds.slice(axes)];
  if (max.length === axes && max.every((high, axis) => high > min[axis])) {
    return { kind: 'box', min, max };
  }
  throw new UserError(
    'bad-parameter',
    space
      ? 'The bounds (--bounds) must be six numbers: west, south and bottom, then a greater east, north and top.'
      : 'The bounds (--bounds) must be four numbers: west and south, then a greater east and north.',
  );
}

function polygonShape(inputs: Inputs<'nothing'>, boundary: string | undefined): WindowShape {
  const id = boundary ?? inputs.scope.area?.layer;
  if (id === undefined) {
    throw new UserError(
      'missing-parameter',
      'Choose a polygon layer as the boundary of the study area (--boundary).',
    );
  }
  const { layer, rows } = inputs.layer(id);
  const { geometry } = layerOf({ layers: [layer] }, id, 'polygons');
  return outlineOfUnion(geometry, boundary === undefined ? (inputs.scope.area?.rows ?? []) : rows);
}

function requireSpace({ z }: Points, kind: WindowValues['window']): void {
  if (!z?.every(Number.isFinite)) {
    throw new UserError(
      'needs-z',
      'An analysis in space needs a Z coordinate for every event. Add one, or work in the plane.',
    );
  }
  if (kind !== 'rectangle') {
    throw new UserError(
      'needs-box',
      'In space the study area must be a box. Choose the rectangle (--window rectangle).',
    );
  }
}

function usableWindow(shape: WindowShape): ObservationWindow {
  const window = shape.kind === 'box' || shape.sides.length > 0 ? windowOf(shape) : undefined;
  const longest = window ? Math.max(...sideLengths(window.bounds)) : 0;
  if (window && window.size > 1e-9 * longest ** window.dimensions) return window;
  throw new UserError(
    'empty-window',
    'The study area has no size: its polygons are empty, or the events lie at one place, in one line or, in space, in one plane. Give its bounds (--bounds) or a boundary (--boundary).',
  );
}

/** Adds the window's outline to the map. */
export function withWindow(result: Result, window: ObservationWindow): Result {
  const style = { kind: 'single', tone: 'muted' } as const;
  return {
    ...result,
    tables: { ...result.tables, window: windowTable(window) },
    views: [
      ...result.views,
      { kind: 'map', id: 'window', title: 'Study area', table: 'window', style },
    ],
  };
}
