import { msg, type Text } from '../../../base/text/text';
import { defineAnalysis } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import type { ParameterValues } from '../../../plugin/parameters';
import { value, type Action, type Value } from '../../../plugin/result';
import { verdictOf } from '../../../plugin/verdict';
import { CHANCE_PARAMETERS, chanceFor } from '../../../records/chance/chance';
import { coveredLength } from '../../../records/coverage/coverage';
import { ROAD_USER_PARAMETERS, roadUsersOf } from '../../../records/road-users';
import { casualtyCounts } from '../../../records/severity/counts';
import { SLIGHT } from '../../../records/severity/levels';
import { severityParameters } from '../../../records/severity/parameters';
import { severityDefaults, weighEvents } from '../../../records/severity/weights';
import { nounFor } from '../../../records/subject';
import { RATE_PARAMETERS, yearsCovered } from '../../../records/timeline';
import { withSheetOffer } from '../../shared/sheet-offer';
import { usualJunctionRadius } from '../shared/junction-radius';
import { prepareScreen, screenDefaults, screenParameters } from '../shared/screen';
import { holdContest } from './contest/contest';
import { contestTables, contestValues } from './contest/report';
import { EVIDENCE_TASKS, untestedEvidence, weighEvidence } from './evidence';
import type { Findings } from './findings';
import { passedOver } from './forecast/passed-over';
import { HOT_SPOT_PARAMETERS, HOT_SPOT_TASKS, hotSpotLabels } from './hot-spot-labels';
import { basisNotices, METHOD_PARAMETERS, methodDefaults, prepareMethod } from './method';
import { rankWithoutPiles } from './piles';
import { rankingPreview } from './preview';
import { RANKING_PARAMETERS } from './ranking';
import { CHOSEN_USER_PARAMETERS, chosenUserOf } from './road-users/chosen';
import { findNetworks } from './road-users/networks';
import { networkTables } from './road-users/report';
import type { Study } from './study';
import { prioritySummary } from './summary';
import { corridorTable, curveTable, junctionTable, streetTable } from './tables';
import { priorityViews } from './views';
import { measureOf } from './words';

/** With no more events than this, testing hot spots takes about a second. */
const QUICK_HOT_SPOTS = 1000;

export const priorityStreets = defineAnalysis({
  id: 'priority-streets',
  revision: 2,
  title: 'Priority streets and junctions',
  group: 'Streets to fix',
  question: 'Which streets first?',
  help: {
    answers:
      'Which corridors and junctions can expect the most harm, or have had the most; how much of it the worst streets hold; how sure the order is; and which way of ranking would have done best on your own records.',
    reading:
      'Corridors are listed worst first, and the worst are numbered on the map. Read each rank with its likely range: lower down the list, many corridors are too close to tell apart.',
    method:
      'A window slides along each street. The worst window is merged with the overlapping windows that hold more than half as much, which makes a corridor, and the rest of the street is searched again. Corridors are ranked by their worst window, and junctions by the events within a radius along the streets. The carriageways of a divided road are one street. An event at a junction is shared equally among the streets that meet there, leaving out any that is a minor arm. Likely ranks come from a Poisson bootstrap of the events. The worst window is tested against that of random patterns, which allow for the class of street, traffic, and how locations were recorded, where those are given. A forecast fits negative binomial models to stretches and junctions, borrows from commoner kinds of event and from along the same road, and weighs that against each site’s own record by empirical Bayes. Its corridors are ranked by what they can expect for their length, and its likely ranks come from the posterior.',
    assumptions:
      'Each row is one event. The ranking shows where harm is concentrated, not where each journey is riskiest: traffic bears on the test and on the forecast, but harm is not divided by it. Sites picked for a bad record tend to improve by themselves, which a forecast allows for. It assumes that the streets stay as they are, and the whole area at its average level on record.',
    references: [
      'AASHTO (2010). Highway Safety Manual, chapter 4: Network screening.',
      'Hauer, Harwood, Council and Griffith (2002). Estimating safety by the empirical Bayes method: a tutorial. Transportation Research Record 1784.',
    ],
  },
  report: {
    part: 'ranking',
    places: ['rank', 'name', 'expectedEvents', 'expectedGrave', 'inPile', 'events', 'length'],
    appendix: ['contest-scores', 'street-totals', 'road-user-corridors'],
  },
  needs: 'network+events',
  minimumEvents: 1,
  parameters: {
    ...CHANCE_PARAMETERS,
    ...screenParameters,
    ...METHOD_PARAMETERS,
    ...severityParameters,
    ...CHOSEN_USER_PARAMETERS,
    ...ROAD_USER_PARAMETERS,
    ...RANKING_PARAMETERS,
    ...HOT_SPOT_PARAMETERS,
    ...RATE_PARAMETERS,
    resamples: {
      ...simulations,
      label: 'Resamples',
      help: 'How many times the events are resampled, or the forecast is drawn from, to see how stable the ranks are; 0 skips it.',
      default: 500,
      advanced: true,
    },
    simulations: { ...simulations, advanced: true },
  },
  tasks: [...EVIDENCE_TASKS, ...HOT_SPOT_TASKS],
  defaults: (inputs, given, mode) => ({
    ...screenDefaults(inputs),
    ...methodDefaults(inputs, given, mode),
    ...(given.roadUser && { byRoadUser: false }),
    ...severityDefaults(inputs.events, given, mode, 'epdo'),
    hotSpots: inputs.events.rows.length <= QUICK_HOT_SPOTS,
    junctionRadius: usualJunctionRadius(inputs),
  }),
  async run(context) {
    const { inputs, parameters, progress } = context;
    const { rows, positions } = inputs.events;
    const { severity, notices, ...weighing } = weighEvents(inputs.events, parameters);
    const chosen = chosenUserOf(inputs.events, parameters, weighing.weights);
    const period = yearsCovered(inputs.events, parameters);
    progress(0, 'Ranking streets');
    const screen = prepareScreen(inputs, parameters);
    const readsUsers =
      parameters.rankBy !== 'observed' || parameters.contest || parameters.byRoadUser;
    const study: Study = {
      screen: { ...screen, roads: { ...screen.roads, length: coveredLength(inputs, parameters) } },
      positions,
      weights: chosen?.weights ?? weighing.weights,
      levels: severity && new Uint8Array(rows.length).map((_, i) => severity.level[rows[i]]),
      users: readsUsers ? roadUsersOf(inputs.events, parameters)?.bits : undefined,
    };
    const method = prepareMethod(inputs, study, parameters);
    const { ranking, outlook } = method.rank(study);
    const ranked: Findings = {
      ...weighing,
      ...study,
      ranking,
      outlook,
      evidence: untestedEvidence(study, ranking, outlook),
      chosen,
      noun: nounFor(parameters),
      casualties: severity ? casualtyCounts(severity, rows) : [],
      years: period.years,
      period: period.period,
    };
    const untested = corridorTable(ranked);
    const piles = rankWithoutPiles(ranked, untested, inputs, method.rank);
    if (parameters.simulations > 0) context.preview(rankingPreview({ ...ranked, piles }, untested));

    const comparison = chanceFor(inputs, parameters, { repeats: 'independent' });
    const networks = parameters.byRoadUser
      ? findNetworks({ ...study, weights: weighing.weights }, parameters, outlook)
      : undefined;
    const { chance } = comparison;
    const evidence = await weighEvidence(ranked, { chance, counted: chosen?.isInvolved }, context);
    const hot = await hotSpotLabels(context);
    const findings: Findings = {
      ...ranked,
      evidence,
      contest:
        parameters.contest && method.trial ? holdContest(method.trial, parameters) : undefined,
      networks: networks?.found,
      hotSpots: hot.labels,
      piles,
    };
    const verdict = verdictOf(evidence.pValue, parameters.simulations);
    const worstOnRecord = verdict === 'significant' ? passedOver(findings) : undefined;
    const tables = {
      corridors: withSheetOffer(corridorTable(findings), 'corridor'),
      junctions: withSheetOffer(junctionTable(findings), 'junction'),
      streets: streetTable(findings),
      curve: curveTable(findings),
      ...(findings.contest && contestTables(findings, findings.contest)),
      ...(findings.networks && networkTables(findings, findings.networks)),
      ...piles?.tables,
      ...(worstOnRecord && { worstOnRecord: worstOnRecord.table }),
    };
    return {
      summary: prioritySummary(findings, tables, {
        verdict,
        worstOnRecord,
        comparison: comparison.others,
        resolution: comparison.resolution,
      }),
      values: priorityValues(findings),
      tables,
      views: priorityViews(findings, tables),
      notices: [
        ...(piles ? [piles.notice] : []),
        ...notices,
        ...(chosen ? [chosen.notice] : []),
        ...method.notices,
        ...basisNotices(parameters.rankBy, outlook),
        ...(networks?.notices ?? []),
        ...comparison.notices,
        ...screen.notices,
        ...period.notices,
        ...hot.notices,
      ],
      actions: nextSteps(findings, parameters as ParameterValues),
    };
  },
});

function priorityValues(findings: Findings): Record<string, Value> {
  const { ranking, evidence, outlook, contest, byInjury, years } = findings;
  const { length, harm, heldOut, expected, atNetwork } = evidence.curve;
  return {
    corridors: value(
      byInjury ? 'Corridors in the high-injury network' : 'Corridors in the priority network',
      ranking.highInjury.count,
      'count',
    ),
    length: value('Their length', ranking.highInjury.length, 'length'),
    lengthShare: value('Their share of street length', length[atNetwork], 'share'),
    ...(outlook && {
      expectedShare: value('Share to expect in coming years', expected[atNetwork], 'share'),
    }),
    harmShare: value(
      msg('Their share of {measure}', { measure: measureOf(findings) }),
      harm[atNetwork],
      'share',
    ),
    ...(!outlook && {
      heldOutShare: value(
        'Share held, of those not used to pick them',
        heldOut[atNetwork],
        'share',
      ),
    }),
    pValue: value('p-value of the worst stretch', evidence.pValue, 'pValue'),
    ...(contest && contestValues(contest)),
    ...(years > 0 && { years: value('Years covered', years) }),
  };
}

function nextSteps(
  { piles, levels, weighted, byInjury, outlook }: Findings,
  parameters: ParameterValues,
): Action[] {
  const { weightField, weights, levelWeights, ...unweighed } = parameters;
  const isGraded = levels?.some((level) => level <= SLIGHT);
  const again = (label: Text, changes: ParameterValues, base = parameters): Action => ({
    label,
    run: { analysis: 'priority-streets', parameters: { ...base, ...changes } },
  });
  return [
    ...(piles ? [piles.action] : []),
    ...(outlook
      ? [again('Rank by the record', { rankBy: 'observed' })]
      : [again('Rank by what is expected', { rankBy: 'expected' })]),
    ...(isGraded && !weighted ? [again('Weigh by severity', { severity: 'epdo' })] : []),
    ...(byInjury ? [again('Count every crash the same', { severity: 'count' }, unweighed)] : []),
    ...(parameters.hotSpots ? [] : [again('Count events in hot spots', { hotSpots: true })]),
  ];
}
