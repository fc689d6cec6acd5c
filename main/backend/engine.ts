import { cancelled } from '../../app/base/errors';
import type { StartChild } from '../processes/child';
import { DataClient } from '../processes/data-client';
import { WorkerPool } from '../workers/pool';
import { Toolbox } from './toolbox';

export interface EngineOptions {
  startWorker: StartChild;
  startData: StartChild;
  log(text: string): void;
  workers?: number;
}

/** The processes and analyses behind both the window and the command line. */
export class Engine {
  readonly data: DataClient;
  readonly pool: WorkerPool;
  readonly toolbox: Toolbox;
  private stopped = false;

  constructor({ startWorker, startData, log, workers }: EngineOptions) {
    const untilStopped =
      (start: StartChild): StartChild =>
      (listener) => {
        if (this.stopped) throw cancelled();
        return start(listener);
      };
    this.data = new DataClient({ start: untilStopped(startData), log });
    this.pool = new WorkerPool({ start: untilStopped(startWorker), log }, workers);
    this.toolbox = new Toolbox(this.pool);
  }

  /** For good: work that is queued or tried again would start processes that keep the host alive. */
  stop(): void {
    this.stopped = true;
    this.data.stop();
    this.pool.stop();
  }
}
