import type { Parameters, ValuesOf } from '../../plugin/parameters';
import { LEVEL_NAMES } from './levels';

const column = {
  kind: 'field',
  of: 'events',
  types: ['text', 'number'],
  optional: true,
} as const;

const ofRecords = { ...column, advanced: true, ofRecords: true } as const;

/** Where the records say how grave each event was. */
export const LEVEL_PARAMETERS = {
  severityField: {
    ...ofRecords,
    label: 'Severity',
    help: 'The field that says how grave each event was, in words or codes.',
  },
  severityLevels: {
    kind: 'labels',
    field: 'severityField',
    options: LEVEL_NAMES,
    label: 'Levels of severity',
    help: 'What each value of the severity field means. Values left out are read from their words.',
    optional: true,
    advanced: true,
    ofRecords: true,
    when: { severityField: true },
  },
  killedField: {
    ...ofRecords,
    label: 'Number killed',
    help: 'For files that count casualties in several columns. A crash is weighed by its gravest casualty.',
  },
  seriousField: {
    ...ofRecords,
    label: 'Number seriously injured',
    help: 'The column that counts the seriously injured.',
  },
  slightField: {
    ...ofRecords,
    label: 'Number slightly injured',
    help: 'The column that counts the slightly injured.',
  },
} as const satisfies Parameters;

/** Those, and the weights that an analysis puts on the levels. */
export const severityParameters = {
  severity: {
    kind: 'choice',
    label: 'Weigh by',
    help: 'The starting weights. “Equivalent damage only” counts a fatal crash as 100 that harm nobody, a serious one as 30 and a slight one as 5.',
    options: {
      count: 'Count: every event the same',
      ksi: 'Killed or seriously injured',
      epdo: 'Equivalent damage only',
      field: 'The field’s own numbers',
    },
  },
  weightField: {
    ...column,
    label: 'Field to weigh by',
    help: 'A field of numbers, or of values to which you give weights. Without one, the records’ severity is used.',
    advanced: true,
  },
  weights: {
    kind: 'weights',
    field: 'weightField',
    label: 'Weights',
    help: 'What an event with each value counts for. Values left out keep their starting weight.',
    optional: true,
    advanced: true,
    when: { weightField: true },
  },
  levelWeights: {
    kind: 'numbers',
    label: 'Weights by level',
    help: 'Four starting weights of your own: for fatal, serious, slight and damage-only crashes.',
    min: 0,
    optional: true,
    advanced: true,
  },
  ...LEVEL_PARAMETERS,
} as const satisfies Parameters;

export type LevelChoices = Partial<ValuesOf<typeof LEVEL_PARAMETERS>>;
export type WeightChoices = Partial<ValuesOf<typeof severityParameters>>;
