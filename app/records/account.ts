import { UserError } from '../base/errors';
import type { Text } from '../base/text/text';
import type { Field } from '../data/fields';
import type { Mode } from '../plugin/analysis';
import type { Inputs, Needs } from '../plugin/inputs';
import {
  fixedValues,
  listedParameters,
  readGiven,
  type Parameters,
  type ParameterValues,
} from '../plugin/parameters';
import { overridden, storedChoices } from './choices';
import { withoutNones, type Idea } from './idea';
import { IDEAS } from './ideas';

type AnyInputs = Inputs<Needs>;

/** One idea as the window takes it. Plain data. */
export interface AccountEntry {
  title: Text;
  sentence: Text;
  /** Set where the sentence says why the choices cannot be used. */
  failed?: boolean;
  /** Of that failure. A run that is refused for the same cause has the same code. */
  code?: string;
  parameters: Parameters;
  /** The user's choices, and the guesses for the rest. */
  values: ParameterValues;
}

/** What the two files mean, idea by idea, under the project's choices. */
export function accountOfRecords(inputs: AnyInputs): AccountEntry[] {
  return IDEAS.filter((idea) => isServed(idea, inputs)).map((idea) =>
    entryFor(idea, inputs, {}, { recommended: true }),
  );
}

/** The account's sentences as one run had them, for each idea that it heeded in full. */
export function accountOfRun(
  inputs: AnyInputs,
  declared: Parameters,
  values: ParameterValues,
  mode: Mode,
): Text[] {
  const isHeeded = ({ parameters }: Idea): boolean =>
    Object.keys(listedParameters(parameters)).every((name) => declared[name]?.ofRecords);
  return IDEAS.filter((idea) => isServed(idea, inputs) && isHeeded(idea))
    .map((idea) => entryFor(idea, inputs, values, mode))
    .flatMap(({ failed, sentence }) => (failed ? [] : [sentence]));
}

function entryFor(idea: Idea, inputs: AnyInputs, given: ParameterValues, mode: Mode): AccountEntry {
  const { title, parameters } = idea;
  let values: ParameterValues = {};
  try {
    values = settle(idea, inputs, given, mode);
    const sentence = idea.describe(inputs, withoutNones(parameters, values));
    return { title, parameters, values, sentence };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { title, parameters, values, sentence: error.text, failed: true, code: error.code };
  }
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
    Object.assign({}, ...ideas.map((idea) => settle(idea, inputs, heeded(given), mode, declared))),
  );
}

/** The call's own values come first, then the project's choices, then the guesses. */
function settle(
  idea: Idea,
  inputs: AnyInputs,
  given: ParameterValues,
  mode: Mode,
  declared: Parameters = idea.parameters,
): ParameterValues {
  const chosen = overridden(idea.parameters, choicesFor(idea, inputs), given);
  const guesses = Object.entries(idea.guess?.(inputs, chosen, mode) ?? {});
  // An analysis may declare a default of its own.
  const own = Object.entries(idea.parameters).map(([name, one]) => [
    name,
    declared[name]?.ofRecords ? declared[name] : one,
  ]);
  return {
    ...fixedValues(Object.fromEntries(own), 'default'),
    ...(mode.recommended && fixedValues(idea.parameters, 'recommended')),
    ...Object.fromEntries(guesses.filter(([, value]) => value !== undefined)),
    ...chosen,
  } as ParameterValues;
}

function choicesFor({ parameters }: Idea, inputs: AnyInputs): ParameterValues {
  const fieldsOf = (id: string): Field[] => inputs.layer(id).layer.fields;
  return readGiven(parameters, storedChoices(parameters, inputs.scope, fieldsOf));
}

function isServed({ needs }: Idea, inputs: AnyInputs): boolean {
  return needs.split('+').every((input) => input === 'nothing' || input in inputs);
}
