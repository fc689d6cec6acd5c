import type { Parameters, ValuesOf } from '../../plugin/parameters';

const casualties = {
  kind: 'field',
  of: 'events',
  types: ['number', 'text'],
  optional: true,
  advanced: true,
} as const;

export const severityParameters = {
  weightField: {
    kind: 'field',
    of: 'events',
    types: ['text', 'number'],
    label: 'Severity or weight',
    help: 'A field that says how grave each event was, in words, codes or numbers. Without one, every event counts the same.',
    optional: true,
  },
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
  weights: {
    kind: 'weights',
    field: 'weightField',
    label: 'Weights',
    help: 'What an event with each value counts for. Values left out keep their starting weight.',
    optional: true,
    when: { weightField: true },
  },
  killedField: {
    ...casualties,
    label: 'Number killed',
    help: 'For files that count casualties in several columns. A crash is weighed by its gravest casualty.',
  },
  seriousField: {
    ...casualties,
    label: 'Number seriously injured',
    help: 'The column that counts the seriously injured.',
  },
  slightField: {
    ...casualties,
    label: 'Number slightly injured',
    help: 'The column that counts the slightly injured.',
  },
  levelWeights: {
    kind: 'numbers',
    label: 'Weights by level',
    help: 'Four starting weights of your own: for fatal, serious, slight and damage-only crashes.',
    min: 0,
    optional: true,
    advanced: true,
  },
} as const satisfies Parameters;

export type Severity = ValuesOf<typeof severityParameters>;
