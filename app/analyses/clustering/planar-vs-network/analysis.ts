import type { Points } from '../../../data/geometry';
import type { Network, Positions } from '../../../network/network';
import { coordinatesOf } from '../../../network/positions';
import { defineAnalysis, defineTask } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import { CHANCE_PARAMETERS } from '../../../records/chance/chance';
import { chanceSampler } from '../../../records/chance/draw';
import type { Chance } from '../../../records/chance/model';
import { networkTheory, type NetworkCurve } from '../../../stats/network-curves';
import { planarEstimator, planarTheory, type PlanarCurve } from '../../../stats/planar/curves';
import type { WindowShape } from '../../../stats/planar/window';
import { windowOf } from '../../../stats/planar/window-of';
import { withWindow, chooseWindow } from '../../shared/planar-window';
import { ANG, MYLLYMAKI, YING } from '../../shared/references';
import { networkCaveats } from '../shared/caveats';
import { networkTrial } from '../shared/experiment';
import { NETWORK_FUNCTION } from '../shared/network-function';
import { merge, rMax, steps } from '../shared/parameters';
import { PLANAR_TASKS, planarTrial } from '../shared/planar-function';
import { pairRange } from '../shared/ranges';
import { settingOf } from '../shared/setting';
import { comparisonResult } from './result';

interface Payload {
  model: Chance;
  shape: WindowShape;
  curve: PlanarCurve;
}

/** Events that are random on the streets, measured as if there were no streets. */
const streetsInThePlane = defineTask('streets-in-the-plane', (payload: Payload, { network }) => {
  const draw = chanceSampler(network, payload.model);
  const estimate = planarEstimator(windowOf(payload.shape), payload.curve);
  return (random) => estimate(pointsAt(network, draw(random)));
});

/** Each is put to a whole test of its own, and more would sharpen the share but little. */
const MOST_STREET_PATTERNS = 99;

export const planarVsNetwork = defineAnalysis({
  ...NETWORK_FUNCTION,
  id: 'planar-vs-network',
  revision: 2,
  title: 'The plane beside the network',
  help: {
    answers:
      'Would a method that ignores the streets give a different answer, and would it be misled?',
    reading:
      'The two charts test the same events, along the streets and in straight lines. The extra line in the planar chart is events scattered at random on the streets: wherever it leaves the band, the planar method has found only the streets.',
    method:
      'Ang’s corrected network K against random events on the streets, and the translation-corrected planar K against random events in the study area. Patterns that are random on the streets are then put to the planar test, to count its false alarms.',
    assumptions:
      'Both methods use the events as snapped to the streets. The study area is the rectangle or convex hull around the streets. For events that can happen only on streets, the network’s verdict is the one to trust.',
    references: [YING, ANG, MYLLYMAKI],
  },
  parameters: {
    rMax,
    simulations: { ...simulations, min: 19, max: 999 },
    window: {
      kind: 'choice',
      label: 'Study area in the plane',
      help: 'The hull leaves less empty space, and so is kinder to the planar method.',
      options: { hull: 'Convex hull of the streets', rectangle: 'Rectangle around the streets' },
      default: 'hull',
      advanced: true,
    },
    steps,
    merge,
    ...CHANCE_PARAMETERS,
  },
  tasks: [...NETWORK_FUNCTION.tasks, ...PLANAR_TASKS, streetsInThePlane],
  defaults: ({ network, events }) => ({ rMax: pairRange(network, events.rows.length) }),

  async run(context) {
    const { inputs, parameters } = context;
    const setting = settingOf(inputs, parameters);
    const { network, events, model } = setting;
    const grid = { rMax: parameters.rMax, steps: parameters.steps };
    const alongStreets: NetworkCurve = { name: 'K', corrected: true, ...grid };
    const curve: PlanarCurve = { name: 'K', correction: 'translation', ...grid };
    const { window, shape } = chooseWindow(inputs, verticesOf(network), parameters);
    const pattern = { points: pointsAt(network, events), shape, anchors: [] };
    const onNetwork = networkTrial(context, setting, {
      curves: [alongStreets],
      data: { events },
      model,
    });
    const inPlane = planarTrial(context, pattern, [curve]);

    const networkData = {
      observed: (await onNetwork.observe())[0],
      theory: setting.isUniform ? networkTheory(alongStreets) : undefined,
    };
    const planarData = {
      observed: (await inPlane.observe())[0],
      theory: planarTheory(window, curve, events.edge.length),
    };
    context.preview(comparisonResult(grid, networkData, planarData));
    const count = parameters.simulations;
    const result = comparisonResult(
      grid,
      { ...networkData, simulated: (await onNetwork.simulate(count)).flat() },
      { ...planarData, simulated: (await inPlane.simulate(count)).flat() },
      await context.repeat(
        streetsInThePlane,
        { model, shape, curve },
        {
          count: Math.min(count, MOST_STREET_PATTERNS),
          stage: 'Testing random street patterns in the plane',
        },
      ),
    );
    const { notices, actions } = networkCaveats(setting, {
      analysis: 'planar-vs-network',
      parameters,
    });
    return withWindow({ ...result, notices, actions }, window);
  },
});

function pointsAt(network: Network, positions: Positions): Points {
  return { kind: 'points', xy: coordinatesOf(network, positions) };
}

function verticesOf({ shapeX, shapeY }: Network): Points {
  const xy = new Float64Array(2 * shapeX.length).map((_, i) => (i & 1 ? shapeY : shapeX)[i >> 1]);
  return { kind: 'points', xy };
}
