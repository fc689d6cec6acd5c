import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CATALOGUE } from '../../../app/analyses/catalogue';
import { buildProgram } from '../../../main/cli/program';
import { Terminal } from '../../../main/cli/terminal';
import { projectStore } from '../../../native/project/store';
import { BUNDLES, kerbline, kerblineJson, tempFolder } from '../../support/cli';
import { openSession } from '../../support/session';
import { writeTownFiles } from '../../support/town-files';

const files = writeTownFiles();
const onTown = (id, ...more) => [
  'run',
  id,
  '--network',
  files.streets,
  '--events',
  files.crashes,
  ...more,
];

test('list --json describes every analysis', async () => {
  const listed = await kerblineJson(['list']);
  expect(listed.map(({ id }) => id)).toEqual(CATALOGUE.map(({ id }) => id));
  expect(listed[0]).toMatchObject({
    id: 'hot-spots',
    title: expect.any(String),
    parameters: expect.arrayContaining([expect.objectContaining({ flag: '--k-max' })]),
  });
});

test('no analysis has a flag that clashes with a common one', async () => {
  const program = await buildProgram(
    new Terminal(BUNDLES),
    CATALOGUE.map(({ id }) => id),
  );
  const run = program.commands.find((command) => command.name() === 'run');
  expect(run.commands.filter(({ options }) => options.length > 0)).toHaveLength(CATALOGUE.length);
});

test('run --json has the published names, and the same numbers on any number of workers', async () => {
  const args = onTown(
    'network-k',
    '--r-max',
    300,
    '--steps',
    6,
    '--simulations',
    19,
    '--seed',
    5,
    '--workers',
  );
  const [one, three] = [await kerblineJson([...args, 1]), await kerblineJson([...args, 3])];
  expect(one).toMatchObject({
    analysis: 'network-k',
    revision: expect.any(Number),
    parameters: { rMax: 300, steps: 6 },
    seed: 5,
    unit: 'm',
    summary: expect.any(String),
    notices: expect.any(Array),
    inputs: { network: { length: expect.any(Number), parts: 1 }, events: { read: 767, used: 767 } },
    values: { pValue: expect.any(Number) },
  });
  expect(one.tables.curve.columns[0]).toMatchObject({
    id: 'r',
    label: expect.any(String),
    unit: 'm',
  });
  expect(one.tables.curve.data.r).toEqual([0, 50, 100, 150, 200, 250, 300]);
  expect(three).toEqual(one);
});

test.each([
  [['run', 'nonsense'], /unknown command/],
  [['nonsense'], /neither a file nor a command/],
  [onTown('hot-spots', '--k', 'many'), /--k\) must be/],
  [onTown('hot-spots', '--colour', 'red'), /unknown option '--colour'/],
  [onTown('hot-spots', '--simulations', 1e6), /at most 9,999/],
  [onTown('hot-spots', '--events-filter', '{'), /must be JSON/],
  [['run', 'hot-spots', '--events', files.crashes], /--network/],
  [['run', 'hot-spots', '--network', 'missing.shp', '--events', files.crashes], /missing\.shp/],
  [['run', 'hot-spots', '--network', files.crashes, '--events', files.crashes], /lines/],
  [
    [
      'run',
      'hot-spots',
      '--network',
      files.streets,
      '--events',
      files.write('one.csv', 'lon,lat\n30.01,1.01\n'),
    ],
    /Too few events/,
  ],
  [['report', files.streets], /project/],
])('a fault in the call gives status 2 and no stack trace (%#)', async (args, message) => {
  const { status, stdout, stderr } = await kerbline(args);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout]).toEqual([2, '']);
});

test('a saved project is run again, on the same and on new events, and reported', async () => {
  const folder = tempFolder();
  const project = join(folder, 'Town.kerbline.gpkg');
  const cars = '{"kind":"values","field":"mode","values":["car"]}';
  const first = await kerblineJson(
    onTown(
      'hot-spots',
      '--simulations',
      19,
      '--events-filter',
      cars,
      '--save',
      project,
      '--out',
      join(folder, 'out'),
    ),
  );
  expect(readdirSync(join(folder, 'out')).join()).toMatch(
    /events\.csv.*events\.gpkg.*figure-.*\.svg.*map-.*\.png.*result\.json.*tables\.xlsx/,
  );
  const saved = readFileSync(project);

  const [again] = await kerblineJson(['rerun', project]);
  expect([again.values, again.tables]).toEqual([first.values, first.tables]);
  const [next] = await kerblineJson([
    'rerun',
    project,
    '--events',
    files.fewerCrashes,
    '--report',
    join(folder, 'next.html'),
  ]);
  const direct = await kerblineJson([
    'run',
    'hot-spots',
    '--network',
    files.streets,
    '--events',
    files.fewerCrashes,
    '--simulations',
    19,
    '--events-filter',
    cars,
  ]);
  expect([next.inputs, next.values]).toEqual([direct.inputs, direct.values]);
  expect(readFileSync(project).equals(saved)).toBe(true);

  expect((await kerbline(['report', project])).status).toBe(0);
  expect(
    ['next.html', 'Town.pdf', 'Town.html'].filter((name) => !existsSync(join(folder, name))),
  ).toEqual([]);
});

test('an output never replaces an input', async () => {
  const own = writeTownFiles();
  const text = readFileSync(own.crashes, 'utf8');
  const events = own.write('events.csv', text);
  const args = ['--network', own.streets, '--events', events, '--simulations', 19];
  const { status, stderr } = await kerbline(['run', 'hot-spots', ...args, '--out', own.folder]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/would replace/)]);
  expect(readFileSync(events, 'utf8')).toBe(text);
});

test('rerun passes over a run whose layer has gone, and repeats the others', async () => {
  const { call } = openSession();
  for (const file of [files.crashes, files.fewerCrashes]) {
    await call('importLayers', { imports: [{ paths: [file] }] });
    await call('runAnalysis', { analysis: 'planar-g', parameters: { simulations: 19 } });
  }
  await call('removeLayer', { id: 'crashes' });
  const path = join(tempFolder(), 'Town.kerbline.gpkg');
  await call('saveProject', { path });
  const { stdout, stderr } = await kerbline(['rerun', path, '--json']);
  expect(stderr).toMatch(/was not repeated/);
  expect(JSON.parse(stdout)).toMatchObject([{ inputs: { events: { read: 300 } } }]);
});

test('a run saved into its project leaves the project’s own repairs and snapping', async () => {
  const path = join(tempFolder(), 'Town.kerbline.gpkg');
  const settings = ['--largest-part', '--snap-within', 30];
  await kerblineJson(onTown('network-report', ...settings, '--save', path));
  await kerblineJson(['run', 'network-report', '--project', path, '--save', path]);
  const { scope, runs } = (await projectStore.openProject({ path })).project;
  expect(scope).toMatchObject({ snapWithin: 30, repair: { largestPart: true } });
  expect(runs.map((run) => run.scope.repair.largestPart)).toEqual([true, false]);
});
