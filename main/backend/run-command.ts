import { isDeepStrictEqual } from 'node:util';
import type { JoinRequest } from '../../app/api/data-service';
import { UserError } from '../../app/base/errors';
import type { Field } from '../../app/data/fields';
import { EMPTY_SCOPE } from '../../app/data/scope';
import {
  flagName,
  layersNamed,
  spellValue,
  type ParameterValue,
} from '../../app/plugin/parameters';
import { isSameRows, rowsParameters } from '../../app/project/programme';
import { outOfDate, unchangedLayer, type Project, type Run } from '../../app/project/project';
import { storedChoices } from '../../app/records/choices';
import { heededBy, preparingChoices } from '../../app/run/heeded';
import { optionsOf, type Import } from './importing';

/** How a layer was imported. */
export interface Origin extends Import {
  /** The hash of the layer that it was placed by; null where it chose the plane itself. */
  anchor: string | null;
  /** A file that was joined to it afterwards, and the layer's hash before that. */
  join?: Pick<JoinRequest, 'paths' | 'options' | 'reading'> & { onto: string };
}

/** Where a run's layers can be found again: in their own files, or else in the saved project. */
export interface Whereabouts {
  project: Project;
  saved: { path: string; project: Project } | null;
  /** By the layer's hash. */
  origins: Map<string, Origin>;
}

/** The command line that gives the same numbers as a run. */
export function commandFor(run: Run, where: Whereabouts, platform = process.platform): string {
  const { scope, analysis } = run;
  const onNetwork = analysis.needs.includes('network');
  const words = ['kerbline', 'run', analysis.id];
  // PowerShell drops an empty argument.
  const add = (name: string, value: ParameterValue): void =>
    void words.push(
      ...(value === '' ? [`${flagName(name)}=`] : [flagName(name), spellValue(value)]),
    );
  const files = filesFor(run, where);
  if (!files) add('project', projectFor(run, where));
  const originOf = (id: string): Omit<Origin, 'anchor'> => files?.get(id) ?? { paths: [id] };

  for (const [flag, id] of [
    ['network', onNetwork || files ? scope.streets : null],
    ['events', scope.events],
  ] as const) {
    if (id === null) continue;
    const origin = originOf(id);
    for (const path of origin.paths) add(flag, path);
    for (const [name, value] of Object.entries(optionsOf(origin))) add(`${flag}-${name}`, value);
    if (origin.join) {
      const { paths, options, reading } = origin.join;
      for (const path of paths) add('join', path);
      if (flag === 'events') add('joinTo', flag);
      for (const [name, value] of Object.entries({ ...options, ...reading }))
        add(`join-${name}`, value);
    }
    const filter = run.layers.find((layer) => layer.id === id)?.filter ?? [];
    if (filter.length > 0 || !files) add(`${flag}-filter`, JSON.stringify(filter));
  }
  if (scope.area) {
    add('area', originOf(scope.area.layer).paths[0]);
    add(
      'areaRows',
      scope.area.rows.map((row) => row + 1),
    );
  }
  if (onNetwork) {
    if (scope.snapWithin !== null) add('snapWithin', scope.snapWithin);
    for (const [name, value] of Object.entries(scope.repair)) {
      if (value !== null && value !== EMPTY_SCOPE.repair[name as keyof typeof scope.repair])
        add(name, value);
    }
  }
  const fieldsOf = (id: string): Field[] =>
    where.project.layers.find((l) => l.id === id)?.fields ?? [];
  const preparing = storedChoices(preparingChoices(analysis), scope, fieldsOf);
  for (const [name, value] of Object.entries(preparing)) add(name, value);
  const declared = analysis.parameters;
  // The saved project may hold other choices than the run had, now or later.
  if (!files && Object.values(heededBy(analysis)).some(({ ofRecords }) => ofRecords))
    words.push(flagName('ignoreRecordChoices'));
  if (run.recommended && !('recommended' in declared)) words.push(flagName('recommended'));
  for (const name of [...namesToGive(run), ...rowsToGive(run, !files)]) {
    const value = run.parameters[name];
    add(name, declared[name]?.kind === 'layer' ? originOf(String(value)).paths[0] : value);
  }
  if (run.name && !('name' in declared)) add('name', run.name);
  add('seed', run.seed);
  return words.map((word) => quote(word, platform)).join(' ');
}

/** What the user set for the run, and what it took from the project's choices about the records. */
function namesToGive({ analysis, parameters, chosen, recommended, scope }: Run): string[] {
  const names = Object.keys(parameters);
  // A plugin has taken the flag that would have asked for the same defaults.
  if (recommended && 'recommended' in analysis.parameters) return names;
  const isStored = (name: string): boolean =>
    !!analysis.parameters[name]?.ofRecords &&
    isDeepStrictEqual(scope.records?.[name], parameters[name]);
  return names.filter((name) => chosen.includes(name) || isStored(name));
}

/** A saved project may keep other rows than the run had, so there even the defaults are spelt out. */
function rowsToGive({ analysis, parameters }: Run, readsProject: boolean): string[] {
  return rowsParameters(analysis.parameters)
    .filter(([name, { default: usual }]) => readsProject || !isSameRows(usual, parameters[name]))
    .map(([name]) => name);
}

/** Each layer's files by its id, if importing them afresh would give the very same layers. */
function filesFor(run: Run, { project, origins }: Whereabouts): Map<string, Origin> | null {
  const { scope, analysis, parameters } = run;
  // In the command's order, in which the first chooses the plane and places the others.
  const ids = [
    scope.streets,
    scope.events,
    ...layersNamed(analysis.parameters, parameters),
    scope.area?.layer,
  ].filter((id) => typeof id === 'string');
  const files = new Map<string, Origin>();
  let anchor: string | null = null;
  // A join changes a layer's hash, but not how it places other layers.
  const unjoined = (hash: string | null): string | null =>
    origins.get(hash ?? '')?.join?.onto ?? hash;
  for (const id of new Set(ids)) {
    const read = run.layers.find((layer) => layer.id === id);
    const hash = (read ?? project.layers.find((layer) => layer.id === id))?.hash ?? '';
    const origin = origins.get(hash);
    if (!origin || unjoined(origin.anchor) !== anchor) return null;
    const plain =
      origin.paths.length === 1 &&
      !origin.join &&
      !read?.filter.length &&
      Object.keys(optionsOf(origin)).length === 0;
    if (!plain && !(read && hasOwnFlags(run, id))) return null;
    anchor ??= unjoined(hash);
    files.set(id, origin);
  }
  const joins = [...files.values()].filter(({ join }) => join).length;
  const takesJoinFlag = Object.keys(analysis.parameters).some((name) =>
    /^join(?![a-z])/.test(name),
  );
  return joins > (takesJoinFlag ? 0 : 1) ? null : files;
}

/** The path of the project file, which must hold the layers as the run saw them. */
function projectFor(run: Run, { project, saved }: Whereabouts): string {
  const serves = (candidate: Project): boolean =>
    run.layers.every(({ id, filter }) => {
      const layer = unchangedLayer(candidate, run, id);
      return layer && (hasOwnFlags(run, id) || isDeepStrictEqual(layer.filter, filter));
    });
  if (saved && serves(saved.project)) return saved.path;
  if (!serves(project)) {
    throw new UserError(
      'out-of-date',
      outOfDate(project, run) ?? 'It was run with another filter.',
    );
  }
  throw new UserError(
    'save-first',
    'Save the project first: the command reads its layers from the project file.',
  );
}

/** Only the streets and the events have flags for options, filters and several files. */
function hasOwnFlags({ scope }: Run, id: string): boolean {
  return id === scope.streets || id === scope.events;
}

/** For a POSIX shell, or on Windows for PowerShell: in single quotes, neither expands anything. */
function quote(word: string, platform: NodeJS.Platform): string {
  if (/^[\w./:=+-]+$/.test(word)) return word;
  return `'${platform === 'win32' ? word.replace(/['‘’‚‛]/g, '$&$&') : word.replaceAll("'", "'\\''")}'`;
}
