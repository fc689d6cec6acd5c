import { Peer } from '../../../app/api/peer';
import { nextTask } from '../../state/next-task';
import type { Painter, TileSupplier } from './protocol';
import PainterWorker from './worker?worker';

/** A painter in a worker of its own, which starts with the first call. */
export class RemotePainter {
  private worker?: Worker;
  private readonly link: Peer<Painter>;
  private lastTurn = Promise.resolve();

  constructor(supplier?: TileSupplier) {
    this.link = new Peer((message) => this.worker?.postMessage(message), supplier);
  }

  async call<Method extends keyof Painter>(
    method: Method,
    request: Parameters<Painter[Method]>[0],
  ): Promise<Awaited<ReturnType<Painter[Method]>>> {
    this.worker ??= this.start();
    // Each request gets a task of its own: copying a city to the worker is slow.
    await (this.lastTurn = this.lastTurn.then(nextTask));
    return this.link.call(method, request);
  }

  end(): void {
    this.worker?.terminate();
  }

  private start(): Worker {
    const worker = new PainterWorker();
    worker.onmessage = ({ data }) => this.link.receive(data);
    worker.onerror = ({ message }) =>
      this.link.end(new Error(message || 'The map’s painter could not start.'));
    return worker;
  }
}
