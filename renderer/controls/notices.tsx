import { CircleAlert, Info, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { msg, type Notice, type Text } from '../../app/base/text/text';
import { gravestFirst } from '../../app/run/notices';
import { t } from '../state/look';
import { Brief } from './brief';
import './notices.css';

const ICONS = { note: Info, warning: TriangleAlert, failure: CircleAlert };
/** So many warnings always show. More would crowd out what they are about. */
const GRAVEST = 2;

interface CalloutProps {
  kind: keyof typeof ICONS;
  text: Text;
  /** Shows the first sentence, and the rest on request. */
  brief?: boolean;
  children?: ComponentChildren;
}

export function Callout({ kind, text, brief, children }: CalloutProps): VNode {
  const Icon = ICONS[kind];
  return (
    <div class={`callout ${kind}`} role={kind === 'failure' ? 'alert' : undefined}>
      <Icon aria-hidden />
      <div>
        <p>{brief ? <Brief text={text} /> : t(text)}</p>
        {children}
      </div>
    </div>
  );
}

export function Notices({ notices }: { notices: Notice[] }): VNode | null {
  if (notices.length === 0) return null;
  return (
    <div class="notices">
      {gravestFirst(notices).map(({ message, warning }) => (
        <Callout kind={warning ? 'warning' : 'note'} text={message} />
      ))}
    </div>
  );
}

/** The warnings among some notices, in little room. */
export function Warnings({ notices }: { notices: Notice[] }): VNode | null {
  const [showsAll, setShowsAll] = useState(false);
  const warnings = notices.filter(({ warning }) => warning);
  if (warnings.length === 0) return null;
  // The button takes a line, so it never stands for a single warning.
  const more = warnings.length > GRAVEST + 1 ? warnings.length - GRAVEST : 0;
  return (
    <div class="notices warnings">
      {gravestFirst(warnings)
        .slice(0, showsAll ? undefined : warnings.length - more)
        .map(({ message }) => (
          <Callout kind="warning" text={message} brief />
        ))}
      {more > 0 && (
        <button type="button" class="link" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? t('Fewer warnings') : t(msg('{more, number} more warnings', { more }))}
        </button>
      )}
    </div>
  );
}

/** Labels beside their values. */
export function Facts({ facts }: { facts: [label: Text, value: string][] }): VNode {
  return (
    <dl class="facts">
      {facts.map(([label, value]) => (
        <div>
          <dt>{t(label)}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
