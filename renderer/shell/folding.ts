import { computed, effect, signal } from '@preact/signals';
import { shownResult, sidePage, tourStep } from '../state/workspace';

export type SidePanelId = 'layers' | 'side';

/** Below this height, a result beneath the map would leave room for neither. */
const SHORT_WINDOW = 880;

export const windowSize = signal({ x: innerWidth, y: innerHeight });
addEventListener('resize', () => (windowSize.value = { x: innerWidth, y: innerHeight }));

export const windowIsShort = computed(() => windowSize.value.y < SHORT_WINDOW);

/** Whether the user folded or opened each panel. With no word from them, it gives way to a result in a short window. */
const chosen = signal<Partial<Record<SidePanelId, boolean>>>({});

export function isFolded(panel: SidePanelId): boolean {
  return chosen.value[panel] ?? (windowIsShort.value && shownResult.value !== null);
}

export function setFolded(panel: SidePanelId, folded: boolean | undefined): void {
  chosen.value = { ...chosen.peek(), [panel]: folded };
}

/**
 * The toolbox opens for whatever is put in it. Having led to a result it gives way, but a form, the
 * history and the tour stay. Returns the function that stops it.
 */
export function foldWithTheWork(): () => void {
  const stopOpening = effect(() => {
    void [sidePage.value, tourStep.value];
    setFolded('side', false);
  });
  const stopFolding = shownResult.subscribe(() => {
    const isIdle = sidePage.value.kind === 'toolbox' && tourStep.value === null;
    if (isIdle && !chosen.value.side) setFolded('side', undefined);
  });
  return () => {
    stopOpening();
    stopFolding();
  };
}
