import { max } from 'd3-array';
import { counted, msg, quantity, type Notice } from '../base/text/text';
import { distancesMoved } from '../data/corrections/apply';
import { correctedRows, excludedRows } from '../data/corrections/correction';
import type { Layer } from '../data/layer';

/** Counts all that the user did to a layer, whatever its filter. */
export function correctionNotices(layer: Layer): Notice[] {
  const { name, corrections = [] } = layer;
  const distances = [...distancesMoved(layer).values()];
  const moves = distances.filter(Number.isFinite);
  return [
    ...counted('events-moved-by-hand', moves.length, (count) =>
      msg(
        '{count, plural, one {# row of “{name}” was} other {# rows of “{name}” were}} moved by hand, by at most {farthest}.',
        { name, count, farthest: quantity(max(moves) ?? 0, 'length') },
      ),
    ),
    ...counted('events-placed-by-hand', distances.length - moves.length, (count) =>
      msg(
        '{count, plural, one {# row of “{name}” had no location and was} other {# rows of “{name}” had no location and were}} placed by hand.',
        { name, count },
      ),
    ),
    ...counted('events-deleted', correctedRows(layer, 'delete').length, (count) =>
      msg(
        '{count, plural, one {# row of “{name}” was} other {# rows of “{name}” were}} deleted by hand.',
        { name, count },
      ),
    ),
    ...counted('streets-excluded', excludedRows(layer).length, (count) =>
      msg(
        '{count, plural, one {# line of “{name}” was} other {# lines of “{name}” were}} excluded by hand.',
        { name, count },
      ),
    ),
    ...counted(
      'streets-joined',
      corrections.filter(({ kind }) => kind === 'join').length,
      (count) =>
        msg(
          'Streets of “{name}” were joined by hand in {count, plural, one {# place} other {# places}}.',
          { name, count },
        ),
    ),
  ];
}
