// A question after a filter has changed, against loading the files. Goal: a first picture within one load.
import { performRun } from '../../main/backend/running';
import { printTable, seconds } from '../support/measure';
import { startEngine } from '../support/pool';
import { dataPath, hasShared } from '../support/shared';

const GOAL = 1;
const WORKERS = 2;
const QUESTIONS = ['clustering', 'hot-spots', 'directions', 'priority-streets'];

if (hasShared) {
  const load = await seconds(() => withBarcelona((host, all) => host.run('events-report', all)));
  const rows = await withBarcelona(askInTurn);
  console.log(`Loading all of Barcelona (events-report): ${load.toFixed(2)} s.\n`);
  printTable(
    rows.map(({ id, picture, answer }) => ({
      'After a change of filter': id,
      'First picture (s)': picture,
      'Over loading': picture / load,
      'Whole answer (s)': answer,
      Goal: picture <= GOAL * load ? 'met' : 'missed',
    })),
  );
  if (rows.some(({ picture }) => picture > GOAL * load)) process.exitCode = 1;
} else console.log('This benchmark needs the Barcelona data.');

/** In new processes, so that nothing is remembered. */
async function withBarcelona(work) {
  const host = startEngine(WORKERS);
  try {
    const files = ['barcelona/streets.gpkg', 'barcelona/crashes.csv'].map(dataPath);
    return await work(host, await host.importFiles(files[0], files[1]));
  } finally {
    await host.stop();
  }
}

/** Each is asked of all the records, and then, timed, with another month left out. */
async function askInTurn({ engine }, project) {
  const rows = [];
  for (const [month, id] of QUESTIONS.entries()) {
    await ask(engine, project, id);
    rows.push({ id, ...(await ask(engine, withoutMonth(project, month), id)) });
  }
  return rows;
}

/** Seconds from the request to its first preview or result, and to the result. */
async function ask(engine, project, analysis) {
  const start = performance.now();
  const elapsed = () => (performance.now() - start) / 1000;
  let picture;
  await performRun(project, { analysis, parameters: {}, recommended: true }, engine, {
    progress() {},
    preview: () => (picture ??= elapsed()),
  });
  const answer = elapsed();
  return { picture: picture ?? answer, answer };
}

function withoutMonth(project, month) {
  const filter = [{ kind: 'months', field: 'date', from: month + 1, to: (month + 11) % 12 }];
  const layers = project.layers.map((layer) =>
    layer.id === project.scope.events ? { ...layer, filter } : layer,
  );
  return { ...project, layers };
}
