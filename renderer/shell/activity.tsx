import { CircleAlert, CircleCheck, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { longWait } from '../../app/api/long-wait';
import { msg, type Text } from '../../app/base/text/text';
import { Button } from '../controls/button';
import { Notices } from '../controls/notices';
import { api } from '../host/api';
import { progress } from '../state/host';
import { t } from '../state/look';
import { dismiss, toasts, type Toast } from '../state/messages';
import './activity.css';

/** Work in progress, and news of work done. */
export function Activity(): VNode {
  return (
    <aside class="activity" aria-label={t('Messages')}>
      <ProgressCard />
      <div class="stack" aria-live="polite">
        {toasts.value.map((toast) => (
          <ToastCard key={toast} toast={toast} />
        ))}
      </div>
    </aside>
  );
}

function ProgressCard(): VNode | null {
  if (!progress.value) return null;
  const { stage, fraction, secondsLeft } = progress.value;
  const warning = longWait(progress.value);
  return (
    <div class="progress-card row">
      <div class="lines">
        <div class="row">
          <span class="clipped spacer">{t(stage)}</span>
          {secondsLeft !== null && <small>{t(timeLeft(secondsLeft))}</small>}
        </div>
        <div
          class="progress-bar"
          role="progressbar"
          aria-label={t(stage)}
          aria-valuenow={fraction === null ? undefined : Math.round(100 * fraction)}
        >
          <div style={{ width: `${100 * (fraction ?? 0.3)}%` }} />
        </div>
        {warning && <small role="status">{t(warning)}</small>}
      </div>
      <Button label="Cancel" onClick={() => api.cancel({})} />
    </div>
  );
}

function ToastCard({ toast }: { toast: Toast }): VNode {
  const { kind, text, notices = [], offer } = toast;
  const Icon = kind === 'failure' ? CircleAlert : CircleCheck;
  const take = (): unknown => {
    dismiss(toast);
    return offer?.take();
  };
  return (
    <div class={`toast ${kind}`} role={kind === 'failure' ? 'alert' : undefined}>
      <Icon aria-hidden />
      <div class="stack spacer">
        <p class="prose">{t(text)}</p>
        <Notices notices={notices} />
      </div>
      {offer && !offer.lapsed?.() && <Button look="quiet" label={offer.label} onClick={take} />}
      <Button look="icon" icon={X} label="Dismiss" onClick={() => dismiss(toast)} />
    </div>
  );
}

function timeLeft(seconds: number): Text {
  if (seconds < 90) {
    const n = seconds < 20 ? Math.ceil(seconds) : 5 * Math.round(seconds / 5);
    return msg('{n, plural, one {About # second left} other {About # seconds left}}', { n });
  }
  return msg('{n, plural, one {About # minute left} other {About # minutes left}}', {
    n: Math.round(seconds / 60),
  });
}
