import { onTestFinished } from 'vitest';
import { fromFailure } from '../../app/base/errors';
import { createBackend } from '../../main/backend/backend';
import { Session } from '../../main/backend/session';
import { dataProcess, nodeWorker } from '../../main/processes/child';
import { BUNDLES, tempFolder } from './cli';

/** The real backend and its real processes, with the test in the window's place. */
export function openSession(home = tempFolder(), desktop = {}) {
  const events = [];
  const shell = {
    startWorker: nodeWorker(BUNDLES),
    startData: dataProcess(BUNDLES),
    emit: (event) => events.push(event),
    quit() {},
    ...desktop,
  };
  const session = new Session(shell, home);
  const backend = createBackend(session);
  onTestFinished(() => session.close());
  const call = async (method, request = {}): Promise<any> => {
    const reply = await backend(method, request);
    if ('failure' in reply) throw fromFailure(reply.failure);
    return reply.answer;
  };
  return { session, backend, call, events, home };
}

export const until = { timeout: 60_000, interval: 20 };
