import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Text } from '../../app/base/text/text';
import { api } from '../host/api';
import { preferences } from '../state/host';
import { t } from '../state/look';
import { attempt } from '../state/messages';
import { windowSize, type SidePanelId } from './folding';

type Panel = SidePanelId | 'dock' | 'result';

interface Sizing {
  label: Text;
  axis: 'x' | 'y';
  /** Whether moving the splitter along its axis grows the panel (1) or shrinks it (−1). */
  sign: 1 | -1;
  least: number;
  /** Shares of the window. */
  usual: number;
  most: number;
}

const PANELS: Record<Panel, Sizing> = {
  layers: { label: 'Width of the layers', axis: 'x', sign: 1, least: 200, usual: 0.14, most: 0.3 },
  side: { label: 'Width of the toolbox', axis: 'x', sign: -1, least: 270, usual: 0.18, most: 0.4 },
  dock: { label: 'Height of the results', axis: 'y', sign: -1, least: 160, usual: 0.4, most: 0.78 },
  result: {
    label: 'Width of the results',
    axis: 'x',
    sign: -1,
    least: 360,
    usual: 0.41,
    most: 0.6,
  },
};
/** On a small screen a panel starts this much above its least size. */
const COMFORT = 30;
const KEY_STEP = 24;

/** Sizes set in this launch, which run ahead of the preferences. */
const moved = signal<Partial<Record<Panel, number>>>({});

export function panelSize(panel: Panel): number {
  const { axis, least, usual } = PANELS[panel];
  const first = Math.max(least + COMFORT, usual * windowSize.value[axis]);
  return bounded(panel, moved.value[panel] ?? preferences.value.panels[panel] ?? first);
}

/** Resizes a panel by pointer or arrow keys, and remembers the size. */
export function Splitter({ panel }: { panel: Panel }): VNode {
  const { label, axis, sign, least, most } = PANELS[panel];
  const grip = useRef({ at: 0, size: 0 });
  const size = panelSize(panel);
  const resize = (to: number): unknown =>
    (moved.value = { ...moved.value, [panel]: bounded(panel, to) });
  const remember = (): unknown =>
    attempt(() => api.setPreferences({ panels: { ...preferences.value.panels, ...moved.value } }));
  const steps: Record<string, number> =
    axis === 'x' ? { ArrowLeft: -1, ArrowRight: 1 } : { ArrowUp: -1, ArrowDown: 1 };
  return (
    <div
      class={`splitter ${axis}`}
      role="separator"
      tabIndex={0}
      aria-label={t(label)}
      aria-orientation={axis === 'x' ? 'vertical' : 'horizontal'}
      aria-valuenow={size}
      aria-valuemin={least}
      aria-valuemax={Math.round(most * windowSize.value[axis])}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        grip.current = { at: event[axis], size };
      }}
      onPointerMove={(event) => {
        if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
        resize(grip.current.size + sign * (event[axis] - grip.current.at));
      }}
      onPointerUp={remember}
      onKeyDown={({ key }) => key in steps && resize(size + sign * steps[key] * KEY_STEP)}
      onKeyUp={({ key }) => key in steps && remember()}
    />
  );
}

function bounded(panel: Panel, size: number): number {
  const { axis, least, most } = PANELS[panel];
  return Math.round(Math.max(least, Math.min(size, most * windowSize.value[axis])));
}
