import { Memo } from '../base/memo';
import { counted, msg, type Notice } from '../base/text/text';
import { correctedRows } from '../data/corrections/correction';
import { fieldNamed, pickField, type Field } from '../data/fields';
import { rowCount, type Points } from '../data/geometry';
import type { Layer } from '../data/layer';
import { indicesWhere } from '../data/filter';
import { mergeFields, type Groups } from '../data/merge';
import type { Scope } from '../data/scope';
import type { Mode } from '../plugin/analysis';
import { FATES, type Events } from '../plugin/inputs';
import { NO_FIELD, type Parameters } from '../plugin/parameters';
import { storedChoices } from './choices';
import { defineIdea } from './idea';
import { leaveOut, type Sifted } from './leave-out';
import { plain } from './severity/phrases';
import { guessDateField } from './timeline-field';

/** The runner heeds it for every analysis, so none declares it. */
export const PEOPLE_PARAMETERS = {
  eventIdField: {
    kind: 'field',
    of: 'events',
    types: ['text', 'number'],
    label: 'Event id',
    help: 'Rows that share this id, a place and a time count as one event, as the people in one crash do.',
    optional: true,
    ofRecords: true,
  },
} as const satisfies Parameters;

export const PEOPLE = defineIdea({
  title: 'What an event is',
  needs: 'events',
  parameters: PEOPLE_PARAMETERS,
  guess: (inputs, _, { recommended }) => ({
    eventIdField: recommended
      ? guessEventId({ ...inputs.events, layer: inputs.layer(inputs.events.layer.id).layer })
      : undefined,
  }),
  describe({ events: { fate } }, { eventIdField }) {
    const merged = fate.filter((code) => FATES[code] === 'merged').length;
    return eventIdField && merged > 0 ? mergedText(eventIdField, merged) : 'Each row is one event.';
  },
});

/** Merges the rows of each event where that is chosen or recommended, and otherwise warns of them. */
export function mergePeople(events: Events, chosen: string | undefined, mode: Mode): Sifted {
  const field = chosen ?? guessEventId(events) ?? NO_FIELD;
  if (field === NO_FIELD) return { events, notices: [] };
  const groups = groupRows(events, fieldNamed(events.layer, field));
  const isRepeat = (row: number): boolean => groups.leaders[groups.groupOf[row]] !== row;
  if (chosen === undefined && !mode.recommended)
    return { events, notices: sharedIdWarning(field, events.rows, isRepeat) };
  const count = events.fate.length - groups.leaders.length;
  if (count === 0) return { events, notices: [] };
  // Rows keep their numbers, since results point back to them. Each leader holds its group's values.
  const groupAt = groups.groupOf.map((group, row) => (isRepeat(row) ? -1 : group));
  const fields = mergeFields(events.layer.fields, groups).fields.map((f) => pickField(f, groupAt));
  return {
    events: { ...leaveOut(events, isRepeat, 'merged'), layer: { ...events.layer, fields } },
    notices: [{ code: 'rows-share-an-id', message: mergedText(field, count), count }],
  };
}

const OF_AN_ID =
  /\b(?:id|uid|guid|no|nr|num|number|numero|nummer|ref|reference|index|key|crn|codigo?|codi|protocol+o?)\b|(?:crash|accident|case|report|event)(?:id|no|num)|^(?:st )?case$|expedient/;
const OF_THE_EVENT =
  /crash|ac+ident|\bacc\b|collision|incident|event|case|report|expedient|sin(?:ie|i)str|unfall|ongeval|boletim|ocorrencia/;
/** Ids of what many events share, and counts, which are also called numbers. */
const OF_SOMETHING_ELSE =
  /street|road|route|calle|carrer|\b(?:via|rue|rua|of|de veh\w*|type|tipo?|x|y|km)\b|junction|intersec|node|segment|link|loca|address|house|postal|site|block|distri|zone|area|person|vehic|unit|casualt|victim|injur|kill|sever/;
/** A year's ids may come again in the next, so an event's id may stand for this many events. */
const MOST_REUSES = 15;
/** Any other id must be almost unique. */
const ALMOST_ONE = 1.1;

/** The id, if any, that some rows share along with their place and time. */
export function guessEventId(events: Rows): string | undefined {
  return guessId(events, { isShared: true });
}

/** The field that names a layer's events, shared by rows or not: the user's choice, or else a guess. */
export function recordIdOf(layer: Layer, scope: Scope): string | undefined {
  return chosenId(layer, scope) || guessId(allRows(layer), { isShared: false });
}

/** The rows, and those that count as one event with any of them. */
export function rowsOfSameEvents(layer: Layer, rows: number[], scope: Scope): number[] {
  const all = allRows(layer);
  const field = layer.id === scope.events && (chosenId(layer, scope) ?? guessEventId(all));
  if (!field) return rows;
  const { groupOf } = groupRows(all, fieldNamed(layer, field));
  const groups = new Set(rows.map((row) => groupOf[row]));
  return Array.from(indicesWhere(groupOf.length, (row) => groups.has(groupOf[row])));
}

type Rows = Pick<Events, 'layer' | 'fate'>;

function allRows(layer: Layer): Rows {
  const fate = new Uint8Array(rowCount(layer.geometry));
  for (const row of correctedRows(layer, 'delete')) fate[row] = FATES.indexOf('deleted');
  return { layer, fate };
}

function chosenId({ fields }: Layer, scope: Scope): string | undefined {
  return storedChoices(PEOPLE_PARAMETERS, scope, () => fields).eventIdField as string | undefined;
}

function guessId(events: Rows, { isShared }: { isShared: boolean }): string | undefined {
  const candidates = events.layer.fields
    .map((field) => ({ field, heading: plain(field.name).replace(/[.º°]/g, ' ') }))
    .filter(({ heading }) => OF_AN_ID.test(heading) && !OF_SOMETHING_ELSE.test(heading))
    .map(({ field, heading }) => ({ field, isOfEvent: OF_THE_EVENT.test(heading) }))
    .sort((a, b) => Number(b.isOfEvent) - Number(a.isOfEvent));
  return candidates.find(({ field, isOfEvent }) => {
    if (field.type === 'date') return false;
    const { leaders, groupOf, ids, unidentified } = groupRows(events, field);
    const uses = (leaders.length - unidentified) / ids;
    if (isShared && leaders.length === groupOf.length) return false;
    return ids > 1 && uses <= (isOfEvent ? MOST_REUSES : ALMOST_ONE);
  })?.field.name;
}

/** Rows with no id, and those that are deleted or that the filter leaves out, stay apart. */
function groupRows(events: Rows, id: Field): Groups & { ids: number; unidentified: number } {
  const { layer, fate } = events;
  const { xy } = (layer as Layer & { geometry: Points }).geometry;
  const dateField = guessDateField(layer.fields);
  const date = dateField === undefined ? undefined : fieldNamed(layer, dateField);
  const [ids, times] = [id, date].map((field) =>
    field?.type === 'text' ? field.codes : field?.values,
  );
  const keyOf = (row: number): string =>
    `${ids?.[row]} ${xy[2 * row]} ${xy[2 * row + 1]} ${times?.[row]}`;
  const { rowsSharing, idCount } = counts.get(id, [], () => countIds(id));

  const leaders: number[] = [];
  const groupWith = new Map<string, number>();
  let unidentified = 0;
  const groupOf = new Int32Array(fate.length).map((_, row) => {
    const isOut = FATES[fate[row]] === 'filtered' || FATES[fate[row]] === 'deleted';
    const sharers = isOut ? 0 : rowsSharing[row];
    if (sharers === 0) unidentified++;
    if (sharers < 2) return leaders.push(row) - 1;
    const key = keyOf(row);
    const group = groupWith.get(key) ?? leaders.push(row) - 1;
    groupWith.set(key, group);
    return group;
  });
  return { groupOf, leaders, ids: idCount, unidentified };
}

interface IdCounts {
  /** For each row, how many have its id; 0 if it has none. */
  rowsSharing: Float64Array;
  idCount: number;
}

const counts = new Memo<Field, IdCounts>();

function countIds(id: Field): IdCounts {
  const ids = id.type === 'text' ? new Float64Array(id.codes) : id.values;
  const isId = (value: number): boolean =>
    id.type === 'text' ? !!id.dictionary[value]?.trim() : !Number.isNaN(value);
  const rowsWith = new Map<number, number>();
  for (const value of ids) if (isId(value)) rowsWith.set(value, (rowsWith.get(value) ?? 0) + 1);
  return { rowsSharing: ids.map((value) => rowsWith.get(value) ?? 0), idCount: rowsWith.size };
}

function mergedText(field: string, count: number): Notice['message'] {
  return msg(
    '{count, plural, one {# row repeats} other {# rows repeat}} the “{field}”, place and time of another, as the people in one crash do. Such rows count as one event, at its gravest.',
    { count, field },
  );
}

function sharedIdWarning(
  field: string,
  rows: Uint32Array,
  isRepeat: (row: number) => boolean,
): Notice[] {
  return counted('rows-share-an-id', rows.filter(isRepeat).length, (count) =>
    msg(
      '{count, plural, one {# row repeats} other {# rows repeat}} the “{field}”, place and time of another, as the people in one crash do, so {events, number} events count as {rows, number}. To count each once, merge rows by “{field}” (--events-merge-by), or use --recommended.',
      { count, field, rows: rows.length, events: rows.length - count },
    ),
  ).map((notice) => ({ ...notice, warning: true }));
}
