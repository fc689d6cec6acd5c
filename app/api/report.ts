import type { Reading } from '../base/text/formatter';
import type { Text } from '../base/text/text';
import type { Project } from '../project/project';
import type { Logo, ReportPlan, RunSection } from '../project/report-plan';

/** The project's plan, brought up to date with its runs, and what to call each section. */
export interface ReportDraft {
  plan: ReportPlan;
  titles: (Pick<RunSection, 'kind' | 'run'> & { title: Text })[];
}

/** One page of the PDF. Pages count from 0. */
export interface ReportPreview {
  page: number;
  pages: number;
  /** In base 64. */
  png: string;
}

/** A page, or the first page of a section of the plan. */
export type PreviewPlace = { page: number } | { section: number };

export interface ReportPreviewer {
  /** Of the project's own plan. */
  previewReport(request: {
    project: Project;
    reading: Reading;
    basemap?: string;
    place: PreviewPlace;
  }): Promise<ReportPreview>;
  readLogo(request: { path: string }): Promise<Logo>;
}
