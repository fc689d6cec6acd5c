import { RefreshCw } from 'lucide-preact';
import type { VNode } from 'preact';
import { splitHeadline } from '../../app/base/text/headline';
import { msg, nested } from '../../app/base/text/text';
import { refreshRun, takeAction } from '../actions/running';
import { Button } from '../controls/button';
import { Callout, Warnings } from '../controls/notices';
import { api } from '../host/api';
import { listedRun } from '../state/host';
import { t } from '../state/look';
import { running, shownSheet } from '../state/workspace';
import type { Shown } from './shown';

/** The answer, then whatever might make it mislead, then what to do next. */
export function Summary({ result, run }: Shown): VNode {
  const { outOfDate, isOfOtherSubset } = listedRun(run?.id) ?? {};
  const [headline, rest] = splitHeadline((shownSheet.value ?? result).summary, t);
  const busy = running.value !== null;
  return (
    <>
      <div
        class="panel-body result-summary scroll-cue"
        tabIndex={0}
        role="group"
        aria-label={t('Summary')}
      >
        {run && outOfDate && (
          <Callout
            kind="warning"
            text={msg('Out of date. {reason}', { reason: nested(outOfDate) })}
          >
            <Button
              icon={RefreshCw}
              label="Run on the current data"
              disabled={busy}
              onClick={() => refreshRun(run)}
            />
          </Callout>
        )}
        {run && !outOfDate && isOfOtherSubset && (
          <Callout kind="note" text="This result is of another subset than the one in use.">
            <div class="row wrapping">
              <Button label="Use its subset" onClick={() => api.adoptSubset({ id: run.id })} />
              <Button
                label="Run on the one in use"
                disabled={busy}
                onClick={() => refreshRun(run)}
              />
            </div>
          </Callout>
        )}
        <p class="summary prose" role="status">
          <strong>{headline}</strong>
          {rest && (
            <span class="scroll-cue" tabIndex={0}>
              {rest}
            </span>
          )}
        </p>
        <Warnings notices={result.notices} />
      </div>
      {run && result.actions && result.actions.length > 0 && (
        <div class="row wrapping result-actions">
          {result.actions.map((action) => (
            <Button label={action.label} disabled={busy} onClick={() => takeAction(action, run)} />
          ))}
        </div>
      )}
    </>
  );
}
