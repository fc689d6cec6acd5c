import { FileText, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { removeRun, showStoredRun } from '../actions/running';
import { Button } from '../controls/button';
import { makeReport } from '../report/report-dialog';
import { runList } from '../state/host';
import { moment, t } from '../state/look';
import { attempt } from '../state/messages';
import { shownRun } from '../state/workspace';
import './history.css';

export function History(): VNode {
  if (runList.value.length === 0) {
    return (
      <p class="empty">
        {t(
          'Every result is kept here, and saved with the project. Run an analysis from the toolbox.',
        )}
      </p>
    );
  }
  return (
    <div class="panel-body">
      <ul class="history">
        {runList.value.toReversed().map(({ id, title, summary, finishedAt, outOfDate }) => (
          <li key={id}>
            <button
              type="button"
              class="entry"
              aria-current={shownRun.value?.id === id}
              onClick={() => attempt(() => showStoredRun(id))}
            >
              <span class="lines">
                <b>{t(title)}</b>
                <span class="two-lines">{t(summary)}</span>
                <small class="row">
                  {moment(finishedAt)}
                  {outOfDate && (
                    <span class="badge" title={t(outOfDate)}>
                      {t('Out of date')}
                    </span>
                  )}
                </small>
              </span>
            </button>
            <Button
              look="icon"
              icon={Trash2}
              label="Remove this result"
              onClick={() => removeRun(id)}
            />
          </li>
        ))}
      </ul>
      <Button icon={FileText} label="Choose results for a report…" onClick={makeReport} />
    </div>
  );
}
