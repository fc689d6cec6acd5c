import { sum } from 'd3-array';
import { Memo } from '../../base/memo';
import { msg, quantity, sentences, type Notice, type Text } from '../../base/text/text';
import { pickPoints } from '../../data/geometry';
import type { Positions } from '../../network/network';
import { pickPositions } from '../../network/positions';
import { typicalBlock } from '../../network/roads/routes';
import type { Inputs } from '../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../plugin/parameters';
import { defineIdea } from '../idea';
import { metreOf } from '../roads';
import { declaredHabit, exactHabits, findHabits, HABIT, type Habits, type Located } from './habits';

export const RECORDING_PARAMETERS = {
  recording: {
    kind: 'choice',
    label: 'Locations were recorded',
    help: 'Random events are recorded in the same way before they are compared with the data. Left unset on the command line, locations are taken as exact.',
    options: {
      auto: 'As the data show',
      exact: 'Exactly',
      junctions: 'All at the nearest junction',
      'mid-block': 'All at the middle of their block',
    },
    recommended: 'auto',
    optional: true,
    ofRecords: true,
  },
} as const satisfies Parameters;

type Values = Partial<ValuesOf<typeof RECORDING_PARAMETERS>>;

export const RECORDING = defineIdea({
  title: 'How locations were recorded',
  needs: 'network+events',
  parameters: RECORDING_PARAMETERS,
  describe: (inputs, values) =>
    values.recording === 'exact'
      ? 'Locations are taken as exact.'
      : describeHabits(habitsOf(locatedIn(inputs), values)),
});

export function locatedIn(inputs: Inputs<'network+events'>): Located {
  const { network, events, plane } = inputs;
  const { positions, points, snapWithin } = events;
  return { network, positions, points, snapWithin, north: plane.north, metre: metreOf(inputs) };
}

/** Some of the events. */
export function among(located: Located, events: ArrayLike<number>): Located {
  const { positions, points } = located;
  return {
    ...located,
    positions: pickPositions(positions, events),
    points: pickPoints(points, events),
  };
}

const found = new Memo<Positions, Habits>();

export function habitsOf(located: Located, { recording = 'exact' }: Values): Habits {
  if (recording === 'exact') return exactHabits(located.positions);
  if (recording !== 'auto') return declaredHabit(located, recording);
  return found.get(located.positions, [], () => findHabits(located));
}

export function shareOf({ habitOf }: Habits, habit: number): number {
  return sum(habitOf, (own) => Number(own === habit)) / Math.max(1, habitOf.length);
}

/** The distance below which most locations say nothing; 0 where most are exact. */
export function resolutionOf({ network }: Located, habits: Habits): number {
  const { junctions, midBlock, lattice } = habits;
  const anchored = 1 - (1 - (junctions?.pull ?? 0)) * (1 - (midBlock?.pull ?? 0));
  const rounded = lattice && shareOf(habits, HABIT.rounded) >= 0.5 ? Math.max(...lattice.steps) : 0;
  const resolution = anchored >= 0.5 ? typicalBlock(network) : rounded;
  return Number(resolution.toPrecision(2));
}

export function describeHabits(habits: Habits): Text {
  const { junctions, midBlock, lattice, addresses } = habits;
  const share = (habit: number): ReturnType<typeof quantity> =>
    quantity(Number(shareOf(habits, habit).toPrecision(2)), 'share');
  const length = (value: number): ReturnType<typeof quantity> =>
    quantity(Number(value.toPrecision(2)), 'length');
  const [
    first = msg('The locations look exact: no sign of rounding, or of recording at junctions.'),
    ...rest
  ] = [
    junctions &&
      (junctions.reach === Infinity
        ? msg('All are taken to be recorded at the nearest junction.')
        : msg('{share} are recorded at a junction, or within {reach} of one.', {
            share: share(HABIT.junction),
            reach: length(junctions.reach),
          })),
    midBlock &&
      msg('{share} are recorded at the middle of a block.', { share: share(HABIT.midBlock) }),
    lattice &&
      msg('{share} have coordinates rounded to steps of {across} by {up}.', {
        share: share(HABIT.rounded),
        across: length(lattice.steps[0]),
        up: length(lattice.steps[1]),
      }),
    addresses && msg('Away from junctions many share one point, as geocoded addresses do.'),
  ].filter((sentence) => !!sentence);
  return sentences(first, ...rest);
}

export const IGNORED = 'recording-ignored';

/** The same notices, for an analysis whose warning of ignored habits has a code of its own. */
export function ignoredAs(code: string, notices: Notice[]): Notice[] {
  return notices.map((notice) => (notice.code === IGNORED ? { ...notice, code } : notice));
}

/** What a test made of the habits; a warning where the call left them out of account. */
export function recordingNotices(
  located: Located,
  values: Values,
  withAddresses: boolean,
): Notice[] {
  if (values.recording === 'exact') return [];
  const habits = habitsOf(located, { recording: values.recording ?? 'auto' });
  const count = sum(habits.habitOf, (habit) => Number(habit !== HABIT.exact));
  if (values.recording === undefined) {
    const message = sentences(
      describeHabits({ ...habits, addresses: false }),
      'That alone can make this test significant. Allow for it (--recording auto).',
    );
    return count > 0 ? [{ code: IGNORED, message, count, warning: true }] : [];
  }
  const addresses = withAddresses && habits.addresses;
  const message = sentences(
    describeHabits({ ...habits, addresses }),
    'The random patterns are recorded in the same way, so that is no finding in itself.',
  );
  return count > 0 || addresses ? [{ code: 'recording', message, count }] : [];
}
