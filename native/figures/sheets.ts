import type { ExportSubject } from '../../app/api/exports';
import { staleNote } from '../../app/figures/notes';
import type { Drawing } from '../../app/figures/pen';
import type { Figure } from '../../app/figures/plot';
import { runLabel } from '../../app/figures/run-title';
import { chartDrawing, SHEET_WIDTH, sheetOf } from '../../app/figures/sheet';
import type { Look } from '../../app/figures/symbology';
import { isFigure } from '../../app/plugin/views';
import type { Project } from '../../app/project/project';
import { measuringPen } from './fonts';
import { runNamed, viewNamed } from './subjects';

type Subject<Kind> = Extract<ExportSubject, { kind: Kind }>;
export type TitledDrawing = Drawing & { title: string };

/** A figure as it is exported: with its title and caption. */
export function figureSheet(
  project: Project,
  subject: Subject<'figure'>,
  look: Look,
): TitledDrawing {
  const { format, palette } = look;
  const figure = figureOf(project, subject, look);
  const { group, title: own, caption } = figure.view;
  const run = runNamed(project, subject.run);
  const title = [group, own, runLabel(project, run)]
    .flatMap((text) => (text ? [format.text(text)] : []))
    .join(' · ');
  const notes = [caption, staleNote(project, run)].map((note) => (note ? format.text(note) : ''));
  return {
    title,
    ...sheetOf(measuringPen(), chartDrawing(figure, SHEET_WIDTH), { title, notes, palette }),
  };
}

export function figureOf(
  project: Project,
  { relative, flat, ...named }: Subject<'figure'>,
  look: Look,
): Figure {
  const run = runNamed(project, named.run);
  return {
    view: viewNamed(run, named.view, isFigure),
    tables: run.result.tables,
    look,
    relative,
    flat,
  };
}
