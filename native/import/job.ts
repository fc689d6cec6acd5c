import {
  IMPORT_OPTIONS,
  type ImportOption,
  type ImportOptions,
  type ImportPreview,
  type ImportTarget,
} from '../../app/api/import';
import { JOIN_READING_OPTIONS } from '../../app/api/join';
import { msg, nested, type Message, type Notice, type Text } from '../../app/base/text/text';
import type { Field } from '../../app/data/fields';
import type { Geometry } from '../../app/data/geometry';
import type { LayerRole } from '../../app/data/layer';
import type { CoordinateSystem } from '../../app/data/plane';
import { flagName } from '../../app/plugin/parameters';

/** Something that can become a layer: a shapefile, a table, a sheet, one layer of a database. */
export interface SourceLayer {
  name: string;
  /** Other names by which the user may ask for it. */
  aliases?: string[];
  /** The name of its file, for messages. */
  file: string;
  /** What most of its rows are. Tables count as points. */
  geometry: Geometry['kind'];
  /** The options of its format, beyond those that every source has. */
  options: ImportOption[];
  read(job: ImportJob): Promise<SourceRows>;
}

/** Rows as their source has them, not yet in the plane. */
export interface SourceRows {
  geometry: Geometry;
  fields: Field[];
  sourceIds: Float64Array;
  rowsRead: number;
  system: CoordinateSystem | null;
  /** Set for tables, which state no system: whether their columns are named as degrees. */
  namedAsDegrees?: boolean;
  /** Where a table with projected coordinates has degrees too: longitude, latitude, row for row. */
  degreesBeside?: Float64Array;
  /** Set for a table that has no coordinates, but names the streets. */
  namesOnly?: boolean;
}

/** What an import guessed and noticed. It outlives a failure, so that a preview can show it. */
export type Findings = Pick<ImportPreview, 'options' | 'choices' | 'columns' | 'rows' | 'notices'>;

export interface JobSettings {
  options: ImportOptions;
  role: LayerRole;
  target: ImportTarget | null;
  /** Rows to read at most: finite for a preview. */
  rowLimit: number;
  /** Set for a file that is joined to a layer. By key, its locations are never read. */
  joinBy?: 'key' | 'place';
}

/** Rows that a preview shows. */
export const PREVIEW_ROWS = 50;

export function noFindings(): Findings {
  return { options: {}, choices: {}, columns: [], rows: [], notices: [] };
}

/** The reading of one file: what the user settled, and where its findings go. */
export class ImportJob {
  readonly options: ImportOptions;
  readonly role: LayerRole;
  readonly target: ImportTarget | null;
  readonly rowLimit: number;
  readonly joinBy: JobSettings['joinBy'];

  constructor(
    readonly file: string,
    settings: JobSettings,
    readonly findings: Findings = noFindings(),
  ) {
    this.options = settings.options;
    this.role = settings.role;
    this.target = settings.target;
    this.rowLimit = settings.rowLimit;
    this.joinBy = settings.joinBy;
  }

  guess(options: ImportOptions): void {
    Object.assign(this.findings.options, options);
  }

  notify(code: string, message: Text, count = 0): void {
    this.findings.notices.push({ code, message, count });
  }

  warn(code: string, message: Text, count = 0): void {
    this.findings.notices.push({ code, message, count, warning: true } satisfies Notice);
  }

  /** Names an option as both the dialog and the command line know it. */
  option(name: ImportOption): Message {
    const label = nested(IMPORT_OPTIONS[name].label);
    const hasFlag = this.joinBy ? name in JOIN_READING_OPTIONS : this.role !== 'context';
    if (!hasFlag) return msg('“{label}”', { label });
    const subject = this.joinBy ? '--join' : this.role === 'streets' ? '--network' : '--events';
    return msg('“{label}” ({flag})', { label, flag: subject + flagName(name).slice(1) });
  }
}
