import { resolve } from 'node:path';
import { isRows, type Parameters, type ParameterValues } from '../../app/plugin/parameters';
import { rowsParameters } from '../../app/project/programme';
import type { Project } from '../../app/project/project';
import type { Flags } from './flags';
import type { Terminal } from './terminal';

/** The parameters, with the rows of each file in place of its path. JSON is left as it is. */
export async function withRowsRead(
  terminal: Terminal,
  declared: Parameters,
  written: Flags,
): Promise<{ given: Flags; files: string[] }> {
  const [given, files] = [{ ...written }, [] as string[]];
  for (const [name, { columns }] of rowsParameters(declared)) {
    const value = written[name];
    if (typeof value !== 'string' || /^\[\s*[{\]]/.test(value)) continue;
    const path = resolve(value);
    const { rows, notices } = await terminal.engine.data.call('readRowFile', { path, columns });
    terminal.notices(notices);
    given[name] = rows;
    files.push(path);
  }
  return { given, files };
}

/** A new project keeps the rows that the flags gave. */
export function withRowsKept(
  project: Project,
  declared: Parameters,
  given: ParameterValues,
): Project {
  const kept = rowsParameters(declared).flatMap(([name]) =>
    isRows(given[name]) ? [[name, given[name]]] : [],
  );
  return kept.length > 0 ? { ...project, programme: Object.fromEntries(kept) } : project;
}
