import { computed, signal } from '@preact/signals';
import { readingFor } from '../../app/api/reading';
import { Formatter } from '../../app/base/text/formatter';
import { keptTogether, withoutFlags } from '../../app/base/text/prose';
import type { Text } from '../../app/base/text/text';
import { PALETTES, type Theme } from '../../app/figures/palette';
import type { Look } from '../../app/figures/symbology';
import { host, plane, preferences } from './host';
import { steady } from './steady';

const darkScheme = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = signal(darkScheme.matches);
darkScheme.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));

export const theme = computed((): Theme => {
  const chosen = preferences.value.theme;
  if (chosen !== 'system') return chosen;
  return systemIsDark.value ? 'dark' : 'light';
});

const reading = steady(() => readingFor(preferences.value, host.value.systemLocale));

export const format = computed(() => new Formatter(reading.value, plane.value));

export const look = computed((): Look => ({
  palette: PALETTES[theme.value],
  format: format.value,
}));

/** Every word in the window passes through here, so it follows the language and the units. */
export function t(text: Text): string {
  return keptTogether(withoutFlags(format.value.text(text)));
}

/** When something happened, on this computer's clock. */
export function moment(iso: string): string {
  const when = new Date(iso);
  return format.value.date(when.getTime() - 60_000 * when.getTimezoneOffset(), true);
}
