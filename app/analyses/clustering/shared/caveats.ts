import { msg, sentences, type Notice, type Text } from '../../../base/text/text';
import { findStacks, type Stacks } from '../../../network/stacks';
import type { ParameterValues } from '../../../plugin/parameters';
import type { Action, Result } from '../../../plugin/result';
import { IGNORED, ignoredAs } from '../../../records/recording/recording';
import type { Setting } from './setting';

/** What a reader must know beside the verdict, and the runs that would settle it. */
export interface Caveats {
  /** Said after the verdict. */
  sentences: Text[];
  notices: Notice[];
  actions: Action[];
}

export interface Rerun {
  analysis: string;
  parameters: object;
}

export function withCaveats(result: Result, caveats: Caveats): Result {
  const tested = !Number.isNaN(result.values.pValue.value);
  return {
    ...result,
    summary: tested ? sentences(result.summary, ...caveats.sentences) : result.summary,
    notices: [...result.notices, ...caveats.notices],
    actions: [...caveats.actions, ...(result.actions ?? [])],
  };
}

export function networkCaveats(setting: Setting, rerun: Rerun): Caveats {
  const { network, events, model, chance } = setting;
  const notices = ignoredAs('events-on-junctions', setting.notices);
  const remedies = setting.notices.some(({ code }) => code === IGNORED)
    ? [runAgain('Allow for how locations were recorded', rerun, { recording: 'auto' })]
    : [];
  // A model that stacks its own events is not surprised by stacks.
  if (model.follows || model.strata.length > 1)
    return { sentences: [chance], notices, actions: [] };
  const stacked = stackCaveats(findStacks(network, events), rerun);
  return {
    sentences: [chance, ...stacked.sentences],
    notices: [...notices, ...stacked.notices],
    actions: [...remedies, ...stacked.actions],
  };
}

/** Random events never coincide, so a few stacks can be enough to reject chance. */
export function stackCaveats({ size, repeats }: Stacks, rerun: Rerun): Caveats {
  if (repeats === 0) return { sentences: [], notices: [], actions: [] };
  const pairs = size.reduce((sum, held) => sum + (held * (held - 1)) / 2, 0);
  return {
    sentences: [
      msg(
        '{repeats, plural, one {# event repeats} other {# events repeat}} a location, which in itself counts as clustering.',
        { repeats },
      ),
    ],
    notices: [
      {
        code: 'coincident-pairs',
        message: msg(
          '{repeats, plural, one {# event repeats} other {# events repeat}} the location of another, as random events never do, and that counts as closeness at every distance. If the repeats come from geocoding, merge them (--merge) and see whether the answer holds.',
          { repeats },
        ),
        count: pairs,
        warning: true,
      },
    ],
    actions: [runAgain('Run again with repeated locations merged', rerun, { merge: true })],
  };
}

export function runAgain(label: Text, rerun: Rerun, changes: ParameterValues): Action {
  const parameters = { ...(rerun.parameters as ParameterValues), ...changes };
  return { label, run: { analysis: rerun.analysis, parameters } };
}
