import type { Progress } from '../../app/api/api';
import { UserError } from '../../app/base/errors';
import type { Formatter } from '../../app/base/text/formatter';
import { msg, type Text } from '../../app/base/text/text';
import { generatedLayer } from '../../app/data/layer';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import { currentName, layersNamed, NO_FIELD, readGiven } from '../../app/plugin/parameters';
import type { NewLayer, Result } from '../../app/plugin/result';
import { rowsKept } from '../../app/project/programme';
import { addLayer, withSubsetOf, type Project, type Run } from '../../app/project/project';
import type { Engine } from './engine';

export const DEFAULT_SEED = 1;

export interface RunRequest {
  analysis: string;
  parameters: Record<string, unknown>;
  /** For a repeat, which gives the old defaults too: those that the user had set. */
  chosen?: string[];
  seed?: number;
  recommended?: boolean;
  name?: string;
}

export interface RunWatcher {
  progress(progress: Progress): void;
  preview?(result: Result): void;
}

/** A run that is not yet part of a project. */
export interface Finished {
  run: Omit<Run, 'id'>;
  layers: NewLayer[];
}

export async function performRun(
  asked: Project,
  request: RunRequest,
  { pool, toolbox }: Engine,
  watcher: RunWatcher,
): Promise<Finished> {
  const {
    analysis: id,
    parameters: given,
    chosen,
    seed = DEFAULT_SEED,
    recommended = false,
  } = request;
  const { info, folder } = toolbox.find(id);
  const project = withRestInView(asked, info, given);
  const began = performance.now();
  const listener = {
    progress: estimating(watcher),
    preview: (result: Result) => watcher.preview?.(result),
  };
  const all = { ...rowsKept(project.programme, info.parameters), ...given };
  const outcome = await pool
    .run(project, { analysis: { id, folder }, parameters: all, seed, recommended }, listener)
    .catch((error: Error) => {
      if (folder === undefined || error instanceof UserError) throw error;
      const detail = error.message;
      throw new UserError(
        'plugin-failed',
        msg('The plugin “{id}” failed: {detail}', { id, detail }),
      );
    });
  const { parameters, account } = outcome;
  const { layers = [], ...result } = outcome.result;
  // A planar run reads no streets, but they chose its plane, and its defaults and caveats heed them.
  const scope = {
    ...project.scope,
    events: info.needs.includes('events') ? project.scope.events : null,
  };
  const read = [
    info.needs.includes('network') ? scope.streets : null,
    scope.events,
    scope.area?.layer,
    ...layersNamed(info.parameters, parameters),
  ];
  const run = {
    ...named(request.name),
    analysis: info,
    parameters,
    chosen:
      chosen?.map((name) => currentName(info.parameters, name)) ??
      // Rows are never one run's own choice: to run it on the current data takes the project's.
      Object.keys(readGiven(info.parameters, given)).filter(
        (name) => info.parameters[name].kind !== 'rows',
      ),
    recommended,
    seed,
    scope,
    layers: project.layers
      .filter((layer) => read.includes(layer.id))
      .map(({ id, name, hash, filter }) => ({ id, name, hash, filter })),
    account,
    result,
    finishedAt: new Date().toISOString(),
    seconds: (performance.now() - began) / 1000,
  };
  return { run, layers };
}

/** A blank name is none. */
export function named(given = ''): Pick<Run, 'name'> {
  const name = given.replace(/\s+/g, ' ').trim();
  return name ? { name } : {};
}

/** The request that repeats a run, on the project `asRunSawIt`. */
export function repeatOf(run: Run, { toolbox }: Engine): RunRequest {
  const { analysis, parameters, chosen, recommended, seed } = run;
  const { parameters: declared } = toolbox.find(analysis.id).info;
  // A field that the run did without must stay out, though the account of the records now guesses it.
  const nones = Object.entries(analysis.parameters)
    .filter(
      ([name, { kind, ofRecords }]) => kind === 'field' && !ofRecords && !(name in parameters),
    )
    .filter(([name]) => declared[currentName(declared, name)]?.ofRecords)
    .map(([name]) => [name, NO_FIELD]);
  const given = { ...parameters, ...Object.fromEntries(nones) };
  return { analysis: analysis.id, parameters: given, chosen, recommended, seed, name: run.name };
}

/** The project with a run's own scope and filters, to repeat it on. */
export function asRunSawIt(project: Project, run: Run): Project {
  return { ...withSubsetOf(project, run), scope: run.scope };
}

/** The number of the last run, or 0. */
export function lastRunNumber({ runs }: Project): number {
  return Math.max(0, ...runs.map(({ id }) => Number(/\d+$/.exec(id)?.[0] ?? 0)));
}

export function addRun(
  project: Project,
  { run, layers }: Finished,
  { number, format }: { number: number; format: Formatter },
): Project {
  const grown = layers
    .map((layer) => generatedLayer({ ...layer, name: format.text(layer.name) }, project.plane))
    .reduce(addLayer, project);
  return { ...grown, runs: [...grown.runs, { ...run, id: `run-${number}` }] };
}

/** The study area is lifted for a run that is to set that very layer's polygons beside the rest. */
function withRestInView(
  project: Project,
  { areaOffer }: AnalysisInfo,
  parameters: RunRequest['parameters'],
): Project {
  const { scope } = project;
  const isOfArea = areaOffer && scope.area && parameters[areaOffer.layer] === scope.area.layer;
  return isOfArea ? { ...project, scope: { ...scope, area: null } } : project;
}

/** Adds the time left in the stage, once the stage has run long enough to judge. */
function estimating(watcher: RunWatcher): (fraction: number, stage: Text) => void {
  let since = { stage: '', time: 0, fraction: 0 };
  let last = 0;
  return (fraction, stage) => {
    const time = performance.now() / 1000;
    const key = JSON.stringify(stage);
    if (key !== since.stage || fraction < last) since = { stage: key, time, fraction };
    last = fraction;
    const rate = (fraction - since.fraction) / (time - since.time);
    const secondsLeft = time - since.time > 1 && rate > 0 ? (1 - fraction) / rate : null;
    watcher.progress({ stage, fraction, secondsLeft });
  };
}
