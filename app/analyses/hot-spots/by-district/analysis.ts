import { sum } from 'd3-array';
import { UserError } from '../../../base/errors';
import { counted, msg, type Notice, type Text } from '../../../base/text/text';
import { defineAnalysis } from '../../../plugin/analysis';
import { value } from '../../../plugin/result';
import { pText, verdictOf, type Verdict } from '../../../plugin/verdict';
import type { View } from '../../../plugin/views';
import { chanceFor } from '../../../records/chance/chance';
import { COVERAGE_PARAMETERS } from '../../../records/coverage/coverage';
import { EXPOSURE_PARAMETERS } from '../../../records/exposure/exposure';
import { among, locatedIn, RECORDING_PARAMETERS } from '../../../records/recording/recording';
import { SUBJECT_PARAMETERS } from '../../../records/subject';
import { fullestPart, labelByNeighbours } from '../../../stats/hot-spots/by-neighbours';
import { labelByStreets } from '../../../stats/hot-spots/by-streets';
import { FEWEST_EVENTS, type Pattern } from '../../../stats/hot-spots/pattern';
import { testable, simulateOneRate, testPatterns } from '../../shared/hot-spot-test';
import {
  afterTest,
  countMissing,
  EVENTS_MAP,
  hotSpotColumn,
  probabilityColumn,
  stackNotices,
  untestedNotices,
} from '../shared/classified-events';
import { METHOD_PARAMETERS, methodDefaults, REFERENCES } from '../shared/declarations';
import { cutDistricts, type District } from './districts';
import { districtTable, mergeLabels, streetTable, type DistrictFit } from './report';

export const hotSpotsByDistrict = defineAnalysis({
  id: 'hot-spots-by-district',
  revision: 2,
  title: 'Hot spots, district by district',
  group: 'Hot spots',
  help: {
    answers: 'Where each district’s own hot spots are, judged against the rest of that district.',
    reading:
      'A hot spot in a quiet district can have a lower rate than an ordinary street in a busy one. The table gives each district’s two rates.',
    method:
      'The streets are cut at each district’s boundary, and “Hot spots” runs on each district alone. A district keeps its hot spots only if it passes the test against random events, which allows for the number of districts.',
    assumptions:
      'Events are independent. A hot spot that a boundary divides is seen as two weaker ones, and may be missed.',
    references: REFERENCES,
  },
  needs: 'network+events',
  minimumEvents: FEWEST_EVENTS,
  parameters: {
    districts: {
      kind: 'layer',
      geometry: 'polygons',
      label: 'Districts',
      help: 'A layer with one polygon for each district.',
    },
    nameField: {
      kind: 'field',
      of: { layer: 'districts' },
      optional: true,
      label: 'District name',
      help: 'The field that names each district.',
    },
    ...METHOD_PARAMETERS,
    ...SUBJECT_PARAMETERS,
    ...EXPOSURE_PARAMETERS,
    ...COVERAGE_PARAMETERS,
    ...RECORDING_PARAMETERS,
  },
  tasks: [simulateOneRate],
  defaults: (inputs, { districts }) => {
    const fields = districts === undefined ? [] : inputs.layer(districts).layer.fields;
    const texts = fields.filter(({ type }) => type === 'text').map(({ name }) => name);
    const nameField = texts.find((name) => /nam|nom/i.test(name)) ?? texts[0];
    return { ...methodDefaults(inputs), nameField };
  },
  async run(context) {
    const { inputs, parameters, progress } = context;
    const { method, k, simulations } = parameters;
    const { layer, rows } = inputs.layer(parameters.districts);
    if (layer.geometry.kind !== 'polygons') {
      throw new UserError(
        'not-polygons',
        msg('“{name}” holds no polygons, so it cannot give the districts.', { name: layer.name }),
      );
    }
    progress(0, 'Cutting the streets');
    const districts = cutDistricts(inputs, layer.geometry, rows, parameters.stackRadius);
    const needed = Math.max(FEWEST_EVENTS, method === 'neighbours' && k !== 'auto' ? k + 1 : 0);
    const usable = largeEnough(districts, needed, layer.name);
    const { nameField, ...records } = parameters;
    const tested = usable.map(({ events, pattern: { network, positions } }) => {
      const located = { ...among(locatedIn(inputs), events), network, positions };
      return testable(network, chanceFor(inputs, records, { located }), parameters.stackRadius);
    });
    const pValues = await testPatterns(tested, parameters, context);
    const fits = usable.map((district, i): DistrictFit => {
      progress(i / usable.length, 'Labelling the districts');
      const { pattern } = tested[i];
      const found =
        method === 'streets' ? labelByStreets(pattern) : labelByNeighbours(pattern, parameters);
      const verdict = verdictOf(pValues[i], simulations);
      const labels = { ...found, hotSpot: afterTest(found.hotSpot, verdict) };
      return { ...district, labelled: pattern.network, labels, pValue: pValues[i], verdict };
    });
    const { events } = inputs;
    const { hotSpot, probability } = mergeLabels(events.rows.length, fits);
    const pValue = Math.min(...pValues);
    const verdict = verdictOf(pValue, simulations);
    const naming = { layer, nameField };
    const withHotSpots = sum(fits, ({ labels }) => Number(labels.hotSpot.includes(1)));
    const hasStreets = method === 'streets' && withHotSpots > 0;
    return {
      summary: summarise(verdict, {
        withHotSpots,
        districts: fits.length,
        hot: sum(hotSpot),
        events: hotSpot.length - countMissing(hotSpot),
        p: pText(pValue),
      }),
      values: {
        districts: value('Districts analysed', fits.length, 'count'),
        withHotSpots: value('Districts with hot spots', withHotSpots, 'count'),
        pValue: value('Smallest p-value', pValue, 'pValue'),
      },
      tables: {
        events: {
          title: 'Events',
          source: { layer: events.layer.id, rows: events.rows },
          columns: [probabilityColumn(probability), hotSpotColumn(hotSpot, verdict !== 'untested')],
        },
        districts: districtTable(districts, fits, naming),
        ...(method === 'streets' && { streets: streetTable(fits, naming) }),
      },
      views: [
        ...(hasStreets ? [{ ...EVENTS_MAP, over: ['streets'] }, STREETS_MAP] : [EVENTS_MAP]),
        { kind: 'table', id: 'districts', title: 'Districts', table: 'districts' },
      ],
      notices: [
        ...untestedNotices(verdict),
        ...chanceFor(inputs, records).notices,
        ...districtNotices(districts, fits, hotSpot, needed),
        ...stackNotices(events.stacks, parameters),
      ],
    };
  },
});

const STREETS_MAP: View = {
  kind: 'map',
  id: 'streets',
  title: 'Hot-spot streets',
  table: 'streets',
  style: { kind: 'single', tone: 'hot' },
};

function largeEnough(
  districts: District[],
  needed: number,
  name: string,
): (District & { pattern: Pattern })[] {
  const usable = districts.flatMap(({ pattern, ...rest }) =>
    pattern && fullestPart(pattern) >= needed ? [{ ...rest, pattern }] : [],
  );
  if (usable.length > 0) return usable;
  throw new UserError(
    'too-few-events',
    msg(
      'No district of “{name}” has {needed, number} events on connected streets. Check that the districts cover the streets, or use larger ones.',
      { name, needed },
    ),
  );
}

function summarise(verdict: Verdict, facts: Parameters<typeof msg>[1]): Text {
  switch (verdict) {
    case 'significant':
      return msg(
        '{withHotSpots, number} of {districts, plural, one {# district} other {# districts}} {withHotSpots, plural, one {has hot spots of its} other {have hot spots of their}} own, holding {hot, number} of the {events, number} classified events (smallest {p}).',
        facts,
      );
    case 'chance':
      return msg(
        'No hot spot was found in any district: the events crowd no more than random ones do ({p}).',
        facts,
      );
    case 'untested':
      return msg(
        'Untested, so possibly chance: {hot, number} of the {events, number} classified events lie in the crowded places of their district.',
        facts,
      );
  }
}

function districtNotices(
  districts: District[],
  fits: DistrictFit[],
  hotSpot: Float64Array,
  needed: number,
): Notice[] {
  const homes = new Int32Array(hotSpot.length);
  for (const { events } of districts) for (const event of events) homes[event]++;
  const outside = sum(homes, (count) => Number(count === 0));
  return [
    ...counted('districts-too-small', districts.length - fits.length, (count) =>
      msg(
        '{count, plural, one {# district has} other {# districts have}} fewer than {needed, number} events on connected streets, too few to analyse.',
        { count, needed },
      ),
    ),
    ...counted('events-outside-districts', outside, (count) =>
      msg('{count, plural, one {# event lies} other {# events lie}} in no district.', { count }),
    ),
    ...counted('events-unclassified', countMissing(hotSpot) - outside, (count) =>
      msg(
        '{count, plural, one {# event has} other {# events have}} too few neighbours within their district to be classified.',
        { count },
      ),
    ),
    ...counted(
      'events-in-several-districts',
      sum(homes, (count) => Number(count > 1)),
      (count) =>
        msg(
          '{count, plural, one {# event lies} other {# events lie}} on a boundary or an overlap. Such an event counts in each of its districts, and is in a hot spot if any of them says so.',
          { count },
        ),
    ),
  ];
}
