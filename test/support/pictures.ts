import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Formatter } from '../../app/base/text/formatter';
import { PALETTES } from '../../app/figures/palette';
import { infoOf } from '../../app/plugin/analysis';
import { isFigure } from '../../app/plugin/views';
import { toPng } from '../../native/figures/formats';
import { mapSheet } from '../../native/figures/map/map-sheet';
import { figureSheet } from '../../native/figures/sheets';

/**
 * Writes each figure and map of an outcome of `run` as `PREFIX + view id + .png`, and returns the
 * paths. Options: `only` (view ids), `prefix`, `dpi`, `theme` (of figures), `relative`, `flat`, `extent`.
 */
export async function writePictures(folder, project, outcome, options: any = {}) {
  const { only, prefix = '', dpi = 120, theme = 'light', ...choices } = options;
  const stored = withRun(project, outcome);
  const look = { palette: PALETTES[theme], format: new Formatter(undefined, project.plane) };
  const paths = [];
  mkdirSync(folder, { recursive: true });
  for (const view of outcome.result.views) {
    if (view.kind === 'table' || (only ? !only.includes(view.id) : view.whenSelected)) continue;
    const subject = { run: stored.runs.at(-1).id, view: view.id, ...choices };
    const sheet = isFigure(view)
      ? figureSheet(stored, subject, look)
      : await mapSheet({ project: stored, subject, reading: look.format.reading });
    paths.push(join(folder, `${prefix}${view.id}.png`));
    writeFileSync(paths.at(-1), await toPng(sheet, dpi));
  }
  return paths;
}

/** The project with an outcome of `run` stored in it, as exports and reports take it. */
export function withRun(project, { parameters = {}, account, result }: any, analysis?, seed = 1) {
  const run = {
    id: `run-${project.runs.length + 1}`,
    analysis: analysis ? infoOf(analysis) : { needs: 'nothing', parameters: {} },
    parameters,
    chosen: [],
    recommended: false,
    seed,
    scope: project.scope,
    layers: project.layers.map(({ id, name, hash, filter }) => ({ id, name, hash, filter })),
    account,
    result,
    finishedAt: '2026-01-15T09:30:00.000Z',
    seconds: 1,
  };
  return { ...project, runs: [...project.runs, run] };
}
