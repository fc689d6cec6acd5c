import { UserError } from '../../../base/errors';
import { msg, quantity, type Text } from '../../../base/text/text';
import type { Network } from '../../../network/network';
import { typicalSpacing, type NullModel } from '../../../network/sampling/null-models';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { value, type Value } from '../../../plugin/result';

export const nullModelParameters = {
  model: {
    kind: 'choice',
    label: 'Compare with',
    help: 'The kind of pattern that shows what the streets alone would give. None favours a direction.',
    options: {
      poisson: 'Random events (Poisson)',
      matern: 'Random clusters (Matérn)',
      inhibition: 'Evenly spread events (sequential inhibition)',
      junctions: 'Random junctions',
    },
    default: 'poisson',
    advanced: true,
  },
  clusterSize: {
    kind: 'number',
    label: 'Events in a cluster',
    help: 'The average size of the random clusters.',
    min: 1,
    default: 4,
    advanced: true,
    when: { model: ['matern'] },
  },
  clusterRadius: {
    kind: 'number',
    label: 'Cluster radius',
    help: 'How far a random cluster reaches by street. Automatic: the usual distance from a random event to its fourth neighbour.',
    unit: 'length',
    above: 0,
    auto: true,
    default: 'auto',
    advanced: true,
    when: { model: ['matern'] },
  },
  inhibitionDistance: {
    kind: 'number',
    label: 'Least distance apart',
    help: 'How far the evenly spread events keep from each other. Automatic: half the usual distance from a random event to its nearest neighbour.',
    unit: 'length',
    above: 0,
    auto: true,
    default: 'auto',
    advanced: true,
    when: { model: ['inhibition'] },
  },
} as const satisfies Parameters;

/** For use inside a sentence. */
export const NULL_PATTERNS: Record<NullModel['kind'], Text> = {
  poisson: 'random events on these streets',
  matern: 'random clusters on these streets',
  inhibition: 'evenly spread events on these streets',
  junctions: 'events at random junctions',
};

/** `counts` holds the number of places in each part of the network. */
export function chooseNullModel(
  network: Network,
  counts: Int32Array,
  given: ValuesOf<typeof nullModelParameters>,
): NullModel {
  const { model: kind, clusterSize, clusterRadius, inhibitionDistance } = given;
  const count = counts.reduce((sum, inPart) => sum + inPart, 0);
  if (kind === 'matern') {
    const radius = clusterRadius === 'auto' ? typicalSpacing(network, count, 4) : clusterRadius;
    if (clusterRadius !== 'auto' && radius < 10 * network.tolerance) throw tooTight(network);
    return { kind, radius, clusterSize };
  }
  if (kind !== 'inhibition') return { kind };
  if (inhibitionDistance !== 'auto') return { kind, distance: inhibitionDistance };
  // A scrap of street that holds several events must still have room for them.
  const roomy = network.partLength.reduce(
    (least, length, part) =>
      counts[part] > 1 ? Math.min(least, length / counts[part] / 3) : least,
    Infinity,
  );
  return { kind, distance: Math.min(roomy, typicalSpacing(network, count) / 2) };
}

export function nullModelValues(model: NullModel): Record<string, Value> {
  const { clusterRadius, inhibitionDistance } = nullModelParameters;
  if (model.kind === 'matern') {
    return { clusterRadius: value(clusterRadius.label, model.radius, 'length') };
  }
  return model.kind === 'inhibition'
    ? { inhibitionDistance: value(inhibitionDistance.label, model.distance, 'length') }
    : {};
}

function tooTight({ tolerance }: Network): UserError {
  return new UserError(
    'bad-parameter',
    msg(
      'Clusters that small would merge into single locations. Give a radius (--cluster-radius) of at least {least}.',
      { least: quantity(10 * tolerance, 'length') },
    ),
  );
}
