import { resolve } from 'node:path';
import type { ExportFile, JoinedFile } from '../../app/api/data-service';
import { UserError } from '../../app/base/errors';
import type { Formatter } from '../../app/base/text/formatter';
import { freeName, textField, type Field } from '../../app/data/fields';
import type { LayerData } from '../../app/data/layer';
import { OUTCOMES } from '../../app/joins/outcomes';
import { addLayer, EMPTY_PROJECT } from '../../app/project/project';
import { refuseProjectPath } from '../backend/exporting';
import { Assembly } from './assemble';
import { open } from './commands';
import type { Flags } from './flags';
import { noticesAsJson } from './results';
import type { Terminal } from './terminal';
import { refuseToReplace, writeFiles, writeOutputs } from './write-outputs';

/** Joins a file to a layer and writes what the flags ask for, with no analysis. */
export async function joinFiles(terminal: Terminal, flags: Flags): Promise<void> {
  const { project: from, out, matches, save } = flags as Partial<Record<string, string>>;
  const opened = from === undefined ? undefined : await open(terminal, from);
  const assembly = new Assembly(opened?.project ?? EMPTY_PROJECT, terminal.engine.data);
  await assembly.addInput('network', flags);
  await assembly.addInput('events', flags);
  terminal.plane = assembly.project.plane;
  const made = await assembly.addJoin(flags);
  if (!made) throw new UserError('join-needs-file', 'Name the file to join with --join.');
  const { project, read } = assembly;
  terminal.plane = project.plane;
  const format = terminal.format();
  const listing = addLayer(project, withOutcomes(made.joined, format));
  const exports = [
    [out, made.layer],
    [matches, listing.layers[project.layers.length].id],
  ] as const;
  const files = exports.flatMap(([path, layer]): ExportFile[] =>
    path === undefined ? [] : [{ path: resolve(path), subject: { kind: 'layer', layer } }],
  );
  const paths = files.map(({ path }) => path);
  refuseToReplace(read, paths);
  for (const path of paths) refuseProjectPath(path, opened?.file.path);
  await writeOutputs(
    terminal,
    { project, runs: [], layers: [], file: opened?.file, read },
    { save },
  );
  if (files.length > 0) await writeFiles(terminal, listing, files);
  const { notices, outcomes, reached, file } = made.joined;
  terminal.notices(notices);
  if (!flags.json) return;
  const rows = { id: [...file.sourceIds], outcome: outcomes, reached: [...reached] };
  terminal.print(JSON.stringify({ notices: noticesAsJson(notices, format), rows }));
}

/** The file's rows, each with what became of it. */
function withOutcomes({ file, outcomes, reached }: JoinedFile, format: Formatter): LayerData {
  const reasons = new Map(
    [...new Set(outcomes)].map((one) => [one, format.text(OUTCOMES[one].reason)]),
  );
  const added: Field[] = [
    textField(
      'join_verdict',
      outcomes.map((one) => OUTCOMES[one].verdict),
    ),
    textField('join_outcome', outcomes),
    textField(
      'join_reason',
      outcomes.map((one) => reasons.get(one) ?? null),
    ),
    { type: 'number', name: 'join_reached', values: reached },
  ];
  const named = added.map((field) => ({ ...field, name: freeName(field.name, file.fields) }));
  return { ...file, fields: [...file.fields, ...named], source: { ...file.source, notices: [] } };
}
