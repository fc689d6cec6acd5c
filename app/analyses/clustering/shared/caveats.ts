import { msg, quantity, sentences, type Notice, type Text } from '../../../base/text/text';
import { nearestJunctions } from '../../../network/roads/junctions';
import { findStacks, type Stacks } from '../../../network/stacks';
import type { ParameterValues } from '../../../plugin/parameters';
import type { Action, Result } from '../../../plugin/result';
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
  const { network, events, model, chance, notices } = setting;
  // The junction model stacks its own events, so stacks are no surprise to it.
  if (model.kind === 'junctions') return { sentences: [chance], notices, actions: [] };
  const stacked = stackCaveats(findStacks(network, events), rerun);
  const caveats = {
    sentences: [chance, ...stacked.sentences],
    notices: [...notices, ...stacked.notices],
    actions: stacked.actions,
  };
  const { moved } = nearestJunctions(network, events);
  const count = moved.filter((distance) => distance <= 100 * network.tolerance).length;
  if (count > moved.length / 2 && 'nullModel' in rerun.parameters) {
    caveats.notices.push({
      code: 'events-on-junctions',
      message: msg(
        '{share} of the events lie on a junction. If they were recorded at the nearest junction, compare them with random junctions instead (--null-model junctions).',
        { share: quantity(count / moved.length, 'share') },
      ),
      count,
      warning: true,
    });
    caveats.actions.push(
      runAgain('Compare with random junctions', rerun, { nullModel: 'junctions' }),
    );
  }
  return caveats;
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
          '{pairs, plural, one {# pair of events shares} other {# pairs of events share}} a location. They are neighbours at distance 0 and count at every distance; random events never coincide. If the repeats come from geocoding, merge them (--merge) and see whether the answer holds.',
          { pairs },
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
