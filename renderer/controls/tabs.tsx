import type { VNode } from 'preact';
import type { Text } from '../../app/base/text/text';
import { t } from '../state/look';
import { moveFocus } from './arrow-keys';
import './tabs.css';

interface TabsProps<Id> {
  label: Text;
  tabs: { id: Id; label: Text }[];
  current: Id;
  onChange: (id: Id) => void;
}

export function Tabs<Id extends string>({ label, tabs, current, onChange }: TabsProps<Id>): VNode {
  return (
    <div
      class="tabs"
      role="tablist"
      aria-label={t(label)}
      onKeyDown={(event) => moveFocus(event, '[role=tab]', 'row')?.click()}
    >
      {tabs.map((tab) => (
        <button
          key={tab.id}
          type="button"
          role="tab"
          title={t(tab.label)}
          aria-selected={tab.id === current}
          tabIndex={tab.id === current ? 0 : -1}
          onClick={() => onChange(tab.id)}
        >
          {t(tab.label)}
        </button>
      ))}
    </div>
  );
}
