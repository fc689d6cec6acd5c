import type { Lines, Points } from '../data/geometry';
import type { Layer } from '../data/layer';
import type { Plane } from '../data/plane';
import type { Region } from '../data/region';
import type { Scope } from '../data/scope';
import type { Network, Positions } from '../network/network';
import type { Stacks } from '../network/stacks';

export type Needs = 'network+events' | 'network' | 'events' | 'nothing';

/** The data of a run, already filtered, confined to the area, repaired and snapped. Read-only. */
export type Inputs<N extends Needs> = Base &
  {
    'network+events': OnNetwork & { events: SnappedEvents };
    network: OnNetwork;
    events: { events: Events };
    nothing: object;
  }[N];

interface Base {
  plane: Plane;
  scope: Scope;
  /** The polygons that the run is confined to, if any. */
  area: Region | null;
  /** The layer in a `layer` parameter, with the rows that its filter passes. */
  layer(id: string): { layer: Layer; rows: Uint32Array };
  /** A point layer in a `layer` parameter, prepared as the events of a planar analysis are. */
  points(id: string): Events;
}

interface OnNetwork {
  network: Network;
  streets: Streets;
  /** A point layer in a `layer` parameter, snapped as the events are. */
  snapped(id: string): SnappedEvents;
}

/** What the network was built from. */
export interface Streets {
  layer: Layer;
  /** Row for row as the layer, after clipping and repairs. */
  lines: Lines;
  /** 1 for each row that the filter passes, and that is not excluded. */
  keep: Uint8Array;
}

export interface Events {
  layer: Layer;
  /** The layer's row for each event in use, ascending. */
  rows: Uint32Array;
  /** Where the source puts each of them: by its coordinates, or with none, at the junction that it names. */
  points: Points;
  /** For every row of the layer: an index into `FATES`. */
  fate: Uint8Array;
}

export const FATES = [
  'used',
  'filtered',
  'no-location',
  'outside-area',
  'too-far',
  'merged',
  'in-pile',
  'beyond-edge',
  'deleted',
  'on-excluded-street',
] as const;

export const PLACINGS = ['nearest-street', 'named-street', 'named-junction'] as const;

/** Of the events with coordinates that name a street in `field`: how many lie on one that they name. */
export interface Agreement {
  field: string;
  naming: number;
  /** At the nearest street, and where they are now. */
  before: number;
  after: number;
}

export interface SnappedEvents extends Events {
  positions: Positions;
  /** What decided each position: an index into `PLACINGS`. */
  placedBy: Uint8Array;
  /** Set where the rows name their streets. */
  agreement?: Agreement;
  /** How far each was moved to reach a street; 0 within the network's tolerance. */
  moved: Float64Array;
  stacks: Stacks;
  /** The limit that applied; Infinity for none. */
  snapWithin: number;
}
