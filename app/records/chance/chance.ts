import { Memo } from '../../base/memo';
import {
  counted,
  msg,
  nested,
  quantity,
  type Message,
  type Notice,
  type Text,
} from '../../base/text/text';
import { indicesWhere } from '../../data/filter';
import type { Network, Positions } from '../../network/network';
import { coordinatesOf } from '../../network/positions';
import type { Inputs } from '../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../plugin/parameters';
import { COVERAGE_PARAMETERS, coverageNotices, territoryOf } from '../coverage/coverage';
import { EXPOSURE_PARAMETERS, exposureNotices, exposureOf } from '../exposure/exposure';
import { HABIT, type Located } from '../recording/habits';
import {
  habitsOf,
  locatedIn,
  RECORDING_PARAMETERS,
  recordingNotices,
  resolutionOf,
} from '../recording/recording';
import { ROAD_PARAMETERS, roadsOf } from '../roads';
import { nounFor, SUBJECT_PARAMETERS } from '../subject';
import { fitChance, type Circumstances, type FittedChance } from './fit';
import { withRepeats } from './model';

/** Every test on the network declares these, and takes its model from `chanceFor`. */
export const CHANCE_PARAMETERS = {
  ...SUBJECT_PARAMETERS,
  ...EXPOSURE_PARAMETERS,
  ...COVERAGE_PARAMETERS,
  ...RECORDING_PARAMETERS,
  ...ROAD_PARAMETERS,
} as const satisfies Parameters;

export type ChanceValues = Partial<ValuesOf<typeof CHANCE_PARAMETERS>>;

/** A model of chance, with what a reader must know of it. */
export interface Comparison extends FittedChance {
  /** Whether it is complete randomness, for which theory gives the curves. */
  isEven: boolean;
  /** For use inside a sentence: “random crashes, allowing for the class of street”. */
  others: Message;
  /** The distance below which most locations say nothing; 0 where they are exact. */
  resolution: number;
  /** Set where many events share geocoded addresses. */
  addresses: boolean;
  notices: Notice[];
}

export interface ChanceOptions extends Pick<Circumstances, 'trend'> {
  /**
   * Whether exact events that share a location do so in every pattern. Unset, they do where the
   * file has that habit, since tests of distance would find it. Counts over whole blocks would not.
   */
  repeats?: 'stay' | 'independent';
  /** Some of the events, or another layer's, in place of them all. */
  located?: Located;
}

const fits = new Memo<Positions, FittedChance>();

/** The one model of chance: what the account of the records says, as far as the call heeds it. */
export function chanceFor(
  inputs: Inputs<'network+events'>,
  values: ChanceValues,
  { located = locatedIn(inputs), trend, repeats }: ChanceOptions = {},
): Comparison {
  const { network } = located;
  // A district's network is its own, so the city's divided roads cannot be found on it.
  const roads = network === inputs.network ? roadsOf(inputs, values) : undefined;
  const circumstances: Circumstances = {
    trend,
    habits: habitsOf(located, values),
    exposure: exposureOf(inputs.streets.layer, values),
    territory: territoryOf(inputs, values),
    roadShare: roads?.dividedLength ? (places) => roads.shareAt(places) : undefined,
  };
  const { habitOf, addresses } = circumstances.habits;
  const fit = (): FittedChance => fitChance(located, circumstances);
  const settings = Object.keys(CHANCE_PARAMETERS).map((name) => values[name as keyof ChanceValues]);
  const fitted = trend ? fit() : fits.get(located.positions, settings, fit);
  const { events, strata } = fitted.chance;
  const repeatsStay = repeats ? repeats === 'stay' : addresses;
  const exact = indicesWhere(habitOf.length, (event) => habitOf[event] === HABIT.exact);
  const heedsAddresses = addresses && repeatsStay;
  return {
    ...fitted,
    chance: repeatsStay ? withRepeats(network, fitted.chance, exact) : fitted.chance,
    isEven: !strata[0].stretches && (!addresses || repeats !== undefined),
    others: othersIn(circumstances, values, heedsAddresses || exact.length < habitOf.length),
    resolution: resolutionOf(located, circumstances.habits),
    addresses,
    notices: [
      ...coverageNotices(inputs, values),
      ...recordingNotices(located, values, heedsAddresses),
      ...movedNotices(network, located.positions, events, values),
      ...exposureNotices(network, circumstances.exposure, fitted.trafficPower),
    ],
  };
}

/** For a summary that found nothing, where the recording may be the reason. */
export function blindSpot({ resolution }: Pick<Comparison, 'resolution'>): Text | undefined {
  return resolution > 0
    ? msg(
        'Most locations lie on junctions or other fixed points about {resolution} apart, so a finer pattern could not be seen.',
        {
          resolution: quantity(resolution, 'length'),
        },
      )
    : undefined;
}

function othersIn(
  { exposure, territory }: Circumstances,
  values: ChanceValues,
  recorded: boolean,
): Message {
  const { classes, traffic } = exposure;
  const allowances: (Text | false | undefined)[] = [
    classes && 'the class of street',
    traffic && msg('“{name}”', { name: traffic.name }),
    territory?.lacksLargeAreas && 'the area that the records cover',
    recorded && 'how locations were recorded',
  ];
  const allowed = allowances.flatMap((allowance) => (allowance ? nested(allowance) : []));
  const events = nounFor(values).many;
  return allowed.length > 0
    ? msg('random {events}, allowing for {allowed}', { events, allowed })
    : msg('random {events} on these streets', { events });
}

function movedNotices(
  network: Network,
  before: Positions,
  after: Positions,
  { recording }: ChanceValues,
): Notice[] {
  if (before === after) return [];
  const [from, to] = [before, after].map((positions) => coordinatesOf(network, positions));
  const moves = before.offset
    .map((_, i) => Math.hypot(to[2 * i] - from[2 * i], to[2 * i + 1] - from[2 * i + 1]))
    .filter((move) => move > network.tolerance);
  const farthest = quantity(
    moves.reduce((most, move) => Math.max(most, move), 0),
    'length',
  );
  const code = recording === 'junctions' ? 'events-moved-to-junctions' : 'events-moved-for-test';
  // Where the user declares a habit that most events lack, the test is no longer of their data.
  const warning = recording !== 'auto' && moves.length > before.edge.length / 2;
  return counted(code, moves.length, (count) =>
    msg(
      'For the test, {count, plural, one {# event is} other {# events are}} taken to be at the junction or other fixed point nearby, at most {farthest} away.',
      { count, farthest },
    ),
  ).map((notice) => ({ ...notice, warning }));
}
