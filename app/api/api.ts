import { z } from 'zod';
import type { Failure } from '../base/errors';
import type { Notice, Text } from '../base/text/text';
import { conditionSchema } from '../data/filter';
import { layerStyleSchema, subsetSchema, type Layer } from '../data/layer';
import type { CoordinateSystem } from '../data/plane';
import { scopeSchema } from '../data/scope';
import type { AnalysisInfo } from '../plugin/analysis';
import type { ParameterValues } from '../plugin/parameters';
import type { Result } from '../plugin/result';
import { editSchema } from '../project/edit-layer';
import type { Run } from '../project/project';
import { reportPlanSchema, type Logo } from '../project/report-plan';
import type { AccountEntry } from '../records/account';
import type { InputAccount } from '../run/account';
import type { BasemapInfo, TilesInView } from './basemap';
import type { CommandId } from './commands';
import type { Exported, RowsRead } from './data-service';
import { exportSubjectSchema, mapSubjectSchema } from './exports';
import type { DataSource, ImportPreview } from './import';
import type { JoinPreview } from './join';
import type { MapPreview } from './map-page';
import type { FoundPlace, Measured } from './map-questions';
import type { ProjectOverview } from './overview';
import { preferencesSchema, type Preferences } from './preferences';
import type { ReportDraft, ReportPreview } from './report';

const id = z.string();
const path = z.string().min(1);
const index = z.number().int().min(0);
const nothing = z.object({});
const values = z.record(z.string(), z.unknown());
const role = z.enum(['streets', 'events', 'context']);
const extent = z.tuple([z.number(), z.number(), z.number(), z.number()]);
const importing = z.object({
  paths: z.array(path).min(1),
  role: role.optional(),
  options: values.optional(),
});
const joining = z.object({
  layer: id,
  paths: z.array(path).min(1),
  options: values.optional(),
  reading: values.optional(),
});

/** A parameter of the kind `rows`, by its name and its analysis. */
const ofRows = z.object({ analysis: id, parameter: id });

/** Everything that the window may ask of the host. The host checks each request against this. */
export const REQUESTS = {
  /** `locale` is the page's, for when the language is left to the system. */
  start: z.object({ locale: z.string() }),
  setPreferences: preferencesSchema.partial(),
  readLog: nothing,
  writeLog: z.object({ message: z.string() }),
  /** Ends the app and drops unsaved work: the window asks the user first. */
  quit: nothing,

  /** The system's dialog, where `State.nativeDialogs`. Otherwise the window uses `listFolder`. */
  choosePaths: z.object({
    purpose: z.enum(['open', 'open-many', 'save', 'folder']),
    title: z.string(),
    extensions: z.array(z.string()),
    suggestedName: z.string().optional(),
  }),
  listFolder: z.object({ path: path.optional() }),
  /** Gives paths to dropped files, which a browser knows only by content. */
  stageFiles: z.object({
    files: z.array(z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) })),
  }),

  listSources: z.object({ paths: z.array(path) }),
  previewImport: importing,
  searchSystems: z.object({ query: z.string() }),
  /** Each entry makes a layer, or grows the layer `appendTo`. Streets go first. All or nothing. */
  importLayers: z.object({
    imports: z.array(importing.extend({ appendTo: id.optional() })).min(1),
  }),
  previewJoin: joining,
  /** Gives a layer the columns of a file. `reading` holds the file's import options. */
  joinFile: joining,

  /** These three drop unsaved work: the window asks the user first. */
  newProject: nothing,
  openSample: nothing,
  openProject: z.object({ path }),
  /** Fails with "changed-on-disk" where someone else has saved the file, unless `overwrite`. */
  saveProject: z.object({ path: path.optional(), overwrite: z.boolean().optional() }),
  recover: z.object({ id }),
  discardRecovery: z.object({ id }),

  getLayer: z.object({ id }),
  updateLayer: z.object({
    id,
    changes: z
      .object({
        name: z.string().min(1),
        visible: z.boolean(),
        style: layerStyleSchema,
        filter: z.array(conditionSchema),
        subsets: z.array(subsetSchema),
      })
      .partial(),
  }),
  /** Corrects events or streets in the project. Their files are never written. */
  editLayer: z.object({ id, edit: editSchema }),
  removeLayer: z.object({ id }),
  setScope: scopeSchema.partial(),
  /** The import report for the current scope. */
  describeInputs: nothing,
  /** What the streets and events in use are taken to mean. */
  describeRecords: nothing,
  /** Adds a layer of one polygon, x0, y0, x1, y1, …, and confines the analyses to it. */
  drawArea: z.object({ ring: z.array(z.number()).min(8) }),
  findPlaces: z.object({ query: z.string() }),
  measureAlong: z.object({ xy: z.array(z.number()).min(4) }),
  undo: nothing,
  redo: nothing,

  /** Keeps the rows in the project's programme. */
  keepRows: ofRows.extend({ rows: z.array(values) }),
  readRowFile: ofRows.extend({ path }),
  writeRowFile: ofRows.extend({ path, rows: z.array(values) }),

  /** The values that a run would use for what is not given. */
  suggestParameters: z.object({ analysis: id, parameters: values }),
  runAnalysis: z.object({
    analysis: id,
    parameters: values,
    name: z.string().optional(),
    seed: z
      .number()
      .int()
      .min(0)
      .max(2 ** 32 - 1)
      .optional(),
  }),
  /** Runs it again with its recorded parameters, seed, scope and filters. */
  repeatRun: z.object({ id }),
  /** The run that a row of a stored run's table offers. */
  followOffer: z.object({ id, table: id, row: index }),
  /** The request in progress then fails with the code "cancelled". */
  cancel: nothing,
  getRun: z.object({ id }),
  /** An empty name takes back the user's. */
  renameRun: z.object({ id, name: z.string() }),
  /** Gives the project the filters and the area that a run had. */
  adoptSubset: z.object({ id }),
  removeRun: z.object({ id }),
  commandForRun: z.object({ id }),
  exportFile: z.object({ path, subject: exportSubjectSchema }),
  previewMap: z.object({ subject: mapSubjectSchema }),

  getReport: nothing,
  setReport: z.object({ plan: reportPlanSchema }),
  previewReport: z.object({
    plan: reportPlanSchema,
    place: z.union([z.object({ page: index }), z.object({ section: index })]),
  }),
  readLogo: z.object({ path }),

  /** Fails unless the file can be drawn under data that lie in `extent`. */
  describeBasemap: z.object({ path, extent }),
  /** `resolution` is in metres per CSS pixel. The window already has the tiles named in `held`. */
  readBasemapTiles: z.object({
    path,
    extent,
    resolution: z.number().positive(),
    held: z.array(id),
  }),

  addPluginFolder: z.object({ path }),
  removePluginFolder: z.object({ path }),
};

/** Requests that are not listed answer with nothing; what they change arrives as a `state` event. */
interface Answers {
  start: State;
  readLog: string;
  /** Empty where the user cancelled. */
  choosePaths: string[];
  listFolder: Folder;
  stageFiles: string[];
  listSources: DataSource[];
  previewImport: ImportPreview;
  searchSystems: CoordinateSystem[];
  importLayers: { layers: string[]; account: InputAccount };
  previewJoin: JoinPreview;
  joinFile: Notice[];
  openProject: Notice[];
  getLayer: Layer;
  describeInputs: InputAccount;
  describeRecords: AccountEntry[];
  readRowFile: RowsRead;
  findPlaces: FoundPlace[];
  measureAlong: Measured;
  suggestParameters: ParameterValues;
  runAnalysis: Run;
  repeatRun: Run;
  followOffer: Run;
  getRun: Run;
  commandForRun: string;
  exportFile: Exported;
  previewMap: MapPreview;
  getReport: ReportDraft;
  previewReport: ReportPreview;
  readLogo: Logo;
  describeBasemap: BasemapInfo;
  readBasemapTiles: TilesInView;
}

export type Method = keyof typeof REQUESTS;
export type Request<M extends Method> = z.infer<(typeof REQUESTS)[M]>;
export type Answer<M extends Method> = M extends keyof Answers ? Answers[M] : undefined;
export type Api = { [M in Method]: (request: Request<M>) => Promise<Answer<M>> };

export type Reply = { answer: unknown } | { failure: Failure };

/** The host owns this; the window only shows it. */
export interface State {
  version: string;
  nativeDialogs: boolean;
  /** The page's language, in the region of the system's numbers and dates. */
  systemLocale: string;
  preferences: Preferences;
  analyses: AnalysisInfo[];
  plugins: { path: string; analyses: string[]; problem: Text | null }[];
  recent: string[];
  /** Work that an earlier launch left unsaved. */
  recoveries: { id: string; name: string | null; savedAt: string }[];
  document: {
    /** Changes whenever another project is opened, so the window can drop what it has cached. */
    key: number;
    name: string | null;
    path: string | null;
    unsaved: boolean;
    /** What undo and redo would do. */
    undo: Text | null;
    redo: Text | null;
  };
  project: ProjectOverview;
}

export interface Folder {
  path: string;
  parent: string | null;
  separator: string;
  entries: { name: string; path: string; isFolder: boolean }[];
}

export interface Progress {
  stage: Text;
  /** Of this stage; null where it cannot be known. */
  fraction: number | null;
  secondsLeft: number | null;
}

export type HostEvent =
  | { type: 'state'; state: State }
  /** Null when the work has ended. */
  | { type: 'progress'; progress: Progress | null }
  | { type: 'preview'; analysis: string; result: Result }
  /** From a native menu. Closing the window arrives as `quit`. */
  | { type: 'command'; command: CommandId }
  /** Files from the system: a double click, a second launch, or the list of recent projects. */
  | { type: 'open'; paths: string[] }
  /** A fault outside any request, such as a failed recovery copy. */
  | { type: 'failure'; failure: Failure };

/** The window's only way out. Electron's preload provides it; the browser shell's is over HTTP. */
export interface Bridge {
  call(method: Method, request: unknown): Promise<Reply>;
  listen(listener: (event: HostEvent) => void): void;
  /** The path of a dropped `File`, or null where it must be staged. */
  pathOf(file: unknown): string | null;
}
