// A process that saves projects on request, for tests that kill it or take its disk or rights away.
import { ENGLISH } from '../../app/base/text/formatter';
import { projectStore } from '../../native/project/store';
import { Database } from '../../native/sqlite';
import { numberedProject } from './kill-saves';

const [path, user] = process.argv.slice(2);
// The add-on loads on first use, from where another user may not read.
new Database(':memory:').close();
if (user) process.setuid!(Number(user));

process.on('message', async ({ number, rows, replaces = null, exports }: any) => {
  const project = numberedProject(number, rows);
  const exporter = exports && (await import('../../native/export/export-data'));
  process.send!({ started: true });
  const subject = { kind: 'layer', layer: 'events' };
  const work = exporter
    ? exporter.exportData({ path: exports, subject, project, reading: ENGLISH })
    : projectStore.saveProject({ path, project, replaces });
  process.send!(await work.catch(({ name, code, message }) => ({ name, code, message })));
});
process.on('disconnect', () => process.exit());
