import { counted, msg, type Notice } from '../base/text/text';

export function mergedNotice(repeats: number, left: number): Notice[] {
  return counted('events-merged', repeats, (count) =>
    msg(
      '{count, plural, one {# event that repeats a location was} other {# events that repeat a location were}} merged, which leaves {left, plural, one {# location} other {# locations}}.',
      { count, left },
    ),
  );
}
