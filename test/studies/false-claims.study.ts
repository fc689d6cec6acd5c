// How often the four recommended answers claim something, on records kept as cities keep them.
//   npm run study -- false-claims [nothing|planted] [PATTERNS] [CITY] [ROW] [ANALYSIS]
import { CATALOGUE } from '../../app/analyses/catalogue';
import { randomStream } from '../../app/base/random';
import { Formatter } from '../../app/base/text/formatter';
import { Preparer } from '../../app/run/prepare';
import { inProcess, runAnalysis } from '../../app/run/run';
import {
  centralQuarter,
  generatedTown,
  montreal,
  PLANTED,
  RECORDERS,
  scatter,
} from '../support/kept-records';
import { hasShared } from '../support/shared';

const [part = '', patterns = '', onlyCity = '', onlyRow = '', onlyAnalysis = ''] =
  process.argv.slice(2);

const ROWS: Record<string, any> = {
  exact: {},
  rounded: { record: RECORDERS.rounded },
  'mid-block': { record: RECORDERS.midBlock },
  junction: { record: RECORDERS.junction },
  'junction-2000': { record: RECORDERS.junction, count: 2000, only: 'nothing' },
  'near-junction': { record: RECORDERS.nearJunction },
  'by-class': { weight: ({ line }) => line.risk },
  'central-quarter': { streets: centralQuarter, scale: 0.5 },
  // What the row above would give with a street file cut to fit.
  'quarter-alone': { clipped: true, scale: 0.5, only: 'planted' },
  divided: { divided: true, count: 1000 },
  mixed: { record: RECORDERS.mixed, weight: ({ line }) => line.risk },
};

/** What each answer should find. */
const SOUGHT = {
  'hot-spots': 'street',
  clustering: 'clusters',
  directions: 'direction',
  'priority-streets': 'street',
};
/** None of these bears on the verdict. The order matters only where a street is planted. */
const SKIPPED = { resamples: 0, hotSpots: false, contest: false, byRoadUser: false };
const QUICKER = {
  nothing: { 'priority-streets': { ...SKIPPED, rankBy: 'observed' } },
  planted: { 'priority-streets': SKIPPED },
};

const english = new Formatter();
const asked = (name, only) => !only || only.split(',').includes(name);

for (const planting of ['nothing', 'planted'].filter((name) => asked(name, part))) {
  const count = Number(patterns) || (planting === 'nothing' ? 200 : 50);
  const analyses = Object.keys(SOUGHT).filter((id) => asked(id, onlyAnalysis));
  console.log(`\n${planting === 'nothing' ? 'False claims' : 'Found'}, in ${count} patterns\n`);
  console.log(
    `| City | Records | ${analyses.join(' | ')} |\n|${' --- |'.repeat(analyses.length + 2)}`,
  );
  for (const name of [...(hasShared ? ['montreal'] : []), 'town'].filter((one) =>
    asked(one, onlyCity),
  )) {
    for (const [id, row] of Object.entries(ROWS).filter(([one]) => asked(one, onlyRow))) {
      if ((row.divided && name !== 'town') || !asked(planting, row.only)) continue;
      const whole = name === 'town' ? generatedTown(row) : montreal();
      const city = row.clipped ? whole.clippedTo(centralQuarter(whole)) : whole;
      const preparer = new Preparer();
      const outcomes = [];
      for (let pattern = 0; pattern < count; pattern++) {
        const answers = [];
        for (const analysis of analyses)
          answers.push(await answer(city, row, { analysis, planting, pattern, preparer }));
        outcomes.push(answers);
      }
      const cells = analyses.map((_, a) =>
        cellOf(
          outcomes.map((answers) => answers[a]),
          planting,
        ),
      );
      console.log(`| ${name} | ${id} | ${cells.join(' | ')} |`);
    }
  }
}

async function answer(city, row, { analysis: id, planting, pattern, preparer }) {
  const random = randomStream(Number(process.env.STUDY_SEED ?? 2026), pattern);
  const streets = row.streets?.(city) ?? city.segments;
  const planted = planting === 'planted' ? PLANTED[SOUGHT[id]](streets, random, row.scale) : [];
  const rest = scatter(
    streets,
    ((planting === 'nothing' && row.count) || 350) - planted.length,
    random,
    row.weight,
  );
  const places = [...planted, ...rest].map((event) =>
    (row.record ?? RECORDERS.exact)(city, event, random),
  );
  const analysis = CATALOGUE.find((one) => one.id === id);
  const job = {
    ...city.projectWith(places),
    parameters: { ...QUICKER[planting][id], simulations: process.env.SIMULATIONS },
    seed: pattern + 1,
    recommended: true,
  };
  const { result } = await runAnalysis(analysis, job, inProcess(analysis), preparer);
  const claims = result.values.pValue.value <= 0.05;
  return {
    claims: claims && (planted.length === 0 || isThePlanted(id, result, planted)),
    saysBlind: /could not be seen/.test(english.text(result.summary)),
  };
}

/** A finding counts only if the summary names the right one. */
function isThePlanted(id, { tables }: any, planted) {
  if (id === 'clustering') return true;
  if (id === 'directions')
    return tables.preferred.columns[0].values.some((axis) => Math.abs(axis - 70) <= 25);
  return [tables.corridors ?? tables.streets, tables.worstOnRecord].some(
    (named) => named && isFirstIn(named, planted),
  );
}

function isFirstIn({ geometry: { xy, pathStart, rowStart } }, planted) {
  const first = xy.subarray(0, 2 * pathStart[rowStart[1]]);
  const isNear = ({ at }) =>
    first.some((x, i) => i % 2 === 0 && Math.hypot(x - at[0], first[i + 1] - at[1]) < 120);
  return planted.filter(isNear).length >= planted.length / 3;
}

function cellOf(answers, planting) {
  const percent = (some) => `${Number(((100 * some.length) / answers.length).toFixed(1))}%`;
  const blind = answers.filter(({ claims, saysBlind }) => !claims && saysBlind);
  const note = planting === 'planted' && blind.length > 0 ? ` (${percent(blind)} say why not)` : '';
  return percent(answers.filter(({ claims }) => claims)) + note;
}
