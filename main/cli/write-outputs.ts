import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import type { ExportFile } from '../../app/api/data-service';
import { EXPORT_FORMATS } from '../../app/api/exports';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import type { Scope } from '../../app/data/scope';
import { isFigure } from '../../app/plugin/views';
import type { Project, Run } from '../../app/project/project';
import { withProjectExtension, type ProjectFile } from '../backend/document';
import { isSameFile } from '../backend/folders';
import type { Flags } from './flags';
import { runAsJson } from './results';
import type { Terminal } from './terminal';

interface Made {
  project: Project;
  /** The scope to save, where the flags set another for the run alone. */
  scope?: Scope;
  runs: Run[];
  /** Ids of layers that the runs added. */
  layers: string[];
  /** The project file that was read, if any. */
  file?: ProjectFile;
  /** The other files that were read. */
  read: string[];
}

/** Carries out `--save`, `--out` and `--report`. */
export async function writeOutputs(
  terminal: Terminal,
  { project, scope = project.scope, runs, layers, file, read }: Made,
  flags: Flags,
): Promise<void> {
  const { save, out, report } = flags as Partial<Record<string, string>>;
  if (save !== undefined) {
    const path = resolve(withProjectExtension(save));
    refuseToReplace(read, [path]);
    const replaces = file && isSameFile(path, file.path) ? file.stamp : null;
    await terminal.engine.data.call('saveProject', {
      path,
      project: { ...project, scope },
      replaces,
    });
  }
  const files: ExportFile[] = [];
  if (out !== undefined) {
    for (const run of runs) {
      const folder = runs.length === 1 ? out : join(out, `${run.id}-${fileName(run.analysis.id)}`);
      const json = runAsJson(run, project, terminal.format());
      makeFolder(folder, () => writeFileSync(join(folder, 'result.json'), JSON.stringify(json)));
      files.push(
        ...filesOf(run).map(({ path, subject }) => ({ path: join(folder, path), subject })),
      );
    }
    files.push(
      ...layers.map((layer): ExportFile => ({
        path: join(out, `${layer}.gpkg`),
        subject: { kind: 'layer', layer },
      })),
    );
  }
  if (report !== undefined) {
    const title = basename(report, extname(report));
    files.push({
      path: report,
      subject: { kind: 'report', title, runs: runs.map(({ id }) => id) },
    });
  }
  refuseToReplace(
    read,
    files.map(({ path }) => path),
  );
  if (files.length > 0) await writeFiles(terminal, project, files);
}

export async function writeFiles(
  terminal: Terminal,
  project: Project,
  files: ExportFile[],
): Promise<string[]> {
  const { paths, notices } = await terminal.engine.data.call('exportFiles', {
    project,
    reading: terminal.reading,
    files: files.map(({ path, subject }) => ({ path: resolve(path), subject })),
  });
  terminal.notices(notices);
  return paths;
}

export function makeFolder(folder: string, firstWrite?: () => void): void {
  try {
    mkdirSync(folder, { recursive: true });
    firstWrite?.();
  } catch (error) {
    const reason = (error as NodeJS.ErrnoException).code ?? '';
    throw new UserError(
      'cannot-write',
      msg('Nothing can be written in the folder “{folder}” ({reason}).', { folder, reason }),
    );
  }
}

/** A table called “events”, written with `--out .`, would replace the user's own events.csv. */
export function refuseToReplace(read: string[], paths: string[]): void {
  const path = paths.find((target) => read.some((source) => isSameFile(source, target)));
  if (path === undefined) return;
  throw new UserError(
    'output-over-input',
    msg('The output would replace “{path}”, which was read as input. Write it somewhere else.', {
      path,
    }),
  );
}

function filesOf({ id: run, result }: Run): ExportFile[] {
  const named = (name: string, formats: string[], subject: ExportFile['subject']): ExportFile[] =>
    formats.map((format) => ({ path: `${fileName(name)}.${format}`, subject }));
  return [
    ...named('tables', ['xlsx'], { kind: 'workbook', run }),
    ...Object.entries(result.tables).flatMap(([table, { geometry }]) =>
      named(table, geometry ? ['csv', 'gpkg'] : ['csv'], { kind: 'table', run, table }),
    ),
    ...result.views.flatMap((view) => {
      if (isFigure(view))
        return named(`figure-${view.id}`, EXPORT_FORMATS.figure, {
          kind: 'figure',
          run,
          view: view.id,
        });
      const drawn = view.kind === 'map' && !view.whenSelected;
      return drawn ? named(`map-${view.id}`, ['png'], { kind: 'map', run, view: view.id }) : [];
    }),
  ];
}

/** A plugin names its tables and views, but may not choose where they are written. */
function fileName(id: string): string {
  return id.replace(/[^\w-]/g, '_');
}
