import { UserError } from '../../../base/errors';
import { msg, quantity, type Notice, type Text } from '../../../base/text/text';
import { indicesWhere } from '../../../data/filter';
import { pickPoints, type Points } from '../../../data/geometry';
import { joinTolerance } from '../../../network/build/build';
import { stacksAt } from '../../../network/stacks';
import type { Runtime } from '../../../plugin/analysis';
import type { Inputs } from '../../../plugin/inputs';
import type { Result } from '../../../plugin/result';
import { mergedNotice } from '../../../records/repeats';
import { interactionOf, type Interaction } from '../../../stats/anisotropy/interaction';
import { breadthOf, type Pattern, type Progress } from '../../../stats/anisotropy/pairs';
import { convexHull } from '../../../stats/planar/outline';
import { boxAround, sideLengths } from '../../../stats/planar/window';
import {
  withWindow,
  chooseWindow,
  defaultWindow,
  type Windowed,
  type WindowValues,
} from '../../shared/planar-window';

export type SettingValues = WindowValues & { space?: boolean };
type Defaults = { window: NonNullable<WindowValues['window']> };

/** Heights count as a third dimension from this share of the shorter side; less is mere terrain. */
const DEEP = 0.05;
/** The hull of n uniform points misses about 8 ln(n)/3n of their rectangle. This is well beyond. */
const EMPTY_CORNERS = 4.5;
/** Each step about doubles the pairs in the plane. */
const GROWTH = 1.4;

/** Empty corners would pass for a direction, so points that do not fill a rectangle get their hull. */
export function planeDefaults(inputs: Inputs<'events'>, given: SettingValues): Defaults {
  const window = defaultWindow(inputs, given);
  const free = window === 'rectangle' && !given.window && !given.bounds && !given.space;
  return { window: free && leavesCornersEmpty(inputs.events.points) ? 'hull' : window };
}

export function spaceDefaults(
  inputs: Inputs<'events'>,
  given: SettingValues,
): Defaults & { space: boolean } {
  const { points } = inputs.events;
  const [width, height, depth = 0] = sideLengths(boxAround(points));
  const deep = depth > DEEP * Math.min(width, height) && inputs.scope.streets === null;
  const boxed = defaultWindow(inputs, given) === 'rectangle';
  const space = given.space ?? (given.bounds ? given.bounds.length === 6 : deep && boxed);
  return { space, ...planeDefaults(inputs, { ...given, space }) };
}

/** The distinct locations in their window. Two events at one place have no direction between them. */
export function settingOf(
  inputs: Inputs<'events'>,
  values: SettingValues,
  minimum: number,
  given: Points = inputs.events.points,
): Windowed {
  const { space = false } = values;
  const { stackOf } = stacksAt(given.xy, joinTolerance(given.xy, inputs.plane.unit));
  const seen = new Set<string>();
  const isFirst = Array.from(stackOf, (stack, i) => {
    const before = seen.size;
    return seen.add([stack, space ? given.z?.[i] : 0].join()).size > before;
  });
  const distinct = indicesWhere(isFirst.length, (i) => isFirst[i]);
  if (distinct.length < minimum) {
    throw new UserError(
      'too-few-events',
      msg(
        'The events lie at {count, plural, one {# location} other {# distinct locations}}, and this needs at least {minimum, number}.',
        { count: distinct.length, minimum },
      ),
    );
  }
  const windowed = chooseWindow(inputs, pickPoints(given, distinct), values, { space, minimum });
  const merged = mergedNotice(isFirst.length - distinct.length, distinct.length);
  return { ...windowed, notices: [...merged, ...windowed.notices] };
}

export function surveyOf(runtime: Runtime, setting: Pattern, kind?: string): Interaction {
  return asStated(
    interactionOf(setting, stageOf(runtime, 'Finding the scale of the pattern')),
    kind,
  );
}

/** The user's word on the kind of pattern takes precedence. */
export function asStated(found: Interaction, kind = 'auto'): Interaction {
  return kind === 'auto' ? found : { ...found, regular: kind === 'regular' };
}

export function stageOf(runtime: Runtime, stage: Text): Progress {
  return (fraction) => runtime.progress(fraction, stage);
}

/** What `attempt` gives at a default distance, which grows until that `suffices` or can grow no more. */
export function lengthened<Outcome>(
  pattern: Pattern,
  usual: number,
  attempt: (distance: number) => Outcome,
  suffices: (outcome: Outcome) => boolean,
): Outcome {
  const limit = furthestIn(pattern);
  for (let distance = usual; ; distance = Math.min(limit, GROWTH * distance)) {
    const outcome = attempt(distance);
    if (distance >= limit || suffices(outcome)) return outcome;
  }
}

export function requireWithin(pattern: Pattern, distance: number, flag: string): void {
  const limit = furthestIn(pattern);
  if (distance <= limit) return;
  throw new UserError(
    'range-too-long',
    msg('{distance} is too far for this study area. Choose at most {limit} ({flag}).', {
      distance: quantity(distance, 'length'),
      limit: quantity(limit, 'length'),
      flag,
    }),
  );
}

/** Adds the study area and its notices, and the warning that is due where there are streets. */
export function inSetting(inputs: Inputs<'events'>, setting: Windowed, result: Result): Result {
  const notices = [...result.notices, ...setting.notices];
  return onStreets(inputs, withWindow({ ...result, notices }, setting.window));
}

export function onStreets(inputs: Inputs<'events'>, result: Result): Result {
  if (inputs.scope.streets === null) return result;
  const warning: Notice = {
    code: 'planar-on-streets',
    message:
      'This method ignores the streets, and on street data it mostly finds the street grid. “Neighbour directions” (directions) allows for the way the streets run.',
    count: 0,
    warning: true,
  };
  return {
    ...result,
    notices: [warning, ...result.notices],
    actions: [
      {
        label: 'Neighbour directions on the network',
        run: { analysis: 'directions', parameters: {} },
      },
      ...(result.actions ?? []),
    ],
  };
}

/** Beyond this, too few pairs fit in the window for any edge correction. */
function furthestIn({ window }: Pattern): number {
  return 0.75 * breadthOf(window);
}

function leavesCornersEmpty({ xy }: Points): boolean {
  const { min, max } = boxAround({ kind: 'points', xy });
  const hull = convexHull(xy);
  const area = hull.reduce((sum, a, i) => {
    const b = hull[(i + 1) % hull.length];
    return sum + ((xy[2 * a] + xy[2 * b]) / 2 - min[0]) * (xy[2 * b + 1] - xy[2 * a + 1]);
  }, 0);
  const count = xy.length / 2;
  const empty = 1 - area / ((max[0] - min[0]) * (max[1] - min[1]));
  return empty > Math.max(0.01, (EMPTY_CORNERS * Math.log(count)) / count);
}
