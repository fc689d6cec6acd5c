import type { Offer } from '../../../app/figures/report-outline';
import type { Look } from '../../../app/figures/symbology';
import type { Project } from '../../../app/project/project';
import type { PrintedBasemap } from '../../figures/map/basemap';

/** What every part of a report is made from. */
export interface Job {
  project: Project;
  look: Look;
  basemap: PrintedBasemap;
  /** In the report's order. */
  chapters: Chapter[];
  /** Of the text on a page, in CSS pixels. */
  pageHeight: number;
}

/** A section of the plan that a run fills. */
export interface Chapter extends Offer {
  id: string;
  title: string;
}

/** Each run's own chapter, or its sheets where they stand alone. */
export function leadingChapters({ chapters }: Job): Chapter[] {
  return chapters.filter(
    ({ kind, run }) =>
      kind === 'result' || !chapters.some((other) => other.run === run && other.kind === 'result'),
  );
}
