import { counted, msg, quantity, type Notice, type Text } from '../base/text/text';
import { degree, segmentCount, type Network } from '../network/network';
import { FATES, type Events, type SnappedEvents } from '../plugin/inputs';

/** What became of the inputs: the import report, and a part of every run. */
export interface InputAccount {
  network?: { length: number; parts: number; segments: number; junctions: number };
  events?: {
    read: number;
    used: number;
    leftOut: number;
    /** Events at a location that an earlier one holds. Counted only on a network. */
    stacked: number;
    largestStack: number;
  };
  notices: Notice[];
  /** Of a run: what it took the records to mean. */
  records?: Text[];
}

export function accountForNetwork(
  network: Network,
): Required<Pick<InputAccount, 'network' | 'notices'>> {
  const { length, partLength, dropped } = network;
  let junctions = 0;
  for (let node = 0; node < network.nodeCount; node++) if (degree(network, node) > 2) junctions++;
  return {
    network: { length, parts: partLength.length, segments: segmentCount(network), junctions },
    notices: [
      ...counted('zero-length-segments', dropped.zeroLength, (count) =>
        msg('{count, plural, one {# segment} other {# segments}} with no length left out.', {
          count,
        }),
      ),
      ...counted('duplicate-segments', dropped.duplicates, (count) =>
        msg(
          '{count, plural, one {# segment repeats another and counts} other {# segments repeat others and count}} once.',
          { count },
        ),
      ),
      ...counted('separate-parts', partLength.length > 1 ? partLength.length : 0, (count) =>
        msg(
          'The streets form {count, number} parts with no path between them; the largest has {share} of the length.',
          { count, share: quantity(partLength[0] / length, 'share') },
        ),
      ),
    ],
  };
}

export function accountForEvents(
  events: Events | SnappedEvents,
): Required<Pick<InputAccount, 'events' | 'notices'>> {
  const { layer, rows, fate } = events;
  const tally = FATES.map(() => 0);
  for (const code of fate) tally[code]++;
  const [, filtered, noLocation, outsideArea, tooFar] = tally;
  const snapped = 'stacks' in events ? events : undefined;
  const { repeats = 0, largest = 0 } = snapped?.stacks ?? {};
  const name = layer.name;
  const notices = [
    ...counted('events-filtered', filtered, (count) =>
      msg('The filter on “{name}” leaves out {count, plural, one {# row} other {# rows}}.', {
        name,
        count,
      }),
    ),
    ...counted('events-without-location', noLocation, (count) =>
      msg(
        '{count, plural, one {# row of “{name}” has no location and is} other {# rows of “{name}” have no location and are}} left out.',
        { name, count },
      ),
    ),
    ...counted('events-outside-area', outsideArea, (count) =>
      msg(
        '{count, plural, one {# event of “{name}” lies} other {# events of “{name}” lie}} outside the chosen area.',
        { name, count },
      ),
    ),
    ...counted('events-too-far', tooFar, (count) =>
      msg(
        '{count, plural, one {# event of “{name}” lies over {limit} from any street and is} other {# events of “{name}” lie over {limit} from any street and are}} left out.',
        { name, count, limit: quantity(snapped?.snapWithin ?? NaN, 'length') },
      ),
    ).map((notice) => ({ ...notice, warning: tooFar > rows.length / 10 })),
    ...counted('events-on-excluded-streets', tally[FATES.indexOf('on-excluded-street')], (count) =>
      msg(
        '{count, plural, one {# event of “{name}” lies on an excluded street and is} other {# events of “{name}” lie on excluded streets and are}} left out.',
        { name, count },
      ),
    ),
    ...(snapped ? snappingNotices(snapped) : []),
  ];
  const { rowsRead: read } = layer.source;
  const used = rows.length;
  return {
    events: { read, used, leftOut: read - used, stacked: repeats, largestStack: largest },
    notices,
  };
}

function snappingNotices({ layer, moved, stacks }: SnappedEvents): Notice[] {
  const name = layer.name;
  const moves = moved.filter((distance) => distance > 0);
  const farthest = quantity(
    moves.reduce((most, move) => Math.max(most, move), 0),
    'length',
  );
  return [
    ...counted('events-snapped', moves.length, (count) =>
      msg(
        '{count, plural, one {# event of “{name}” was} other {# events of “{name}” were}} moved onto a street, by at most {farthest}.',
        { name, count, farthest },
      ),
    ),
    ...counted('events-stacked', stacks.repeats, (count) =>
      msg(
        '{count, plural, one {# event of “{name}” repeats} other {# events of “{name}” repeat}} the location of another; the largest stack holds {largest, number}.',
        { name, count, largest: stacks.largest },
      ),
    ),
  ];
}
