import { counted, msg, type Notice } from '../../../base/text/text';
import { fieldNamed } from '../../../data/fields';
import { PathsBuilder, type Lines } from '../../../data/geometry';
import type { Network } from '../../../network/network';
import {
  drawSpan,
  findCrossings,
  placeOnRoutes,
  type Crossings,
  type Span,
} from '../../../network/roads/along-routes';
import { typicalBlock } from '../../../network/roads/routes';
import { guessNameField } from '../../../network/roads/street-names';
import { joinStreets, type JoinedStreets } from '../../../network/roads/streets';
import type { Inputs } from '../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import type { Screening } from '../../../stats/screening/corridors';

export const screenParameters = {
  nameField: {
    kind: 'field',
    of: 'streets',
    types: ['text', 'number'],
    label: 'Street names',
    help: 'Lines with the same name are one street. With no names, lines that run straight on are.',
    optional: true,
  },
  window: {
    kind: 'number',
    label: 'Window',
    help: 'The length of street that is judged at a time. Short windows find spots, and long ones whole routes.',
    unit: 'length',
    above: 0,
  },
} as const satisfies Parameters;

type Values = ValuesOf<typeof screenParameters>;

/** The streets, with the events along them, ready for a window to slide over. */
export interface Screen {
  network: Network;
  streets: JoinedStreets;
  screening: Screening & { crossings: Crossings };
  notices: Notice[];
}

const WINDOW_METRES = 400;
const WINDOW_BLOCKS = 4;

export function screenDefaults({ streets, network, plane }: Inputs<'network'>): Values {
  const blocks = Number((WINDOW_BLOCKS * typicalBlock(network)).toPrecision(1));
  return {
    nameField: guessNameField(streets.layer.fields),
    window: plane.unit === 'm' ? WINDOW_METRES : blocks,
  };
}

export function prepareScreen(
  inputs: Inputs<'network+events'>,
  { nameField, window }: Values,
): Screen {
  const { network } = inputs;
  const names = nameField === undefined ? undefined : fieldNamed(inputs.streets.layer, nameField);
  const streets = joinStreets(network, names);
  const events = placeOnRoutes(network, streets.routes, inputs.events.positions);
  const crossings = findCrossings(streets.routes);
  const notices = [
    ...counted('streets-unnamed', streets.name.filter((name) => name === null).length, (count) =>
      names
        ? msg(
            '{count, plural, one {# street has} other {# streets have}} no name in “{field}”. Such streets are joined where they run straight on, and numbered.',
            { count, field: names.name },
          )
        : 'The streets have no names, so they are joined where they run straight on, and numbered from the longest. If a field holds names, choose it under “Street names” (--name-field).',
    ),
    ...counted('events-on-junctions', events.shared, (count) =>
      msg(
        '{count, plural, one {# event lies on a junction and is} other {# events lie on junctions and are}} shared equally among the streets that meet there, so a street’s count may have a fraction.',
        { count },
      ),
    ),
  ];
  return {
    network,
    streets,
    screening: { events, crossings, window, tolerance: network.tolerance },
    notices,
  };
}

/** One row for each list of spans. */
export function spanLines({ network, streets }: Screen, rows: Span[][]): Lines {
  const builder = new PathsBuilder();
  for (const spans of rows) {
    for (const span of spans) drawSpan(builder, network, streets.routes, span);
    builder.endRow();
  }
  return builder.finish('lines');
}
