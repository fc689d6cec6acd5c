import { availableParallelism } from 'node:os';
import type { FoundPlace, Measured } from '../../app/api/map-questions';
import { UserError } from '../../app/base/errors';
import type { Network } from '../../app/network/network';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import type { ParameterValues } from '../../app/plugin/parameters';
import type { AccountEntry } from '../../app/records/account';
import type { InputAccount } from '../../app/run/account';
import { networkKey, type Source } from '../../app/run/prepare';
import type { Outcome, Repeat, RunHost } from '../../app/run/run';
import { Supervised, type Supervision } from '../processes/supervised';
import {
  layerKey,
  type AnalysisRef,
  type AnalysisRequest,
  type PoolService,
  type SentSource,
  type WorkerService,
} from './protocol';
import { shareOut, type Compute } from './share-out';

export type RunListener = Pick<RunHost, 'progress' | 'preview'>;

/** Each worker holds a copy of the network, so past this many, memory costs more than time saves. */
const MOST_WORKERS = 8;
const PLUGIN_LOAD_MILLISECONDS = 15_000;

interface Worker {
  process: Supervised<WorkerService>;
  layers: Set<string>;
  networkKey?: string;
}

interface ActiveRun {
  analysis: AnalysisRef;
  networkKey: string;
  listener: RunListener;
}

/**
 * Warm workers, each replaced when it dies. The first leads: it holds the layers, builds the
 * network and runs the analysis, whose repeats all of them share. One run at a time.
 */
export class WorkerPool {
  private readonly workers: (Worker | undefined)[];
  private active?: ActiveRun;
  private repeats = 0;

  constructor(
    private readonly supervision: Supervision,
    size = Math.min(availableParallelism(), MOST_WORKERS),
  ) {
    this.workers = Array.from({ length: size }, () => undefined);
  }

  get pids(): (number | undefined)[] {
    return this.workers.map((worker) => worker?.process.pid);
  }

  /** Starts whichever workers are not running. */
  warm(): Worker[] {
    return this.workers.map((_, index) => this.worker(index));
  }

  describe(source: Source): Promise<InputAccount> {
    const lead = this.worker(0);
    return lead.process.peer.call('describe', { source: send(source, lead) });
  }

  describeRecords(source: Source): Promise<AccountEntry[]> {
    const lead = this.worker(0);
    return lead.process.peer.call('describeRecords', { source: send(source, lead) });
  }

  findPlaces(source: Source, query: string): Promise<FoundPlace[]> {
    const lead = this.worker(0);
    return lead.process.peer.call('findPlaces', { source: send(source, lead), query });
  }

  measureAlong(source: Source, xy: number[]): Promise<Measured> {
    const lead = this.worker(0);
    return lead.process.peer.call('measureAlong', { source: send(source, lead), xy });
  }

  suggest(source: Source, request: AnalysisRequest): Promise<ParameterValues> {
    const ask = (worker: Worker): Promise<ParameterValues> =>
      worker.process.peer.call('suggest', { ...request, source: send(source, worker) });
    return request.analysis.folder === undefined ? ask(this.worker(0)) : this.inSpareWorker(ask);
  }

  async run(
    source: Source,
    request: AnalysisRequest & { seed: number },
    listener: RunListener,
  ): Promise<Outcome> {
    if (this.active) throw new Error('The pool is already running an analysis.');
    const lead = this.worker(0);
    this.active = { analysis: request.analysis, networkKey: networkKey(source), listener };
    try {
      return await lead.process.peer.call('run', { ...request, source: send(source, lead) });
    } catch (error) {
      this.cancel();
      throw error;
    } finally {
      this.active = undefined;
      // Someone else's code may have altered the network that the workers hold.
      if (request.analysis.folder !== undefined) this.stop();
    }
  }

  inspectPlugin(folder: string): Promise<AnalysisInfo[]> {
    return this.inSpareWorker(({ process }) => process.peer.call('inspectPlugin', { folder }));
  }

  /** Ends at once every worker that is busy. Their calls fail as cancelled. */
  cancel(): void {
    for (const worker of this.workers) if (worker?.process.peer.busy) worker.process.kill();
  }

  stop(): void {
    for (const worker of this.workers) worker?.process.kill();
  }

  private worker(index: number): Worker {
    const known = this.workers[index];
    return known?.process.alive ? known : (this.workers[index] = this.startWorker());
  }

  private startWorker(): Worker {
    const service: PoolService = {
      repeat: ({ repeat, onNetwork }) => this.repeat(repeat, onNetwork),
      progress: ({ fraction, stage }) => this.active?.listener.progress(fraction, stage),
      preview: (result) => this.active?.listener.preview(result),
    };
    return { process: new Supervised(this.supervision, service), layers: new Set() };
  }

  /** For a plugin's code outside a run: if it hangs or crashes, no real work is lost. */
  private async inSpareWorker<Answer>(ask: (worker: Worker) => Promise<Answer>): Promise<Answer> {
    const worker = this.startWorker();
    const giveUp = (): void =>
      worker.process.kill(new UserError('plugin-hangs', 'The plugin did not answer in time.'));
    const timer = setTimeout(giveUp, PLUGIN_LOAD_MILLISECONDS);
    try {
      return await ask(worker);
    } finally {
      clearTimeout(timer);
      worker.process.kill();
    }
  }

  private async repeat(repeat: Repeat, onNetwork: boolean): Promise<unknown[]> {
    const run = this.active;
    if (!run) throw new Error('No run is in progress.');
    const id = ++this.repeats;
    const team = this.workers.slice(0, repeat.count).map((_, index) => this.worker(index));
    const [lead] = team;
    const lacks = (worker: Worker): boolean =>
      onNetwork && worker !== lead && worker.networkKey !== run.networkKey;
    let network: Network | undefined;
    if (team.some(lacks)) network = await lead.process.peer.call('giveNetwork', null);

    const begin = async (worker: Worker): Promise<Compute> => {
      const { peer } = worker.process;
      const sent = lacks(worker) ? network : undefined;
      if (sent) worker.networkKey = run.networkKey;
      await peer.call('beginRepeat', { id, analysis: run.analysis, repeat, network: sent });
      return (start, end) => peer.call('computeRepeats', { id, start, end });
    };
    const report = (done: number): void => {
      if (this.active === run) run.listener.progress(done / repeat.count, repeat.stage);
    };
    report(0);
    const ready = team.map(begin);
    try {
      return await shareOut(repeat.count, ready, report);
    } finally {
      team.forEach(({ process }, i) => {
        const release = (): void => process.peer.tell('endRepeat', { id });
        ready[i].then(release, release);
      });
    }
  }
}

/** Leaves out the arrays that the worker already holds, and notes what it will hold now. */
function send({ plane, scope, layers }: Source, worker: Worker): SentSource {
  const held = worker.layers;
  worker.layers = new Set(layers.map(layerKey));
  return {
    plane,
    scope,
    layers: layers.map(({ geometry, fields, sourceIds, ...layer }) =>
      held.has(layerKey(layer)) ? layer : { ...layer, arrays: { geometry, fields, sourceIds } },
    ),
  };
}
