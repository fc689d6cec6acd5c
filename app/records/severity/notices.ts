import { sum } from 'd3-array';
import { counted, msg, quantity, sentences, type Notice } from '../../base/text/text';
import { indicesWhere } from '../../data/filter';
import { FATES, type Events } from '../../plugin/inputs';
import type { Noun } from '../subject';
import { FATAL, OTHER, SERIOUS, UNKNOWN } from './levels';
import { countsAmong, MOST_VALUES } from './scale';
import {
  quoted,
  unorderedCodes,
  valuesNotUnderstood,
  type Severity,
  type SeverityField,
} from './severity';

/** Losing this share of the deaths, of the grave crashes or of the harm may change a ranking. */
const MUCH_HARM = 0.1;
/** Less than this, with no grave crash in it, is left to the count of rows left out. */
const SOME_HARM = 0.01;
/** Rows with any other fate were meant to count, and could not be placed on the streets. */
const MEANT: string[] = [
  'used',
  'filtered',
  'outside-area',
  'merged',
  'in-pile',
  'deleted',
  'on-excluded-street',
];

interface LevelWeighing {
  /** NaN for a value that has none. */
  weightOf(value: string): number;
  /** The weight of a row whose level is not known. */
  fallback: number;
  noun: Noun;
}

/** What the reader must know of how levels were read, where events are weighed by them. */
export function levelNotices(
  { rows }: Events,
  { field, level, casualties }: Severity,
  weighing: LevelWeighing,
): Notice[] {
  const uncounted = rows.filter((row) =>
    casualties.some((column) => column && Number.isNaN(column.counts[row])),
  );
  return [
    ...(field ? fieldNotices(rows, field, level, weighing) : []),
    ...counted('casualties-unknown', uncounted.length, (count) =>
      msg(
        '{count, plural, one {# event has} other {# events have}} a casualty count that is missing or no number, and is read as zero.',
        { count },
      ),
    ),
  ];
}

function fieldNotices(
  rows: Uint32Array,
  field: SeverityField,
  level: Uint8Array,
  { weightOf, fallback, noun }: LevelWeighing,
): Notice[] {
  const { scale, levelOf } = field;
  const used = [...countsAmong(scale, rows).keys()];
  const isUnweighed = (value: string): boolean =>
    Number.isNaN(weightOf(value)) ||
    (levelOf.get(value) === UNKNOWN && weightOf(value) === fallback);
  const unknown = rows.filter(
    (row) => level[row] === UNKNOWN && (scale.cells[scale.cellOf[row]] ?? []).every(isUnweighed),
  );
  const strange = valuesNotUnderstood(field, used).filter(isUnweighed);
  const others = used.filter((value) => levelOf.get(value) === OTHER);
  const warnings = [
    ...counted('severity-unknown', unknown.length, (count) =>
      sentences(
        msg(
          '“{field}” gives no known severity for {events}, each of which weighs {fallback, number}.',
          {
            events: noun.count(count),
            field: scale.name,
            fallback,
          },
        ),
        strange.length > 0 &&
          msg(
            'Not understood: {values}. Say what each means under “Levels of severity” (--severity-levels).',
            { values: quoted(strange) },
          ),
      ),
    ),
    ...counted('severity-codes', field.order === 'counts' ? used.length : 0, () =>
      msg(
        'The numbers in “{field}” are read as codes, with these weights: {weights}. Check them against the file’s documentation.',
        {
          field: scale.name,
          weights: used
            .toSorted((a, b) => Number(a) - Number(b))
            .slice(0, MOST_VALUES)
            .map((code) => msg('{code} = {weight}', { code, weight: [weightOf(code)] })),
        },
      ),
    ),
  ];
  return [
    ...warnings.map((notice) => ({ ...notice, warning: true })),
    ...counted(
      'severity-other',
      others.length > 0 ? rows.filter((row) => level[row] === OTHER).length : 0,
      (count) =>
        msg(
          'In “{field}”, {values} is read as neither fatal nor serious: {events}, each weighing {weight, number}.',
          {
            field: scale.name,
            values: quoted(others),
            events: noun.count(count),
            weight: weightOf(others[0]),
          },
        ),
    ),
  ];
}

/** For a run that counts, where the records have a severity that could not be read. */
export function unweighedNotice(severity: Severity | undefined): Notice[] {
  if (severity?.field?.order !== 'unknown') return [];
  const { scale } = severity.field;
  const message = sentences('Severity is not used.', unorderedCodes(scale));
  return [{ code: 'severity-not-used', message, count: scale.counts.size, warning: true }];
}

/** How much of the harm lies in rows that could not be placed. `weights` has one for every row. */
export function harmLeftOut(
  { rows, fate }: Events,
  severity: Severity | undefined,
  weights: Float64Array | undefined,
  noun: Noun,
): Notice[] {
  const isLost = FATES.map((name) => !MEANT.includes(name));
  const lost = indicesWhere(fate.length, (row) => isLost[fate[row]]);
  const amount = (of: (row: number) => number | boolean): Record<string, number> => {
    const [out, kept] = [lost, rows].map((some) => sum(some, (row) => Number(of(row))));
    return { out, all: out + kept, share: out / (out + kept) || 0 };
  };
  const fatal = amount((row) => severity?.level[row] === FATAL);
  const serious = amount((row) => severity?.level[row] === SERIOUS);
  const harm = amount((row) => weights?.[row] ?? 0);
  const losses = [
    ...(fatal.out > 0 ? [msg('{out, number} of the {all, number} fatal', fatal)] : []),
    ...(serious.out > 0 ? [msg('{out, number} of the {all, number} serious', serious)] : []),
  ];
  if (losses.length === 0 && harm.share < SOME_HARM) return [];
  const grave = (fatal.out + serious.out) / (fatal.all + serious.all) || 0;
  const message = sentences(
    msg('The answer leaves out {events} that could not be placed on the streets.', {
      events: noun.count(lost.length),
    }),
    losses.length > 0 && msg('Among them are {losses}.', { losses }),
    harm.out > 0 &&
      msg('They hold {share} of the harm.', {
        share: quantity(Number(harm.share.toPrecision(2)), 'share'),
      }),
  );
  const warning = Math.max(fatal.share, grave, harm.share) >= MUCH_HARM;
  return [{ code: 'harm-left-out', message, count: lost.length, warning }];
}
