import { counted, msg, type Notice } from '../../../base/text/text';
import { PathsBuilder, type Lines } from '../../../data/geometry';
import type { Network } from '../../../network/network';
import { drawSpan, type Crossings, type Span } from '../../../network/roads/along-routes';
import { lesserLinesBeside } from '../../../network/roads/divided/lesser-lines';
import {
  layOutRoutes,
  placeOnRoutes,
  type RouteLayout,
} from '../../../network/roads/place-on-routes';
import { typicalBlock } from '../../../network/roads/routes';
import { joinStreets, type JoinedStreets } from '../../../network/roads/streets';
import type { Inputs } from '../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { metreOf, ROAD_PARAMETERS, roadsOf, type Roads } from '../../../records/roads';
import { streetNamesOf } from '../../../records/street-names';
import { nounFor, type Subject } from '../../../records/subject';
import type { Screening } from '../../../stats/screening/corridors';

export const screenParameters = {
  ...ROAD_PARAMETERS,
  // A ranking that splits a road in two is wrong, so here even a plain call joins them.
  dividedRoads: { ...ROAD_PARAMETERS.dividedRoads, default: 'one' },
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
  roads: Roads;
  streets: JoinedStreets;
  /** With `placeOnRoutes`, it puts simulated events on the routes just as the real ones are. */
  layout: RouteLayout;
  screening: Screening & { crossings: Crossings };
  notices: Notice[];
}

const WINDOW_METRES = 400;
const WINDOW_BLOCKS = 4;

export function screenDefaults({ network, plane }: Inputs<'network'>): Pick<Values, 'window'> {
  const blocks = Number((WINDOW_BLOCKS * typicalBlock(network)).toPrecision(1));
  return { window: plane.unit === 'm' ? WINDOW_METRES : blocks };
}

export function prepareScreen(
  inputs: Inputs<'network+events'>,
  values: Values & { subject?: Subject },
): Screen {
  const { network } = inputs;
  const names = streetNamesOf(inputs, values);
  const roads = roadsOf(inputs, values);
  const streets = joinStreets(network, names, roads.divided);
  const layout = layOutRoutes(network, streets, metreOf(inputs), values.window);
  const events = placeOnRoutes(layout, inputs.events.positions);
  const { crossings } = layout;
  const notices = [
    ...roads.notices,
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
    ...counted('events-left-to-major-streets', events.ceded, (count) =>
      msg(
        'What happens at a junction does not count for a minor street there, which has few events elsewhere. So the busier streets alone are charged with {events} at junctions.',
        { events: nounFor(values).count(count) },
      ),
    ),
  ];
  return {
    network,
    roads,
    streets,
    layout,
    screening: { events, crossings, window: values.window, tolerance: network.tolerance },
    notices,
  };
}

/** One row for each list of spans, with every carriageway of each. */
export function spanLines({ network, streets }: Screen, rows: Span[][]): Lines {
  const { routes, divided } = streets;
  const builder = new PathsBuilder();
  const beside = divided && lesserLinesBeside(divided, routes);
  for (const spans of rows) {
    for (const span of spans.filter(({ route }) => !routes.lesser[route])) {
      drawSpan(builder, network, routes, span);
      if (!beside) continue;
      for (const side of beside(span)) drawSpan(builder, network, divided.routes, side);
    }
    builder.endRow();
  }
  return builder.finish('lines');
}
