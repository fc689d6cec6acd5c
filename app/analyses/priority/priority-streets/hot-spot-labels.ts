import type { Notice } from '../../../base/text/text';
import type { Context } from '../../../plugin/analysis';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { verdictOf } from '../../../plugin/verdict';
import { chanceFor, type ChanceValues } from '../../../records/chance/chance';
import { fullestPart } from '../../../stats/hot-spots/by-neighbours';
import { labelByStreets } from '../../../stats/hot-spots/by-streets';
import { FEWEST_EVENTS } from '../../../stats/hot-spots/pattern';
import {
  findHotPlaces,
  placeDefaults,
  PLACES_PERCENT,
  scanRandomEvents,
  spotOfSites,
} from '../../shared/hot-places';
import { simulateOneRate, testable, testPatterns } from '../../shared/hot-spot-test';

export const HOT_SPOT_PARAMETERS = {
  hotSpots: {
    kind: 'flag',
    label: 'Count events in hot spots',
    help: 'Also finds and tests hot spots, as “Hot spots” does, and counts their events on each corridor, junction and street. It takes longer than the ranking, so it starts off for large files.',
    advanced: true,
  },
  hotSpotMethod: {
    kind: 'choice',
    label: 'Method of hot spots',
    help: 'Places are short stretches and junctions. Labelling the streets marks whole busy areas.',
    options: { places: 'Places to visit', streets: 'Label the streets' },
    default: 'streets',
    recommended: 'places',
    advanced: true,
    when: { hotSpots: [true] },
  },
} as const satisfies Parameters;

export const HOT_SPOT_TASKS = [simulateOneRate, scanRandomEvents];

type HotSpotContext = Context<
  'network+events',
  ValuesOf<typeof HOT_SPOT_PARAMETERS> & ChanceValues & { simulations: number }
>;

/** `labels` is called only where the test is passed. */
interface Found {
  pValue: number;
  labels(): Float64Array;
}

/** 1 for each event that “Hot spots” puts in one; none unless they pass its test. */
export async function hotSpotLabels(
  context: HotSpotContext,
): Promise<{ labels?: Float64Array; notices: Notice[] }> {
  const { hotSpots, hotSpotMethod, simulations } = context.parameters;
  if (!hotSpots) return { notices: [] };
  const { pValue, labels } = await (hotSpotMethod === 'places' ? byPlaces : byStreets)(context);
  const verdict = verdictOf(pValue, simulations);
  if (verdict === 'significant') return { labels: labels(), notices: [] };
  const notice: Notice = {
    code: 'no-hot-spots',
    count: 0,
    message:
      verdict === 'chance'
        ? 'The test for hot spots finds none beyond chance, so none are counted.'
        : 'Hot spots are not counted: their test needs more events or more simulations.',
  };
  return { notices: [notice] };
}

async function byPlaces(context: HotSpotContext): Promise<Found> {
  const { inputs, parameters: given } = context;
  const parameters = { ...given, ...placeDefaults(inputs, given), lengthPercent: PLACES_PERCENT };
  const found = await findHotPlaces({ ...context, parameters });
  const spotOf = spotOfSites(found);
  return {
    pValue: found.pValue,
    labels: () => Float64Array.from(found.siteOf, (site) => Number(spotOf[site] >= 0)),
  };
}

async function byStreets(context: HotSpotContext): Promise<Found> {
  const { inputs, parameters, progress } = context;
  const tested = testable(inputs.network, chanceFor(inputs, parameters));
  const options = { method: 'streets', simulations: parameters.simulations } as const;
  const [pValue] =
    fullestPart(tested.pattern) < FEWEST_EVENTS
      ? [NaN]
      : await testPatterns([tested], options, context);
  const labels = (): Float64Array =>
    labelByStreets(tested.pattern, { levels: 2 }, (done) =>
      progress(done, 'Finding hot spots'),
    ).hotSpot.map((hot) => hot || 0);
  return { pValue, labels };
}
