import type { Text } from '../../../base/text/text';
import { pickPoints } from '../../../data/geometry';
import { joinTolerance } from '../../../network/build/build';
import { stacksAt } from '../../../network/stacks';
import { defineTask, type Context, type Runtime } from '../../../plugin/analysis';
import type { Inputs } from '../../../plugin/inputs';
import type { Parameter } from '../../../plugin/parameters';
import type { Result } from '../../../plugin/result';
import { mergedNotice } from '../../../records/repeats';
import { roundedDown } from '../../../stats/distance-grid';
import { planarEstimator, planarTheory, type PlanarCurve } from '../../../stats/planar/curves';
import { scatterLike, type PlanarPattern } from '../../../stats/planar/pattern';
import { sideLengths, type ObservationWindow } from '../../../stats/planar/window';
import { windowOf } from '../../../stats/planar/window-of';
import {
  withWindow,
  chooseWindow,
  defaultWindow,
  WINDOW_PARAMETERS,
  type Windowed,
  type WindowValues,
} from '../../shared/planar-window';
import { stackCaveats, type Caveats, type Rerun } from './caveats';
import { FUNCTIONS, PLANAR_K } from './functions';
import { CURVE_PARAMETERS, merge, type CurveValues } from './parameters';
import { inSlices, scatteredSlice } from './slices';
import { curvesOf, pacedTrial, testCurve, type Trial, type Ungridded } from './trial';

interface Payload extends PlanarPattern {
  curves: PlanarCurve[];
}

const dataTask = defineTask('planar-data', (payload: Payload & { slices: number }) => {
  const window = windowOf(payload.shape);
  const estimators = payload.curves.map((curve) => planarEstimator(window, curve));
  return (_, index) =>
    estimators.map((estimate) => estimate(payload.points, scatteredSlice(index, payload.slices)));
});

const simulationTask = defineTask('planar-simulation', (payload: Payload) => {
  const window = windowOf(payload.shape);
  const estimators = payload.curves.map((curve) => planarEstimator(window, curve));
  return (random) => {
    const points = scatterLike(payload, window, random);
    return estimators.map((estimate) => estimate(points));
  };
});

export const PLANAR_TASKS = [dataTask, simulationTask];

const IN_THE_PLANE: Text = 'Clustering in the plane';

/** What the declarations of the summary functions in the plane have in common. */
export const PLANAR_FUNCTION = {
  group: IN_THE_PLANE,
  needs: 'events',
  tasks: PLANAR_TASKS,
} as const;

export const PLANAR_PARAMETERS = { ...CURVE_PARAMETERS, ...WINDOW_PARAMETERS, merge };

export const PLANAR_ASSUMPTIONS: Text =
  'Events could have happened anywhere in the study area, and distances are straight lines. That is false for events on streets: even random ones then look clustered, so use the network functions for them.';

export const pairCorrection = {
  kind: 'choice',
  label: 'Edge correction',
  help: 'Makes up for neighbours that lie beyond the edge of the study area.',
  options: { translation: 'Translation', isotropic: 'Isotropic (Ripley)', none: 'None' },
  default: 'translation',
  advanced: true,
} as const satisfies Parameter;

export const nearestCorrection = {
  ...pairCorrection,
  options: { border: 'Border (reduced sample)', none: 'None' },
  default: 'border',
} as const satisfies Parameter;

type Given = WindowValues & { merge?: boolean };
type Defaults = { rMax: number; window: NonNullable<WindowValues['window']> };

/** Defaults with a range that holds so many `neighbours` of a random event, if the window allows. */
export function planarDefaults(
  inputs: Inputs<'events'>,
  given: Given,
  neighbours: number,
): Defaults {
  const { window, kept } = chooseWindow(inputs, inputs.events.points, given);
  return {
    rMax: planarRange(window, kept.length, neighbours),
    window: defaultWindow(inputs, given),
  };
}

/** Enough for the pair functions to show the scale of clusters, and for G and F to come near 1. */
export const NEIGHBOURS = { pairs: 200, nearest: 4 };

export function planarRange(window: ObservationWindow, count: number, neighbours: number): number {
  const { size, bounds } = window;
  const holding = Math.sqrt((neighbours * size) / count / Math.PI);
  return roundedDown(Math.min(holding, Math.min(Math.sqrt(size), ...sideLengths(bounds)) / 4));
}

export async function runPlanarFunction(
  analysis: string,
  context: Context<'events', CurveValues & Given>,
  shape: Ungridded<PlanarCurve>,
): Promise<Result> {
  const { inputs, parameters } = context;
  const { pattern, caveats } = planarSetting(inputs, parameters, { analysis, parameters });
  const curve = { ...shape, rMax: parameters.rMax, steps: parameters.steps };
  const trial = planarTrial(context, pattern, curvesOf(curve, parameters));
  const result = await testCurve(context, trial, {
    kind: curve.name === 'K' ? PLANAR_K : FUNCTIONS[curve.name],
    theory: planarTheory(pattern.window, curve, pattern.kept.length),
    caveats,
  });
  return withWindow(result, pattern.window);
}

export function planarTrial(
  runtime: Runtime,
  pattern: PlanarPattern,
  curves: PlanarCurve[],
): Trial {
  const { points, shape, anchors } = pattern;
  const payload = { points, shape, anchors, curves };
  return pacedTrial(
    () => inSlices(runtime, dataTask, payload, { centres: points.xy.length / 2 }),
    (options) => runtime.repeat(simulationTask, payload, options),
  );
}

/** The events in their window, merged if that is asked for, and what the reader must know of them. */
export function planarSetting(
  inputs: Inputs<'events'>,
  values: Given,
  rerun: Rerun,
): { pattern: Windowed; caveats: Caveats } {
  const { points } = inputs.events;
  const tolerance = joinTolerance(points.xy, inputs.plane.unit);
  const merged = values.merge ? stacksAt(points.xy, tolerance) : undefined;
  const pattern = chooseWindow(inputs, merged ? pickPoints(points, merged.first) : points, values);
  const caveats = stackCaveats(stacksAt(pattern.points.xy, tolerance), rerun);
  caveats.sentences.unshift(
    'Chance here means that every place in the study area is equally likely.',
  );
  caveats.notices.unshift(
    ...(merged ? mergedNotice(merged.repeats, merged.first.length) : []),
    ...pattern.notices,
  );
  if (inputs.scope.streets !== null) {
    caveats.notices.push({
      code: 'planar-on-streets',
      message:
        'This method ignores the streets. Events that can happen only on streets look clustered in the plane even when they are random, so trust the network functions for them.',
      count: 0,
      warning: true,
    });
    caveats.actions.push({
      label: 'Compare with the network',
      run: { analysis: 'planar-vs-network', parameters: {} },
    });
  }
  return { pattern, caveats };
}
