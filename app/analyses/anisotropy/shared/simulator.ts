import { UserError } from '../../../base/errors';
import { msg, nested, type Text } from '../../../base/text/text';
import type { Field } from '../../../data/fields';
import type { Points } from '../../../data/geometry';
import type { Runtime } from '../../../plugin/analysis';
import type { Parameter, Parameters } from '../../../plugin/parameters';
import { value, type Result } from '../../../plugin/result';
import { unitVector, type Vector } from '../../../stats/anisotropy/axes';
import { placesOf, pointsAt } from '../../../stats/anisotropy/moving-points';
import type { Progress } from '../../../stats/anisotropy/pairs';
import type { Box } from '../../../stats/planar/window';
import { corner, direction, MOST_EVENTS } from '../../shared/simulator-parameters';
import { elevation } from './parameters';

export const SIMULATOR = { group: 'Simulate', needs: 'nothing' } as const;

export const NEW_LAYER: Text =
  'The new layer becomes the events in use. Its field “replicate” numbers the independent patterns in it.';

export const size = {
  kind: 'number',
  label: 'Side',
  help: 'Of the square, or of the cube, that is filled.',
  unit: 'length',
  above: 0,
  max: 1e7,
  default: 1000,
} as const satisfies Parameter;

export const PLACEMENT = {
  replicates: {
    kind: 'number',
    label: 'Replicates',
    help: 'How many independent patterns to lay over each other.',
    integer: true,
    min: 1,
    max: 1000,
    default: 1,
    advanced: true,
  },
  ...corner,
} as const satisfies Parameters;

export const IN_SPACE = {
  space: {
    kind: 'flag',
    label: 'In three dimensions',
    help: 'Fills a cube, and gives each event a Z coordinate.',
    default: false,
  },
  elevation: { ...elevation, advanced: false, when: { space: [true] } },
} as const satisfies Parameters;

export const STRETCH = {
  stretch: {
    kind: 'number',
    label: 'Stretch',
    help: 'Lengths along the direction are multiplied by this, and those across it shrink so that areas or volumes stay the same. 1 gives no direction.',
    min: 0.2,
    max: 5,
    default: 1 / 0.6,
  },
  direction: {
    ...direction,
    help: 'Of the stretch. On the command line, degrees anticlockwise from east.',
    default: 150,
  },
} as const satisfies Parameters;

export const amount = { kind: 'number', min: 0, max: MOST_EVENTS } as const;
export const length = { kind: 'number', unit: 'length', above: 0, max: 1e7 } as const;

interface Placed {
  size: number;
  x: number;
  y: number;
  space?: boolean;
}

export function boxOf({ size, x, y, space }: Placed): { box: Box; volume: number } {
  const min = space ? [x, y, 0] : [x, y];
  const box: Box = { kind: 'box', min, max: min.map((low) => low + size) };
  return { box, volume: size ** min.length };
}

export function axisOf(values: { direction: number; elevation: number; space: boolean }): Vector {
  return unitVector(values.direction, values.space ? values.elevation : 0);
}

/** A layer of independent patterns. `effort` is about how many points it takes to draw one. */
export function simulateLayer(
  name: Text,
  { parameters, progress }: Runtime & { parameters: Placed & { replicates: number } },
  effort: number,
  draw: (progress: Progress) => Points,
): Result {
  const { replicates, space } = parameters;
  if (effort * replicates > MOST_EVENTS) {
    throw new UserError(
      'too-many-events',
      msg(
        'This would take more than {most, number} events, counting those beyond the edge. Ask for fewer events or replicates, or shorter distances.',
        { most: MOST_EVENTS },
      ),
    );
  }
  const patterns = Array.from({ length: replicates }, (_, done) => {
    const report: Progress = (share) => progress((done + share) / replicates, 'Simulating');
    report(0);
    return placesOf(draw(report));
  });
  const values = Float64Array.from(patterns.flatMap((places, i) => places.map(() => i + 1)));
  const count = values.length;
  if (count === 0) {
    throw new UserError('no-events-simulated', 'No event fell in the study area. Ask for more.');
  }
  const geometry = pointsAt(patterns.flat(), space ? 3 : 2);
  const fields: Field[] = [{ type: 'number', name: 'replicate', values }];
  return {
    summary: msg(
      'The new layer “{name}” holds {count, plural, one {# simulated event} other {# simulated events}}, in {replicates, plural, one {one pattern} other {# independent patterns}}.',
      { name: nested(name), count, replicates },
    ),
    values: { events: value('Events', count, 'count') },
    tables: {},
    views: [],
    notices: [],
    layers: [{ name, role: 'events', geometry, fields }],
  };
}
