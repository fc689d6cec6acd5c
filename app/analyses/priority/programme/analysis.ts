import { sentences, type Text } from '../../../base/text/text';
import { defineAnalysis } from '../../../plugin/analysis';
import type { Inputs } from '../../../plugin/inputs';
import type { ParameterValues } from '../../../plugin/parameters';
import type { Action } from '../../../plugin/result';
import { warnOfPiles, type PileWarning } from '../../../records/piled-sites';
import { nounFor } from '../../../records/subject';
import { findProgramme, type Findings } from './findings';
import { PROGRAMME_PARAMETERS, programmeDefaults } from './parameters';
import { reportOnAreas } from './report/areas';
import { programmeNotices } from './report/notices';
import { otherBasis } from './report/outcomes';
import { programmeSummary } from './report/summary';
import { programmeTables, programmeValues } from './report/tables';
import { programmeViews } from './report/views';
import { prepareSetting } from './setting';

export const programme = defineAnalysis({
  id: 'programme',
  revision: 1,
  title: 'Programme of works',
  group: 'Streets to fix',
  help: {
    answers:
      'Which measures to build where for a budget, how much harm they would avoid, and whether that is worth their cost.',
    reading:
      'Projects are numbered on the map, the best value first. Benefit over cost above 1 means that a project saves more than it costs: read it with its range. The curve shows what a larger or smaller budget would buy.',
    method:
      'The sites and their forecast are those of “Priority streets and junctions”. A measure saves its reduction of the crashes that it acts on, valued by severity and discounted over its life. Measures that act on the same crashes, at one site or where a corridor passes through a junction, each act on what the others leave. The programme is the exact solution of a knapsack problem with one set of measures for each site, and where the search is cut short the result says how much it may have missed. Ranges allow for the uncertainty of the sites’ rates and of the reductions.',
    assumptions:
      'Each measure suits every site where it is not ruled out, is not there already, and works as well as where it was studied. All is built at once, with no upkeep and no renewal. Crashes stay at their average level on record, and are not moved elsewhere. Costs are certain, and only safety is valued.',
    references: [
      'AASHTO (2010). Highway Safety Manual, chapters 7 and 8: Economic appraisal; Prioritize projects.',
      'Fay and Feuer (1997). Confidence intervals for directly standardized rates. Statistics in Medicine 16.',
    ],
  },
  report: {
    part: 'programme',
    places: ['rank', 'name', 'measures', 'cost', 'ratio'],
    appendix: ['crash-costs'],
    inFull: ['projects', 'measures'],
  },
  needs: 'network+events',
  parameters: PROGRAMME_PARAMETERS,
  defaults: programmeDefaults,
  run(context) {
    const { inputs, parameters, progress } = context;
    progress(0, 'Forecasting crashes');
    const setting = prepareSetting(inputs, parameters);
    const findings = findProgramme(setting, parameters, context);
    const areas =
      parameters.areas !== undefined && findings.projects.length > 0
        ? reportOnAreas(findings, inputs.layer(parameters.areas))
        : undefined;
    const piles = pilesUnder(findings, inputs);
    const tables = {
      ...programmeTables(findings),
      ...areas?.tables,
      ...(piles && { piles: piles.table }),
    };
    const beneath = piles ? [piles.view] : [];
    return {
      summary: sentences(programmeSummary(findings, piles), areas?.sentence),
      values: programmeValues(findings),
      tables,
      views: [
        ...programmeViews(findings, tables, {
          beneath: beneath.map(({ id }) => id),
          spread: areas?.views ?? [],
        }),
        ...beneath,
      ],
      notices: [
        ...(piles ? [piles.notice] : []),
        ...programmeNotices(findings),
        ...(areas?.notices ?? []),
        ...setting.notices,
      ],
      actions: [...(piles ? [piles.action] : []), onOtherBasis(findings)],
    };
  },
});

function pilesUnder(
  { projects, places, names }: Findings,
  inputs: Inputs<'network+events'>,
): PileWarning | undefined {
  const positions = new Map(projects.map(({ place }, i) => [place, i]));
  const lists = Object.values(places.ofEvents).map((shares) => ({
    names: projects.map(({ place }) => names.get(place) ?? ''),
    shares: { ...shares, site: shares.site.map((place) => positions.get(place) ?? -1) },
  }));
  return warnOfPiles(inputs, lists, nounFor({ subject: 'crashes' }));
}

function onOtherBasis({ values }: Findings): Action {
  // The rows come from the project, as they are when the button is pressed.
  const { measures, crashCosts, picks, ...rest } = values;
  const basis = otherBasis(values.basis);
  const label: Text = basis === 'observed' ? 'Choose by the record' : 'Choose by what is expected';
  return {
    label,
    run: { analysis: 'programme', parameters: { ...(rest as ParameterValues), basis } },
  };
}
