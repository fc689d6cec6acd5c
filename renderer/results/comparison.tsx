import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { compareRankings } from '../../app/figures/compare';
import type { Run } from '../../app/project/project';
import { Brief } from '../controls/brief';
import { Button } from '../controls/button';
import { Tabs } from '../controls/tabs';
import { metresPerUnit } from '../map/camera';
import { listedRun } from '../state/host';
import { format, t } from '../state/look';
import { compareWith } from '../state/workspace';
import { ResultTable } from '../tables/result-table';
import './comparison.css';

/** Within this, two junctions or two lines of one road are the same place. */
const SAME_PLACE_METRES = 30;

/** Two results in words and numbers, and what rose and fell where both are rankings. */
export function Comparison({ runs }: { runs: [Run, Run] }): VNode {
  const [here, there] = runs;
  const reach = SAME_PLACE_METRES / metresPerUnit.value;
  const rankings = useMemo(
    () => compareRankings(here.result, there.result, reach),
    [here, there, reach],
  );
  const titles = runs.map((run) => t(listedRun(run.id)?.title ?? run.analysis.title));
  const tabs = [
    ...rankings.map(({ id, table }) => ({ id: `table:${id}`, label: table.title })),
    { id: 'numbers', label: 'Numbers' },
  ];
  const [chosen, setChosen] = useState('');
  const tab = tabs.find(({ id }) => id === chosen) ?? tabs[0];
  const ranking = rankings.at(tabs.indexOf(tab));
  return (
    <section class="result-panel comparison" aria-label={t('Comparison')}>
      <div class="dock-column result-words">
        <header class="panel-header">
          <h2>{t('Comparison')}</h2>
        </header>
        <div class="panel-body scroll-cue" tabIndex={0} role="group" aria-label={t('Summary')}>
          {ranking && (
            <p class="summary prose" role="status">
              {t(ranking.summary)}
            </p>
          )}
          {runs.map((run, side) => (
            <div>
              <h3 class="eyebrow">
                {t(side === 0 ? 'Here, on the left' : 'The other, on the right')}
              </h3>
              <b>{titles[side]}</b>
              <p class="prose">
                <Brief text={run.result.summary} />
              </p>
            </div>
          ))}
        </div>
      </div>
      <div class="dock-column spacer">
        <header class="panel-header">
          <Tabs label="Parts of the comparison" tabs={tabs} current={tab.id} onChange={setChosen} />
          <Button
            look="icon"
            icon={X}
            label="Close the comparison"
            onClick={() => compareWith(null)}
          />
        </header>
        <div key={tab.id} class="result-page" role="tabpanel" aria-label={t(tab.label)}>
          {ranking ? (
            <ResultTable table={ranking.table} />
          ) : (
            <Numbers runs={runs} titles={titles} />
          )}
        </div>
      </div>
    </section>
  );
}

/** One name may mean different things in two analyses, so only those of one analysis share a row. */
function Numbers({ runs, titles }: { runs: [Run, Run]; titles: string[] }): VNode {
  const keyed = runs.map(
    ({ analysis, result }) =>
      new Map(
        Object.entries(result.values).map(([name, value]) => [`${analysis.id} ${name}`, value]),
      ),
  );
  const rows = [...new Map([...keyed[0], ...keyed[1]])];
  return (
    <div class="panel-body" tabIndex={0} role="group" aria-label={t('Numbers')}>
      <table class="compared-numbers">
        <thead>
          <tr>
            <td />
            {titles.map((title) => (
              <th scope="col">{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([key, { label }]) => (
            <tr>
              <th scope="row">{t(label)}</th>
              {keyed.map((values) => {
                const { value = NaN, unit = 'none' } = values.get(key) ?? {};
                return <td>{Number.isNaN(value) ? '–' : format.value.quantity(value, unit)}</td>;
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
