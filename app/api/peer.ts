import { fromFailure, toFailure, type Failure } from '../base/errors';

/** Methods that take at most one argument of plain data. */
type Service<S> = { [M in keyof S]: (request: never) => unknown };

export type PeerMessage =
  | { method: string; request: unknown; id?: number }
  | { id: number; answer?: unknown; failure?: Failure };

/** One end of a link between two processes, on which each may call the other. */
export class Peer<Remote extends Service<Remote>> {
  private readonly waiting = new Map<
    number,
    { resolve(answer: never): void; reject(error: Error): void }
  >();
  private nextId = 0;
  private ended?: Error;

  constructor(
    private readonly send: (message: PeerMessage) => void,
    private readonly local: object = {},
  ) {}

  get busy(): boolean {
    return this.waiting.size > 0;
  }

  call<M extends keyof Remote & string>(
    method: M,
    request: Parameters<Remote[M]>[0],
  ): Promise<Awaited<ReturnType<Remote[M]>>> {
    return new Promise((resolve, reject) => {
      if (this.ended) throw this.ended;
      const id = this.nextId++;
      this.send({ id, method, request });
      this.waiting.set(id, { resolve, reject });
    });
  }

  /** A call whose answer nobody waits for. */
  tell<M extends keyof Remote & string>(method: M, request: Parameters<Remote[M]>[0]): void {
    if (!this.ended) this.send({ method, request });
  }

  receive(message: PeerMessage): void {
    if (this.ended) return;
    if ('method' in message) return void this.serve(message.method, message.request, message.id);
    const call = this.waiting.get(message.id);
    this.waiting.delete(message.id);
    if (message.failure) call?.reject(fromFailure(message.failure));
    else call?.resolve(message.answer as never);
  }

  /** Fails every call, present and future. */
  end(reason: Error): void {
    this.ended ??= reason;
    for (const { reject } of this.waiting.values()) reject(this.ended);
    this.waiting.clear();
  }

  private async serve(method: string, request: unknown, id: number | undefined): Promise<void> {
    const reply = (outcome: { answer: unknown } | { failure: Failure }): void => {
      if (id !== undefined && !this.ended) this.send({ id, ...outcome });
    };
    try {
      const methods = this.local as Record<string, (request: unknown) => unknown>;
      reply({ answer: await methods[method](request) });
    } catch (error) {
      reply({ failure: toFailure(error) });
    }
  }
}
