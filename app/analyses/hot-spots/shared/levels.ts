import { msg, quantity } from '../../../base/text/text';
import { column, type Column, type Table } from '../../../plugin/result';
import type { MapStyle, Tone } from '../../../plugin/views';
import type { Labels } from '../../../stats/hot-spots/pattern';

export function levelColumn(level: Float64Array, rates: number[]): Column {
  return {
    ...column('level', 'Level', 'none', level),
    categories: rates.map((rate) => msg('About {rate}', { rate: quantity(rate, 'perLength') })),
  };
}

export function levelStyle(levels: number): MapStyle {
  const tones = Array.from({ length: levels }, (_, level) => levelTone(level, levels));
  return { kind: 'categories', column: 'level', tones, missing: 'Not classified' };
}

export function levelTone(level: number, levels: number): Tone {
  return level === levels - 1 ? 'hot' : level === 0 ? 'cold' : BETWEEN[levels - 2 - level];
}

/** From the second highest level down: orange, green, pale blue. */
const BETWEEN: Tone[] = [1, 2, 5];

export function levelTable({ level, levelRates }: Labels): Table {
  const events = levelRates.map((_, wanted) => level.filter((own) => own === wanted).length);
  return {
    title: 'Levels',
    columns: [
      column('level', 'Level', 'count', [...levelRates.keys()]),
      column('rate', 'Rate', 'perLength', levelRates),
      column('events', 'Events', 'count', events),
    ],
  };
}
