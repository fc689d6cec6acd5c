import { basename } from 'node:path';
import type { State } from '../../app/api/api';
import type { Text } from '../../app/base/text/text';
import { EMPTY_PROJECT, PROJECT_EXTENSION, type Project } from '../../app/project/project';
import { lastRunNumber } from './running';

/** A project file, and its stamp when it was last read or written. */
export interface ProjectFile {
  path: string;
  stamp: string;
}

interface Step {
  label: Text;
  project: Project;
}

/** Steps share all that they do not change, so a deep history costs little. */
const UNDO_DEPTH = 100;

let documents = 0;

/** The open project, with its file and its history. */
export class Document {
  readonly key = ++documents;
  project: Project;
  file: ProjectFile | null;
  /** What the file holds; null for recovered work, which no file holds. */
  private saved: Project | null;
  private readonly title: string | null;
  private past: Step[] = [];
  private future: Step[] = [];
  private runs: number;

  constructor(
    project = EMPTY_PROJECT,
    origin: { file?: ProjectFile | null; title?: string | null; recovered?: boolean } = {},
  ) {
    this.project = project;
    this.file = origin.file ?? null;
    this.title = origin.title ?? null;
    this.saved = origin.recovered ? null : project;
    this.runs = lastRunNumber(project);
  }

  get name(): string | null {
    return this.file ? projectName(this.file.path) : this.title;
  }

  get unsaved(): boolean {
    return this.project !== this.saved;
  }

  /** The file and what it holds, where that is known. */
  get onDisk(): { path: string; project: Project } | null {
    return this.file && this.saved && { path: this.file.path, project: this.saved };
  }

  /** Never given twice, even after an undo, so the window may cache runs by id. */
  nextRunNumber(): number {
    return ++this.runs;
  }

  change(label: Text, project: Project): void {
    this.past = [...this.past, { label, project: this.project }].slice(-UNDO_DEPTH);
    this.future = [];
    this.project = project;
  }

  undo(): void {
    this.move(this.past, this.future);
  }

  redo(): void {
    this.move(this.future, this.past);
  }

  /** `project` is what was written: the user may have gone on working meanwhile. */
  markSaved(project: Project, file: ProjectFile): void {
    this.saved = project;
    this.file = file;
  }

  describe(): State['document'] {
    return {
      key: this.key,
      name: this.name,
      path: this.file?.path ?? null,
      unsaved: this.unsaved,
      undo: this.past.at(-1)?.label ?? null,
      redo: this.future.at(-1)?.label ?? null,
    };
  }

  private move(from: Step[], to: Step[]): void {
    const step = from.pop();
    if (!step) return;
    to.push({ label: step.label, project: this.project });
    this.project = step.project;
  }
}

export function projectName(path: string): string {
  return basename(path).replace(/(\.kerbline)?\.gpkg$/i, '');
}

export function withProjectExtension(path: string): string {
  return /\.gpkg$/i.test(path) ? path : path + PROJECT_EXTENSION;
}
