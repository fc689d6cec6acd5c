import { UserError } from '../../../base/errors';
import type { Notice } from '../../../base/text/text';
import type { Inputs } from '../../../plugin/inputs';
import { coverageNotices } from '../../../records/coverage/coverage';
import { roadUsersOf } from '../../../records/road-users';
import { SERIOUS, SLIGHT, UNKNOWN } from '../../../records/severity/levels';
import { readSeverity } from '../../../records/severity/severity';
import { weighEvents } from '../../../records/severity/weights';
import { yearsCovered } from '../../../records/timeline';
import { presentValueFactor } from '../../../stats/programme/appraisal';
import type { Outlook } from '../priority-streets/forecast/outlook';
import { prepareMethod } from '../priority-streets/method';
import { RANKING_PARAMETERS } from '../priority-streets/ranking';
import type { Study } from '../priority-streets/study';
import { prepareScreen } from '../shared/screen';
import { readCrashCosts, type CrashCosts } from './inputs/crash-costs';
import { readMeasures, type Measure } from './inputs/measures';
import { readPicks, type SitePick } from './inputs/picks';
import { makeLedgers, type Basis, type Ledger } from './ledger';
import type { ProgrammeValues } from './parameters';
import { findPlaces, type Places } from './places';
import { yardstick, type Yardstick } from './savings';
import { sortCrashes, type Mix, type Sort } from './sorts';

/** All that a programme is chosen from and appraised by. */
export interface Setting {
  measures: Measure[];
  costs: CrashCosts;
  picks: SitePick[];
  places: Places;
  outlook: Outlook;
  /** Of each event. */
  levels: Uint8Array;
  sorts: Sort[];
  mixes: Mix[];
  years: number;
  ledgers: Record<Basis, Ledger>;
  /** The present value of the harm avoided; and the crashes, and the grave ones, avoided in the first year. */
  yardsticks: Record<'benefit' | 'crashes' | 'grave', Yardstick>;
  notices: Notice[];
}

/** They tell of the weights of a ranking, where here each level has a cost. */
const OF_WEIGHTS = ['severity-other', 'events-on-junctions'];

/** The sites are those of the recommended ranking, so that a rank means the same in both. */
export function prepareSetting(inputs: Inputs<'network+events'>, values: ProgrammeValues): Setting {
  const { events } = inputs;
  const { years, notices: ofPeriod } = yearsCovered(events, values);
  if (!(years > 0)) {
    throw new UserError(
      'no-period',
      'A programme needs crashes a year, and no field says how long the records run. Choose one under “Date” (--date-field), or give “Years covered” (--years).',
    );
  }
  const severity = readSeverity(events.layer, values);
  const levels = Uint8Array.from(events.rows, (row) => severity?.level[row] ?? UNKNOWN);
  const isGraded = levels.some((level) => level <= SLIGHT);
  const weighing = weighEvents(events, { ...values, severity: isGraded ? 'epdo' : 'count' });
  const costs = readCrashCosts(values.crashCosts, levels, values.pooled);
  const screen = prepareScreen(inputs, values);
  const study: Study = {
    screen,
    positions: events.positions,
    weights: weighing.weights,
    levels: severity && levels,
    users: roadUsersOf(events, values)?.bits,
  };
  const measures = readMeasures(values.measures, events, study);

  const method = prepareMethod(inputs, study, {
    ...values,
    rankBy: 'expected',
    contest: false,
    byRoadUser: false,
    lengthPercent: RANKING_PARAMETERS.lengthPercent.default,
    harmPercent: RANKING_PARAMETERS.harmPercent.default,
  });
  const { ranking, outlook } = method.rank(study);
  if (!outlook) throw new Error('A ranking by what is expected has no forecast.');
  const places = findPlaces(screen, ranking, outlook.forecast);
  const { sorts, mixes } = sortCrashes(study, levels, outlook.forecast, measures);
  const by = (value: (level: number) => number, worth: (years: number) => number): Yardstick =>
    yardstick(
      sorts,
      sorts.map(({ level }) => value(level)),
      worth,
    );
  const firstYear = (span: number): number => Math.min(1, span);
  return {
    measures,
    costs,
    picks: readPicks(values.picks, measures, places),
    places,
    outlook,
    levels,
    sorts,
    mixes,
    years,
    ledgers: makeLedgers(places, sorts, years),
    yardsticks: {
      benefit: by(
        (level) => costs.used[level],
        (span) => presentValueFactor(values.discountPercent / 100, span),
      ),
      crashes: by(() => 1, firstYear),
      grave: by((level) => Number(level <= SERIOUS), firstYear),
    },
    notices: [
      ...weighing.notices,
      ...method.notices,
      ...coverageNotices(inputs, values),
      ...screen.notices,
      ...ofPeriod,
    ].filter(({ code }) => !OF_WEIGHTS.includes(code)),
  };
}
