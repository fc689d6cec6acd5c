import { dirname, extname, join, resolve } from 'node:path';
import { EXPORT_FORMATS } from '../../app/api/exports';
import { UserError } from '../../app/base/errors';
import { msg, nested, type Text } from '../../app/base/text/text';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import { readGiven } from '../../app/plugin/parameters';
import { carryCorrections } from '../../app/project/carry-corrections';
import { removeLayer, type Project, type Run } from '../../app/project/project';
import { projectName, type ProjectFile } from '../backend/document';
import {
  addRun,
  asRunSawIt,
  lastRunNumber,
  performRun,
  repeatOf,
  type Finished,
} from '../backend/running';
import { Assembly } from './assemble';
import type { Flags } from './flags';
import { analysisAsJson, runAsJson, runAsText } from './results';
import { withRowsKept, withRowsRead } from './rows';
import type { Terminal } from './terminal';
import { makeFolder, writeFiles, writeOutputs } from './write-outputs';

const LAYER_REMOVED: Text = 'A layer that it used has been removed.';

export function listAnalyses(terminal: Terminal, flags: Flags): void {
  const format = terminal.format();
  const infos = terminal.engine.toolbox.tools.map(({ info }) => info);
  if (flags.json)
    return terminal.print(JSON.stringify(infos.map((info) => analysisAsJson(info, format))));
  const width = Math.max(...infos.map(({ id }) => id.length));
  for (const { id, title } of infos) terminal.print(`${id.padEnd(width)}  ${format.text(title)}`);
}

export async function runOnFiles(
  terminal: Terminal,
  info: AnalysisInfo,
  written: Flags,
  flags: Flags,
): Promise<void> {
  const { engine } = terminal;
  const { given, files } = await withRowsRead(terminal, info.parameters, written);
  // A slip in a flag should not have to wait for a city to load.
  const checked = readGiven(info.parameters, given);
  engine.pool.warm();
  const opened =
    typeof flags.project === 'string' ? await open(terminal, flags.project) : undefined;
  const { project, parameters, read } = await Assembly.forRun(
    { info, given },
    flags,
    engine.data,
    opened?.project,
  );
  terminal.plane = project.plane;
  const request = {
    analysis: info.id,
    parameters,
    seed: flags.seed as number | undefined,
    recommended: flags.recommended === true,
    name: flags.name as string | undefined,
  };
  const done = addRun(project, await performRun(project, request, engine, terminal), {
    number: lastRunNumber(project) + 1,
    format: terminal.format(),
  });
  const runs = done.runs.slice(-1);
  const layers = done.layers.slice(project.layers.length).map(({ id }) => id);
  const { streets, events } = done.scope;
  // The flags set up a new project, and leave an opened one as it was.
  const said = Object.entries(checked).filter(([name]) => info.parameters[name].ofRecords);
  const scope = opened
    ? { ...opened.project.scope, streets, events }
    : { ...done.scope, records: { ...done.scope.records, ...Object.fromEntries(said) } };
  const kept = opened ? done : withRowsKept(done, info.parameters, checked);
  const made = {
    project: kept,
    scope,
    runs,
    layers,
    file: opened?.file,
    read: [...read, ...files],
  };
  await writeOutputs(terminal, made, flags);
  show(terminal, done, runs, flags.json ? 'object' : 'text');
}

export async function rerunProject(terminal: Terminal, path: string, flags: Flags): Promise<void> {
  const { engine } = terminal;
  const { project: stored, file } = await open(terminal, path);
  const assembly = new Assembly(stored, engine.data);
  await assembly.addInput('events', flags);
  const [before, after] = [stored.scope.events, assembly.project.scope.events];
  const replaced = before !== null && before !== after;
  if (replaced && after !== null)
    assembly.project = carryCorrections(assembly.project, before, after);
  let project: Project = {
    ...(replaced ? removeLayer(assembly.project, before) : assembly.project),
    runs: [],
  };

  const runs: Run[] = [];
  for (const old of requireRuns(stored, path)) {
    const carried = replaced && after !== null ? withEvents(old, before, after) : old;
    if (carried.layers.some(({ id }) => !project.layers.some((layer) => layer.id === id))) {
      // It stays in the project as it was, and holds up none of the others.
      project = { ...project, runs: [...project.runs, old] };
      warn(
        terminal,
        'not-repeated',
        msg('“{title}” was not repeated. {reason}', {
          title: nested(old.analysis.title),
          reason: nested(LAYER_REMOVED),
        }),
      );
      continue;
    }
    const layers = carried.layers.filter(
      ({ id }) => id !== after || flags.eventsFilter === undefined,
    );
    const { run } = await performRun(
      asRunSawIt(project, { ...carried, layers }),
      { ...repeatOf(old, engine), ...(carried !== old && { parameters: carried.parameters }) },
      engine,
      terminal,
    );
    const { since } = engine.toolbox.find(old.analysis.id);
    const result = since && carried !== old ? since(old.result, run.result) : run.result;
    // Without the layers that a simulator made, which are in the project already.
    const repeated = { ...run, result, id: old.id };
    runs.push(repeated);
    project = { ...project, runs: [...project.runs, repeated] };
    warnOfRevision(terminal, old, run);
  }
  if (runs.length === 0) throw new UserError('no-runs', LAYER_REMOVED);
  if (replaced && after !== null && flags.eventsFilter === undefined) {
    assembly.project = project;
    assembly.setFilter(after, stored.layers.find(({ id }) => id === before)?.filter ?? []);
    project = assembly.project;
  }
  const { subsets } = stored.layers.find(({ id }) => id === before) ?? {};
  if (replaced && subsets) {
    const layers = project.layers.map((one) => (one.id === after ? { ...one, subsets } : one));
    project = { ...project, layers };
  }
  await writeOutputs(terminal, { project, runs, layers: [], file, read: assembly.read }, flags);
  show(terminal, project, runs, flags.json ? 'array' : 'text');
}

export async function reportOn(
  terminal: Terminal,
  path: string,
  flags: { out?: string; title?: string },
): Promise<void> {
  const { project } = await open(terminal, path);
  const { out = dirname(path), title = project.report?.title || projectName(path) } = flags;
  const all = requireRuns(project, path).map(({ id }) => id);
  const subject = { kind: 'report' as const, title, runs: project.report ? undefined : all };
  const isFile =
    flags.out !== undefined && EXPORT_FORMATS.report.includes(extname(out).slice(1).toLowerCase());
  if (!isFile) makeFolder(out);
  const paths = isFile
    ? [out]
    : ['pdf', 'html'].map((format) => join(out, `${projectName(path)}.${format}`));
  const written = await writeFiles(
    terminal,
    project,
    paths.map((target) => ({ path: target, subject })),
  );
  for (const file of written) terminal.print(file);
}

export async function open(
  terminal: Terminal,
  given: string,
): Promise<{ project: Project; file: ProjectFile }> {
  const path = resolve(given);
  const { project, stamp, notices } = await terminal.engine.data.call('openProject', { path });
  terminal.plane = project.plane;
  terminal.notices(notices);
  return { project, file: { path, stamp } };
}

/** New events get their own defaults; what the user chose, and the old filter, carry over. */
function withEvents(run: Run, before: string, after: string): Run {
  if (!run.layers.some(({ id }) => id === before)) return run;
  const renamed = <Value>(value: Value): Value | string => (value === before ? after : value);
  const parameters = run.chosen.map((name) => {
    const value = run.parameters[name];
    return [name, run.analysis.parameters[name]?.kind === 'layer' ? renamed(value) : value];
  });
  return {
    ...run,
    parameters: Object.fromEntries(parameters),
    scope: { ...run.scope, events: renamed(run.scope.events) },
    layers: run.layers.map((layer) => ({ ...layer, id: renamed(layer.id) })),
  };
}

function requireRuns({ runs }: Project, path: string): Run[] {
  if (runs.length > 0) return runs;
  throw new UserError('no-runs', msg('“{path}” holds no runs yet.', { path }));
}

function warnOfRevision(terminal: Terminal, old: Run, { analysis }: Finished['run']): void {
  if (old.analysis.revision === analysis.revision) return;
  const message = msg(
    '“{title}” has been revised since the stored run, so its numbers may differ.',
    { title: nested(analysis.title) },
  );
  warn(terminal, 'revised', message);
}

function warn(terminal: Terminal, code: string, message: Text): void {
  terminal.notices([{ code, message, count: 0, warning: true }]);
}

function show(
  terminal: Terminal,
  project: Project,
  runs: Run[],
  as: 'text' | 'object' | 'array',
): void {
  const format = terminal.format();
  terminal.notices(runs.flatMap(({ result }) => result.notices));
  if (as === 'text') return terminal.print(runs.map((run) => runAsText(run, format)).join('\n\n'));
  const objects = runs.map((run) => runAsJson(run, project, format));
  terminal.print(JSON.stringify(as === 'array' ? objects : objects[0]));
}
