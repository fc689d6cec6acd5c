import { UserError } from '../../../base/errors';
import { randomStream } from '../../../base/random';
import { counted, msg, type Notice } from '../../../base/text/text';
import type { Network, Positions } from '../../../network/network';
import { coordinatesOf, pickPositions } from '../../../network/positions';
import { neighbourLinks, type Links } from '../../../network/search/neighbour-links';
import { findStacks, type Stacks } from '../../../network/stacks';
import { binAngles } from '../../../stats/circular';
import { mergeNotices } from '../shared/places';

/** Events merged into distinct places, each linked to its neighbour. */
export interface LinkedPattern {
  stacks: Stacks;
  places: Positions;
  links: Links;
  /** The links' angles, by whole degree. */
  bins: Float64Array;
}

export function linkPattern(
  network: Network,
  events: Positions,
  options: { k: number; mayTie?: boolean },
): LinkedPattern {
  const stacks = findStacks(network, events);
  const places = stacks.repeats === 0 ? events : pickPositions(events, stacks.first);
  const links = neighbourLinks(network, places, options);
  return { stacks, places, links, bins: binAngles(links.angle, links.share) };
}

/**
 * One link for each place, or −1. A tie is settled by lot, drawn from the place's coordinates, so
 * that neither a direction nor the order of the rows decides it.
 */
export function oneLinkEach(network: Network, { places, links }: LinkedPattern): Int32Array {
  const xy = coordinatesOf(network, places);
  const chosen = new Int32Array(places.edge.length).fill(-1);
  for (let link = 0, tied; link < links.from.length; link += tied) {
    const place = links.from[link];
    tied = Math.round(1 / links.share[link]);
    chosen[place] = link;
    if (tied === 1) continue;
    const name = [xy[2 * place], xy[2 * place + 1]].map((at) => Math.round(at / network.tolerance));
    const turn = (i: number): number => (links.angle[i] + 1e-6) % 360;
    const byAngle = Array.from({ length: tied }, (_, i) => link + i).sort(
      (a, b) => turn(a) - turn(b),
    );
    chosen[place] = byAngle[Math.floor(randomStream(...name)() * tied)];
  }
  return chosen;
}

export function requireLinks({ links, places }: LinkedPattern, k: number): void {
  if (links.from.length > 0) return;
  throw new UserError(
    'too-few-places',
    msg(
      'Directions need at least {needed, number} different locations joined by streets, and the events lie at {count, plural, one {only one location} other {# locations, with no such group among them}}. Use more events, or a nearer neighbour (--k).',
      { needed: k + 1, count: places.edge.length },
    ),
  );
}

export function linkNotices(patterns: LinkedPattern[]): Notice[] {
  const sum = (count: (pattern: LinkedPattern) => number): number =>
    patterns.reduce((total, pattern) => total + count(pattern), 0);
  const linked = sum(({ links }) => new Set(links.from).size);
  const places = sum(({ places }) => places.edge.length);
  const untied = sum(({ links }) => links.share.filter((share) => share === 1).length);
  return [
    ...mergeNotices(
      sum(({ stacks }) => stacks.repeats),
      places,
    ),
    ...counted('no-neighbour', places - linked, (count) =>
      msg(
        '{count, plural, one {# location has no direction, because it is} other {# locations have no direction, because they are}} on a separate part of the streets with too few others.',
        { count },
      ),
    ),
    ...counted('tied-neighbours', linked - untied, (count) =>
      msg(
        '{count, plural, one {# location has} other {# locations have}} equally near neighbours. The rose counts each for an equal share; the table of events shows one, drawn by lot.',
        { count },
      ),
    ),
  ];
}
