import { UserError } from '../../../base/errors';
import { msg } from '../../../base/text/text';
import type { EventShares } from '../../../network/roads/junction-sites';
import { defineAnalysis } from '../../../plugin/analysis';
import { COVERAGE_PARAMETERS } from '../../../records/coverage/coverage';
import { EXPOSURE_PARAMETERS } from '../../../records/exposure/exposure';
import { warnOfPiles } from '../../../records/piled-sites';
import { metreOf, ROAD_PARAMETERS } from '../../../records/roads';
import { severityDefaults } from '../../../records/severity/weights';
import { eventsAtSites, findSites } from '../../../records/sites/sites';
import { nounFor } from '../../../records/subject';
import { DATE_PARAMETERS, gapNotices, requireTimeline } from '../../../records/timeline';
import { junctionRadius, usualJunctionRadius } from '../shared/junction-radius';
import { evaluate } from './evaluate';
import { judge, type Findings } from './findings';
import { History } from './history';
import { chooseKind, KIND_PARAMETERS } from './kind';
import { nameWorks } from './names';
import { worksNotices } from './notices';
import { planEvaluation } from './plan';
import { worksSummary } from './summary';
import { designTable, siteTable, streetTable, worksValues, yearTable } from './tables';
import { treatedSites } from './treated-sites';
import { worksViews } from './views';
import { guessFinishedField, guessWorksNameField, readWorks, rowPhrase } from './works';

/** Lines are seldom drawn exactly on their street, and an area's edge often follows one. */
const REACH_METRES = { points: 0, lines: 20, polygons: 10 };

const years = {
  kind: 'number',
  integer: true,
  min: 1,
  max: 100,
  optional: true,
  advanced: true,
} as const;

export const evaluateWorks = defineAnalysis({
  id: 'evaluate-works',
  revision: 1,
  title: 'Did the works help?',
  group: 'Streets to fix',
  help: {
    answers:
      'Whether the places where something was built have had fewer crashes or crimes than they would have had without it. To compare two periods with no list of works, use “Two periods compared”.',
    reading:
      'A ratio of 1 is no effect, and 0.7 is 30% fewer events than expected without the works. Trust the figure for all the works together: one site seldom has events enough.',
    method:
      'Empirical Bayes before and after. Crash models are fitted to all junctions and stretches for as long as each was untreated. A site’s record before the works is weighed against that of sites like it, its road and its surroundings, which takes out the luck for which it was picked. The trend of like untreated sites carries that estimate forward. Intervals allow for the error of both, and for how far untreated places of the same size strayed.',
    assumptions:
      'The sites were picked on the records from before the works, or for reasons that have nothing to do with them. Anything else that changed at these sites alone counts as the works’ effect, as does traffic that they moved elsewhere. The layer lists all the works of note, and events were recorded in the same way throughout.',
    references: [
      'Hauer (1997). Observational Before–After Studies in Road Safety. Pergamon.',
      'Hauer, Harwood, Council and Griffith (2002). Estimating safety by the empirical Bayes method: a tutorial. Transportation Research Record 1784.',
    ],
  },
  report: { part: 'evaluation', inFull: ['by-site'] },
  needs: 'network+events',
  parameters: {
    works: {
      kind: 'layer',
      label: 'Works',
      help: 'A layer of what was built, as points, lines or areas, each with its date.',
    },
    worksDateField: {
      kind: 'field',
      of: { layer: 'works' },
      label: 'Finished on',
      help: 'The field with the day on which each was finished. Where it gives only a year, that year counts neither before nor after.',
    },
    worksNameField: {
      kind: 'field',
      of: { layer: 'works' },
      label: 'Name of the works',
      help: 'Without one, each is named after its streets.',
      optional: true,
      advanced: true,
    },
    buildingMonths: {
      kind: 'number',
      label: 'Months of building',
      help: 'So many months before each date are left out, as the street was then a building site.',
      integer: true,
      min: 0,
      max: 120,
      default: 0,
    },
    ...KIND_PARAMETERS,
    yearsBefore: {
      ...years,
      label: 'Most years before',
      help: 'Left empty, all on record. Keep the years for which the sites were picked.',
    },
    yearsAfter: { ...years, label: 'Most years after', help: 'Left empty, all on record.' },
    reach: {
      kind: 'number',
      label: 'Reach of the works',
      help: 'Junctions and stretches this near count as treated. A point always has the junction or stretch on which it lies.',
      unit: 'length',
      min: 0,
      advanced: true,
    },
    junctionRadius,
    ...DATE_PARAMETERS,
    ...EXPOSURE_PARAMETERS,
    trafficPower: { ...EXPOSURE_PARAMETERS.trafficPower, default: 'auto' },
    ...ROAD_PARAMETERS,
    dividedRoads: { ...ROAD_PARAMETERS.dividedRoads, default: 'one' },
    ...COVERAGE_PARAMETERS,
  },
  defaults(inputs, given, mode) {
    const layer = given.works === undefined ? undefined : inputs.layer(given.works).layer;
    return {
      ...(given.severity === 'ksi' && severityDefaults(inputs.events, given, mode)),
      severity: given.severity,
      junctionRadius: usualJunctionRadius(inputs),
      ...(layer && {
        worksDateField: guessFinishedField(layer),
        worksNameField: guessWorksNameField(layer),
        reach: Number((REACH_METRES[layer.geometry.kind] * metreOf(inputs)).toPrecision(2)),
      }),
    };
  },
  run({ inputs, parameters, progress }) {
    const { layer, rows } = inputs.layer(parameters.works);
    if (layer.id === inputs.events.layer.id) {
      throw new UserError(
        'works-are-events',
        msg(
          '“{layer}” is in use as the events, so it cannot also be the works. Choose other events under “Data in use”, or other works.',
          { layer: layer.name },
        ),
      );
    }
    const works = readWorks({ layer, rows }, parameters);
    const timeline = requireTimeline(inputs.events, parameters);
    const kind = chooseKind(inputs.events, parameters);
    progress(0, 'Fitting the model');
    const sites = findSites(inputs, parameters);
    const shape = layer.geometry.kind;
    const reached = treatedSites(sites, layer.geometry, Array.from(rows), parameters.reach);
    if (reached.every((own) => own.length === 0)) {
      throw new UserError(
        'works-off-streets',
        msg(
          'None of the works in “{layer}”, from {row} on, lies on the streets that the records cover. Check the file’s coordinates.',
          { layer: layer.name, row: rowPhrase(works[0]) },
        ),
      );
    }
    const plan = planEvaluation(works, { reached, siteCount: sites.count }, timeline, parameters);
    const shares = eventsAtSites(sites, inputs.events.positions);
    const history = new History(shares, timeline, plan.untreatedUntil);
    const evaluation = evaluate(plan, { sites, history, shape, isOf: kind.isOf }, (fraction) =>
      progress(fraction, 'Fitting the model'),
    );
    const names = nameWorks(works, reached, sites, shape);
    const findings = judge(plan.works, names, evaluation, kind);
    const atWorks = { names, shares: sharesAtWorks(findings, shares, sites.count) };
    const piles = warnOfPiles(inputs, [atWorks], nounFor(parameters), kind.isOf);
    return {
      summary: worksSummary(findings),
      values: worksValues(findings),
      tables: {
        sites: siteTable(findings, layer.id),
        ...(findings.pooled && {
          years: yearTable(findings, history),
          comparisons: designTable(findings.pooled),
          streets: streetTable(findings, sites),
        }),
        ...(piles && { piles: piles.table }),
      },
      views: [
        ...worksViews(findings, piles ? [piles.view.id] : []),
        ...(piles ? [piles.view] : []),
      ],
      notices: [
        ...(piles ? [piles.notice] : []),
        ...worksNotices(findings, timeline, evaluation.drift),
        ...gapNotices(timeline),
        ...kind.notices,
      ],
      actions: piles ? [piles.action] : [],
    };
  },
});

function sharesAtWorks({ works }: Findings, shares: EventShares, siteCount: number): EventShares {
  const owner = new Int32Array(siteCount).fill(-1);
  works.forEach(({ work, judged }, i) => judged && work.sites.forEach((site) => (owner[site] = i)));
  return { ...shares, site: shares.site.map((site) => owner[site] ?? -1) };
}
