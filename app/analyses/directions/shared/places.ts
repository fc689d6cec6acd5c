import { counted, msg, type Notice } from '../../../base/text/text';

export function mergeNotices(merged: number, places: number): Notice[] {
  return counted('events-merged', merged, (count) =>
    msg(
      'Events at one location have no direction between them, so each location counts once: {count, plural, one {# event was} other {# events were}} merged, leaving {places, number} locations.',
      { count, places },
    ),
  );
}
