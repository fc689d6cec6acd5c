import { defineAnalysis } from '../../../plugin/analysis';
import { metreOf } from '../../../records/roads';
import type { TickUnit } from '../../../records/timeline-ticks';
import { roundedDown } from '../../../stats/distance-grid';
import { defaultShuffles, FEWEST_INCIDENTS, ticksIfAny } from '../shared/incidents';
import { NEAR_REPEAT_PARAMETERS } from './parameters';
import { report } from './report';
import { countShuffled, testNearRepeats } from './test';

const BAND_METRES = 100;
/** In a village, a band is at most this share of all the street. */
const BAND_OF_STREETS = 1 / 100;
/** In ticks. */
const TIMES: Record<TickUnit, { lags: number[]; year: number }> = {
  day: { lags: [7, 14, 21, 28], year: 365 },
  week: { lags: [1, 2, 3, 4], year: 52 },
  month: { lags: [1, 2, 3], year: 12 },
  year: { lags: [1], year: Infinity },
  number: { lags: [1, 2, 3], year: Infinity },
};

export const nearRepeat = defineAnalysis({
  id: 'near-repeat',
  revision: 1,
  title: 'Near repeats',
  group: 'Space and time',
  keywords: 'Knox test, repeat victimisation, contagion, space-time interaction',
  help: {
    answers: 'Whether one event raises the risk of another nearby, how far, and for how long.',
    reading:
      'A ratio of 2 means twice as many pairs of events that close in place and time as shuffled dates give. A true near-repeat effect fades with both distance and time. The bands in the charts hold 95% of the shuffles at each point; only the p-value allows for having looked at them all.',
    method:
      'Knox’s table counts the pairs of events by distance along the streets and by time apart, with repeats at one address in a band of their own. The dates are shuffled among the events, within each year and day of the week. One test covers every reach of distance and time, by the largest log-likelihood ratio. Pairs on the same day are shown but not tested, since they may be one incident.',
    assumptions:
      'Events close in place and time need not cause one another: anything that makes one area busy for some weeks, such as road works or a season, looks the same.',
    references: [
      'Knox (1964). The detection of space-time interactions. Applied Statistics 13, 25–30.',
    ],
  },
  report: { part: 'network', appendix: ['pairs'] },
  needs: 'network+events',
  minimumEvents: FEWEST_INCIDENTS,
  parameters: NEAR_REPEAT_PARAMETERS,
  tasks: [countShuffled],
  defaults(inputs, given) {
    const { unit, count } = ticksIfAny(inputs.events, given);
    const { lags, year } = TIMES[unit];
    const fitting = lags.filter((lag) => lag <= count / 3);
    const band = roundedDown(
      Math.min(BAND_METRES * metreOf(inputs), BAND_OF_STREETS * inputs.network.length),
    );
    return {
      distances: [1, 2, 3, 4].map((bands) => Number((bands * band).toPrecision(3))),
      lags: fitting.length > 0 ? fitting : [1],
      shuffleWithin: Math.min(count, year),
      simulations: defaultShuffles(inputs.events),
    };
  },
  run: async (context) =>
    report(await testNearRepeats(context), context.inputs, context.parameters),
});
