import type { Failure } from '../base/errors';
import type { Notice, Text } from '../base/text/text';
import type { Extent, Geometry, Lines } from '../data/geometry';
import type { CoordinateSystem, Plane } from '../data/plane';
import type { Parameter, ValuesOf } from '../plugin/parameters';

const text = (label: Text, help: Text) => ({ kind: 'text', optional: true, label, help }) as const;

/**
 * What the importer guesses, and the user may settle instead. The import dialog and the flags
 * (`--events-encoding`, `--network-layer`, …) both derive from this declaration.
 */
export const IMPORT_OPTIONS = {
  layer: text(
    'Layer',
    'The layer, sheet or file to read, where the source holds several. “*” appends them all.',
  ),
  crs: text(
    'Coordinate system',
    'A code such as EPSG:25831, WKT, or “none” for plain units. It overrides what the file states.',
  ),
  encoding: text('Encoding', 'How the text is stored, such as utf-8 or windows-1252.'),
  separator: text('Separator', 'The character between columns, or “tab” or “space”.'),
  headerRow: {
    kind: 'number',
    optional: true,
    integer: true,
    min: 0,
    max: 1000,
    label: 'Header row',
    help: 'The row that names the columns, counted from 1; 0 where there is none.',
  },
  decimal: {
    kind: 'choice',
    optional: true,
    label: 'Decimal mark',
    help: 'How to read a number such as 1,234.',
    options: { point: 'Point (1,234.5)', comma: 'Comma (1.234,5)' },
  },
  x: text('X column', 'The column with the easting or longitude.'),
  y: text('Y column', 'The column with the northing or latitude.'),
  z: text('Z column', 'The column with the height, for analyses in three dimensions.'),
  location: text(
    'Location column',
    'One column that holds both coordinates, or shapes as WKT, in place of X and Y.',
  ),
  swap: {
    kind: 'choice',
    optional: true,
    label: 'Swap X and Y',
    help: 'For a file that gives the northing or latitude as X.',
    options: { no: 'No', yes: 'Yes' },
  },
  date: text(
    'Date column',
    'The column with the date, or those with the year, month and day, between commas.',
  ),
  time: text('Time column', 'The column with the time of day, to add to the date; or “none”.'),
  dateOrder: {
    kind: 'choice',
    optional: true,
    label: 'Date order',
    help: 'How to read a date such as 03/04/2024.',
    options: { dmy: 'Day, month, year', mdy: 'Month, day, year' },
  },
  mergeBy: text('Merge rows by', 'A column of ids, where one event has a row for each person.'),
  roads: {
    kind: 'choice',
    optional: true,
    label: 'Roads',
    help: 'Which ways of an OpenStreetMap extract count as streets.',
    options: {
      drivable: 'Public roads for motor traffic',
      service: 'Those, with service roads and driveways',
      all: 'Every road, path and cycleway',
    },
  },
} as const satisfies Record<string, Parameter>;

export type ImportOptions = Partial<ValuesOf<typeof IMPORT_OPTIONS>>;
export type ImportOption = keyof ImportOptions;

/** Where a new layer must land. With none, the layer chooses the plane. */
export interface ImportTarget {
  plane: Plane;
  /** Of the streets, or of the layers so far, in the plane. */
  extent: Extent;
  /** That layer's source system, in which a table with no system of its own is tried. */
  system: CoordinateSystem | null;
  /** Its lines, if it holds streets: a guess at where events lie is judged by them. */
  streets?: Lines;
}

/** One readable thing among some dropped or chosen files; a shapefile's parts make one. */
export interface DataSource {
  path: string;
  /** True for a Kerbline project, which is opened and not imported. */
  isProject: boolean;
  /** Tables count as points. */
  layers: { name: string; geometry: Geometry['kind'] }[];
}

/** The start of a source as it would be imported. It is given even where the import would fail. */
export interface ImportPreview {
  layers: DataSource['layers'];
  /** The options that apply to this kind of source. */
  applicable: ImportOption[];
  /** Each option as given or as guessed. Guesses rest on the first rows: import without them. */
  options: ImportOptions;
  /** Ready values for text options, such as the columns for `x`. */
  choices: Partial<Record<ImportOption, string[]>>;
  system: CoordinateSystem | null;
  columns: string[];
  rows: string[][];
  /** A sample of the shapes, in the target's plane or else the source's own. */
  sample: Geometry | null;
  notices: Notice[];
  /** Why it cannot be imported with these options. */
  problem: Failure | null;
}
