import { counted, msg, type Notice } from '../../../base/text/text';
import type { Mode } from '../../../plugin/analysis';
import type { Inputs } from '../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { usualFactors } from '../../../records/sites/models';
import { findSites, type SiteValues } from '../../../records/sites/sites';
import { timelineOf } from '../../../records/timeline';
import { holdTrial, type Trial } from './contest/trial';
import { hasExcess } from './forecast/corridors';
import { driftIn, driftNotice, withDrift } from './forecast/drift';
import { makeForecast, type Ground } from './forecast/forecast';
import { outlookOf, type Outlook } from './forecast/outlook';
import { rankSites, type Ranking, type RankingOptions } from './ranking';
import type { Study } from './study';

export const METHOD_PARAMETERS = {
  rankBy: {
    kind: 'choice',
    label: 'Rank by',
    help: 'A record is partly luck, above all one of grave crashes. A forecast weighs it against lesser crashes, the rest of the road and streets like it. The excess over like streets points to places with a fault of their own.',
    options: {
      expected: 'What is expected in coming years',
      excess: 'What is expected beyond streets like it',
      observed: 'The record',
    },
  },
  contest: {
    kind: 'flag',
    label: 'Try each way of ranking on the earlier years',
    help: 'Where the dates allow, ranks the streets on the earlier records in each way, and judges each on the later ones.',
    advanced: true,
  },
  byRoadUser: {
    kind: 'flag',
    label: 'A network for each road user',
    help: 'Where the records say who was involved, also finds the priority networks for walking, cycling and motor traffic, and their overlap.',
    advanced: true,
  },
} as const satisfies Parameters;

type Values = ValuesOf<typeof METHOD_PARAMETERS>;

/** With fewer events a model learns next to nothing about the streets. */
const FEWEST_EVENTS = 50;

/** A plain call ranks by the record and adds nothing, as it always has. */
export function methodDefaults(
  { events }: Inputs<'network+events'>,
  given: Partial<Values>,
  { recommended }: Mode,
): Values {
  const isEnough = events.rows.length >= FEWEST_EVENTS;
  const rankBy = given.rankBy ?? (recommended && isEnough ? 'expected' : 'observed');
  const isFull = recommended || rankBy !== 'observed';
  return { rankBy, contest: isFull, byRoadUser: isFull };
}

/** Ranks all the events or some, always in the same way. */
export type Ranker = (study: Study) => { ranking: Ranking; outlook?: Outlook };

export interface Method {
  rank: Ranker;
  /** Unset where the dates allow none, or nothing needs one. */
  trial?: Trial;
  notices: Notice[];
}

export function prepareMethod(
  inputs: Inputs<'network+events'>,
  whole: Study,
  values: Values & SiteValues & RankingOptions & { dateField?: string },
): Method {
  const { rankBy } = values;
  const byRecord: Ranker = (study) => ({ ranking: rankSites(study, values) });
  if (rankBy === 'observed' && !values.contest) return { rank: byRecord, notices: [] };

  const ground = groundOf(inputs, whole, values);
  // Where the events decide which streets are covered, the later ones must have no say in the trial.
  const groundFor = (earlier: Study): Ground =>
    values.coverage === 'recorded' ? groundOf(inputs, earlier, values) : ground;
  const trial = holdTrial(groundFor, whole, timelineOf(inputs.events, values));
  const notices = values.contest && !trial ? [NO_CONTEST] : [];
  if (rankBy === 'observed') return { rank: byRecord, trial, notices };

  const drift = trial && driftIn(trial);
  const rank: Ranker = (study) => {
    if (!study.weights.some((weight) => weight > 0)) return byRecord(study);
    const forecast = withDrift(makeForecast(ground, study), drift);
    const basis = rankBy === 'excess' && hasExcess(forecast, study.weights) ? 'excess' : 'expected';
    const ranking = rankSites(study, values, { forecast, basis });
    return { ranking, outlook: outlookOf(study, ranking, { forecast, basis }) };
  };
  return { rank, trial, notices: [...fewEvents(whole), driftNotice(drift), ...notices] };
}

/** The sites read nothing of the events but their positions. */
function groundOf(
  inputs: Inputs<'network+events'>,
  { positions, screen }: Study,
  values: SiteValues,
): Ground {
  const events = { ...inputs.events, positions };
  const sites = findSites({ ...inputs, events }, values, { streets: screen.streets });
  return { sites, factors: usualFactors(sites) };
}

/** Where the ranking could not go by what was asked. */
export function basisNotices(rankBy: Values['rankBy'], outlook: Outlook | undefined): Notice[] {
  if (rankBy !== 'excess' || outlook?.basis === 'excess') return [];
  const message =
    'No street can expect clearly more than streets like it, so the ranking goes by what is expected in all.';
  return [{ code: 'no-excess', message, count: 0, warning: true }];
}

const NO_CONTEST: Notice = {
  code: 'no-contest',
  message:
    'The ways of ranking are not compared: that needs dates, and enough events in both an earlier and a later period.',
  count: 0,
};

function fewEvents({ weights: { length } }: Study): Notice[] {
  return counted('few-events-to-forecast', length < FEWEST_EVENTS ? length : 0, (count) =>
    msg(
      'A forecast from {count, plural, one {# event} other {# events}} is little more than a guess. Ranking by the record (--rank-by observed) at least shows where they were.',
      { count },
    ),
  ).map((notice) => ({ ...notice, warning: true }));
}
