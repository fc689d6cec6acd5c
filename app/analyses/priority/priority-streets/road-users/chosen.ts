import { sum } from 'd3-array';
import { UserError } from '../../../../base/errors';
import { msg, type Notice } from '../../../../base/text/text';
import type { Events } from '../../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../../plugin/parameters';
import {
  involves,
  requireRoadUsers,
  withRoadUser,
  type RoadUserChoices,
} from '../../../../records/road-users';
import type { RoadUser } from '../../../../records/road-users-words';
import { nounFor, type Subject } from '../../../../records/subject';
import { TYPE_PARAMETERS } from '../../../../records/types';

export const CHOSEN_USER_PARAMETERS = {
  roadUser: {
    kind: 'choice',
    label: 'For one road user',
    help: 'Ranks for their events alone. A forecast still learns from all the others, which it could not if they were filtered out.',
    options: TYPE_PARAMETERS.roadUser.options,
    optional: true,
  },
} as const satisfies Parameters;

/** The road user whom a ranking is for. */
export interface ChosenUser {
  user: RoadUser;
  /** For each event: 1 if it involves them. */
  isInvolved: Float64Array;
  /** The run's weights, with 0 for everybody else's events. */
  weights: Float64Array;
  notice: Notice;
}

type Values = ValuesOf<typeof CHOSEN_USER_PARAMETERS> & RoadUserChoices & { subject?: Subject };

export function chosenUserOf(
  events: Events,
  values: Values,
  all: Float64Array,
): ChosenUser | undefined {
  const user = values.roadUser;
  if (user === undefined) return undefined;
  const { bits } = requireRoadUsers(events, values);
  const isInvolved = Float64Array.from(bits, (own) => Number(involves(own, user)));
  const weights = all.map((weight, event) => weight * isInvolved[event]);
  const noun = nounFor(values);
  if (!weights.some((weight) => weight > 0)) {
    throw new UserError(
      'no-weight',
      msg(
        'There are no {events} that have a weight. Choose another road user (--road-user) or other weights.',
        {
          events: withRoadUser(noun.many, user),
        },
      ),
    );
  }
  const own = sum(isInvolved);
  const count = bits.length - own;
  const message = msg(
    'The ranking and its counts are for {events}, and not for the other {count, number}.',
    {
      events: withRoadUser(noun.count(own), user),
      count,
    },
  );
  return { user, isInvolved, weights, notice: { code: 'one-road-user', message, count } };
}
