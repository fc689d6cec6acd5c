// `directions` on València against the same number of rounds of spatstat's runiflpp and nnwhich.
import { loadDataset } from '../support/datasets';
import { hasSpatstat, inR, printTable, R_PATTERN, seconds } from '../support/measure';
import { startEngine } from '../support/pool';
import { baselineCase, inputsOf } from '../support/projects';
import { hasShared } from '../support/shared';

const SIMULATIONS = 99;

if (hasShared) await measure(loadDataset('valencia'));
else console.log('Skipped: the real data are not beside this checkout.');

async function measure(project) {
  const { network, events } = inputsOf(project);
  // Kerbline simulates one event for each distinct location, so that is the like-for-like size.
  const sizes = [events.stacks.size.length, events.rows.length];
  const peer = hasSpatstat()
    ? inR(
        `${R_PATTERN}
        sapply(input$sizes, function(n) median(replicate(3,
          system.time(for (i in 1:${SIMULATIONS}) nnwhich(runiflpp(n, L)))[["elapsed"]])))`,
        { ...baselineCase(network, events.positions), sizes },
      )
    : [NaN, NaN];
  const rows = [];
  for (const workers of [1, undefined]) {
    const pool = startEngine(workers);
    try {
      await pool.prepare(project);
      const once = () => pool.run('directions', project, { simulations: SIMULATIONS });
      const first = await seconds(once, 1);
      const ours = await seconds(once, 5);
      rows.push({
        Workers: workers ?? 'all',
        'First run (s)': first,
        'Later runs (s)': ours,
        [`spatstat, ${sizes[0]} locations (s)`]: peer[0],
        'Times as fast, first': peer[0] / first,
        'Times as fast, later': peer[0] / ours,
        [`spatstat, all ${sizes[1]} events (s)`]: peer[1],
        'Times as fast as that': peer[1] / ours,
      });
    } finally {
      await pool.stop();
    }
  }
  printTable(rows);
}
