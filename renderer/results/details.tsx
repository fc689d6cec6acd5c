import type { VNode } from 'preact';
import { msg, type Text } from '../../app/base/text/text';
import { conditionText } from '../../app/figures/filter-text';
import type { Run } from '../../app/project/project';
import { settingsOf } from '../../app/project/settings';
import { Facts, Notices } from '../controls/notices';
import { accountFacts } from '../layers/account';
import { listedLayer } from '../state/host';
import { format, moment, t } from '../state/look';
import { AnalysisHelp } from '../toolbox/analysis-help';
import type { Shown } from './shown';

export function Numbers({ result, run }: Shown): VNode {
  const values = Object.values(result.values)
    .filter(({ value }) => !Number.isNaN(value))
    .map(({ label, value, unit }): [Text, string] => [label, format.value.quantity(value, unit)]);
  return (
    <div class="details" tabIndex={0} role="group" aria-label={t('Numbers')}>
      <div>
        <Section title="Findings" facts={values} />
      </div>
      <div>
        {result.notices.length > 0 && <h3 class="eyebrow">{t('Notes')}</h3>}
        <Notices notices={result.notices} />
        <Section title="Data used" facts={run ? accountFacts(run.account) : []} />
      </div>
    </div>
  );
}

export function Method({ analysis, run }: Shown): VNode {
  return (
    <div class="details">
      <div>
        <AnalysisHelp analysis={analysis} open />
      </div>
      {run && (
        <div>
          <Section title="Settings" facts={settingsOf(run, format.value)} />
          <Section title="Record" facts={record(run)} />
        </div>
      )}
    </div>
  );
}

function Section({ title, facts }: { title: Text; facts: [Text, string][] }): VNode | null {
  if (facts.length === 0) return null;
  return (
    <>
      <h3 class="eyebrow">{t(title)}</h3>
      <Facts facts={facts} />
    </>
  );
}

function record({
  layers,
  seed,
  finishedAt,
  seconds,
  analysis: { id, revision },
}: Run): [Text, string][] {
  const filters = layers.flatMap(({ id: layer, name, filter }) =>
    filter.map((condition): [Text, string] => [
      msg('Filter on “{name}”', { name }),
      t(conditionText(condition, listedLayer(layer)?.fields ?? [])),
    ]),
  );
  return [
    ['Layers', layers.map(({ name }) => name).join(', ') || '–'],
    ...filters,
    ['Seed', String(seed)],
    ['Finished', moment(finishedAt)],
    ['Seconds taken', format.value.number(seconds)],
    ['Analysis', t(msg('{id}, revision {revision, number}', { id, revision }))],
  ];
}
