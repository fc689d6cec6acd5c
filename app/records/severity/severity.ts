import { range } from 'd3-array';
import { UserError } from '../../base/errors';
import { msg, nested, sentences, type Message, type Text } from '../../base/text/text';
import { fieldNamed, YES_OR_NO } from '../../data/fields';
import type { Layer } from '../../data/layer';
import { variedWithinEvents } from '../../data/merge';
import { defineIdea } from '../idea';
import { levelsOfCodes } from './codes';
import { casualtiesIn, guessSeverity } from './guess';
import { DAMAGE, FATAL, LEVEL_NAMES, LEVELS, OTHER, SERIOUS, SLIGHT, UNKNOWN } from './levels';
import { LEVEL_PARAMETERS, type LevelChoices } from './parameters';
import { levelOfPhrase, plain } from './phrases';
import { greatestByRow, lookUpIn, MOST_VALUES, readScale, type Scale } from './scale';

type Fields = Pick<Layer, 'name' | 'fields'>;

/** How grave each row of a layer was, in use or not. */
export interface Severity {
  /** The gravest that the field or the casualty columns state. */
  level: Uint8Array;
  field?: SeverityField;
  /** By level, for the fatal, serious and slight: the columns that count casualties. */
  casualties: (Casualties | undefined)[];
}

export interface SeverityField {
  scale: Scale;
  /** Values that were not understood are left out. */
  levelOf: Map<string, number>;
  /** By the field alone. */
  level: Uint8Array;
  /** For codes: whether their order follows from their counts, from the user, or is not known. */
  order?: 'counts' | 'given' | 'unknown';
}

export interface Casualties {
  name: string;
  /** NaN where missing. */
  counts: Float64Array;
  /** False for a column that only marks the crash. */
  ofPeople: boolean;
}

export const SEVERITY = defineIdea({
  title: 'How grave it was',
  needs: 'events',
  parameters: LEVEL_PARAMETERS,
  // A plain call weighs by any source that is set, so there `severityDefaults` guesses instead.
  guess({ events: { layer } }, given, { recommended }) {
    if (!recommended) return {};
    const guessed = guessSeverity(layer);
    const name = given.severityField ?? guessed.severityField;
    const levelOf = name ? readField(layer, name).levelOf : new Map<string, number>();
    const levels = Array.from(levelOf, ([value, level]) => [value, LEVELS[level]]);
    const shown = levels.length > 0 && levels.length <= MOST_VALUES;
    return { ...guessed, severityLevels: shown ? Object.fromEntries(levels) : undefined };
  },
  describe({ events: { layer, rows } }, values) {
    const severity = readSeverity(layer, values);
    if (!severity) return 'No field says how grave each event was, so all count the same.';
    const { field, level, casualties } = severity;
    if (field?.order === 'unknown' && !casualties.some(Boolean))
      throw new UserError('severity-codes-unordered', unorderedCodes(field.scale));
    const tallies = range(LEVELS.length)
      .map((each) => ({ each, count: rows.filter((row) => level[row] === each).length }))
      .filter(({ count }) => count > 0)
      .map(({ each, count }) =>
        msg('{level}: {count, number}', { level: levelName(severity, each), count }),
      );
    const names = [field?.scale, ...casualties].flatMap((source) => (source ? [source.name] : []));
    const strange = field ? valuesNotUnderstood(field, field.scale.counts.keys()) : [];
    return sentences(
      msg('Severity is in {fields}.', { fields: quoted(names) }),
      ...tallies.map((tally) => msg('{tally}.', { tally })),
      strange.length > 0 && msg('Not understood: {values}.', { values: quoted(strange) }),
    );
  },
});

/** Undefined where the choices name no field. */
export function readSeverity(layer: Fields, choices: LevelChoices): Severity | undefined {
  const { severityField, severityLevels, killedField, seriousField, slightField } = choices;
  const field = severityField ? readField(layer, severityField, severityLevels) : undefined;
  const casualties = [killedField, seriousField, slightField].map((name) =>
    name ? readCasualties(layer, name) : undefined,
  );
  const rowCount = (field?.level ?? casualties.find(Boolean)?.counts)?.length;
  if (rowCount === undefined) return undefined;
  const uncounted = slightField ? DAMAGE : OTHER;
  const level = new Uint8Array(rowCount).map((_, row) => {
    const gravest = casualties.findIndex((column) => column && column.counts[row] > 0);
    const stated = field?.level[row] ?? uncounted;
    return gravest < 0 ? stated : Math.min(gravest, stated);
  });
  return { level, field, casualties };
}

/** Whether the records tell this level from the others, even if no row has it. */
export function tellsApart({ field, casualties }: Severity, level: number): boolean {
  const stated = new Set(field?.levelOf.values());
  return !!casualties[level] || stated.has(level) || (level === FATAL && stated.has(SERIOUS));
}

export function valuesNotUnderstood(field: SeverityField, values: Iterable<string>): string[] {
  return [...values].filter((value) => !field.levelOf.has(value));
}

export function unorderedCodes({ name, codes = new Map() }: Scale): Text {
  const counts = [...codes]
    .sort(([a], [b]) => a - b)
    .slice(0, MOST_VALUES)
    .map(([code, count]) => msg('{code} ({count, number})', { code: String(code), count }));
  return msg(
    'The codes in “{field}” have no order that their counts support: {counts}. Say what each means under “Levels of severity” (--severity-levels CODE=fatal,CODE=serious,…).',
    { field: name, counts },
  );
}

export function levelName(severity: Severity, level: number): Message {
  const isUngraded = level === SLIGHT && !tellsApart(severity, SERIOUS);
  return nested(isUngraded ? 'Injury' : LEVEL_NAMES[LEVELS[level]]);
}

/** The first few of some users' words, each in quotation marks. */
export function quoted(texts: string[]): Message[] {
  const MOST_QUOTED = 8;
  const shown = texts.slice(0, MOST_QUOTED).map((text) => msg('“{text}”', { text }));
  const count = texts.length - shown.length;
  return count > 0 ? [...shown, msg('{count, number} more', { count })] : shown;
}

function readField(
  layer: Fields,
  name: string,
  labels: LevelChoices['severityLevels'] = {},
): SeverityField {
  const scale = readScale(layer, fieldNamed(layer, name));
  const labelOf = lookUpIn(labels);
  const given = [...scale.counts.keys()].flatMap((value): [string, number][] => {
    const label = labelOf(value);
    return label ? [[value, LEVELS.indexOf(label)]] : [];
  });
  const counted = scale.codes && levelsOfCodes(scale.codes);
  const givenCodes = given.filter(([value]) => scale.codes?.has(Number(value)));
  // One label against the counts puts their whole order in doubt.
  const byCode = givenCodes.every(([value, each]) => counted?.get(Number(value)) === each)
    ? counted
    : undefined;
  const levelOf = new Map<string, number>();
  for (const value of scale.counts.keys()) {
    const read = byCode?.get(Number(value)) ?? levelOfPhrase(value);
    if (read !== undefined) levelOf.set(value, read);
  }
  for (const [value, each] of given) levelOf.set(value, each);
  const gravity = greatestByRow(scale, (value) => UNKNOWN - (levelOf.get(value) ?? UNKNOWN));
  return {
    scale,
    levelOf,
    level: new Uint8Array(gravity.map((each) => UNKNOWN - (each || 0))),
    order: scale.codes && (byCode ? 'counts' : givenCodes.length > 0 ? 'given' : 'unknown'),
  };
}

function readCasualties(layer: Fields, name: string): Casualties {
  const field = fieldNamed(layer, name);
  const scale = readScale(layer, field);
  const counts = casualtiesIn(scale);
  const isMark =
    [...scale.counts.keys()].some((value) => YES_OR_NO.test(value)) ||
    (!counts.some((count) => count > 1) &&
      /^(?:fatal|serious|severe)$|\b(?:is|has|fl|flag|ind|crash|accident)\b/.test(plain(name)));
  // Merged people leave only the greatest of their counts.
  return {
    name: field.name,
    counts,
    ofPeople: !isMark && !variedWithinEvents(layer.fields, field),
  };
}
