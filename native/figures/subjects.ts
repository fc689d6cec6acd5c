import { extname } from 'node:path';
import type { ExportRequest } from '../../app/api/data-service';

import { UserError } from '../../app/base/errors';
import { PALETTES } from '../../app/figures/palette';
import type { Look } from '../../app/figures/symbology';
import type { View } from '../../app/plugin/views';
import type { Project, Run } from '../../app/project/project';
import { Formatter } from '../../app/base/text/formatter';
import { msg } from '../../app/base/text/text';

/** Exports are for paper, so they are light whatever the window's theme. */
export function printLook({ reading, project }: Pick<ExportRequest, 'reading' | 'project'>): Look {
  return { palette: PALETTES.light, format: new Formatter(reading, project.plane) };
}

/** The data process has checked it against `EXPORT_FORMATS`. */
export function formatOf({ path }: ExportRequest): string {
  return extname(path).slice(1).toLowerCase();
}

export function runNamed({ runs }: Project, id: string): Run {
  const run = runs.find((candidate) => candidate.id === id);
  if (run) return run;
  throw new UserError('no-such-run', msg('The project has no run “{id}”.', { id }));
}

export function viewNamed<Kind extends View>(
  run: Run,
  id: string,
  isKind: (view: View) => view is Kind,
): Kind {
  const view = run.result.views.filter(isKind).find((candidate) => candidate.id === id);
  if (view) return view;
  throw new UserError(
    'no-such-view',
    msg('The result “{run}” has no such figure or map as “{id}”.', { run: run.id, id }),
  );
}
