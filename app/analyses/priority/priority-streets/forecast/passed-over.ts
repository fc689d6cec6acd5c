import { overlap } from '../../../../network/roads/along-routes';
import { tally, type EventShares } from '../../../../network/roads/junction-sites';
import { corridorNames } from '../../../../network/roads/place-names';
import { column, textColumn, type Table } from '../../../../plugin/result';
import { RESTS_ON, shareInPiles } from '../../../../records/piled-sites';
import { eventsInCorridors } from '../../../../stats/screening/corridors';
import { spanLines } from '../../shared/screen';
import type { Findings } from '../findings';
import { rankCorridors } from '../ranking';

export interface PassedOver {
  table: Table;
  /** Its events, as those of site 0. */
  shares: EventShares;
}

/**
 * The worst stretch on record, where a forecast puts another first. With few events a forecast leans on
 * the kind of street, and would hide the one stretch that the test found. A pile has its own warning.
 */
export function passedOver(findings: Findings): PassedOver | undefined {
  const { screen, ranking, outlook, piles, chosen } = findings;
  const worst = outlook && rankCorridors(findings).at(0);
  if (!worst || overlap(worst, ranking.corridors[0])) return undefined;
  const shares = eventsInCorridors(screen.screening, [worst]);
  if (piles && shareInPiles(shares, 1, piles.isPiled)[0] >= RESTS_ON) return undefined;
  const table: Table = {
    title: 'The worst stretch on record',
    geometry: spanLines(screen, [[worst]]),
    columns: [
      textColumn('name', 'Corridor', corridorNames(screen, [worst])),
      column('length', 'Length', 'length', [worst.end - worst.start]),
      column('events', findings.noun.Many, 'none', tally(shares, 1, chosen?.isInvolved)),
    ],
  };
  return { table, shares };
}
