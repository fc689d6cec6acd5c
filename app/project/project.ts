import { msg, nested, type Text } from '../base/text/text';
import type { Condition } from '../data/filter';
import { hashLayer, uncorrectedHash } from '../data/hash';
import type { Layer, LayerData, LayerStyle } from '../data/layer';
import { UNREFERENCED_PLANE, type Plane } from '../data/plane';
import { EMPTY_SCOPE, type Scope } from '../data/scope';
import { guessNameField } from '../network/roads/street-names';
import type { AnalysisInfo } from '../plugin/analysis';
import { NO_FIELD, type Parameter, type ParameterValues } from '../plugin/parameters';
import type { Result } from '../plugin/result';
import type { InputAccount } from '../run/account';
import { heededBy } from '../run/heeded';
import { changedRows, type Programme } from './programme';
import type { ReportPlan } from './report-plan';

/** Everything that a project file holds. Never changed in place: undo keeps the old one. */
export interface Project {
  plane: Plane;
  layers: Layer[];
  scope: Scope;
  /** Oldest first. */
  runs: Run[];
  programme?: Programme;
  report?: ReportPlan;
}

/** A finished analysis, with all that it takes to show it and to repeat it. */
export interface Run {
  /** Unique in the project: "run-1", "run-2", … */
  id: string;
  /** The user's own, in place of its title. */
  name?: string;
  /** As it was declared at the time, so the run still shows without its plugin. */
  analysis: AnalysisInfo;
  /** With every default filled in. */
  parameters: ParameterValues;
  /** The names of those that the user set; the rest were defaults. */
  chosen: string[];
  /** Whether those defaults were the window's, as with `--recommended`. */
  recommended: boolean;
  seed: number;
  scope: Scope;
  /** Each layer that it read, as it was then. */
  layers: { id: string; name: string; hash: string; filter: Condition[] }[];
  account: InputAccount;
  /** Its notices include those of the inputs. */
  result: Result;
  /** ISO 8601, UTC. */
  finishedAt: string;
  seconds: number;
}

export const EMPTY_PROJECT: Project = {
  plane: UNREFERENCED_PLANE,
  layers: [],
  scope: EMPTY_SCOPE,
  runs: [],
};

export const PROJECT_EXTENSION = '.kerbline.gpkg';

/** Adds a layer. Streets and events become the ones that analyses use. */
export function addLayer(project: Project, data: LayerData): Project {
  const hash = hashLayer(data);
  const id = freeId(project, data.name, hash);
  const labelField = data.role === 'streets' ? guessNameField(data.fields) : undefined;
  const style: LayerStyle = { kind: 'single', ...(labelField && { labelField }) };
  const layer: Layer = { ...data, id, hash, filter: [], style, visible: true };
  const scope = { ...project.scope };
  if (data.role === 'events') scope.events = id;
  // Repairs name fields and distances of the streets that they were chosen for.
  if (data.role === 'streets') Object.assign(scope, { streets: id, repair: EMPTY_SCOPE.repair });
  return { ...project, layers: [...project.layers, layer], scope };
}

/** Its runs stay, and show as out of date. */
export function removeLayer(project: Project, id: string): Project {
  const layers = project.layers.filter((layer) => layer.id !== id);
  const scope = { ...project.scope };
  for (const role of ['streets', 'events'] as const) {
    if (scope[role] === id) scope[role] = layers.findLast((l) => l.role === role)?.id ?? null;
  }
  if (scope.streets !== project.scope.streets) scope.repair = EMPTY_SCOPE.repair;
  if (scope.area?.layer === id) scope.area = null;
  return { ...project, layers, scope };
}

/** Whether a run had other filters, or another area, than the project has now. */
export function isOfOtherSubset({ layers, scope }: Project, run: Run): boolean {
  const filterOf = (id: string): unknown => layers.find((layer) => layer.id === id)?.filter;
  return (
    run.layers.some(({ id, filter }) => differ(filter, filterOf(id) ?? filter)) ||
    (run.layers.length > 0 && differ(run.scope.area, scope.area))
  );
}

/** The project with the filters and the area that a run had. */
export function withSubsetOf(project: Project, run: Run): Project {
  const layers = project.layers.map((layer) => ({
    ...layer,
    filter: run.layers.find(({ id }) => id === layer.id)?.filter ?? layer.filter,
  }));
  return { ...project, layers, scope: { ...project.scope, area: run.scope.area } };
}

/** Why a run no longer describes the project's data, or null while it does. Its subset is its own. */
export function outOfDate(project: Project, run: Run): Text | null {
  const now = run.layers.map(({ id }) => project.layers.find((layer) => layer.id === id));
  if (now.includes(undefined)) return 'A layer that it used has been removed.';
  const hashes = run.layers.map(({ hash }, i) => [hash, now[i]?.hash ?? '']);
  if (hashes.some(([then, is]) => uncorrectedHash(then) !== uncorrectedHash(is))) {
    return 'A layer that it used has changed.';
  }
  if (hashes.some(([then, is]) => then !== is)) {
    return 'The corrections to its events or streets have changed.';
  }
  const sameStreets = run.layers.some(
    ({ id }) => id === run.scope.streets && id === project.scope.streets,
  );
  const settings = ({ repair, snapWithin }: Scope): unknown => [repair, snapWithin];
  if (sameStreets && differ(settings(run.scope), settings(project.scope))) {
    return 'It was run with other network settings.';
  }
  const changed = changedChoice(project, run) ?? changedRows(project.programme, run);
  return changed
    ? msg('It was run with another choice of “{choice}”.', {
        choice: nested(changed.label),
      })
    : null;
}

/** A choice about the records that the run took from the project, and would now take otherwise. */
function changedChoice({ scope }: Project, run: Run): Parameter | undefined {
  const declared = heededBy(run.analysis);
  const name = Object.keys(declared).find((candidate) => {
    if (!declared[candidate].ofRecords || run.chosen.includes(candidate)) return false;
    const now = scope.records?.[candidate];
    if (!differ(now, run.scope.records?.[candidate])) return false;
    // To confirm a guess changes nothing, but a run records the guesses only of its own parameters.
    const isRecorded = candidate in run.analysis.parameters;
    return now === undefined || !isRecorded || differ(now, run.parameters[candidate] ?? NO_FIELD);
  });
  return name === undefined ? undefined : declared[name];
}

function differ(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}

/** The layer behind a run's rows, if it is still as the run saw it. */
export function unchangedLayer(project: Project, run: Run, id: string): Layer | undefined {
  const then = run.layers.find((layer) => layer.id === id);
  return project.layers.find((layer) => layer.id === id && layer.hash === then?.hash);
}

/** Lower-case ASCII, so that it can also name a table or a file. */
export function slug(name: string): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return (plain.match(/[a-z0-9]+/g)?.join('_') ?? 'layer').slice(0, 40);
}

/** An id that a run still names is kept for the data that the run read. */
function freeId({ layers, runs }: Project, name: string, hash: string): string {
  const others = runs.flatMap((run) => run.layers).filter((read) => read.hash !== hash);
  const taken = new Set([...layers, ...others].map(({ id }) => id));
  const base = slug(name);
  let id = base;
  for (let n = 2; taken.has(id); n++) id = `${base}_${n}`;
  return id;
}
