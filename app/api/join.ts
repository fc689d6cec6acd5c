import type { Failure } from '../base/errors';
import type { Notice } from '../base/text/text';
import type { Field } from '../data/fields';
import type { Geometry } from '../data/geometry';
import type { JoinOptions } from '../joins/options';
import type { Outcome } from '../joins/outcomes';
import { IMPORT_OPTIONS, type ImportPreview } from './import';

const { layer, crs, encoding, separator, headerRow, decimal, x, y, location, swap } =
  IMPORT_OPTIONS;

/** The import options that bear on a joined file. */
export const JOIN_READING_OPTIONS = {
  ...{ layer, crs, encoding, separator, headerRow },
  ...{ decimal, x, y, location, swap },
};

/** A join as it would be made. As much is given as was found out, even where it would fail. */
export interface JoinPreview {
  /** How the file was read. */
  reading: ImportPreview;
  /** Of the file, where it is matched by place. */
  geometry: Geometry['kind'] | null;
  /** Each option as given or as guessed. */
  options: JoinOptions;
  notices: Notice[];
  /** The file's rows, with what became of each and how many rows of the layer took its values. */
  rows: { ids: Float64Array; fields: Field[]; outcomes: Outcome[]; reached: Float64Array } | null;
  problem: Failure | null;
}
