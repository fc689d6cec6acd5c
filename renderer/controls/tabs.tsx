import { ChevronDown } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Text } from '../../app/base/text/text';
import { t } from '../state/look';
import { moveFocus } from './arrow-keys';
import { Menu } from './menu';
import './tabs.css';

interface TabsProps<Id> {
  label: Text;
  tabs: { id: Id; label: Text }[];
  current: Id;
  onChange: (id: Id) => void;
}

/** Where they do not all fit, they scroll, and a menu lists them. */
export function Tabs<Id extends string>({ label, tabs, current, onChange }: TabsProps<Id>): VNode {
  const list = useRef<HTMLDivElement>(null);
  const [overflows, setOverflows] = useState(false);
  useLayoutEffect(() => {
    const element = list.current;
    if (!element) return;
    const measure = (): void => setOverflows(element.scrollWidth > element.clientWidth + 1);
    // In the next frame, since the menu that it may add resizes the list again.
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    observer.observe(element);
    return () => observer.disconnect();
  }, [tabs.map((tab) => t(tab.label)).join()]);
  useLayoutEffect(() => {
    const chosen = list.current?.querySelector('[aria-selected=true]');
    chosen?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [current]);
  return (
    <>
      <div
        ref={list}
        class={overflows ? 'tabs overflowing' : 'tabs'}
        role="tablist"
        aria-label={t(label)}
        onKeyDown={(event) => moveFocus(event, '[role=tab]', 'row')?.click()}
      >
        {tabs.map((tab) => (
          <button
            key={tab.id}
            type="button"
            role="tab"
            aria-selected={tab.id === current}
            tabIndex={tab.id === current ? 0 : -1}
            onClick={() => onChange(tab.id)}
          >
            {t(tab.label)}
          </button>
        ))}
      </div>
      {overflows && (
        <Menu
          look="icon"
          icon={ChevronDown}
          label="All the tabs"
          items={tabs.map((tab) => ({ label: tab.label, choose: () => onChange(tab.id) }))}
        />
      )}
    </>
  );
}
