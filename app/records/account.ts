import { toFailure, UserError } from '../base/errors';
import type { Text } from '../base/text/text';
import type { Mode } from '../plugin/analysis';
import type { Inputs, Needs } from '../plugin/inputs';
import {
  fixedValues,
  readGiven,
  type Parameter,
  type Parameters,
  type ParameterValues,
} from '../plugin/parameters';
import { NO_FIELD, withoutNones, type Idea } from './idea';
import { IDEAS } from './ideas';

type AnyInputs = Inputs<Needs>;

/** One idea as the window takes it. Plain data. */
export interface AccountEntry {
  title: Text;
  sentence: Text;
  /** Set where the sentence says why the choices cannot be used. */
  failed?: boolean;
  parameters: Parameters;
  /** The user's choices, and the guesses for the rest. */
  values: ParameterValues;
}

/** What the two files mean, idea by idea, under the project's choices. */
export function accountOfRecords(inputs: AnyInputs): AccountEntry[] {
  return IDEAS.filter((idea) => isServed(idea, inputs)).map((idea) => {
    const { title, parameters } = idea;
    let values = storedChoices(idea, inputs);
    try {
      values = settle(idea, inputs, {}, { recommended: true });
      const sentence = idea.describe(inputs, withoutNones(parameters, values));
      return { title, parameters, values, sentence };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { title, parameters, values, sentence: toFailure(error).text, failed: true };
    }
  });
}

/** Values for those of an analysis's parameters that belong to the records. */
export function settleRecords(
  inputs: AnyInputs,
  declared: Parameters,
  given: ParameterValues,
  mode: Mode,
): ParameterValues {
  const heeded = (values: ParameterValues): ParameterValues =>
    Object.fromEntries(Object.entries(values).filter(([name]) => declared[name]?.ofRecords));
  const ideas = IDEAS.filter(
    (idea) =>
      isServed(idea, inputs) && Object.keys(idea.parameters).some((n) => declared[n]?.ofRecords),
  );
  return heeded(
    Object.assign({}, ...ideas.map((idea) => settle(idea, inputs, heeded(given), mode))),
  );
}

/** The call's own values come first, then the project's choices, then the guesses. */
function settle(
  idea: Idea,
  inputs: AnyInputs,
  given: ParameterValues,
  mode: Mode,
): ParameterValues {
  const chosen = { ...storedChoices(idea, inputs), ...given };
  const guesses = Object.entries(idea.guess?.(inputs, chosen, mode) ?? {});
  return {
    ...fixedValues(idea.parameters, 'default'),
    ...(mode.recommended && fixedValues(idea.parameters, 'recommended')),
    ...Object.fromEntries(guesses.filter(([, value]) => value !== undefined)),
    ...chosen,
  } as ParameterValues;
}

/** Choices that name a field of some other layer wait until that layer is in use again. */
function storedChoices({ parameters }: Idea, inputs: AnyInputs): ParameterValues {
  const stored = inputs.scope.records ?? {};
  const applies = (name: string): boolean => {
    const parameter: Parameter | undefined = parameters[name];
    if (!parameter) return false;
    if ('field' in parameter) return !(parameter.field in stored) || applies(parameter.field);
    if (parameter.kind !== 'field' || stored[name] === NO_FIELD) return true;
    const layer = inputs.scope[parameter.of === 'streets' ? 'streets' : 'events'];
    return layer !== null && inputs.layer(layer).layer.fields.some((f) => f.name === stored[name]);
  };
  return readGiven(
    parameters,
    Object.fromEntries(Object.entries(stored).filter(([n]) => applies(n))),
  );
}

function isServed({ needs }: Idea, inputs: AnyInputs): boolean {
  return needs.split('+').every((input) => input === 'nothing' || input in inputs);
}
