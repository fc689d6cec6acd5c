// A host with unsaved work and a busy worker, for a check to kill.
import { copyOfTown, openSession } from './app';

const [home, plugin] = process.argv.slice(2);
const { call } = openSession({ after() {} }, home);
await call('openProject', { path: copyOfTown() });
await call('updateLayer', { id: 'crashes', changes: { name: 'Unsaved' } });
await call('addPluginFolder', { path: plugin });
await call('runAnalysis', { analysis: 'endless', parameters: {} });
