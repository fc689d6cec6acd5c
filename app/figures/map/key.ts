import type { Text } from '../../base/text/text';
import type { LegendEntry } from '../legend';
import { translucent } from '../palette';
import type { Look, SymbolClass } from '../symbology';
import type { Depiction } from './depict';

export const PILE_NOTE: Text = 'Larger dot: more at one place';

/** Whether it draws events, which may lie in piles, and not places that a result ranks. */
export function showsEvents({ of, geometry, role }: Depiction): boolean {
  if (role === 'close-backdrop') return false;
  return geometry.kind === 'points' && ('role' in of ? of.role === 'events' : Boolean(of.source));
}

/** A printed map's legend, from the top layer down: a row for each that has classes, and one for the rest. */
export function keyOf(layers: Depiction[], { format, palette }: Look): LegendEntry[][] {
  const entriesOf = (layer: Depiction): LegendEntry[] =>
    layer.classes.filter(({ count }) => count > 0).map((symbol) => entryOf(layer, symbol));
  const downwards = layers
    .toReversed()
    .filter((layer) => layer.role !== 'veil' && entriesOf(layer).length > 0);
  const headed = downwards
    .filter(({ title }) => title)
    .map((layer): LegendEntry[] => {
      const label = 'name' in layer.of ? `${layer.of.name} · ${layer.title}` : layer.title;
      return [{ label, symbol: 'heading', colour: palette.ink }, ...entriesOf(layer)];
    });
  const plain = downwards.filter(({ title }) => !title).flatMap(entriesOf);
  if (downwards.some(showsEvents))
    plain.push({ label: format.text(PILE_NOTE), symbol: 'dot', colour: palette.street, size: 6 });
  return [...headed, plain];
}

function entryOf({ geometry, role }: Depiction, symbol: SymbolClass): LegendEntry {
  const { label, colour, weight } = symbol;
  if (geometry.kind === 'points') return { label, colour, symbol: 'dot', size: 2 + 3 * weight };
  if (geometry.kind === 'lines')
    return {
      label,
      colour,
      symbol: role === 'excluded' ? 'dashes' : 'line',
      size: 1.2 + 4 * weight,
    };
  if (role !== 'data') return { label, colour, symbol: 'outline' };
  return { label, colour: translucent(colour, 0.5), symbol: 'area' };
}
