import type { ExportSubject } from '../../app/api/exports';
import { mapDrawing } from '../../app/figures/map/map-drawing';
import { sceneOf } from '../../app/figures/map/scene';
import { mapCredits, staleNote } from '../../app/figures/notes';
import type { Drawing } from '../../app/figures/pen';
import type { Figure } from '../../app/figures/plot';
import { runLabel } from '../../app/figures/run-title';
import { chartDrawing, SHEET_WIDTH, sheetOf } from '../../app/figures/sheet';
import type { Look } from '../../app/figures/symbology';
import { atFrame, isFigure } from '../../app/plugin/views';
import type { Project } from '../../app/project/project';
import { measuringPen } from './fonts';
import { runNamed, viewNamed } from './subjects';

type Subject<Kind> = Extract<ExportSubject, { kind: Kind }>;
export type TitledDrawing = Drawing & { title: string };

const MAP_WIDTH = 760;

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

export function mapSheet(project: Project, subject: Subject<'map'>, look: Look): TitledDrawing {
  const { format, palette } = look;
  const pen = measuringPen();
  const run = subject.run === undefined ? undefined : runNamed(project, subject.run);
  const id = subject.view ?? run?.result.views.find(({ kind }) => kind === 'map')?.id;
  const whole =
    run && id !== undefined ? viewNamed(run, id, (one) => one.kind === 'map') : undefined;
  const view = whole && atFrame(whole, subject.frame);
  const sheet = view && run?.result.sheets?.find(({ views }) => views.includes(view.id));
  const extent = subject.extent ?? sheet?.extent;
  const scene = sceneOf(project, { result: run?.result, view, extent }, look);
  const title =
    subject.title ?? (view ? format.text(view.title) : (scene.layers.at(-1)?.name ?? ''));
  const visible = project.layers.filter((layer) => layer.visible);
  const notes = [
    run && runLabel(project, run),
    view?.caption,
    run && staleNote(project, run),
    mapCredits(visible, project.plane, subject.credits),
  ].map((note) => (note ? format.text(note) : ''));
  return { title, ...sheetOf(pen, mapDrawing(pen, scene, MAP_WIDTH), { title, notes, palette }) };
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
