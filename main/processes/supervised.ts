import { Peer } from '../../app/api/peer';
import { cancelled, UserError } from '../../app/base/errors';
import type { Child, StartChild } from './child';

export interface Supervision {
  start: StartChild;
  log(text: string): void;
}

/** One life of a child process. When it ends, its calls fail with a message; its owner replaces it. */
export class Supervised<Remote extends { [M in keyof Remote]: (request: never) => unknown }> {
  readonly peer: Peer<Remote>;
  alive = true;
  private readonly child: Child;
  private lastOutput = '';

  constructor({ start, log }: Supervision, local: object = {}) {
    this.peer = new Peer((message) => this.child.send(message), local);
    this.child = start({
      message: (message) => this.peer.receive(message),
      output: (text) => {
        this.lastOutput = (this.lastOutput + text).slice(-8000);
        log(text.trimEnd());
      },
      exit: (reason) => {
        if (this.alive) log(`Process ${this.child.pid} ended unexpectedly.`);
        this.end(reason ?? this.death());
      },
    });
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  kill(reason: Error = cancelled()): void {
    this.end(reason);
    this.child.kill();
  }

  private end(reason: Error): void {
    this.alive = false;
    this.peer.end(reason);
  }

  private death(): UserError {
    return new UserError(
      'process-ended',
      /out of memory|allocation failed|heap limit|bad_alloc/i.test(this.lastOutput)
        ? 'The work ran out of memory and was stopped. The project is unharmed. Try a smaller area, a shorter range or fewer rows.'
        : 'A background process stopped before it finished, perhaps for lack of memory. The project is unharmed, and you can try again.',
    );
  }
}
