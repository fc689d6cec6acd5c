import { UserError } from '../../base/errors';
import { msg, nested, type Text } from '../../base/text/text';
import type { Field } from '../../data/fields';
import { rowCount, type Lines } from '../../data/geometry';
import type { Network, Positions } from '../../network/network';
import { coordinatesOf } from '../../network/positions';
import { value, type Result } from '../../plugin/result';

export function newEvents(
  name: Text,
  network: Network,
  positions: Positions,
  fields: Field[] = [],
): Result {
  const count = positions.edge.length;
  if (count === 0) {
    throw new UserError(
      'no-events-simulated',
      'This simulation gave no events. Ask for more, or try another seed.',
    );
  }
  const geometry = { kind: 'points', xy: coordinatesOf(network, positions) } as const;
  return {
    summary: msg(
      'The new layer “{name}” holds {count, plural, one {# simulated event} other {# simulated events}}.',
      { name: nested(name), count },
    ),
    values: { events: value('Events', count, 'count') },
    tables: {},
    views: [],
    notices: [],
    layers: [{ name, role: 'events', geometry, fields }],
  };
}

export function newStreets(name: Text, geometry: Lines, fields: Field[] = []): Result {
  const count = rowCount(geometry);
  return {
    summary: msg(
      'The new layer “{name}” holds {count, plural, one {# simulated street segment} other {# simulated street segments}}.',
      { name: nested(name), count },
    ),
    values: { segments: value('Segments', count, 'count') },
    tables: {},
    views: [],
    notices: [],
    layers: [{ name, role: 'streets', geometry, fields }],
  };
}
