import { extentOf } from '../../../data/geometry';
import { coordinatesOf } from '../../../network/positions';
import { defineAnalysis } from '../../../plugin/analysis';
import type { ParameterValues } from '../../../plugin/parameters';
import type { Action } from '../../../plugin/result';
import { metreOf } from '../../../records/roads';
import type { TickUnit } from '../../../records/timeline-ticks';
import { roundedDown } from '../../../stats/distance-grid';
import { defaultShuffles, FEWEST_INCIDENTS, ticksIfAny } from '../shared/incidents';
import { findFlareUps, scanShuffled } from './find';
import { withNews } from './news';
import { SCAN_PARAMETERS } from './parameters';
import { report } from './report';

const RADIUS_METRES = 500;
/** In a village, the largest disc must still leave most of the streets outside. */
const RADIUS_OF_EXTENT = 1 / 6;
/** Shorter records are scanned day by day. */
const FEWEST_WEEKS = 8;
/** The longest flare-up, in ticks: a year looking back, and a quarter for an early warning. */
const LONGEST: Record<TickUnit, { back: number; now: number }> = {
  day: { back: 364, now: 91 },
  week: { back: 52, now: 13 },
  month: { back: 12, now: 3 },
  year: { back: 3, now: 2 },
  number: { back: Infinity, now: Infinity },
};
/** The rest of the records must show what is usual. */
const LONGEST_OF_RECORDS = 1 / 3;

export const spaceTimeScan = defineAnalysis({
  id: 'space-time-scan',
  revision: 1,
  title: 'Flare-ups',
  group: 'Space and time',
  question: 'What is flaring up?',
  keywords: 'space-time permutation scan, early warning, outbreak, emerging hot spots, SaTScan',
  help: {
    answers:
      'Where and when there were markedly more events than is usual for that place, and whether it is still going on.',
    reading:
      'Each flare-up is numbered on the map, and passes the test by itself. Its chart shows the events there as bars, and as a line what the place would have had if it had followed the town. A street that was always bad is no flare-up, and nor is a rise across the town.',
    method:
      'The space-time permutation scan, over discs measured along the streets and stretches of one road. A place is expected to have its usual share of the town’s events in every window of time. The dates are shuffled among the events, within each day of the week, and a flare-up must beat the best window of any place in 95% of the shuffles.',
    assumptions:
      'Events were recorded and located in the same way throughout. The scan finds a change, not its cause: a new shopping centre, a summer season, a police campaign or a new way of geocoding can each make one.',
    references: [
      'Kulldorff, Heffernan, Hartman, Assunção and Mostashari (2005). A space–time permutation scan statistic for disease outbreak detection. PLoS Medicine 2, e59.',
    ],
  },
  report: {
    part: 'network',
    places: ['rank', 'name', 'when', 'events', 'expected'],
    appendix: ['events'],
  },
  needs: 'network+events',
  minimumEvents: FEWEST_INCIDENTS,
  parameters: SCAN_PARAMETERS,
  tasks: [scanShuffled],
  defaults(inputs, given) {
    const { network, events } = inputs;
    const { unit, count } = ticksIfAny(events, given);
    const timeStep = given.timeStep ?? (unit === 'day' && count >= 7 * FEWEST_WEEKS ? 7 : 1);
    const longest = Math.min(LONGEST[unit][given.look ?? 'back'], LONGEST_OF_RECORDS * count);
    const [west, south, east, north] = extentOf(coordinatesOf(network, events.positions));
    const across = Math.hypot(east - west, north - south) || network.length;
    return {
      timeStep,
      longestTime: timeStep * Math.max(1, Math.floor(longest / timeStep)),
      radius: roundedDown(Math.min(RADIUS_METRES * metreOf(inputs), RADIUS_OF_EXTENT * across)),
      simulations: defaultShuffles(events),
    };
  },
  async run(context) {
    const { inputs, parameters } = context;
    const result = report(await findFlareUps(context), inputs, parameters);
    // The other way of looking has a longest time of its own.
    const { look, longestTime, ...kept } = parameters;
    const other: Action = {
      label:
        look === 'back' ? 'Look only at what is going on now' : 'Look back over all the records',
      run: {
        analysis: 'space-time-scan',
        parameters: { ...(kept as ParameterValues), look: look === 'back' ? 'now' : 'back' },
      },
    };
    return { ...result, actions: [...(result.actions ?? []), other] };
  },
  since: withNews,
});
