import { mean } from 'd3-array';
import { UserError } from '../../../../base/errors';
import { msg, nested } from '../../../../base/text/text';
import type { Parameter } from '../../../../plugin/parameters';
import type { Row } from '../../../../plugin/rows';
import { DAMAGE, LEVEL_NAMES, LEVELS, SERIOUS } from '../../../../records/severity/levels';
import { UK_COSTS, US_COSTS } from './examples';

export const crashCosts = {
  kind: 'rows',
  label: 'Crash costs',
  help: 'What it is worth to prevent one crash of each severity. The starting values are examples to replace with those of your funder.',
  columns: {
    severity: {
      kind: 'choice',
      label: 'Severity',
      help: 'The worst outcome of the crash. Without rows of their own, “Neither fatal nor serious” and “Not known” cost as damage only.',
      options: LEVEL_NAMES,
      unique: true,
    },
    cost: { kind: 'number', label: 'Cost', help: 'Of one crash.', min: 0, max: 1e15 },
    currency: {
      kind: 'text',
      label: 'Currency',
      help: 'A sign or a code, such as € or CAD, to write beside sums of money. Nothing is converted.',
      optional: true,
    },
    source: {
      kind: 'text',
      label: 'Source',
      help: 'Where the figures come from, with the year.',
      optional: true,
      wide: true,
    },
  },
  default: US_COSTS,
  examples: [
    { label: 'Example costs: United States, 2024', rows: US_COSTS },
    { label: 'Example costs: United Kingdom, 2023', rows: UK_COSTS },
  ],
} as const satisfies Parameter;

export interface CrashCosts {
  /** For each level of severity: the row that prices it, if any. */
  rows: (Row | undefined)[];
  /** For each level: that row's cost, and the cost once fatal and serious crashes are pooled, if they are. */
  stated: number[];
  used: number[];
  currency?: string;
}

/** `levels` has the level of each event. Only the levels that occur need a cost. */
export function readCrashCosts(given: Row[], levels: Uint8Array, pooled: boolean): CrashCosts {
  const own = LEVELS.map((name) => given.find(({ severity }) => severity === name));
  const rows = own.map((row, level) => row ?? (level > DAMAGE ? own[DAMAGE] : undefined));
  const lacking = [...new Set(levels)].filter((level) => !rows[level]).sort();
  if (lacking.length > 0) {
    throw new UserError(
      'no-crash-cost',
      msg(
        '“Crash costs” (--crash-costs) needs a row for {levels}, since the records have such crashes.',
        {
          levels: lacking.map((level) =>
            msg('“{column}” ({id})', {
              column: nested(LEVEL_NAMES[LEVELS[level]]),
              id: LEVELS[level],
            }),
          ),
        },
      ),
    );
  }
  const currencies = [...new Set(given.flatMap(({ currency }) => currency?.toString() ?? []))];
  if (currencies.length > 1) {
    throw new UserError(
      'mixed-currencies',
      msg('The crash costs are in {currencies}. Give them all in one currency.', { currencies }),
    );
  }
  const stated = rows.map((row) => Number(row?.cost));
  const grave = pooled
    ? mean(levels, (level) => (level <= SERIOUS ? stated[level] : NaN))
    : undefined;
  const used = stated.map((cost, level) => (level <= SERIOUS ? (grave ?? cost) : cost));
  return { rows, stated, used, currency: currencies[0] };
}
