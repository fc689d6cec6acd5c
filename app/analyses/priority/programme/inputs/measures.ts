import { UserError } from '../../../../base/errors';
import { msg, nested, type Message, type Text } from '../../../../base/text/text';
import { chosenRows } from '../../../../data/chosen-rows';
import { asCategories, fieldNamed } from '../../../../data/fields';
import type { Events } from '../../../../plugin/inputs';
import type { Parameter } from '../../../../plugin/parameters';
import type { Row } from '../../../../plugin/rows';
import { involves } from '../../../../records/road-users';
import { FATAL, SERIOUS, SLIGHT } from '../../../../records/severity/levels';
import type { Effect } from '../../../../stats/programme/appraisal';
import type { Study } from '../../priority-streets/study';
import { EXAMPLE_MEASURES, wordsOf } from './examples';

export const PLACE_KINDS = { junction: 'Junction', corridor: 'Corridor' } satisfies Record<
  string,
  Text
>;
export type PlaceKind = keyof typeof PLACE_KINDS;

const CRASH_WORDS = {
  all: 'All crashes',
  walking: 'Someone walking',
  cycling: 'Someone cycling',
  motor: 'Only motor vehicles',
  injury: 'Anyone hurt',
  grave: 'Fatal or serious',
  fatal: 'Fatal',
} satisfies Record<string, Text>;

const WORD = `\\s*(?:${Object.keys(CRASH_WORDS).join('|')})\\s*`;
const CONDITION = `(?:${WORD}(?:\\|${WORD})*|[^=;]+=[^;]+)`;

export const measures = {
  kind: 'rows',
  label: 'Measures',
  help: 'What could be built, each with the crashes that it acts on, its reduction, cost and life. The starting ones are examples to replace.',
  columns: {
    name: {
      kind: 'text',
      label: 'Name',
      help: 'What the measure is called.',
      unique: true,
      wide: true,
    },
    applies: {
      kind: 'choice',
      label: 'Built at',
      help: 'At a junction, or all along a corridor.',
      options: PLACE_KINDS,
    },
    crashes: {
      kind: 'text',
      label: 'Acts on',
      help: 'Left empty, all crashes. Otherwise walking, cycling, motor, injury, grave or fatal, or a field and its value, as in light=dark. A | parts alternatives, and a ; conditions that must all hold.',
      optional: true,
      form: {
        pattern: `${CONDITION}(?:;${CONDITION})*`,
        expected: 'all, walking, cycling, motor, injury, grave, fatal or FIELD=VALUE',
      },
      offers: { options: CRASH_WORDS },
    },
    reduction: {
      kind: 'number',
      label: 'Reduction',
      help: 'The share of those crashes that it prevents.',
      unit: 'share',
      min: 0,
      max: 1,
    },
    standardError: {
      kind: 'number',
      label: 'Standard error',
      help: 'Of the reduction. Without one, the ranges take the reduction as certain.',
      unit: 'share',
      min: 0,
      max: 1,
      optional: true,
    },
    cost: {
      kind: 'number',
      label: 'Cost',
      help: 'For one junction, or for a kilometre of corridor, in the same money as the crash costs.',
      above: 0,
      max: 1e15,
    },
    life: {
      kind: 'number',
      label: 'Life in years',
      help: 'How long it goes on working.',
      above: 0,
      max: 200,
    },
    group: {
      kind: 'text',
      label: 'Group',
      help: 'Measures with the same word here are alternatives, so no two are proposed at one site.',
      optional: true,
    },
    source: {
      kind: 'text',
      label: 'Source',
      help: 'Where the figures come from, with the year.',
      optional: true,
    },
  },
  default: EXAMPLE_MEASURES,
  examples: [{ label: 'Example measures', rows: EXAMPLE_MEASURES }],
} as const satisfies Parameter;

export interface Measure extends Effect {
  /** Its place among the rows. */
  index: number;
  row: Row;
  name: string | Message;
  applies: PlaceKind;
  /** For a junction, or a km. */
  cost: number;
  standardError?: number;
  group?: string;
  /** 1 for each event that it acts on. */
  actsOn: Uint8Array;
  /** The same, by its conditions on fields alone, of which the forecast knows nothing. */
  byFields: Uint8Array;
}

type Test = (event: number) => boolean;

export function readMeasures(rows: Row[], events: Events, study: Study): Measure[] {
  if (rows.length === 0)
    throw new UserError(
      'no-measures',
      'There are no measures to choose from. Add one under “Measures” (--measures).',
    );
  const passing = (tests: Test[]): Uint8Array =>
    new Uint8Array(events.rows.length).map((_, event) =>
      Number(tests.every((test) => test(event))),
    );
  return rows.map((row, index) => {
    const name = wordsOf(row.name);
    const conditions = String(row.crashes ?? 'all').split(';');
    const ofFields = conditions
      .filter((one) => one.includes('='))
      .map((one) => fieldTest(one, events, { name, row: index + 1 }));
    const ofWords = conditions
      .filter((one) => !one.includes('='))
      .map((one) => wordTest(one, study));
    return {
      index,
      row,
      name,
      applies: row.applies as PlaceKind,
      reduction: Number(row.reduction),
      standardError: row.standardError as number | undefined,
      cost: Number(row.cost),
      life: Number(row.life),
      group: row.group?.toString().toLowerCase(),
      actsOn: passing([...ofFields, ...ofWords]),
      byFields: passing(ofFields),
    };
  });
}

/** The “Acts on” cell, in words where it is one of ours. */
export function crashesInWords({ row: { crashes = 'all' } }: Measure): string | Message {
  const word = String(crashes).toLowerCase();
  return Object.hasOwn(CRASH_WORDS, word)
    ? nested(CRASH_WORDS[word as keyof typeof CRASH_WORDS])
    : String(crashes);
}

/** What the records do not say is never taken to hold. */
function wordTest(condition: string, { levels, users }: Study): Test {
  const tests = condition.split('|').map((written): Test => {
    const word = written.trim().toLowerCase() as keyof typeof CRASH_WORDS;
    if (word === 'all') return () => true;
    if (word === 'walking' || word === 'cycling' || word === 'motor')
      return (event) => !!users && involves(users[event], word);
    const least = { fatal: FATAL, grave: SERIOUS, injury: SLIGHT }[word];
    return (event) => !!levels && levels[event] <= least;
  });
  return (event) => tests.some((test) => test(event));
}

function fieldTest(condition: string, { layer, rows }: Events, place: Message['values']): Test {
  const at = condition.indexOf('=');
  try {
    const field = asCategories(fieldNamed(layer, condition.slice(0, at).trim()));
    const values = condition
      .slice(at + 1)
      .split('|')
      .map((value) => value.trim());
    const isChosen = chosenRows(field, values);
    return (event) => isChosen(rows[event]);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(
      'bad-row',
      msg(
        'Row {row, number} of the measures, “{name}”, acts on crashes that cannot be found. {problem}',
        {
          ...place,
          problem: nested(error.text),
        },
      ),
    );
  }
}
