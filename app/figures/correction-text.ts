import { max } from 'd3-array';
import { msg, quantity, type Message, type Text } from '../base/text/text';
import { distancesMoved, uncorrected } from '../data/corrections/apply';
import type { Correction } from '../data/corrections/correction';
import { gap } from '../data/corrections/join';
import { valueAt } from '../data/fields';
import type { Layer } from '../data/layer';
import type { Scope } from '../data/scope';
import { recordIdOf } from '../records/people';

export interface CorrectionText {
  /** What was done. */
  deed: Text;
  /** To which events or streets. */
  subject: Text;
}

const MOST_NAMED = 3;

/** A layer's corrections in words, in its own order, for the window and the report. */
export function correctionTexts(layer: Layer, scope: Scope): CorrectionText[] {
  const { corrections, geometry, fields, style, sourceIds } = layer;
  if (!corrections) return [];
  const naming =
    geometry.kind === 'points' ? recordIdOf(uncorrected(layer), scope) : style.labelField;
  const field = fields.find(({ name }) => name === naming);
  const distances = distancesMoved(layer);
  return corrections.map((correction) => {
    // A number stands for a row that has no name.
    const all = new Set(
      correction.rows.map((row) => String((field && valueAt(field, row)) ?? '') || row),
    );
    const names = [...all]
      .slice(0, MOST_NAMED)
      .map((name): string | Message =>
        typeof name === 'string' ? name : msg('source row {row}', { row: String(sourceIds[name]) }),
      );
    const more = all.size - names.length;
    if (more > 0) names.push(msg('{more, number} more', { more }));
    return { deed: deedOf(correction, distances), subject: msg('{names}', { names }) };
  });
}

function deedOf(correction: Correction, distances: Map<number, number>): Text {
  const count = correction.rows.length;
  switch (correction.kind) {
    case 'move': {
      const farthest = max(correction.rows, (row) => distances.get(row));
      return farthest === undefined
        ? msg('{count, plural, one {Placed} other {# rows placed}}', { count })
        : msg('{count, plural, one {Moved by} other {# rows moved by up to}} {distance}', {
            count,
            distance: quantity(farthest, 'length'),
          });
    }
    case 'delete':
      return msg('{count, plural, one {Deleted} other {# rows deleted}}', { count });
    case 'exclude':
      return msg('{count, plural, one {Excluded} other {# lines excluded}}', { count });
    case 'join': {
      const length = gap(...correction.at);
      return length > 0
        ? msg('Joined across {length}', { length: quantity(length, 'length') })
        : 'Joined where they cross';
    }
  }
}
