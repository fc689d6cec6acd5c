import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import type { State } from '../../app/api/api';
import { UserError } from '../../app/base/errors';
import { PROJECT_EXTENSION } from '../../app/project/project';
import { moveFile, tidyAway } from '../../native/disk';
import type { DataClient } from '../processes/data-client';
import { Document } from './document';

const labelSchema = z.object({
  pid: z.number().int().positive(),
  title: z.string().nullable(),
  file: z.object({ path: z.string(), stamp: z.string() }).nullable(),
});

const LEAST_WAIT_MILLISECONDS = 1500;

/** Keeps a copy of unsaved work in a folder per launch, and finds those that crashes left behind. */
export class Recovery {
  private readonly own = randomUUID();
  /** Recovered copies, which stay until the work is safe again. */
  private adopted: string[] = [];
  private document?: Document;
  private timer?: NodeJS.Timeout;
  private writing = Promise.resolve();
  /** How often the copy has been given up; a write that sees this change has lost its folder. */
  private forgotten = 0;
  private wait = LEAST_WAIT_MILLISECONDS;

  constructor(
    private readonly folder: string,
    private readonly data: DataClient,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  list(): State['recoveries'] {
    const ids = existsSync(this.folder) ? readdirSync(this.folder) : [];
    return ids.flatMap((id) => {
      if (id === this.own || this.adopted.includes(id)) return [];
      try {
        const { pid, title } = this.label(id);
        const saved = statSync(this.copy(id)).mtime;
        // After a restart of the machine, the number may belong to any process.
        const sinceBoot = saved.getTime() > Date.now() - 1000 * uptime();
        return sinceBoot && isRunning(pid)
          ? []
          : [{ id, name: title, savedAt: saved.toISOString() }];
      } catch {
        return [];
      }
    });
  }

  /** Call after every change. */
  follow(document: Document): void {
    this.document = document;
    if (!document.unsaved) return this.forget();
    this.timer ??= setTimeout(() => {
      this.writing = this.writing.then(() => this.write()).catch(this.onFailure);
    }, this.wait).unref();
  }

  async recover(id: string): Promise<Document> {
    this.requireListed(id);
    const { title, file } = this.label(id);
    const { project } = await this.data.call('openProject', { path: this.copy(id) });
    this.adopted.push(id);
    return new Document(project, { title, file, recovered: true });
  }

  discard(id: string): void {
    this.requireListed(id);
    this.remove(id);
  }

  /** The work was saved, or given up on purpose. */
  forget(): void {
    this.forgotten++;
    clearTimeout(this.timer);
    this.timer = this.document = undefined;
    for (const id of [this.own, ...this.adopted.splice(0)]) this.remove(id);
  }

  private async write(): Promise<void> {
    this.timer = undefined;
    if (!this.document) return;
    const { project, name: title, file } = this.document;
    const superseded = [...this.adopted];
    const { forgotten } = this;
    const began = performance.now();
    mkdirSync(join(this.folder, this.own), { recursive: true });
    try {
      // The copy first: a label must never give older work a newer file's stamp.
      await this.data.call('saveProject', { path: this.copy(this.own), project, replaces: null });
      // A label that a crash cut short would hide the copy.
      const label = this.labelPath(this.own);
      writeFileSync(`${label}.draft`, JSON.stringify({ pid: process.pid, title, file }), {
        flush: true,
      });
      moveFile(`${label}.draft`, label);
    } catch (error) {
      if (!this.document || forgotten !== this.forgotten) return;
      if (error instanceof UserError && error.code === 'cancelled')
        return this.follow(this.document);
      throw error;
    }
    // A huge project is copied less often, so that copying never takes over.
    this.wait = Math.max(LEAST_WAIT_MILLISECONDS, 5 * (performance.now() - began));
    for (const id of superseded) this.remove(id);
    if (!this.document) this.remove(this.own);
  }

  private requireListed(id: string): void {
    if (this.list().some((recovery) => recovery.id === id)) return;
    throw new UserError(
      'no-such-recovery',
      'That unsaved work has already been recovered or discarded.',
    );
  }

  /** Windows refuses while a copy is being written; the writer removes it when it is done. */
  private remove(id: string): void {
    // The label first: without it, a copy that will not go is never offered as unsaved work.
    tidyAway(this.labelPath(id));
    tidyAway(join(this.folder, id));
  }

  private label(id: string): z.infer<typeof labelSchema> {
    return labelSchema.parse(JSON.parse(readFileSync(this.labelPath(id), 'utf8')));
  }

  private labelPath(id: string): string {
    return join(this.folder, id, 'label.json');
  }

  private copy(id: string): string {
    return join(this.folder, id, `unsaved${PROJECT_EXTENSION}`);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
