import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { isRunning, newFolder, openSession, until } from './app';

const QUICK_RUN = { analysis: 'hot-spots', parameters: { k: 10, simulations: 19 } };

/** A plugin whose analysis never ends, and the process that it has begun in. */
function endlessPlugin() {
  const folder = newFolder();
  const note = join(folder, 'pid');
  writeFileSync(
    join(folder, 'plugin.mjs'),
    `import { writeFileSync } from 'node:fs';
    export default () => ({
      id: 'endless', revision: 1, title: 'Endless', group: 'Tests', needs: 'nothing', parameters: {},
      help: { answers: '', reading: '', method: '', assumptions: '', references: [] },
      run() { writeFileSync(${JSON.stringify(note)}, String(process.pid)); for (;;); },
    });`,
  );
  const pid = () => (existsSync(note) ? Number(readFileSync(note, 'utf8')) : 0);
  return { folder, worker: () => until(pid).then(pid) };
}

test('cancelling ends a busy worker, and the next run has a new one', async (t) => {
  const [{ call }, plugin] = [openSession(t), endlessPlugin()];
  await call('openSample');
  await call('addPluginFolder', { path: plugin.folder });
  const running = call('runAnalysis', { analysis: 'endless', parameters: {} });
  const worker = await plugin.worker();
  await Promise.all([assert.rejects(running, { code: 'cancelled' }), call('cancel')]);
  await until(() => !isRunning(worker));
  assert.equal((await call('runAnalysis', QUICK_RUN)).result.values.pValue.value, 0.05);
});

test('when the host is killed, its worker ends and its work is recovered', async (t) => {
  const [home, plugin] = [newFolder(), endlessPlugin()];
  const host = spawn(process.execPath, ['checks/doomed-host.js', home, plugin.folder]);
  t.after(() => host.kill());
  const worker = await plugin.worker();
  const recovery = join(home, 'recovery');
  const copies = () => (existsSync(recovery) ? readdirSync(recovery) : []);
  await until(() => copies().some((id) => existsSync(join(recovery, id, 'label.json'))));
  host.kill('SIGKILL');
  await until(() => !isRunning(worker) && !isRunning(host.pid));

  const next = openSession(t, home);
  await next.call('recover', { id: next.session.state.recoveries[0].id });
  assert(next.session.project.layers.some(({ name }) => name === 'Unsaved'));
  await next.call('saveProject');
  assert.deepEqual(copies(), []);
});

test('the log does not name the user', async (t) => {
  const { call } = openSession(t);
  const script = join(homedir(), 'a.js');
  assert(script.includes(userInfo().username));
  await call('writeLog', { message: `${script} ${pathToFileURL(script)}` });
  assert.match(await call('readLog'), / ~\\a\.js file:\/\/\/~\/a\.js$/);
});
