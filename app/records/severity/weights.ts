import { UserError } from '../../base/errors';
import { counted, msg, type Notice } from '../../base/text/text';
import { fieldNamed } from '../../data/fields';
import type { Mode } from '../../plugin/analysis';
import type { Events } from '../../plugin/inputs';
import { nounFor, type Subject } from '../subject';
import { runsFromGravest } from './codes';
import { guessSeverity, namesSeverity } from './guess';
import { DAMAGE, SLIGHT } from './levels';
import { harmLeftOut, levelNotices, unweighedNotice } from './notices';
import type { WeightChoices } from './parameters';
import { levelOfPhrase } from './phrases';
import {
  countsAmong,
  greatestByRow,
  lookUpIn,
  loosely,
  MOST_VALUES,
  readScale,
  type Scale,
} from './scale';
import { readSeverity, unorderedCodes, type Severity } from './severity';

export interface Weighing {
  /** For each event. */
  weights: Float64Array;
  /** False where every event counts as 1. */
  weighted: boolean;
  /** Whether the weights stand for injuries, and not for something else such as a cost. */
  byInjury: boolean;
  /** Where it is known, whether or not it was weighed by. */
  severity?: Severity;
  notices: Notice[];
}

type Choices = WeightChoices & { subject?: Subject };
type Preset = NonNullable<WeightChoices['severity']>;

const LEVEL_WEIGHTS = { count: [1, 1, 1, 1], ksi: [1, 1, 0, 0], epdo: [100, 30, 5, 1] };

/**
 * The preset that the call implies, and the weights that it gives, so that the user sees them and
 * can change them. `recommended` is the analysis's own choice for crashes of known severity.
 */
export function severityDefaults(
  events: Events,
  given: Choices,
  mode: Mode,
  recommended: Preset = 'count',
): WeightChoices {
  const { layer } = events;
  const scale = given.weightField
    ? readScale(layer, fieldNamed(layer, given.weightField))
    : undefined;
  const severity = given.severity ?? impliedPreset(events, given, scale, mode, recommended);
  const namesSource = readSeverity(layer, given) || (scale && isByLevel({ ...given, severity }));
  const guessed = mode.recommended || namesSource ? {} : guessSeverity(layer);
  const known = { ...guessed, ...given, severity };
  const showsField = given.weights || (!mode.recommended && isByLevel(known));
  const weightField = given.weightField ?? (showsField ? known.severityField : undefined);
  if (weightField === undefined) return { ...guessed, severity };

  const choices = { ...known, weightField };
  const weighed = scale ?? readScale(layer, fieldNamed(layer, weightField));
  const weightOf = startingWeight(severityUnder(events, choices), choices);
  const used = [...countsAmong(weighed, events.rows).keys()];
  const weights = used.map((value) => [value, weightOf(value)] as const).filter(([, w]) => w >= 0);
  return {
    ...guessed,
    ...(isByLevel(choices) && { severityField: weightField }),
    weightField,
    severity,
    ...(weights.length > 0 &&
      used.length <= MOST_VALUES && { weights: Object.fromEntries(weights) }),
  };
}

export function weighEvents(events: Events, choices: Choices): Weighing {
  const { layer, rows } = events;
  const severity = severityUnder(events, choices);
  const byLevel = isByLevel(choices);
  const scale = choices.weightField
    ? readScale(layer, fieldNamed(layer, choices.weightField))
    : undefined;
  if (!scale && (byLevel ? !severity : choices.severity !== 'count' || choices.weights)) {
    throw new UserError(
      'no-severity-field',
      'To weigh events, choose the field that holds their severity (--severity-field), the columns that count the casualties, or a field of weights (--weight-field).',
    );
  }
  const { ofRow, notices } =
    byLevel && severity
      ? weighLevels(events, severity, choices)
      : scale
        ? weighValues(events, scale, choices)
        : { ofRow: new Float64Array(events.fate.length).fill(1), notices: [] };
  const weights = Float64Array.from(rows, (row) => ofRow[row]);
  if (!weights.some((weight) => weight > 0)) {
    throw new UserError(
      'no-weight',
      'Every event has a weight of zero. Check the severity field and its weights.',
    );
  }
  const weighted = weights.some((weight) => weight !== 1);
  const ofInjuries = ({ name }: Scale): boolean =>
    name === severity?.field?.scale.name || (levelOfPhrase(name) ?? DAMAGE) <= SLIGHT;
  const noun = nounFor(choices);
  return {
    weights,
    weighted,
    byInjury:
      weighted && choices.subject !== 'crimes' && (byLevel || (!!scale && ofInjuries(scale))),
    severity,
    notices: [
      ...notices,
      ...(byLevel ? [] : unweighedNotice(severity)),
      ...unusedWeights(events, scale, choices),
      ...harmLeftOut(events, severity, weighted ? ofRow : undefined, noun),
      ...counted('events-without-weight', weights.filter((w) => w === 0).length, (count) =>
        msg('{events} {count, plural, one {has} other {have}} a weight of zero.', {
          events: noun.count(count),
          count,
        }),
      ),
    ],
  };
}

function impliedPreset(
  { layer }: Events,
  given: Choices,
  scale: Scale | undefined,
  mode: Mode,
  recommended: Preset,
): Preset {
  if (given.levelWeights) return 'epdo';
  if (scale?.codes) {
    const areCodes = given.severityLevels && (given.severityField ?? scale.name) === scale.name;
    return areCodes || (namesSeverity(scale.name) && runsFromGravest(scale.codes))
      ? 'epdo'
      : 'field';
  }
  // Whoever lists weights of their own expects the rest to count as one.
  if (given.weights) return 'count';
  if (scale) {
    const field = readSeverity(layer, { ...given, severityField: scale.name })?.field;
    return [...(field?.levelOf.values() ?? [])].some((level) => level <= DAMAGE) ? 'epdo' : 'count';
  }
  const severity = readSeverity(layer, given);
  if (!mode.recommended) return severity || given.severityLevels ? 'epdo' : 'count';
  const isKnown = severity?.level.some((level) => level <= SLIGHT);
  return isKnown && given.subject !== 'crimes' ? recommended : 'count';
}

function isByLevel({ severity, levelWeights }: Choices): boolean {
  return severity === 'ksi' || severity === 'epdo' || (severity === 'count' && !!levelWeights);
}

/** A field that is weighed by level stands in for the records' own. */
function severityUnder({ layer }: Events, choices: Choices): Severity | undefined {
  const { weightField, severityField = weightField, severityLevels } = choices;
  if (!weightField || !isByLevel(choices)) return readSeverity(layer, choices);
  const isSame = loosely(severityField ?? '') === loosely(weightField);
  return readSeverity(layer, {
    ...choices,
    severityField: weightField,
    severityLevels: isSame ? severityLevels : undefined,
  });
}

/** NaN for a value that the preset cannot read. */
function startingWeight(
  severity: Severity | undefined,
  choices: Choices,
): (value: string) => number {
  if (choices.severity === 'field')
    return (value) => (isFinite(Number(value)) ? Number(value) : NaN);
  if (!isByLevel(choices)) return () => 1;
  const byLevel = levelWeightsOf(choices);
  return (value) => byLevel[severity?.field?.levelOf.get(value) ?? -1] ?? NaN;
}

/** For every level. What is neither fatal nor serious, or is not known, weighs as damage only. */
export function levelWeightsOf({ severity = 'epdo', levelWeights }: Choices): number[] {
  if (levelWeights && levelWeights.length !== 4) {
    throw new UserError(
      'bad-level-weights',
      'Give four weights by level (--level-weights): for fatal, serious, slight and damage-only crashes.',
    );
  }
  const four = levelWeights ?? LEVEL_WEIGHTS[severity === 'field' ? 'epdo' : severity];
  return [...four, four[DAMAGE], four[DAMAGE]];
}

/** A weight for every row of the layer, so that what is left out can be weighed too. */
interface RowWeights {
  ofRow: Float64Array;
  notices: Notice[];
}

function weighLevels(events: Events, severity: Severity, choices: Choices): RowWeights {
  const { field, level } = severity;
  const byLevel = levelWeightsOf(choices);
  const [edited, starting] = [lookUpIn(choices.weights ?? {}), startingWeight(severity, choices)];
  const weightOf = (value: string): number => edited(value) ?? starting(value);
  if (field?.order === 'unknown') {
    const used = [...countsAmong(field.scale, events.rows).keys()];
    if (used.some((value) => Number.isNaN(weightOf(value)) && isFinite(Number(value))))
      throw new UserError('severity-codes-unordered', unorderedCodes(field.scale));
  }
  const byValue = field && greatestByRow(field.scale, weightOf);
  const ofRow = Float64Array.from(level, (each, row) =>
    byValue && byValue[row] >= 0 && each === field.level[row] ? byValue[row] : byLevel[each],
  );
  const weighing = { weightOf, fallback: byLevel[DAMAGE], noun: nounFor(choices) };
  return { ofRow, notices: levelNotices(events, severity, weighing) };
}

function weighValues({ rows }: Events, scale: Scale, choices: Choices): RowWeights {
  const field = scale.name;
  const [edited, starting] = [lookUpIn(choices.weights ?? {}), startingWeight(undefined, choices)];
  const read = greatestByRow(scale, (value) => edited(value) ?? starting(value));
  const negative = rows.find((row) => read[row] < 0);
  if (negative !== undefined) {
    throw new UserError(
      'negative-weight',
      msg(
        '“{field}” holds {value}, but a weight cannot be negative. Give that value a weight, or filter it out.',
        { field, value: String(read[negative]) },
      ),
    );
  }
  const fallback = choices.severity === 'field' ? 0 : 1;
  const allEqual = choices.severity === 'count' && !rows.some((r) => read[r] < 1 || read[r] > 1);
  const warnings = [
    ...counted('severity-unknown', rows.filter((row) => Number.isNaN(read[row])).length, (count) =>
      msg(
        '{count, plural, one {# event has} other {# events have}} a missing or unknown value in “{field}”, and a weight of {fallback, number}.',
        { count, field, fallback },
      ),
    ),
    ...counted('weights-all-equal', allEqual ? rows.length : 0, () =>
      msg(
        'Every value of “{field}” counts as 1. Give weights for its values to make a difference.',
        {
          field,
        },
      ),
    ),
  ];
  return {
    ofRow: read.map((weight) => (weight >= 0 ? weight : fallback)),
    notices: warnings.map((notice) => ({ ...notice, warning: true })),
  };
}

function unusedWeights({ rows }: Events, scale: Scale | undefined, { weights }: Choices): Notice[] {
  if (!scale || !weights) return [];
  const present = new Set([...countsAmong(scale, rows).keys()].map(loosely));
  const values = Object.keys(weights).filter((value) => !present.has(loosely(value)));
  return counted('weights-unused', values.length, () =>
    msg('No event in use has {values} in “{field}”, so those weights change nothing.', {
      values,
      field: scale.name,
    }),
  ).map((notice) => ({ ...notice, warning: true }));
}
