// Works at the worst places of simulated towns, with a known effect. TOWNS sets their number, and CASES
// picks cases by a pattern.
import { mean } from 'd3-array';
import { evaluateWorks } from '../../app/analyses/priority/evaluate-works/analysis';
import { printTable } from '../support/measure';
import { run } from '../support/projects';
import { treatedTown } from '../support/treated-town';

const TOWNS = Number(process.env.TOWNS ?? 300);
const FIRST = Number(process.env.FIRST ?? 100_001);
const CASES: Record<string, any> = {
  points: {},
  lines: { shape: 'lines' },
  areas: { shape: 'polygons' },
  'points, 30% cut': { cut: 0.3 },
  'lines, 30% cut': { shape: 'lines', cut: 0.3 },
  'areas, 30% cut': { shape: 'polygons', cut: 0.3 },
  'points, in three rounds': { staggered: true },
  'points, few crashes': { perYear: 120 },
  'lines, few crashes': { shape: 'lines', perYear: 120 },
  'points, a rare type': { parameters: { typeField: 'type', type: 'rare' } },
  'points, rates that wander': { drift: 0.12 },
};

const rows = [];
for (const [name, { parameters, ...town }] of Object.entries(CASES)) {
  if (!new RegExp(process.env.CASES ?? '').test(name)) continue;
  const truth = 1 - (town.cut ?? 0);
  const results = [];
  for (let seed = FIRST; seed < FIRST + TOWNS; seed++) {
    const { project } = treatedTown({ ...town, seed, atJunctions: seed % 2 === 0 });
    const { values, tables } = await run(evaluateWorks, project, { works: 'works', ...parameters });
    results.push({
      ...values,
      trended: tables.comparisons.ratio[1],
      covers: values.lower <= truth && truth <= values.upper,
      marks: tables.sites.verdict.some((code) => code === 1 || code === 2),
    });
  }
  const average = (of, digits = 3) => mean(results, (result) => Number(of(result))).toFixed(digits);
  rows.push({
    case: name,
    truth,
    ratio: average(({ ratio }) => ratio),
    covered: average(({ covers }) => covers),
    width: average(({ lower, upper }) => upper - lower, 2),
    plain: average(({ naiveRatio }) => naiveRatio),
    'with the trend': average(({ trended }) => trended),
    'a site is marked': average(({ marks }) => marks),
  });
}
printTable(rows);
