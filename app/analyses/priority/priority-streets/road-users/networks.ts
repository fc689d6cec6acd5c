import { sum } from 'd3-array';
import { counted, msg, type Message, type Notice } from '../../../../base/text/text';
import type { Span } from '../../../../network/roads/along-routes';
import { involves } from '../../../../records/road-users';
import type { RoadUser } from '../../../../records/road-users-words';
import { spansByMembership } from '../../../../stats/screening/overlap';
import type { ScoredCorridor } from '../forecast/corridors';
import { rankCorridors, takeWorst, type Foresight, type RankingOptions } from '../ranking';
import type { Study } from '../study';

export interface UserNetworks {
  networks: UserNetwork[];
  /** Entry b has what lies in just the networks whose bits b has. */
  overlap: Span[][];
}

export interface UserNetwork {
  user: RoadUser;
  /** For each event: 1 if it involves them. */
  isInvolved: Float64Array;
  corridors: ScoredCorridor[];
  length: number;
  /** Of their harm: expected, or on record, as the ranking goes. */
  share: number;
}

export const USER_NAMES: Record<RoadUser, Message> = {
  walking: msg('walking'),
  cycling: msg('cycling'),
  motor: msg('motor traffic'),
};

/** With fewer, a forecast would only repeat the other road users' network. */
const FEWEST_EVENTS = 20;

/** The priority network of each road user, by the run's own rules. `found` needs two of them. */
export function findNetworks(
  study: Study,
  options: RankingOptions,
  foresight?: Foresight,
): { found?: UserNetworks; notices: Notice[] } {
  const { users, screen } = study;
  if (!users) return { notices: [] };
  const present = (Object.keys(USER_NAMES) as RoadUser[])
    .map((user) => {
      const isInvolved = new Float64Array(users).map((bits) => Number(involves(bits, user)));
      const weights = isInvolved.map((is, event) => is * study.weights[event]);
      const isEnough = sum(isInvolved) >= FEWEST_EVENTS && sum(weights) > 0;
      return { user, isInvolved, weights, isEnough };
    })
    .filter(({ isInvolved }) => isInvolved.includes(1));
  const few = present.filter(({ isEnough }) => !isEnough).map(({ user }) => USER_NAMES[user]);
  const notices = counted('too-few-for-a-network', present.length > 1 ? few.length : 0, () =>
    msg('Too few events count for {users} to make a network of their own.', { users: few }),
  );
  if (present.length - few.length < 2) return { notices };

  const networks = present
    .filter(({ isEnough }) => isEnough)
    .map(({ user, isInvolved, weights }): UserNetwork => {
      const own = { ...study, weights };
      const ranked = rankCorridors(own, foresight);
      const { count, length, harm } = takeWorst(ranked, own, options);
      return {
        user,
        isInvolved,
        corridors: ranked.slice(0, count),
        length,
        share: harm / sum(weights),
      };
    });
  const overlap = spansByMembership(
    networks.map(({ corridors }) => corridors),
    4 * screen.screening.tolerance,
  );
  return { found: { networks, overlap }, notices };
}
