// How often each recommended test rejects patterns with nothing in them, and finds what is planted.
//   npm run study -- false-alarms [ROW ...] [--patterns 500] [--simulations 19] [--seed 1] [--again]
// A ROW selects every row whose name begins with it. P-values are kept in test-results/false-alarms/
// as they come, so a run that was stopped goes on from there; --again starts afresh.
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CATALOGUE } from '../../app/analyses/catalogue';
import { UserError } from '../../app/base/errors';
import { randomStream } from '../../app/base/random';
import { Preparer } from '../../app/run/prepare';
import { inProcess, runAnalysis } from '../../app/run/run';
import { printTable } from '../support/measure';
import { ROWS, type Pattern, type Row } from './false-alarms/rows';

const LEVEL = 0.05;
const MOST_FALSE_ALARMS = 0.08;
const NULL_PER_PLANTED = 5;
const FOLDER = join(import.meta.dirname, '../../test-results/false-alarms');

const { values: options, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: {
    patterns: { type: 'string', default: '500' },
    seed: { type: 'string', default: '1' },
    // The fewest that give an exact test at 5%.
    simulations: { type: 'string', default: '19' },
    again: { type: 'boolean' },
  },
});
const patterns = Number(options.patterns);

const nameOf = ({ analysis, variant, nothing }: Row) =>
  [analysis, variant, nothing.name].filter(Boolean).join(' ');
const chosen = ROWS.filter(
  (row) => wanted.length === 0 || wanted.some((start) => nameOf(row).startsWith(start)),
);
if (chosen.length === 0) {
  console.error(`Choose among:\n${ROWS.map(nameOf).join('\n')}`);
  process.exit(2);
}

mkdirSync(FOLDER, { recursive: true });
const preparer = new Preparer();
const lines = [];
for (const row of chosen) {
  const before = process.cpuUsage();
  const alarms = await rejections(row, row.nothing, patterns);
  const found =
    row.planted && (await rejections(row, row.planted, Math.ceil(patterns / NULL_PER_PLANTED)));
  const isOver = alarms.share > MOST_FALSE_ALARMS;
  if (isOver && !row.isOption) process.exitCode = 1;
  lines.push({
    Test: `\`${[row.analysis, row.variant].filter(Boolean).join(' ')}\``,
    'Nothing to find': row.nothing.name,
    'False alarms': isOver ? `**${alarms.text}**` : alarms.text,
    Planted: row.planted?.name,
    Found: found?.text,
  });
  const { user, system } = process.cpuUsage(before);
  console.error(
    `${Object.values(lines.at(-1)).join(' | ')} (${((user + system) / 1e6).toFixed(1)} s)`,
  );
}
printTable(lines);

/** A pattern that the analysis refuses or leaves untested is counted, and is in no share. */
async function rejections(row: Row, pattern: Pattern, count: number) {
  const pValues = await pValuesOf(row, pattern, count);
  const tested = pValues.filter((p) => !Number.isNaN(p));
  const share = tested.filter((p) => p <= LEVEL).length / tested.length;
  const untested = tested.length < count ? ` (${count - tested.length} untested)` : '';
  return { share, text: `${(100 * share).toFixed(pattern === row.nothing ? 1 : 0)}%${untested}` };
}

async function pValuesOf(row: Row, pattern: Pattern, count: number) {
  const analysis = CATALOGUE.find(({ id }) => id === row.analysis);
  const seed = Number(options.seed) + (row.mends ?? 0);
  const name = [
    row.analysis,
    analysis.revision,
    row.variant,
    pattern.name,
    seed,
    options.simulations,
  ].join(' ');
  const file = join(FOLDER, `${name.replace(/\W+/g, '-')}.txt`);
  if (options.again) rmSync(file, { force: true });
  const pValues = existsSync(file) ? readFileSync(file, 'utf8').trim().split('\n').map(Number) : [];
  const simulations = 'simulations' in analysis.parameters && {
    simulations: Number(options.simulations),
  };
  // Each cell has patterns of its own, so that one unlucky set does not show in every row.
  const cell = Array.from(`${row.analysis} ${pattern.name}`, (letter) => letter.charCodeAt(0));
  while (pValues.length < count) {
    const random = randomStream(seed, pValues.length, ...cell);
    const job = {
      ...pattern.draw(random),
      parameters: { ...simulations, ...row.parameters },
      seed: Math.floor(random() * 2 ** 31),
      recommended: true,
    };
    const pValue = await runAnalysis(analysis, job, inProcess(analysis), preparer).then(
      ({ result }) => result.values.pValue.value,
      (error) => (error instanceof UserError ? NaN : Promise.reject(error)),
    );
    pValues.push(pValue);
    appendFileSync(file, `${pValue}\n`);
  }
  return pValues.slice(0, count);
}
