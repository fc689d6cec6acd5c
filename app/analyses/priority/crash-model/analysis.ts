import { msg } from '../../../base/text/text';
import { tally } from '../../../network/roads/junction-sites';
import { defineAnalysis } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import { value, type Value } from '../../../plugin/result';
import type { View } from '../../../plugin/views';
import { COVERAGE_PARAMETERS, coverageNotices } from '../../../records/coverage/coverage';
import { countedShare, EXPOSURE_PARAMETERS, exposureOf } from '../../../records/exposure/exposure';
import { warnOfPiles } from '../../../records/piled-sites';
import { metreOf, ROAD_PARAMETERS } from '../../../records/roads';
import { LEVEL_PARAMETERS, severityParameters } from '../../../records/severity/parameters';
import { severityDefaults, weighEvents } from '../../../records/severity/weights';
import {
  exposureFactors,
  joinFactors,
  layoutFactors,
  networkFactors,
  surveySites,
} from '../../../records/sites/factors';
import { fitCrashModels } from '../../../records/sites/models';
import { eventsAtSites, findSites, usualLongestStretch } from '../../../records/sites/sites';
import { nounFor, SUBJECT_PARAMETERS, type Noun } from '../../../records/subject';
import { RATE_PARAMETERS, yearsCovered } from '../../../records/timeline';
import { junctionRadius, usualJunctionRadius } from '../shared/junction-radius';
import { checkModels, refitSimulated, type Checks } from './checks';
import { chosenFactors, chosenFields, FACTOR_PARAMETERS } from './chosen-factors';
import { effectFigure } from './effect-figure';
import { coefficientTable, effectsOf, Z_95 } from './effects';
import { leadingPValue, withErrors, type Findings } from './findings';
import { modelNotices } from './notices';
import { findRiskiest } from './risk';
import { siteNames, siteTables, siteViews } from './site-tables';
import { modelSummary } from './summary';

const DENSITY_METRES = 250;
/** With counts on this share of the length, stand-ins for traffic would only dilute its power. */
const WELL_COUNTED = 0.9;
/** Where no factor changes along a block, a stretch may be this many times the usual length. */
const UNIFORM_TIMES = 8;

export const crashModel = defineAnalysis({
  id: 'crash-model',
  revision: 1,
  title: 'Crash model and predicted risk',
  group: 'Streets to fix',
  help: {
    answers:
      'Which features of streets and junctions go with more crashes or crimes, and which sites look like the dangerous ones, whether or not anything has happened there yet.',
    reading:
      'The map shows the rate at sites like each one. Each factor has a ratio: 2 means twice the rate, the other factors being equal. A residual line that leaves its band shows where the model predicts too many or too few.',
    method:
      'Each event counts for its junction, or else for its stretch of road. Stretches and junctions each get a negative binomial regression, with a dispersion inversely proportional to a stretch’s length. The factors are class and traffic, those that you choose, and measures of the network itself. Standard errors are the largest of the model’s own and of jackknives over streets and over neighbourhoods. The cumulative residuals are tested together against those of counts drawn from the model and fitted again. Expected counts are empirical Bayes estimates.',
    assumptions:
      'A factor that goes with more events need not cause them: crossings and lighting are put where people walk. Sites that are alike in every factor are taken to be independent in the test of fit, which a large city nearly always fails. Judge the model by how far it strays.',
    references: [
      'Hauer, E. (2015). The Art of Regression Modeling in Road Safety. Springer.',
      'Hauer, E., Harwood, D. W., Council, F. M. and Griffith, M. S. (2002). Estimating safety by the empirical Bayes method: a tutorial. Transportation Research Record 1784.',
    ],
  },
  needs: 'network+events',
  minimumEvents: 10,
  parameters: {
    severity: {
      ...severityParameters.severity,
      label: 'Events to model',
      help: 'A model needs counts, so events are taken or left, and never weighed.',
      options: { count: 'All of them', ksi: severityParameters.severity.options.ksi },
      default: 'count',
    },
    ...EXPOSURE_PARAMETERS,
    trafficPower: { ...EXPOSURE_PARAMETERS.trafficPower, default: 'auto' },
    ...FACTOR_PARAMETERS,
    networkMeasures: {
      kind: 'flag',
      label: 'Use measures of the network',
      help: 'The share of shortest routes, the length of streets and their density. They stand in for traffic, so they are used unless nine tenths of the streets have a count.',
      advanced: true,
    },
    junctionRadius,
    longestStretch: {
      kind: 'number',
      label: 'Longest stretch',
      help: 'A longer block is cut into equal stretches.',
      unit: 'length',
      above: 0,
      advanced: true,
    },
    ...ROAD_PARAMETERS,
    dividedRoads: { ...ROAD_PARAMETERS.dividedRoads, default: 'one' },
    ...COVERAGE_PARAMETERS,
    ...LEVEL_PARAMETERS,
    ...SUBJECT_PARAMETERS,
    ...RATE_PARAMETERS,
    simulations: { ...simulations, advanced: true },
  },
  tasks: [refitSimulated],
  defaults(inputs, given, mode) {
    const { traffic } = exposureOf(inputs.streets.layer, given);
    const isCounted = traffic && countedShare(inputs.network, traffic.values) >= WELL_COUNTED;
    const { networkMeasures = !isCounted, distanceTo, densityOf } = given;
    const variesAlong = networkMeasures || distanceTo || densityOf;
    return {
      ...severityDefaults(inputs.events, given, mode),
      severity: given.severity,
      networkMeasures,
      junctionRadius: usualJunctionRadius(inputs),
      longestStretch: usualLongestStretch(inputs) * (variesAlong ? 1 : UNIFORM_TIMES),
      densityRadius: Number((DENSITY_METRES * metreOf(inputs)).toPrecision(2)),
    };
  },
  async run(context) {
    const { inputs, parameters, progress } = context;
    const { weights, weighted, notices } = weighEvents(inputs.events, parameters);
    const noun = weighted ? GRAVE : nounFor(parameters);
    const period = yearsCovered(inputs.events, parameters);
    progress(0, 'Fitting the model');
    const fields = chosenFields(inputs.streets.layer, parameters);
    const sites = findSites(inputs, parameters, { fields });
    const surveyed = surveySites(sites);
    const [exposure, own] = [
      exposureFactors(surveyed),
      chosenFactors(inputs, parameters, surveyed),
    ];
    const factors = joinFactors(
      exposure,
      own,
      (parameters.networkMeasures ? networkFactors : layoutFactors)(surveyed),
    );
    const shares = eventsAtSites(sites, inputs.events.positions);
    const counts = tally(shares, sites.count, weights);
    const models = fitCrashModels(sites, factors, counts);
    const findings: Findings = {
      sites,
      models,
      fitted: withErrors(surveyed, factors, models),
      counts,
      chosen: [...own.stretches, ...exposure.stretches, ...exposure.junctions].map(({ id }) => id),
      noun,
      years: period.years,
    };
    const checks = await checkModels(findings, context, parameters.simulations);
    const riskiest = findings.fitted.map((model) => findRiskiest(findings, model));
    const names = siteNames(sites);
    const piles = warnOfPiles(inputs, [{ names, shares }], nounFor(parameters), weights);
    const effects = findings.fitted.flatMap((model) => effectFigure(findings, model) ?? []);
    const { maps, lists } = siteViews(findings, riskiest);
    return {
      summary: modelSummary(findings, riskiest, checks),
      values: modelValues(findings, checks),
      tables: {
        coefficients: coefficientTable(findings),
        ...siteTables(findings, riskiest, names),
        ...Object.fromEntries(effects.map(({ table, view }) => [view.table, table])),
        ...checks.tables,
        ...(piles && { piles: piles.table }),
      },
      views: [
        ...maps.slice(0, 1),
        ...effects.map(({ view }) => view),
        IN_WORDS,
        ...maps.slice(1),
        ...lists,
        ...checks.views,
        ...(piles ? [piles.view] : []),
      ],
      notices: [
        ...(piles ? [piles.notice] : []),
        ...coverageNotices(inputs, parameters),
        ...modelNotices(findings),
        ...(weighted ? notices : []),
        ...sites.roads.notices,
        ...period.notices,
      ],
      actions: piles ? [piles.action] : [],
    };
  },
});

const GRAVE: Noun = {
  many: msg('fatal and serious crashes'),
  Many: msg('Fatal and serious crashes'),
  count: (count) =>
    msg('{count, plural, one {# fatal or serious crash} other {# fatal and serious crashes}}', {
      count,
    }),
};

const IN_WORDS: View = {
  kind: 'table',
  id: 'coefficients',
  title: 'Factors',
  caption:
    'Each holds the other factors equal, and has its 95% interval in brackets. A link is no proof of cause: changing a street need not change its rate by as much, or at all.',
  table: 'coefficients',
  columns: ['words', 'estimate', 'standardError'],
};

function modelValues({ fitted, sites, years }: Findings, checks: Checks): Record<string, Value> {
  const [stretches, junctions] = ['stretches', 'junctions'].map((kind) =>
    fitted.find((model) => model.kind === kind),
  );
  const traffic = fitted
    .flatMap(effectsOf)
    .find(({ factor, term }) => factor.id === 'traffic' && term.kind === 'slope');
  const { estimate = NaN, error = NaN } = traffic ?? {};
  return {
    pValue: value('p-value', leadingPValue(fitted), 'pValue'),
    trafficPower: value('Power of traffic', estimate),
    trafficPowerLower: value('Power of traffic, at least', estimate - Z_95 * error),
    trafficPowerUpper: value('Power of traffic, at most', estimate + Z_95 * error),
    // k is for a thousand of the plane's unit, as rates are.
    dispersion: value('Dispersion of stretches', (stretches?.fit.dispersion ?? NaN) * sites.metre),
    junctionDispersion: value('Dispersion of junctions', junctions?.fit.dispersion ?? NaN),
    logLikelihood: value('Log-likelihood of stretches', stretches?.fit.logLikelihood ?? NaN),
    junctionLogLikelihood: value(
      'Log-likelihood of junctions',
      junctions?.fit.logLikelihood ?? NaN,
    ),
    fitPValue: value('p-value of the fit', checks.pValue, 'pValue'),
    stretches: value('Stretches', sites.stretchCount, 'count'),
    junctions: value('Junctions', sites.count - sites.stretchCount, 'count'),
    ...(years > 0 && { years: value('Years covered', years) }),
  };
}
