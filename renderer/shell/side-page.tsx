import { ArrowLeft } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Text } from '../../app/base/text/text';
import { Button } from '../controls/button';
import { t } from '../state/look';
import { sidePage } from '../state/workspace';
import { FoldButton } from './folding-panel';

interface SidePageProps {
  title: Text;
  footer?: ComponentChildren;
  onSubmit?: () => unknown;
  /** The analysis whose form to go back to, in place of the toolbox. */
  backTo?: string;
  children: ComponentChildren;
}

/** A form that covers the toolbox. It takes the focus, so that the keyboard follows the eye. */
export function SidePage({ title, footer, onSubmit, backTo, children }: SidePageProps): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current?.focus(), []);
  const back = (): void => {
    const panel = heading.current?.closest('.panel');
    sidePage.value = backTo ? { kind: 'analysis', id: backTo } : { kind: 'toolbox' };
    requestAnimationFrame(() => panel?.querySelector<HTMLElement>('[role=tab]')?.focus());
  };
  return (
    <form
      class="side-page"
      aria-label={t(title)}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit?.();
      }}
    >
      <header class="panel-header">
        <Button
          look="icon"
          icon={ArrowLeft}
          label={backTo ? 'Back to the analysis' : 'Back to the toolbox'}
          onClick={back}
        />
        <h2 ref={heading} class="spacer" tabIndex={-1}>
          {t(title)}
        </h2>
        <FoldButton panel="side" />
      </header>
      <div class="panel-body">{children}</div>
      {footer && <footer class="stack">{footer}</footer>}
    </form>
  );
}
