import { expect, onTestFinished, test, vi } from 'vitest';
import { pluginFolder, pluginRunning } from '../../support/plugins';
import { openSession, until } from '../../support/session';
import { writeTownFiles } from '../../support/town-files';

const long = { analysis: 'hot-spots', parameters: { simulations: 9999 } };
const short = {
  analysis: 'hot-spots',
  parameters: { method: 'neighbours', k: 5, simulations: 19 },
};

async function duringLongRun() {
  const opened = openSession();
  await opened.call('openSample');
  const outcome = opened.call('runAnalysis', long).catch((error) => error);
  const simulating = () =>
    opened.events.some(({ progress }) => progress?.fraction > 0 && progress.fraction < 0.1);
  await expect.poll(simulating, until).toBe(true);
  return { ...opened, outcome };
}

test('cancelling leaves no partial result, and the next run works', async () => {
  const { call, session, outcome, events } = await duringLongRun();
  await call('cancel');
  expect(await outcome).toMatchObject({ code: 'cancelled' });
  expect(events.at(-1)).toEqual({ type: 'progress', progress: null });
  expect(session.project.runs).toEqual([]);
  expect((await call('runAnalysis', short)).result.values.k.value).toBe(5);
});

test.each([0, -1])(
  'a worker that dies (number %i) fails one job, and is replaced',
  async (index) => {
    const { call, session, outcome } = await duringLongRun();
    process.kill(session.engine.pool.pids.filter(Boolean).at(index), 'SIGKILL');
    expect(await outcome).toMatchObject({ code: 'process-ended' });
    expect((await call('runAnalysis', short)).result.values.k.value).toBe(5);
  },
);

test('a data process that dies fails one import, and is replaced', async () => {
  const { call, session } = openSession();
  const request = { imports: [{ paths: [writeTownFiles().streets] }] };
  const outcome = call('importLayers', request).catch((error) => error);
  await expect.poll(() => session.engine.data.pid, { ...until, interval: 1 }).toBeDefined();
  process.kill(session.engine.data.pid, 'SIGKILL');
  expect(await outcome).toMatchObject({ code: 'process-ended' });
  expect((await call('importLayers', request)).layers).toEqual(['streets']);
});

test('a worker that runs out of memory says so', async () => {
  const folder = pluginFolder(
    pluginRunning('for (const kept = []; ; ) kept.push(new Array(1e5).fill(0.5));'),
  );
  vi.stubEnv('KERBLINE_HEAP_MB', '100');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { call } = openSession();
  await call('addPluginFolder', { path: folder });
  await expect(call('runAnalysis', { analysis: 'tried', parameters: {} })).rejects.toThrow(
    /ran out of memory/,
  );
  await call('openSample');
  expect((await call('runAnalysis', short)).result.values.k.value).toBe(5);
});
