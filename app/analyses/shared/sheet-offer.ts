import { range } from 'd3-array';
import { tableLength, type Table } from '../../plugin/result';

export const SITE_KINDS = ['junction', 'corridor', 'hot-spot'] as const;
export type SiteKind = (typeof SITE_KINDS)[number];

/** Lets each row of a ranking, worst first, lead to its sheet. */
export function withSheetOffer(table: Table, kind: SiteKind): Table {
  const values = range(1, tableLength(table) + 1).map((rank) => `${kind}-${rank}`);
  return {
    ...table,
    offer: { label: 'Open its sheet', analysis: 'profile', parameter: 'site', values },
  };
}
