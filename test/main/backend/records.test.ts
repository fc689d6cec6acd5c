import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Formatter } from '../../../app/base/text/formatter';
import { projectStore } from '../../../native/project/store';
import { KERBLINE, kerblineJson, tempFolder } from '../../support/cli';
import { pluginFolder, pluginRunning } from '../../support/plugins';
import { openSession } from '../../support/session';
import { writeTownFiles } from '../../support/town-files';

const files = writeTownFiles();
const words = (text) => new Formatter().text(text);

/** It heeds two ideas, has a recommended value and a renamed parameter, and says what it was given. */
const plugin = pluginFolder(
  pluginRunning(
    `return { summary: kerbline.verbatim(JSON.stringify(context.parameters)), values: {}, tables: {}, views: [], notices: [] };`,
    `needs: 'network+events',
     parameters: {
       subject: { kind: 'choice', label: 'Subject', help: '', options: { crashes: '', crimes: '', events: '' }, optional: true, ofRecords: true },
       nameField: { kind: 'field', of: 'streets', label: 'Names', help: '', optional: true, ofRecords: true },
       reach: { kind: 'number', label: 'Reach', help: '', default: 1, recommended: 2, formerly: ['radius'] },
     }`,
  ),
);
const tried = { analysis: 'tried', parameters: {} };
const seenBy = (run) => JSON.parse(words(run.result.summary));

async function withTown() {
  const opened = openSession();
  await opened.call('addPluginFolder', { path: plugin });
  await opened.call('importLayers', {
    imports: [{ paths: [files.streets] }, { paths: [files.crashes] }],
  });
  return opened;
}

test('the window recommends, and a run is out of date only by a choice that it heeded', async () => {
  const { call, session } = await withTown();
  const guessed = { subject: 'crashes', nameField: 'name', reach: 2 };
  expect(await call('suggestParameters', tried)).toEqual(guessed);
  expect(seenBy(await call('runAnalysis', tried))).toEqual(guessed);
  await call('runAnalysis', { ...tried, parameters: { subject: 'events' } });
  const staleUnder = async (records) => {
    await call('setScope', { records });
    return session.state.project.runs.map(({ outOfDate }) => outOfDate && words(outOfDate));
  };

  expect(await staleUnder({ subject: 'crashes', dateField: '' })).toEqual([null, null]);
  expect(await staleUnder({ subject: 'crimes' })).toEqual([
    'It was run with another choice of “Subject”.',
    null,
  ]);
  const [first] = await call('describeRecords');
  expect(words(first.sentence)).toContain('767 crimes');
  expect(seenBy(await call('repeatRun', { id: 'run-1' }))).toEqual(guessed);
  await call('undo');
  await call('undo');
  expect(session.state.project.runs.map(({ outOfDate }) => outOfDate)).toEqual([null, null]);
  // Every analysis of events heeds this one, without declaring it.
  expect(await staleUnder({ piles: 'leave-out' })).toEqual(
    Array(2).fill(expect.stringContaining('piles')),
  );
});

test.skipIf(process.platform === 'win32')(
  'commands carry the project’s choices and the window’s defaults',
  async () => {
    const { call, home } = await withTown();
    const seenByCommand = (command) => {
      const script = `kerbline() { "${process.execPath}" "${KERBLINE}" "$@"; }; ${command} --json`;
      const env = { ...process.env, KERBLINE_HOME: home };
      return JSON.parse(
        JSON.parse(execFileSync('sh', ['-c', script], { encoding: 'utf8', stdio: 'pipe', env }))
          .summary,
      );
    };
    await call('setScope', { records: { nameField: '' } });
    const { id } = await call('runAnalysis', tried);
    expect(seenByCommand(await call('commandForRun', { id }))).toEqual({
      subject: 'crashes',
      reach: 2,
    });

    // The saved project says otherwise than the run had it.
    const path = join(tempFolder(), 'Town.kerbline.gpkg');
    await call('setScope', { records: { subject: 'crimes', nameField: '' } });
    await call('saveProject', { path });
    const later = openSession(home);
    await later.call('openProject', { path });
    const command = await later.call('commandForRun', { id });
    expect(command).toContain('--project');
    expect(seenByCommand(command)).toEqual({ subject: 'crashes', reach: 2 });

    const options = { env: { KERBLINE_HOME: home } };
    const plain = await kerblineJson(
      ['run', 'tried', '--project', path, '--name-field', 'name', '--radius', 5, '--save', path],
      options,
    );
    expect(plain).toMatchObject({
      recommended: false,
      parameters: { subject: 'crimes', nameField: 'name', reach: 5, radius: 5 },
    });
    const { project } = await projectStore.openProject({ path });
    expect(project.scope.records).toEqual({ subject: 'crimes', nameField: '' });

    const report = join(tempFolder(), 'report.html');
    const again = await kerblineJson(
      ['rerun', path, '--events', files.fewerCrashes, '--report', report],
      options,
    );
    expect(again).toMatchObject([
      { recommended: true, parameters: { nameField: '', reach: 2 } },
      { recommended: false, parameters: { subject: 'crimes', nameField: 'name', reach: 5 } },
    ]);
    expect(readFileSync(report, 'utf8')).toMatch(/has 300 crimes in use\. \([^()]+ \(2\)\)/);
  },
);

test('a run of format 1 repeats under its old names, and without the field that it did without', async () => {
  const { call, session } = await withTown();
  const { analysis, ...run } = await call('runAnalysis', tried);
  const {
    nameField: { ofRecords, ...nameField },
    reach,
  } = analysis.parameters;
  const old = {
    ...run,
    analysis: { ...analysis, parameters: { nameField, radius: reach } },
    parameters: { radius: 7 },
    chosen: ['radius'],
    recommended: false,
  };
  session.change('Replace', { ...session.project, runs: [old] });
  const repeated = await call('repeatRun', { id: run.id });
  expect(seenBy(repeated)).toEqual({ subject: 'crashes', reach: 7 });
  expect(repeated).toMatchObject({ chosen: ['reach'], recommended: false });
});
