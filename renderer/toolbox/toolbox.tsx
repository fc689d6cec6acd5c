import { signal } from '@preact/signals';
import { LoaderCircle, Play } from 'lucide-preact';
import type { VNode } from 'preact';
import { msg, nested, verbatim } from '../../app/base/text/text';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import { missingInput, openForm, runAnalysis } from '../actions/running';
import { Button } from '../controls/button';
import { Fold, SearchBox } from '../controls/field';
import { analyses } from '../state/host';
import { format, t } from '../state/look';
import { matchesQuery } from '../../app/base/text/search';
import { running } from '../state/workspace';
import './toolbox.css';

// Kept while a form covers the toolbox.
const query = signal('');
const openGroups = new Set<string>();

export function Toolbox(): VNode {
  const searching = query.value.trim() !== '';
  const found = analyses.value.filter((analysis) => matchesQuery(wordsOf(analysis), query.value));
  const questions = analyses.value.filter(({ question }) => question);
  const groups = [...new Set(found.map(({ group }) => t(group)))];
  return (
    <div class="panel-body toolbox">
      <SearchBox
        label="Search the analyses"
        value={query.value}
        onChange={(next) => (query.value = next)}
      />
      {!searching && (
        <ul class="questions">
          {questions.map((analysis) => (
            <Question key={analysis.id} analysis={analysis} />
          ))}
        </ul>
      )}
      <div key={searching}>
        {!searching && <h2 class="eyebrow">{t('All analyses')}</h2>}
        {groups.map((group) => (
          <Group
            key={group}
            name={group}
            searching={searching}
            members={found.filter((analysis) => t(analysis.group) === group)}
          />
        ))}
        {found.length === 0 && <p class="empty">{t('No analysis matches. Try another word.')}</p>}
      </div>
    </div>
  );
}

/** The words open the form; the button answers at once, on the defaults. */
function Question({ analysis }: { analysis: AnalysisInfo }): VNode {
  const { id, title, group, question = title } = analysis;
  const busy = running.value === id;
  return (
    <li class={busy ? 'busy' : ''}>
      <button type="button" class="lines" onClick={() => openForm(id)}>
        <b>{t(question)}</b>
        <small>{t(group)}</small>
      </button>
      <Button
        look="icon"
        icon={busy ? LoaderCircle : Play}
        label={msg('Run “{title}”', { title: nested(title) })}
        disabled={running.value !== null}
        onClick={() => (missingInput(analysis) ? openForm(id) : runAnalysis(analysis))}
      />
    </li>
  );
}

function Group({
  name,
  members,
  searching,
}: {
  name: string;
  members: AnalysisInfo[];
  searching: boolean;
}): VNode {
  return (
    <Fold
      label={verbatim(name)}
      note={format.value.number(members.length)}
      open={searching || openGroups.has(name)}
      onToggle={(open) => searching || (open ? openGroups.add(name) : openGroups.delete(name))}
    >
      <ul>
        {members.map(({ id, title, help }) => (
          <li key={id}>
            <button
              type="button"
              class="entry"
              title={t(help.answers)}
              onClick={() => openForm(id)}
            >
              {t(title)}
            </button>
          </li>
        ))}
      </ul>
    </Fold>
  );
}

/** All that a search may find it by. */
export function wordsOf(analysis: AnalysisInfo): string {
  const { id, title, question = title, keywords = title, group, help } = analysis;
  return [id, ...[title, question, keywords, group, help.answers].map(t)].join(' ');
}
