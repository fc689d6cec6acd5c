import { sentences } from '../../../base/text/text';
import { defineAnalysis } from '../../../plugin/analysis';
import type { ParameterValues } from '../../../plugin/parameters';
import { value, type Action } from '../../../plugin/result';
import { weighEvents } from '../../../records/severity/weights';
import { scanRandomEvents } from '../../shared/hot-places';
import { sortEvents } from './facets/facets';
import { PROFILE_PARAMETERS, profileDefaults } from './parameters';
import { namesPlaces } from './sheets/choose';
import { makeSheets } from './sheets/sheets';
import { townFigures } from './town/figures';
import { townSummary } from './town/summary';
import { findTrends, trendNotices, trendValues, yearTable } from './town/trends';

export const profile = defineAnalysis({
  id: 'profile',
  revision: 1,
  title: 'Profile and site sheets',
  group: 'Streets to fix',
  help: {
    answers:
      'When the events happened, how grave they were and who was involved, and whether they are rising or falling. A sheet shows the same for one junction, corridor, hot spot or area, with the kinds that are commoner there than at sites like it.',
    reading:
      'Click or drag on a chart to see those events on the map, and then filter by them if you wish. On a sheet, bars are the site and the line is its like, scaled to the same total. An over-represented kind says what to look for on a visit, not what caused it.',
    method:
      'A trend is a quasi-Poisson regression of yearly counts, in which part of a year weighs as its months do in the whole years. Like sites have the same class of road, or else a like share of through trips, and junctions a like number of arms. A beta-binomial fitted over them gives the chance that a site’s true share of a kind is above their mean. A kind is flagged where that is at least 95%, and Fisher’s exact test also passes Benjamini and Hochberg’s control of false discoveries at 5%, over every kind at every site of the ranking.',
    assumptions:
      'Events are independent, and are reported in the same way in every year and at every site. Years vary about the trend independently. Shares say nothing of risk for each journey: where more people walk, more of the crashes involve them.',
    references: [
      'AASHTO (2010). Highway Safety Manual, chapters 4 and 5: Network screening; Diagnosis.',
      'Benjamini and Hochberg (1995). Controlling the false discovery rate. Journal of the Royal Statistical Society B 57.',
    ],
  },
  report: { part: 'profile', title: 'The record', inFull: ['sites'] },
  needs: 'network+events',
  minimumEvents: 1,
  parameters: PROFILE_PARAMETERS,
  areaOffer: { label: 'Open its sheet', layer: 'siteAreas', rows: 'siteAreaRows' },
  tasks: [scanRandomEvents],
  defaults: profileDefaults,
  async run(context) {
    const {
      inputs: { events },
      parameters,
    } = context;
    const weighing = weighEvents(events, parameters);
    const sorting = sortEvents(events, parameters, weighing.severity);
    const trends = findTrends(sorting);
    const isOfTown = parameters.sites > 0 || !namesPlaces(parameters);
    const made =
      parameters.sites > 0 || !isOfTown ? await makeSheets(context, sorting, weighing) : undefined;
    const town = isOfTown
      ? townFigures(sorting, trends)
      : { tables: { years: yearTable(sorting, trends) }, views: [] };
    const tenSheets: Action = {
      label: 'Make sheets for the ten worst sites',
      run: { analysis: 'profile', parameters: { ...(parameters as ParameterValues), sites: 10 } },
    };
    return {
      summary:
        made && !isOfTown
          ? made.sheets.length === 1
            ? made.sheets[0].summary
            : made.overview
          : sentences(townSummary(sorting, trends), made?.overview),
      values: {
        events: value('Events used', events.rows.length, 'count'),
        years: value('Years covered', sorting.years),
        ...(isOfTown && trendValues(trends)),
      },
      tables: { ...town.tables, ...made?.tables },
      views: [...town.views, ...(made?.views ?? [])],
      ...(made && { sheets: made.sheets }),
      notices: [
        ...(made?.notices ?? []),
        ...(isOfTown ? trendNotices(trends) : []),
        ...sorting.notices,
      ],
      actions: made?.actions ?? [tenSheets],
    };
  },
});
