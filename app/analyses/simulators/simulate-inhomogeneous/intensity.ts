import { max, min } from 'd3-array';
import { RADIANS_PER_DEGREE } from '../../../base/angles';
import { UserError } from '../../../base/errors';
import type { Random } from '../../../base/random';
import { counted, msg, type Notice } from '../../../base/text/text';
import { fieldNamed } from '../../../data/fields';
import type { Network, Positions } from '../../../network/network';
import { coordinatesOf, emptyPositions } from '../../../network/positions';
import { ratedStretches, segmentRates } from '../../../network/sampling/exposure';
import { PositionSampler } from '../../../network/sampling/sampling';
import type { Inputs } from '../../../plugin/inputs';

/** The intensity at a point, as a share of its highest value. */
type Surface = (x: number, y: number) => number;

export function surfaceOf(
  network: Network,
  shape: 'centre' | 'trend' | 'waves',
  { contrast, direction, scale }: { contrast: number; direction: number; scale: number },
): Surface {
  const cos = Math.cos(direction * RADIANS_PER_DEGREE);
  const sin = Math.sin(direction * RADIANS_PER_DEGREE);
  const [first, last] = spanOf(network.shapeX.map((x, i) => x * cos + network.shapeY[i] * sin));
  const [centreX, centreY] = [network.shapeX, network.shapeY]
    .map(spanOf)
    .map(([low, high]) => (low + high) / 2);
  const heights: Record<typeof shape, Surface> = {
    centre: (x, y) => Math.exp(-((x - centreX) ** 2 + (y - centreY) ** 2) / (2 * scale ** 2)),
    trend: (x, y) => (last > first ? (x * cos + y * sin - first) / (last - first) : 1),
    waves: (x, y) => (1 + Math.sin((2 * Math.PI * (x * cos + y * sin)) / scale)) / 2,
  };
  const height = heights[shape];
  return (x, y) => (1 + (contrast - 1) * height(x, y)) / contrast;
}

/** Thins uniform places until `count` are left. */
export function drawBySurface(
  network: Network,
  surface: Surface,
  count: number,
  random: Random,
): Positions {
  const uniform = new PositionSampler(network);
  const kept = emptyPositions(count);
  for (let size = 0; size < count;) {
    const tried = uniform.anywhere(count - size, random);
    const xy = coordinatesOf(network, tried);
    tried.edge.forEach((edge, i) => {
      if (random() >= surface(xy[2 * i], xy[2 * i + 1])) return;
      kept.edge[size] = edge;
      kept.offset[size++] = tried.offset[i];
    });
  }
  return kept;
}

export function drawByField(
  { network, streets }: Inputs<'network'>,
  name: string | undefined,
  count: number,
  random: Random,
): { positions: Positions; notices: Notice[] } {
  if (name === undefined) {
    throw new UserError(
      'missing-parameter',
      'Choose the field that events should follow (--field).',
    );
  }
  const field = fieldNamed(streets.layer, name);
  const rates = field.type === 'number' ? field.values : new Float64Array();
  const isUsable = (row: number): boolean => rates[row] >= 0 && rates[row] < Infinity;
  const stretches = ratedStretches(network, segmentRates(network, streets.lines, rates));
  if (stretches.edge.length === 0) {
    throw new UserError(
      'no-positive-values',
      msg('No street has a number above zero in “{name}”. Choose another field.', { name }),
    );
  }
  const unusable = streets.keep.filter((kept, row) => kept && !isUsable(row)).length;
  return {
    positions: new PositionSampler(network, stretches).anywhere(count, random),
    notices: counted('streets-without-value', unusable, (rows) =>
      msg(
        '{rows, plural, one {# street has a missing or negative “{name}” and gets} other {# streets have a missing or negative “{name}” and get}} no events.',
        { rows, name },
      ),
    ),
  };
}

/** The longer side of the network's bounding box. */
export function widthOf({ shapeX, shapeY }: Network): number {
  return Math.max(...[shapeX, shapeY].map(spanOf).map(([low, high]) => high - low));
}

function spanOf(values: Float64Array): [number, number] {
  return [min(values) ?? NaN, max(values) ?? NaN];
}
