import { join } from 'node:path';
import type { HostEvent, Progress, Request, State } from '../../app/api/api';
import { overviewOf, type ProjectOverview } from '../../app/api/overview';
import type { ExportRequest } from '../../app/api/data-service';
import { readingFor } from '../../app/api/reading';
import { cancelled, toFailure } from '../../app/base/errors';
import { Formatter } from '../../app/base/text/formatter';
import type { Text } from '../../app/base/text/text';
import type { Project } from '../../app/project/project';
import { version } from '../../package.json';
import type { StartChild } from '../processes/child';
import { Document } from './document';
import { Engine } from './engine';
import { Staging } from './folders';
import { Log } from './log';
import { Recovery } from './recovery';
import type { Origin } from './run-command';
import { homeFolder, Settings, type SettingValues } from './settings';

/** What differs between Electron and the browser. */
export interface Shell {
  startWorker: StartChild;
  startData: StartChild;
  emit(event: HostEvent): void;
  choosePaths?(request: Request<'choosePaths'>): Promise<string[]>;
  /** Gives the page's language the region that the system's numbers and dates follow. */
  localeFor?(language: string): string;
  /** The installed app's folder, where nothing may be saved. */
  installation?: string;
  quit(): void;
}

/** One launch of the window: its open document, and all that serves it. */
export class Session {
  readonly log = new Log();
  readonly settings: Settings;
  readonly engine: Engine;
  readonly recovery: Recovery;
  readonly staging = new Staging();
  /** How each layer was imported in this launch, by its hash. */
  readonly origins = new Map<string, Origin>();
  document = new Document();
  systemLocale = 'en';
  /** Saves wait for each other, and quitting waits for them. They never wait for an analysis. */
  saving: Promise<unknown> = Promise.resolve();

  private jobs: Promise<unknown> = Promise.resolve();
  private stopJob?: () => void;
  /** Grows when the user leaves a project: jobs that were asked for before then are void. */
  private era = 0;
  private readonly overviews = new WeakMap<Project, ProjectOverview>();

  constructor(
    readonly shell: Shell,
    home = homeFolder(),
  ) {
    this.settings = new Settings(home);
    this.engine = new Engine({
      startWorker: shell.startWorker,
      startData: shell.startData,
      log: this.log.write,
    });
    this.recovery = new Recovery(join(home, 'recovery'), this.engine.data, (error) =>
      shell.emit({ type: 'failure', failure: toFailure(error) }),
    );
  }

  get project(): Project {
    return this.document.project;
  }

  get format(): Formatter {
    return new Formatter(
      readingFor(this.settings.values.preferences, this.systemLocale),
      this.project.plane,
    );
  }

  /** All that an export needs to show what the window shows. */
  get shown(): Omit<ExportRequest, 'path' | 'subject'> {
    const { basemap, basemapIsShown } = this.settings.values.preferences;
    const { project, format } = this;
    return { project, reading: format.reading, ...(basemap && basemapIsShown && { basemap }) };
  }

  get state(): State {
    const { preferences, recent } = this.settings.values;
    const { tools, plugins } = this.engine.toolbox;
    const project = this.overviews.get(this.project) ?? overviewOf(this.project);
    this.overviews.set(this.project, project);
    return {
      version,
      nativeDialogs: this.shell.choosePaths !== undefined,
      systemLocale: this.systemLocale,
      preferences,
      analyses: tools.map(({ info }) => info),
      plugins,
      recent,
      recoveries: this.recovery.list(),
      document: this.document.describe(),
      project,
    };
  }

  /** Tells the window, and keeps the recovery copy in step. */
  publish(): void {
    this.recovery.follow(this.document);
    this.shell.emit({ type: 'state', state: this.state });
  }

  change(label: Text, project: Project): void {
    this.document.change(label, project);
    this.publish();
  }

  open(document: Document): void {
    this.document = document;
    this.publish();
  }

  /** Settings that cannot be written are no reason to fail the user's real request. */
  remember(changes: Partial<SettingValues>): void {
    try {
      this.settings.update(changes);
    } catch (error) {
      this.log.write(`The settings could not be written: ${String(error)}`);
    }
  }

  /**
   * Long work, one piece at a time, with progress. `stop` ends the processes that it waits for;
   * `work` should call `checkpoint` before it changes anything.
   */
  job<Answer>(
    stage: Text,
    stop: () => void,
    work: (job: { report(progress: Progress): void; checkpoint(): void }) => Promise<Answer>,
  ): Promise<Answer> {
    const report = (progress: Progress | null): void =>
      this.shell.emit({ type: 'progress', progress });
    const { era } = this;
    const done = this.jobs.then(async () => {
      if (era !== this.era) throw cancelled();
      let stopped = false;
      this.stopJob = () => {
        stopped = true;
        stop();
      };
      const checkpoint = (): void => {
        if (stopped) throw cancelled();
      };
      report({ stage, fraction: null, secondsLeft: null });
      try {
        return await work({ report, checkpoint });
      } finally {
        this.stopJob = undefined;
        report(null);
      }
    });
    this.jobs = done.catch(() => undefined);
    return done;
  }

  cancel(): void {
    this.stopJob?.();
  }

  /** Cancels the jobs that are waiting too, which would otherwise land in the next project. */
  cancelAll(): void {
    this.era++;
    this.cancel();
  }

  /** Leaves the recovery copy: only the user's own `quit` gives work up. */
  close(): void {
    this.engine.stop();
    this.staging.clear();
  }
}
