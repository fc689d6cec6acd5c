import { effect } from '@preact/signals';
import { documentName } from '../actions/saving';
import { isEmpty, openDocument } from '../state/host';
import { look } from '../state/look';

/** Keeps the page's colours, language and title in step with the preferences and the project. */
export function followAppearance(): void {
  const root = document.documentElement;
  effect(() => {
    const { palette, format } = look.value;
    const { paper, ink, faintInk, grid, land, accent, street, tones } = palette;
    const colours = {
      paper,
      ink,
      'faint-ink': faintInk,
      grid,
      land,
      accent,
      street,
      hot: tones.hot,
    };
    for (const [name, colour] of Object.entries(colours))
      root.style.setProperty(`--${name}`, colour);
    root.dataset.theme = palette.theme;
    root.lang = format.reading.locale;
  });
  effect(() => {
    const { name, unsaved } = openDocument.value;
    const blank = isEmpty.value && name === null;
    document.title = blank ? 'Kerbline' : `${unsaved ? '• ' : ''}${documentName()} – Kerbline`;
  });
}
