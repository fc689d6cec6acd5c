import type { Message } from '../../../base/text/text';
import type { Table } from '../../../plugin/result';
import type { PileWarning } from '../../../records/piled-sites';
import type { CasualtyCount } from '../../../records/severity/counts';
import type { Noun } from '../../../records/subject';
import type { Contest } from './contest/contest';
import type { Evidence } from './evidence';
import type { Outlook } from './forecast/outlook';
import type { Ranking } from './ranking';
import type { ChosenUser } from './road-users/chosen';
import type { UserNetworks } from './road-users/networks';
import type { Study } from './study';

/** All that the summary, the tables and the views are made from. */
export interface Findings extends Study {
  ranking: Ranking;
  /** Set where the ranking goes by a forecast. */
  outlook?: Outlook;
  evidence: Evidence;
  contest?: Contest;
  networks?: UserNetworks;
  /** Set where the ranking is for one road user. */
  chosen?: Pick<ChosenUser, 'user' | 'isInvolved'>;
  noun: Noun;
  weighted: boolean;
  byInjury: boolean;
  casualties: CasualtyCount[];
  /** NaN where unknown. */
  years: number;
  period?: Message;
  /** 1 for each event in a hot spot. */
  hotSpots?: Float64Array;
  piles?: PiledRanking;
}

/** What suspect piles do to the ranking. `inPiles` is of the corridors, then of the junctions. */
export interface PiledRanking extends PileWarning {
  tables: Record<'piles' | 'corridorsWithoutPiles' | 'junctionsWithoutPiles', Table>;
  /** The priority network without them: its shares of the length, and of the harm that it goes by. */
  network: { length: number; harm: number };
  /** Whether another site would lead without them. */
  makesFirst: { corridor: boolean; junction: boolean };
}
