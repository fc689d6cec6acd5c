import { join } from 'node:path';
import { app, utilityProcess } from 'electron';
import { childEnvironment, dataProcess, heapLimit, type StartChild } from '../processes/child';

/** Electron compresses pointers, so no heap of its own can be larger. */
const MOST_HEAP_MEGABYTES = 4096;

export function utilityWorker(bundles: string): StartChild {
  return (listener) => {
    const child = utilityProcess.fork(join(bundles, 'worker.js'), [], {
      env: childEnvironment(),
      // These are Chromium's switches: a flag for V8 that stood alone would be ignored.
      execArgv: [`--js-flags=${heapLimit(MOST_HEAP_MEGABYTES)}`],
      serviceName: 'Kerbline worker',
      stdio: 'pipe',
    });
    child.on('message', listener.message);
    child.on('exit', () => listener.exit());
    // Unheard, this event would be thrown in the host. Its report holds the environment: never log it.
    child.on('error', (type, location) => listener.output(`${type} in ${location}`));
    for (const stream of [child.stdout, child.stderr])
      stream?.on('data', (chunk) => listener.output(String(chunk)));
    return {
      get pid() {
        return child.pid;
      },
      send: (message) => child.postMessage(message),
      // Until it has spawned there is nothing to kill.
      kill: () => void (child.kill() || child.once('spawn', () => child.kill())),
    };
  };
}

/** An installer carries a Node and the data process outside the asar; a checkout has the launcher's Node. */
export function stockNodeData(bundles: string): StartChild {
  if (!app.isPackaged) return dataProcess(bundles, process.env.KERBLINE_NODE ?? 'node');
  const carried = join(process.resourcesPath, 'data-process');
  return dataProcess(
    join(carried, 'out/main'),
    join(carried, process.platform === 'win32' ? 'node.exe' : 'node'),
  );
}
