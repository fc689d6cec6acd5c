import { msg, nested, type Text } from '../base/text/text';
import type { Unit } from '../base/text/units';

/** A way to look at a result. Views name tables and columns; they hold no data and no code. */
export type View = FigureView | MapView | TableView;
export type FigureView = ChartView | RoseView | HeatMapView | JunctionView;

interface Titled {
  /** Unique in the result, in kebab case. It names exported files. */
  id: string;
  title: Text;
  /** How to read it. */
  caption?: Text;
  /** The table that it shows; a mark may name another. */
  table: string;
  /** Consecutive figures with the same group stand side by side, under it as a heading. */
  group?: Text;
}

/** A colour by meaning. Numbers pick from a palette for series of equal standing. */
export type Tone = 'observed' | 'expected' | 'hot' | 'cold' | 'muted' | number;

export interface Axis {
  label: Text;
  /** `angle` and `axis` are shown as compass bearings. */
  unit: Unit;
  log?: boolean;
  min?: number;
  max?: number;
}

/** `x`, `y`, `lower` and the like are column ids. `x` defaults to the view's. */
export type Mark = { label?: Text; tone?: Tone; table?: string; x?: string } & (
  | { kind: 'line'; y: string; dashed?: boolean }
  /** With `lower` and `upper`, each point has an interval. */
  | { kind: 'points'; y: string; lower?: string; upper?: string }
  /** Each from `x` to `xEnd`; with no `xEnd`, centred on `x`, which may then be a text column. */
  | { kind: 'bars'; y: string; xEnd?: string }
  /** `outside` names the curve whose departures from the band are marked. */
  | { kind: 'band'; lower: string; upper: string; outside?: string }
  /** A reference at a constant. On a rose, `y` is a ring and `x` a spoke. */
  | { kind: 'rule'; axis: 'x' | 'y'; at: number }
);

/** Picking a range of x in a figure selects the rows whose column lies in it, on the map too. */
export type SelectsRows = { table: string; column: string }[];

export interface ChartView extends Titled {
  kind: 'chart';
  x: Axis & { column: string };
  y: Axis;
  marks: Mark[];
  /** A column that the reader may subtract from every mark. */
  baseline?: string;
  /** One unit is as long on both axes, as a Fry plot needs. */
  equalAxes?: boolean;
  selects?: SelectsRows;
}

/** Polar, north up; the reader can also unroll it flat. Lines and bands close around the circle. */
export interface RoseView extends Titled {
  kind: 'rose';
  /** A column in `angle`; one in `axis` is mirrored through the centre. */
  angle: string;
  radius: Axis;
  marks: Mark[];
  selects?: SelectsRows;
}

/** One row per cell of a regular grid. */
export interface HeatMapView extends Titled {
  kind: 'heat-map';
  x: Axis & { column: string };
  y: Axis & { column: string };
  value: Axis & { column: string };
  /** Colours diverge from this value. */
  centre?: number;
  equalAxes?: boolean;
}

/**
 * A junction's arms, north up, with counts on each. The members are column ids. Rows with the same
 * angle are one arm, and those with none are the middle of the junction.
 */
export interface JunctionView extends Titled {
  kind: 'junction';
  /** Its name. */
  arm: string;
  /** From the middle outwards. */
  angle: string;
  /** Codes of `WAYS`. */
  way: string;
  /** They are stacked, under their columns' labels. */
  counts: { column: string; tone: Tone }[];
}

/** Which way those counted on an arm were going. */
export const WAYS = { towards: 0, away: 1, unknown: 2 };

/** The table must have shapes. */
export interface MapView extends Titled {
  kind: 'map';
  style: MapStyle;
  /** A column whose text is written beside the shapes. */
  label?: string;
  /** Ids of other map views that are drawn with it, beneath. */
  over?: string[];
  /** Only its selected rows are drawn. */
  whenSelected?: boolean;
  /** Periods that the time slider plays, in order. The style must fix its classes. */
  frames?: MapFrame[];
}

export interface MapFrame {
  /** It takes the place of the style's column. */
  column: string;
  label: Text;
  /** The height of its bar on the slider. */
  size: number;
}

export type MapStyle = {
  /** Set by `atFrame`: the column whose label heads the legend, which stays while frames change. */
  heading?: string;
} & (
  | { kind: 'single'; tone: Tone }
  /** Codes 0, 1, … with the column's `categories` as labels; later codes are drawn on top. */
  | { kind: 'categories'; column: string; tones: Tone[]; missing?: Text }
  /** Classes follow the values, unless `breaks` fixes where they part. */
  | { kind: 'quantity'; column: string; centre?: number; reversed?: boolean; breaks?: number[] }
);

export interface TableView extends Titled {
  kind: 'table';
  /** All of them unless stated. */
  columns?: string[];
}

export function isFigure(view: View): view is FigureView {
  return view.kind !== 'map' && view.kind !== 'table';
}

/** The map at one of its frames, counted from 0; the map itself where it has no such frame. */
export function atFrame(view: MapView, index: number | undefined): MapView {
  const frame = index === undefined ? undefined : view.frames?.[index];
  if (!frame || view.style.kind === 'single') return view;
  return {
    ...view,
    title: msg('{title}: {period}', { title: nested(view.title), period: nested(frame.label) }),
    style: { ...view.style, column: frame.column, heading: view.style.column },
  };
}
