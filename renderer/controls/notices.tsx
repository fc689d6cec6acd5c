import { CircleAlert, Info, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import type { Notice, Text } from '../../app/base/text/text';
import { gravestFirst } from '../../app/run/notices';
import { t } from '../state/look';
import { Brief } from './brief';
import './notices.css';

const ICONS = { note: Info, warning: TriangleAlert, failure: CircleAlert };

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
