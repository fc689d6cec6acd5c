import { UserError } from '../../base/errors';
import { counted, msg, type Notice } from '../../base/text/text';
import { asCategories, fieldNamed, type Field } from '../../data/fields';
import type { Events } from '../../plugin/inputs';
import { DAMAGE, levelOfWord, levelsOfCodes, runsFromGravest, SEVERITY_HEADING } from './levels';
import type { Severity } from './parameters';

export interface Weighing {
  /** For each event. */
  weights: Float64Array;
  /** False where every event counts as 1. */
  weighted: boolean;
  notices: Notice[];
}

const LEVEL_WEIGHTS = { count: [1, 1, 1, 1], ksi: [1, 1, 0, 0], epdo: [100, 30, 5, 1] };
/** A field with more values than this is a measurement, not a scale. */
const MOST_LEVELS = 24;

/** Fills in the weights that a preset gives, so that the user sees them and can change them. */
export function severityDefaults(events: Events, given: Partial<Severity>): Partial<Severity> {
  if (casualtyFields(given).some(Boolean)) return { severity: 'epdo' };
  const wantsLevels =
    given.severity === 'ksi' || given.severity === 'epdo' || given.weights || given.levelWeights;
  const weightField = given.weightField ?? (wantsLevels ? guessSeverityField(events) : undefined);
  if (weightField === undefined) return { severity: 'count' };
  const scale = readScale(events, fieldNamed(events.layer, weightField));
  const severity = given.severity ?? likelyPreset(scale, given);
  if (scale.used.size > MOST_LEVELS) return { weightField, severity };
  const known = [...startingWeights(scale, { ...given, severity })].filter(
    ([, weight]) => weight >= 0,
  );
  return { weightField, severity, ...(known.length > 0 && { weights: Object.fromEntries(known) }) };
}

export function guessSeverityField(events: Events): string | undefined {
  return events.layer.fields.find((field) => {
    if (field.type === 'date' || (field.type === 'text' && field.dictionary.length > MOST_LEVELS))
      return false;
    const named = SEVERITY_HEADING.test(field.name);
    if (field.type === 'number') return named && looksLikeCodes(readScale(events, field));
    const levels = new Set(
      field.dictionary.filter((word) => named || word.length > 1).map(levelOfWord),
    );
    return levels.size - Number(levels.has(undefined)) >= (named ? 2 : 3);
  })?.name;
}

export function weighEvents(events: Events, parameters: Severity): Weighing {
  const { weights, notices } = casualtyFields(parameters).some(Boolean)
    ? weighByCasualties(events, parameters)
    : weighByField(events, parameters);
  if (!weights.some((weight) => weight > 0)) {
    throw new UserError(
      'no-weight',
      'Every event has a weight of zero. Check the severity field and its weights.',
    );
  }
  const weightless = counted(
    'events-without-weight',
    weights.filter((w) => w === 0).length,
    (count) =>
      msg('{count, plural, one {# event has} other {# events have}} a weight of zero.', { count }),
  );
  return {
    weights,
    weighted: weights.some((weight) => weight !== 1),
    notices: [...notices, ...weightless],
  };
}

/** A field as the events in use have it. */
interface Scale {
  name: string;
  /** Each event's value, and how many events have each value. */
  values: (string | undefined)[];
  used: Map<string, number>;
  /** Counts of the values that are numbers, in the whole layer: a filter must not change a code’s meaning. */
  numbers: Map<number, number>;
}

function readScale({ rows }: Events, field: Field): Scale {
  const { codes, dictionary } = asCategories(field);
  const values = Array.from(rows, (row) =>
    dictionary[codes[row]]?.trim() ? dictionary[codes[row]] : undefined,
  );
  const used = new Map<string, number>();
  for (const value of values) if (value !== undefined) used.set(value, (used.get(value) ?? 0) + 1);
  const parsed = dictionary.map((text) => (text.trim() ? Number(text) : NaN));
  const numbers = new Map<number, number>();
  for (const code of codes) {
    if (Number.isFinite(parsed[code]))
      numbers.set(parsed[code], (numbers.get(parsed[code]) ?? 0) + 1);
  }
  return { name: field.name, values, used, numbers };
}

function isNumeric({ numbers, used }: Scale): boolean {
  return numbers.size > used.size / 2;
}

function looksLikeCodes({ name, numbers }: Scale): boolean {
  return SEVERITY_HEADING.test(name) && runsFromGravest(numbers);
}

function likelyPreset(scale: Scale, given: Partial<Severity>): Severity['severity'] {
  if (given.levelWeights || looksLikeCodes(scale)) return 'epdo';
  if (isNumeric(scale)) return 'field';
  const words = [...scale.used.keys()];
  // Whoever lists weights of their own expects the rest to count as one.
  return !given.weights && words.some((word) => levelOfWord(word) !== undefined) ? 'epdo' : 'count';
}

/** NaN for a value that the preset cannot read. */
function startingWeights(scale: Scale, parameters: Partial<Severity>): Map<string, number> {
  const { severity } = parameters;
  const byLevel = levelWeightsOf(parameters);
  const byCode = isNumeric(scale) ? levelsOfCodes(scale.numbers) : undefined;
  const weightOf = (value: string): number => {
    if (severity === 'field') return Number.isFinite(Number(value)) ? Number(value) : NaN;
    if (severity === 'count' && !parameters.levelWeights) return 1;
    return byLevel[byCode?.get(Number(value)) ?? levelOfWord(value) ?? -1] ?? NaN;
  };
  return new Map([...scale.used.keys()].map((value) => [value, weightOf(value)]));
}

function levelWeightsOf({ severity = 'epdo', levelWeights }: Partial<Severity>): number[] {
  if (levelWeights && levelWeights.length !== 4) {
    throw new UserError(
      'bad-level-weights',
      'Give four weights by level (--level-weights): for fatal, serious, slight and damage-only crashes.',
    );
  }
  return levelWeights ?? LEVEL_WEIGHTS[severity === 'field' ? 'epdo' : severity];
}

function weighByField(events: Events, parameters: Severity): Omit<Weighing, 'weighted'> {
  const { weightField, severity } = parameters;
  if (weightField === undefined) {
    if (severity === 'count' && !parameters.weights && !parameters.levelWeights) {
      return { weights: new Float64Array(events.rows.length).fill(1), notices: [] };
    }
    throw new UserError(
      'no-severity-field',
      'To weigh events, choose the field that holds their severity (--weight-field), or the columns that count the casualties.',
    );
  }
  const scale = readScale(events, fieldNamed(events.layer, weightField));
  const table = startingWeights(scale, parameters);
  const strangers = applyEdits(table, parameters.weights ?? {});
  const field = scale.name;
  const negative = [...table].find(([, weight]) => weight < 0);
  if (negative) {
    throw new UserError(
      'negative-weight',
      msg(
        '“{field}” holds {value}, but a weight cannot be negative. Give that value a weight, or filter it out.',
        { field, value: negative[0] },
      ),
    );
  }
  const fallback = severity === 'field' ? 0 : levelWeightsOf(parameters)[DAMAGE];
  const read = Float64Array.from(scale.values, (value) => table.get(value ?? '') ?? NaN);
  const codes = isNumeric(scale) && (severity === 'ksi' || severity === 'epdo') ? [...table] : [];
  const warnings = [
    ...counted('severity-unknown', read.filter(Number.isNaN).length, (count) =>
      msg(
        '{count, plural, one {# event has} other {# events have}} a missing or unknown value in “{field}”, and a weight of {fallback, number}.',
        { count, field, fallback },
      ),
    ),
    ...counted('weights-unused', strangers.length, () =>
      msg('No event in use has {values} in “{field}”, so those weights change nothing.', {
        values: strangers,
        field,
      }),
    ),
    ...counted('severity-codes', codes.length, () =>
      msg(
        'The numbers in “{field}” are read as codes, with these weights: {weights}. Check them against the file’s documentation.',
        {
          field,
          weights: codes
            .slice(0, MOST_LEVELS)
            .map(([code, weight]) => msg('{code} = {weight}', { code, weight: [weight] })),
        },
      ),
    ),
    ...counted(
      'weights-all-equal',
      severity === 'count' && read.every((w) => !(w < 1 || w > 1)) ? read.length : 0,
      () =>
        msg(
          'Every value of “{field}” counts as 1. Give weights for its values to make a difference.',
          { field },
        ),
    ),
  ];
  return {
    weights: read.map((weight) => (Number.isNaN(weight) ? fallback : weight)),
    notices: warnings.map((notice) => ({ ...notice, warning: true })),
  };
}

/** Matches values exactly, or else whatever their case. Returns the edits that match none. */
function applyEdits(table: Map<string, number>, edits: Record<string, number>): string[] {
  const loosely = (value: string): string => value.trim().toLowerCase();
  const loose = new Map(Object.entries(edits).map(([value, weight]) => [loosely(value), weight]));
  for (const [value, weight] of table) {
    table.set(
      value,
      Object.hasOwn(edits, value) ? edits[value] : (loose.get(loosely(value)) ?? weight),
    );
  }
  const present = new Set([...table.keys()].map(loosely));
  return Object.keys(edits).filter((value) => !present.has(loosely(value)));
}

function casualtyFields(given: Partial<Severity>): (string | undefined)[] {
  return [given.killedField, given.seriousField, given.slightField];
}

function weighByCasualties(events: Events, parameters: Severity): Omit<Weighing, 'weighted'> {
  if (parameters.weightField !== undefined) {
    throw new UserError(
      'two-severities',
      'Choose either a severity field or the columns that count casualties, not both.',
    );
  }
  const columns = casualtyFields(parameters).map((name) =>
    name === undefined
      ? undefined
      : readScale(events, fieldNamed(events.layer, name)).values.map(Number),
  );
  const byLevel = levelWeightsOf(parameters);
  let unknown = 0;
  const weights = new Float64Array(events.rows.length).map((_, i) => {
    if (columns.some((counts) => counts && !(counts[i] >= 0))) unknown++;
    const gravest = columns.findIndex((counts) => counts && counts[i] > 0);
    return byLevel[gravest < 0 ? DAMAGE : gravest];
  });
  const notices = counted('casualties-unknown', unknown, (count) =>
    msg(
      '{count, plural, one {# event has} other {# events have}} a casualty count that is missing or no number, and is read as zero.',
      { count },
    ),
  );
  return { weights, notices };
}
