import { deepStrictEqual, ok } from 'node:assert';
import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { randomStream } from '../../app/base/random';
import { textField } from '../../app/data/fields';
import { projectStore } from '../../native/project/store';
import { gridPaths, projectOf } from './projects';

/** Every row carries the number, so a mix of two saves equals neither. */
export function numberedProject(number, rows = 20_000) {
  const labels = Array.from({ length: rows }, (_, row) => `save ${number}, row ${row}`);
  return projectOf({
    streets: gridPaths(5, 100 + number),
    events: new Float64Array(2 * rows).map((_, i) => number + i / 7),
    eventFields: [textField('label', labels)],
  });
}

/** `limit` caps the size of its files, in the shell's blocks; `user` is a user id to run as. */
export function startSaver(path, { limit = 'unlimited', user = '' }: any = {}) {
  const command = [process.execPath, '--import', 'tsx', join(import.meta.dirname, 'saver.ts')];
  const child = spawn('sh', ['-c', `ulimit -f ${limit}; exec "$@"`, 'sh', ...command, path, user], {
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  const exited = once(child, 'exit');
  const messages = on(child, 'message', { close: ['exit'] } as any);
  const next = async () => (await messages.next()).value?.[0];
  return {
    /** Resolves as the save begins. `outcome` is undefined if the process dies first. */
    async begin(request) {
      child.send(request);
      ok(await next(), 'The saver did not start.');
      return { outcome: next() };
    },
    async save(request) {
      return (await this.begin(request)).outcome;
    },
    async kill() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}

/**
 * Kills saves at random moments until `kills` have been cut short. Throws unless the file is each
 * time exactly the last finished save or the interrupted one.
 */
export async function killSaves(folder, { kills, seed, rows = 20_000 }) {
  const path = join(folder, 'Town.kerbline.gpkg');
  const random = randomStream(seed);
  const tally = { kills: 0, keptOld: 0, keptNew: 0, draftsLeft: 0, locksLeft: 0, tooLate: 0 };
  let [number, replaces] = [0, null];
  while (tally.kills < kills) {
    const saver = startSaver(path);
    // A whole save first: it has to cope with what the last kill left, and it times the next.
    const whole = await saver.begin({ number: ++number, rows, replaces });
    const start = performance.now();
    const { stamp, message } = await whole.outcome;
    const duration = performance.now() - start;
    ok(stamp, message);
    deepStrictEqual(readdirSync(folder), ['Town.kerbline.gpkg']);
    const { outcome } = await saver.begin({ number: ++number, rows, replaces: stamp });
    await sleep(random() * duration);
    await saver.kill();
    const finished = await outcome;
    const left = readdirSync(folder);
    const opened = await projectStore.openProject({ path });
    const isOld = !finished && opened.stamp === stamp;
    deepStrictEqual(opened.project, numberedProject(isOld ? number - 1 : number, rows));
    replaces = opened.stamp;
    if (finished) tally.tooLate++;
    else {
      tally.kills++;
      tally[isOld ? 'keptOld' : 'keptNew']++;
      tally.draftsLeft += Number(left.some((name) => name.includes('draft')));
      tally.locksLeft += Number(left.some((name) => name.endsWith('.lock')));
    }
  }
  return tally;
}
