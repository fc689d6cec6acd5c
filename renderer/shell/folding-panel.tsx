import { Layers, PanelLeftClose, PanelRightClose, Wrench, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Text } from '../../app/base/text/text';
import { Button } from '../controls/button';
import { t } from '../state/look';
import { isFolded, setFolded, type SidePanelId } from './folding';
import { panelSize } from './splitter';

interface Looks {
  label: Text;
  icon: LucideIcon;
  fold: { label: Text; icon: LucideIcon };
}

const PANELS: Record<SidePanelId, Looks> = {
  layers: {
    label: 'Layers',
    icon: Layers,
    fold: { label: 'Fold the layers away', icon: PanelLeftClose },
  },
  side: {
    label: 'Toolbox',
    icon: Wrench,
    fold: { label: 'Fold the toolbox away', icon: PanelRightClose },
  },
};

/** A panel at the window's edge. Folded, it is a strip that opens it, and keeps all that was typed in it. */
export function FoldingPanel({
  panel,
  children,
}: {
  panel: SidePanelId;
  children: ComponentChildren;
}): VNode {
  const { label, icon: Icon } = PANELS[panel];
  const folded = isFolded(panel);
  const strip = useRef<HTMLButtonElement>(null);
  const body = useRef<HTMLElement>(null);
  // Read before the change hides it, so that the keyboard's place passes to what comes instead.
  const hasFocus = (folded ? body : strip).current?.contains(document.activeElement);
  useLayoutEffect(() => {
    if (hasFocus) (folded ? strip.current : body.current?.querySelector('button'))?.focus();
  }, [folded]);
  return (
    <>
      <button
        ref={strip}
        type="button"
        class={`folded-panel ${panel}`}
        hidden={!folded}
        aria-expanded={false}
        onClick={() => setFolded(panel, false)}
      >
        <Icon aria-hidden />
        <span>{t(label)}</span>
      </button>
      <section
        ref={body}
        class="panel"
        hidden={folded}
        aria-label={t(label)}
        style={{ width: `${panelSize(panel)}px` }}
      >
        {children}
      </section>
    </>
  );
}

export function FoldButton({ panel }: { panel: SidePanelId }): VNode {
  return <Button look="icon" {...PANELS[panel].fold} onClick={() => setFolded(panel, true)} />;
}
