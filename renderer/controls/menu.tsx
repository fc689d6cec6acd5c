import type { LucideIcon } from 'lucide-preact';
import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Text } from '../../app/base/text/text';
import { t } from '../state/look';
import { attempt } from '../state/messages';
import { moveFocus } from './arrow-keys';
import './menu.css';

export interface MenuItem {
  label: Text;
  /** Shown faintly at the right: a shortcut or an extension. */
  hint?: string;
  disabled?: boolean;
  choose: () => unknown;
}

interface MenuProps {
  label: Text;
  icon?: LucideIcon;
  look?: 'quiet' | 'icon';
  /** Null is a divider. */
  items: (MenuItem | null)[];
}

const MARGIN = 4;

/** A button that opens a list of actions. */
export function Menu({ label, icon: Icon, look = 'quiet', items }: MenuProps): VNode {
  const id = useId();
  const opener = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);
  useLayoutEffect(() => {
    if (!open || !opener.current || !list.current) return;
    placeBeside(opener.current, list.current);
    list.current.querySelector<HTMLElement>(':enabled')?.focus();
  }, [open]);
  const close = (): void => list.current?.hidePopover();
  return (
    <>
      <button
        ref={opener}
        type="button"
        class={`button ${look}`}
        popovertarget={id}
        aria-haspopup="menu"
        aria-expanded={open}
        aria-label={t(label)}
        title={look === 'icon' ? t(label) : undefined}
      >
        {Icon && <Icon aria-hidden />}
        {look !== 'icon' && t(label)}
      </button>
      <div
        ref={list}
        id={id}
        class="menu"
        popover="auto"
        role="menu"
        aria-label={t(label)}
        hidden={!open}
        onToggle={(event) => setOpen(event.newState === 'open')}
        onKeyDown={(event) =>
          event.key === 'Tab' ? close() : moveFocus(event, ':enabled', 'column')
        }
      >
        {open && items.map((item) => (item ? <Item item={item} close={close} /> : <hr />))}
      </div>
    </>
  );
}

function Item({ item, close }: { item: MenuItem; close: () => void }): VNode {
  const choose = (): void => {
    close();
    void attempt(item.choose);
  };
  return (
    <button type="button" role="menuitem" tabIndex={-1} disabled={item.disabled} onClick={choose}>
      <span>{t(item.label)}</span>
      {item.hint && <kbd>{item.hint}</kbd>}
    </button>
  );
}

/** Below its button, or above where there is no room, and always inside the window. */
function placeBeside(opener: HTMLElement, list: HTMLElement): void {
  const { left, right, top, bottom } = opener.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = list;
  const x = left + width + MARGIN < innerWidth ? left : right - width;
  const y = bottom + height + 2 * MARGIN < innerHeight ? bottom + MARGIN : top - height - MARGIN;
  list.style.left = `${Math.max(MARGIN, x)}px`;
  list.style.top = `${Math.max(MARGIN, y)}px`;
}
