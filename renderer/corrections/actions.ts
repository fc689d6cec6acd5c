import { Ban, MapPin, Move, RotateCcw, Spline, Trash2, type LucideIcon } from 'lucide-preact';
import { msg, type Text } from '../../app/base/text/text';
import { correctedRows, excludedRows } from '../../app/data/corrections/correction';
import { hasLocation } from '../../app/data/geometry';
import type { Layer } from '../../app/data/layer';
import type { Edit } from '../../app/project/edit-layer';
import { announceUndoable } from '../actions/undoable';
import { api } from '../host/api';
import { beginJoining, beginMoving } from '../map/tools';
import { scope } from '../state/host';
import { sidePage } from '../state/workspace';

export interface CorrectionOffer {
  label: Text;
  icon: LucideIcon;
  choose: () => unknown;
}

/** What can be done to some rows of a layer, for the inspector and the attribute table. */
export function correctionOffers(layer: Layer, rows: Uint32Array): CorrectionOffer[] {
  if (rows.length === 0) return [];
  if (layer.id === scope.value.streets) return streetOffers(layer, Array.from(rows));
  const isEvents = layer.id === scope.value.events || layer.role === 'events';
  return isEvents && layer.geometry.kind === 'points' ? eventOffers(layer, Array.from(rows)) : [];
}

export function joinStreets(): void {
  const { streets } = scope.value;
  if (streets === null) return;
  beginJoining((places, reach) =>
    edit(streets, { kind: 'join', places, reach }, 'Joined the two streets.'),
  );
}

export function withdraw(id: string, corrections: number[]): Promise<void> {
  const count = corrections.length;
  return edit(
    id,
    { kind: 'withdraw', corrections },
    msg('{count, plural, one {The correction is} other {The corrections are}} withdrawn.', {
      count,
    }),
  );
}

export function openCorrections(): void {
  sidePage.value = { kind: 'corrections' };
}

function eventOffers(layer: Layer, chosen: number[]): CorrectionOffer[] {
  const { id, geometry } = layer;
  // A result that is out of date may still show events that have been deleted since.
  const [deleted, moved] = [correctedRows(layer, 'delete'), correctedRows(layer, 'move')].map(
    (listed) => new Set(listed),
  );
  const rows = chosen.filter((row) => !deleted.has(row));
  const count = rows.length;
  const located = rows.find((row) => hasLocation(geometry, row));
  const move = (): void =>
    beginMoving(
      located === undefined ? null : [geometry.xy[2 * located], geometry.xy[2 * located + 1]],
      (to) =>
        edit(
          id,
          { kind: 'move', rows, to },
          located === undefined
            ? msg('Placed {count, plural, one {the event} other {# events}}.', { count })
            : msg('Moved {count, plural, one {the event} other {# events}}.', { count }),
        ),
    );
  const remove = (): Promise<void> =>
    edit(
      id,
      { kind: 'delete', rows },
      msg(
        'Deleted {count, plural, one {the event} other {# events}} from the project. Your file is as it was.',
        { count },
      ),
    );
  const corrected = chosen.filter((row) => moved.has(row) || deleted.has(row));
  const restore = (): Promise<void> =>
    edit(
      id,
      { kind: 'restore', rows: corrected },
      msg('{count, plural, one {The event is} other {# events are}} again as in the file.', {
        count: corrected.length,
      }),
    );
  const offers: CorrectionOffer[] = [
    located === undefined
      ? { label: 'Place on the map', icon: MapPin, choose: move }
      : { label: 'Move', icon: Move, choose: move },
    { label: 'Delete', icon: Trash2, choose: remove },
  ];
  if (count === 0) offers.length = 0;
  if (corrected.length > 0) offers.push({ label: 'Put back', icon: RotateCcw, choose: restore });
  return offers;
}

function streetOffers(layer: Layer, chosen: number[]): CorrectionOffer[] {
  const excluded = new Set(excludedRows(layer));
  const rows = chosen.filter((row) => !excluded.has(row));
  const exclude = (): Promise<void> =>
    edit(
      layer.id,
      { kind: 'exclude', rows },
      msg(
        '{count, plural, one {Analyses now leave out this line, and the events on it.} other {Analyses now leave out these # lines, and the events on them.}}',
        { count: rows.length },
      ),
    );
  const include = (): Promise<void> =>
    edit(
      layer.id,
      { kind: 'restore', rows: chosen },
      msg('{count, plural, one {The line is} other {# lines are}} analysed again.', {
        count: chosen.length,
      }),
    );
  if (rows.length === 0) return [{ label: 'Include again', icon: RotateCcw, choose: include }];
  return [
    { label: 'Exclude', icon: Ban, choose: exclude },
    { label: 'Join to another', icon: Spline, choose: joinStreets },
  ];
}

async function edit(id: string, wanted: Edit, done: Text): Promise<void> {
  await api.editLayer({ id, edit: wanted });
  announceUndoable(done);
}
