import type { Analysis, Mode } from '../plugin/analysis';
import { fixedValues, type ParameterValues } from '../plugin/parameters';
import { settleRecords } from '../records/account';
import { withoutNones } from '../records/idea';
import type { Prepared } from './prepare';

/**
 * Fills in what is not given: from the account of the records, then the recommended value where
 * that is asked for, then the fixed default, and last the analysis's own from the data.
 */
export function withDefaults(
  analysis: Analysis,
  { inputs }: Prepared,
  given: ParameterValues,
  mode: Mode,
): ParameterValues {
  const declared = analysis.parameters;
  const known = {
    ...fixedValues(declared, 'default'),
    ...(mode.recommended && fixedValues(declared, 'recommended')),
    ...settleRecords(inputs, declared, given, mode),
    ...given,
  };
  const suggested: Record<string, unknown> =
    analysis.defaults?.(inputs, withoutNones(declared, known), mode) ?? {};
  const entries = Object.keys(declared).map((name) => [name, known[name] ?? suggested[name]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
