import { fork, spawn, type ChildProcess } from 'node:child_process';
import { totalmem } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { frameReader, toFrame } from '../../app/api/frames';
import type { PeerMessage } from '../../app/api/peer';

/** A process as the host sees it, whoever started it. */
export interface Child {
  readonly pid: number | undefined;
  send(message: PeerMessage): void;
  kill(): void;
}

export interface ChildListener {
  message(message: PeerMessage): void;
  /** Whatever it prints. */
  output(text: string): void;
  /** `reason` is for an end that the host itself brought about. */
  exit(reason?: Error): void;
}

export type StartChild = (listener: ChildListener) => Child;

/** Node's own cap on the heap is far below what a planner's machine has. */
export function heapLimit(mostMegabytes = Infinity): string {
  const megabytes = Number(process.env.KERBLINE_HEAP_MB) || (0.75 * totalmem()) / 2 ** 20;
  return `--max-old-space-size=${Math.round(Math.min(megabytes, mostMegabytes))}`;
}

export function childEnvironment(): NodeJS.ProcessEnv {
  return { ...process.env, KERBLINE_HOST_PID: String(process.pid) };
}

/** A worker on the same Node as the host. `bundles` is the folder of the built scripts. */
export function nodeWorker(bundles: string): StartChild {
  return (listener) => {
    const child = fork(join(bundles, 'worker.js'), {
      env: childEnvironment(),
      execArgv: [heapLimit()],
      serialization: 'advanced',
      silent: true,
    });
    child.on('message', listener.message);
    child.stdout?.on('data', (chunk) => listener.output(String(chunk)));
    // A failed send is followed by the exit, which is reported.
    return supervise(child, listener, (message) => child.send(message, () => undefined));
  };
}

/**
 * The data process, on stock Node. It speaks our own encoding over its standard streams, because
 * Electron's V8 and that Node's need not agree on a format for structured clones.
 */
export function dataProcess(bundles: string, node = process.execPath): StartChild {
  return (listener) => {
    const watchdog = pathToFileURL(join(bundles, 'watchdog.js')).href;
    const child = spawn(node, [heapLimit(), '--import', watchdog, join(bundles, 'data.js')], {
      env: childEnvironment(),
      windowsHide: true,
    });
    const read = frameReader(listener.message);
    child.stdout.on('data', (chunk) => {
      try {
        read(chunk);
      } catch (error) {
        // An answer that cannot be read must cost its process, and not the host.
        listener.exit(error as Error);
        child.stdout.destroy();
        child.kill('SIGKILL');
      }
    });
    child.stdin.on('error', () => undefined);
    return supervise(child, listener, (message) => {
      for (const bytes of toFrame(message)) child.stdin.write(bytes);
    });
  };
}

function supervise(child: ChildProcess, listener: ChildListener, send: Child['send']): Child {
  child.stderr?.on('data', (chunk) => listener.output(String(chunk)));
  child.on('error', (error) => {
    listener.output(error.message);
    listener.exit();
  });
  child.on('close', () => listener.exit());
  return { pid: child.pid, send, kill: () => child.kill('SIGKILL') };
}
