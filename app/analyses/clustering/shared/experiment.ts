import { Memo } from '../../../base/memo';
import { shuffle, type Random } from '../../../base/random';
import type { Network, Positions } from '../../../network/network';
import { pickPositions } from '../../../network/positions';
import { ratesAt } from '../../../network/sampling/exposure';
import type { OneWay } from '../../../network/traffic';
import { defineTask, type Runtime } from '../../../plugin/analysis';
import { chanceSampler } from '../../../records/chance/draw';
import type { Chance } from '../../../records/chance/model';
import { Convolution } from '../../../stats/density/convolution';
import {
  networkEstimators,
  type NetworkCurve,
  type NetworkPattern,
} from '../../../stats/network-curves';
import { inSlices, scatteredSlice, type SliceCurves } from './slices';
import type { Travel } from './travel';
import { pacedTrial, type Trial } from './trial';

/** Curves to take of the data and of random patterns alike. Plain data: workers get a copy. */
export interface Experiment {
  curves: NetworkCurve[];
  data: NetworkPattern;
  /** `labels` deals the centres and the events anew among the places of both. */
  model: Chance | 'labels';
  /** For inhomogeneous curves: estimated from each pattern in turn, or known for each segment. */
  intensity?: Intensity;
}

export type Intensity = { bandwidth: number } | { rates: Float64Array };

interface Payload extends Experiment {
  /** Sent only where it is not the network that workers already hold. */
  own?: { network: Network; oneWay: OneWay };
}

const dataTask = defineTask('network-data', (payload: Payload & { slices: number }, shared) => {
  const measure = measurer(payload, payload.own?.network ?? shared.network);
  const pattern = payload.data;
  return (_, index) => measure(pattern, scatteredSlice(index, payload.slices));
});

const simulationTask = defineTask('network-simulation', (payload: Payload, shared) => {
  const network = payload.own?.network ?? shared.network;
  const measure = measurer(payload, network);
  const draw = patternSampler(payload, network);
  const intensityAt = payload.intensity && intensityEstimator(network, payload.intensity);
  return (random) => {
    const pattern = draw(random);
    return measure({ ...pattern, intensity: intensityAt?.(pattern.events) });
  };
});

export const NETWORK_TASKS = [dataTask, simulationTask];

export function networkTrial(runtime: Runtime, travel: Travel, experiment: Experiment): Trial {
  const { network, oneWay } = travel;
  const payload: Payload = { ...experiment, ...(oneWay && { own: { network, oneWay } }) };
  const observe: Trial['observe'] = () => {
    const { events, centres } = experiment.data;
    const intensity = payload.intensity && intensityEstimator(network, payload.intensity)(events);
    const measured = { ...payload, data: { events, centres, intensity } };
    const count = (centres ?? events).edge.length;
    return inSlices(runtime, dataTask, measured, { centres: count, shared: { network } });
  };
  return pacedTrial(observe, (options) => runtime.repeat(simulationTask, payload, options));
}

const measurers = new Memo<Network, SliceCurves<NetworkPattern>>();

/** Kept with the network: the distances between its nodes serve the data, the simulations and the next run. */
function measurer({ curves, own }: Payload, network: Network): SliceCurves<NetworkPattern> {
  return measurers.get(network, [curves], () => networkEstimators(network, curves, own?.oneWay));
}

function patternSampler(
  { model, data }: Experiment,
  network: Network,
): (random: Random) => NetworkPattern {
  const { events, centres } = data;
  if (model !== 'labels') {
    const draw = chanceSampler(network, model);
    return (random) => ({ events: draw(random), centres });
  }
  const pooled = {
    edge: Int32Array.from([...events.edge, ...(centres?.edge ?? [])]),
    offset: Float64Array.from([...events.offset, ...(centres?.offset ?? [])]),
  };
  return (random) => {
    const dealt = shuffle(
      pooled.edge.map((_, i) => i),
      random,
    );
    return {
      events: pickPositions(pooled, dealt.subarray(0, events.edge.length)),
      centres: pickPositions(pooled, dealt.subarray(events.edge.length)),
    };
  };
}

function intensityEstimator(
  network: Network,
  intensity: Intensity,
): (events: Positions) => Float64Array {
  if ('bandwidth' in intensity) {
    const kernel = new Convolution(network, intensity.bandwidth);
    return (events) => kernel.atEvents(events, { leaveOneOut: true });
  }
  const { shapeOffset } = network;
  const total = intensity.rates.reduce(
    (sum, rate, s) => (rate > 0 ? sum + rate * (shapeOffset[s + 1] - shapeOffset[s]) : sum),
    0,
  );
  // An event on the rim of the records' territory may lie on a street that has no rate.
  const usual = total / network.length;
  return (events) =>
    ratesAt(network, intensity.rates, events).map(
      (rate) => ((rate || usual) * events.edge.length) / total,
    );
}
