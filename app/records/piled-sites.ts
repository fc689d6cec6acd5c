import { range } from 'd3-array';
import { msg, sentences, type Message, type Notice } from '../base/text/text';
import { pickPoints } from '../data/geometry';
import type { Plane } from '../data/plane';
import { tally, type EventShares } from '../network/roads/junction-sites';
import type { Events } from '../plugin/inputs';
import { column, textColumn, type Action, type Table } from '../plugin/result';
import type { MapView } from '../plugin/views';
import { findPiles } from './piles';
import type { Noun } from './subject';

/** Places of one kind that a result names. */
export interface NamedSites {
  /** In the order of their numbers in `shares`. Sites beyond the list are passed over. */
  names: (string | Message)[];
  shares: EventShares;
}

/** What a result must add where some of its sites rest on a suspect pile. */
export interface PileWarning {
  /** For each list of sites, the share of each site's weight that lies in piles. */
  inPiles: Float64Array[];
  /** 1 for each event in use that lies in a pile. */
  isPiled: Uint8Array;
  notice: Notice;
  /** Goes in the result's tables as `piles`. */
  table: Table;
  /** To be named in the `over` of the result's maps. */
  view: MapView;
  action: Action;
}

/** A site rests on a pile that gives it this share of its weight. */
export const RESTS_ON = 1 / 3;

/** The share of each site's weight that lies in piles. */
export function shareInPiles(
  shares: EventShares,
  siteCount: number,
  isPiled: Uint8Array,
  weights?: Float64Array,
): Float64Array {
  const piledWeights = weights?.map((weight, event) => weight * isPiled[event]) ?? isPiled;
  const all = tally(shares, siteCount, weights);
  return tally(shares, siteCount, piledWeights).map((weight, site) => weight / all[site] || 0);
}

/** Undefined where no site rests on a pile. */
export function warnOfPiles(
  inputs: { events: Events; plane: Plane },
  lists: NamedSites[],
  noun: Noun,
  weights?: Float64Array,
): PileWarning | undefined {
  const { rows } = inputs.events;
  const { pileOf, points, sizes, usual } = findPiles(inputs);
  const isPiled = Uint8Array.from(rows, (row) => Number(pileOf[row] >= 0));
  const inPiles = lists.map(({ names, shares }) => {
    const listed = { ...shares, site: shares.site.map((s) => (s < names.length ? s : -1)) };
    return shareInPiles(listed, names.length, isPiled, weights);
  });
  const sites = lists.flatMap(({ names }, list) =>
    names.filter((_, site) => inPiles[list][site] >= RESTS_ON),
  );
  if (sites.length === 0) return undefined;

  const inUse = sizes.map((_, pile) => rows.filter((row) => pileOf[row] === pile).length);
  const shown = range(sizes.length).filter((pile) => inUse[pile] > 0);
  const counts = shown.map((pile) => inUse[pile]);
  const facts = { count: sites.length, piles: shown.length, many: noun.many, usual };
  const message = sentences(
    msg(
      '{piles, plural, one {One point holds} other {# points hold}} {sizes} {many}, where no other in the file holds over {usual, number}. That may be where unknown places were put, so check those records.',
      { ...facts, sizes: shown.map((pile) => sizes[pile]) },
    ),
    msg(
      '{count, plural, one {This site rests} other {These sites rest}} on {piles, plural, one {it} other {them}}: {sites}.',
      {
        ...facts,
        sites: sites.map((name) => msg('“{text}”', { text: name })),
      },
    ),
  );
  return {
    inPiles,
    isPiled,
    notice: { code: 'site-rests-on-one-point', message, count: sites.length, warning: true },
    table: {
      title: 'Suspect piles',
      geometry: pickPoints(points, shown),
      columns: [
        column('events', noun.Many, 'count', counts),
        // A bare number would pass for a rank.
        textColumn(
          'name',
          'Pile',
          counts.map((count) => msg('{count, number} on one point', { count })),
        ),
      ],
    },
    view: {
      kind: 'map',
      id: 'piles',
      title: 'Suspect piles',
      table: 'piles',
      label: 'name',
      style: { kind: 'single', tone: 'cold' },
    },
    action: {
      label: msg('Leave out {piles, plural, one {the pile} other {the piles}}', facts),
      records: { piles: 'leave-out' },
    },
  };
}
