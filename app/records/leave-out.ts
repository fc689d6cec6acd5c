import type { Notice } from '../base/text/text';
import { indicesWhere } from '../data/filter';
import { pickPoints } from '../data/geometry';
import { FATES, type Events } from '../plugin/inputs';

/** The events after a step that may set some rows aside, and what it has to say. */
export interface Sifted {
  events: Events;
  notices: Notice[];
}

/** Gives some rows of the layer another fate. */
export function leaveOut(
  events: Events,
  isOut: (row: number) => boolean,
  reason: (typeof FATES)[number],
): Events {
  const kept = indicesWhere(events.rows.length, (i) => !isOut(events.rows[i]));
  return {
    ...events,
    rows: kept.map((i) => events.rows[i]),
    points: pickPoints(events.points, kept),
    fate: events.fate.map((code, row) => (isOut(row) ? FATES.indexOf(reason) : code)),
  };
}
