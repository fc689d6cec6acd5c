import type { Reading } from '../base/text/formatter';
import type { Notice } from '../base/text/text';
import type { LayerData, LayerRole } from '../data/layer';
import type { CoordinateSystem, Plane } from '../data/plane';
import type { Joined } from '../joins/join';
import type { JoinOptions } from '../joins/options';
import type { Row, RowColumns } from '../plugin/rows';
import type { Project } from '../project/project';
import type { BasemapReader } from './basemap';
import type { ExportSubject } from './exports';
import type { DataSource, ImportOptions, ImportPreview, ImportTarget } from './import';
import type { JoinPreview } from './join';
import type { MapPreview } from './map-page';
import type { ReportPreviewer } from './report';

/** What the data process does for the host. Every argument and answer is plain data. */
export interface DataService
  extends Importer, ProjectStore, BasemapReader, RowFiles, ReportPreviewer {
  /** Several at once, so that the project crosses over only once. */
  exportFiles(
    request: Omit<ExportRequest, 'path' | 'subject'> & { files: ExportFile[] },
  ): Promise<Exported>;
  previewMap(request: MapRequest): Promise<MapPreview>;
}

export interface Importer {
  listSources(request: { paths: string[] }): Promise<DataSource[]>;
  previewImport(request: ImportRequest): Promise<ImportPreview>;
  /** The plane is the target's, or with no target the one that suits the layer. */
  importLayer(request: ImportRequest): Promise<{ layer: LayerData; plane: Plane }>;
  /** Carries a layer that came before the streets into their plane. */
  moveLayer(request: { layer: LayerData; from: Plane; target: ImportTarget }): Promise<LayerData>;
  /** Adds rows to a layer in the same plane, matching fields by name. */
  appendLayer(request: { layer: LayerData; more: LayerData }): Promise<LayerData>;
  previewJoin(request: JoinRequest): Promise<JoinPreview>;
  /** Reads a file, and gives a layer its columns. Fails where no row of the layer gets a value. */
  joinFile(request: JoinRequest): Promise<JoinedFile>;
  searchSystems(request: { query: string }): Promise<CoordinateSystem[]>;
}

export interface ImportRequest {
  /** Several are appended into one layer: one file per year. */
  paths: string[];
  /** Unless stated: lines are streets, points are events and polygons are context. */
  role?: LayerRole;
  options: ImportOptions;
  target: ImportTarget | null;
}

export interface JoinRequest {
  layer: LayerData;
  /** Several are appended first. */
  paths: string[];
  reading: ImportOptions;
  options: JoinOptions;
  target: ImportTarget;
}

export interface JoinedFile extends Omit<Joined, 'refusal'> {
  file: LayerData;
}

/** The CSV files of a parameter's rows. */
export interface RowFiles {
  readRowFile(request: { path: string; columns: RowColumns }): Promise<RowsRead>;
  writeRowFile(request: { path: string; columns: RowColumns; rows: Row[] }): Promise<void>;
}

export interface RowsRead {
  rows: Row[];
  notices: Notice[];
}

export interface ProjectStore {
  /**
   * Atomic. `replaces` is the stamp from the last open or save of this path: if the file has changed
   * since, the save is refused with the code "changed-on-disk". With null it replaces whatever is there.
   */
  saveProject(request: {
    path: string;
    project: Project;
    replaces: string | null;
  }): Promise<{ stamp: string }>;
  openProject(request: {
    path: string;
  }): Promise<{ project: Project; stamp: string; notices: Notice[] }>;
}

export interface ExportRequest<Subject extends ExportSubject = ExportSubject> {
  path: string;
  subject: Subject;
  project: Project;
  reading: Reading;
  /** The file of tiles that the window shows beneath its map. */
  basemap?: string;
}

export type MapRequest = Omit<ExportRequest<Extract<ExportSubject, { kind: 'map' }>>, 'path'>;

export type ExportFile = Pick<ExportRequest, 'path' | 'subject'>;

export interface Exported {
  /** Every file written, side files included. */
  paths: string[];
  /** What the format could not hold as it was. */
  notices: Notice[];
}
