import type { Text } from '../base/text/text';
import type { Mode } from '../plugin/analysis';
import type { Inputs, Needs } from '../plugin/inputs';
import {
  NO_FIELD,
  type Parameters,
  type ParameterValues,
  type ValuesOf,
} from '../plugin/parameters';

/** One thing that the two files mean, such as when the events happened. It is decided only here. */
export interface Idea<N extends Needs = Needs, P extends Parameters = Parameters> {
  title: Text;
  needs: N;
  /** Each is marked `ofRecords`. An analysis that heeds the idea declares them as its own. */
  parameters: P;
  /** Values taken from the data, for whatever is still unset. Quick: the form waits for it. */
  guess?(inputs: Inputs<N>, given: Partial<ValuesOf<P>>, mode: Mode): Partial<ValuesOf<P>>;
  /** A plain sentence or two for the account. */
  describe(inputs: Inputs<N>, values: Partial<ValuesOf<P>>): Text;
}

export function defineIdea<const N extends Needs, const P extends Parameters>(
  idea: Idea<N, P>,
): Idea {
  return idea as unknown as Idea;
}

export { NO_FIELD };

/** The values as analyses see them, with each `NO_FIELD` unset. */
export function withoutNones(declared: Parameters, values: ParameterValues): ParameterValues {
  const isNone = ([name, value]: [string, unknown]): boolean =>
    value === NO_FIELD && !!declared[name]?.ofRecords;
  return Object.fromEntries(Object.entries(values).filter((entry) => !isNone(entry)));
}
