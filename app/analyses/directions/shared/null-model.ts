import { UserError } from '../../../base/errors';
import { nested, msg, quantity, type Text } from '../../../base/text/text';
import type { Network } from '../../../network/network';
import { countByPart } from '../../../network/positions';
import { typicalSpacing } from '../../../network/sampling/spacing';
import { distinctPlaces } from '../../../network/stacks';
import type { Inputs } from '../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { value, type Value } from '../../../plugin/result';
import {
  CHANCE_PARAMETERS,
  chanceFor,
  type ChanceOptions,
  type ChanceValues,
  type Comparison,
} from '../../../records/chance/chance';
import { scatterChance, type Chance, type Interaction } from '../../../records/chance/model';
import { ignoredAs } from '../../../records/recording/recording';

export const nullModelParameters = {
  ...CHANCE_PARAMETERS,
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

type Values = ValuesOf<typeof nullModelParameters>;

/** What the directions are compared with. Each location counts once, in data and patterns alike. */
export function chooseNullModel(
  inputs: Inputs<'network+events'>,
  given: Values,
  trend?: ChanceOptions['trend'],
): Comparison {
  const { network, events } = inputs;
  const places = distinctPlaces(network, events.positions);
  const interaction = interactionOf(network, countByPart(network, places), given);
  const values: ChanceValues = interaction
    ? { subject: given.subject, recording: 'exact' }
    : { ...given, recording: given.model === 'junctions' ? 'junctions' : given.recording };
  const comparison = chanceFor(inputs, values, { trend, repeats: 'stay' });
  return {
    ...comparison,
    ...(comparison.isEven && { chance: { ...scatterChance(network, places), interaction } }),
    others: interaction ? nested(INTERACTING[interaction.kind]) : comparison.others,
    notices: ignoredAs('events-at-junctions', comparison.notices),
  };
}

/** For use inside a sentence. */
const INTERACTING: Record<Interaction['kind'], Text> = {
  matern: 'random clusters on these streets',
  inhibition: 'evenly spread events on these streets',
};

/** `counts` holds the number of places in each part of the network. */
function interactionOf(
  network: Network,
  counts: Int32Array,
  given: Values,
): Interaction | undefined {
  const { model: kind, clusterSize, clusterRadius, inhibitionDistance } = given;
  const count = counts.reduce((sum, inPart) => sum + inPart, 0);
  if (kind === 'matern') {
    const radius = clusterRadius === 'auto' ? typicalSpacing(network, count, 4) : clusterRadius;
    if (clusterRadius !== 'auto' && radius < 10 * network.tolerance) throw tooTight(network);
    return { kind, radius, clusterSize };
  }
  if (kind !== 'inhibition') return undefined;
  if (inhibitionDistance !== 'auto') return { kind, distance: inhibitionDistance };
  // A scrap of street that holds several events must still have room for them.
  const fitting = network.partLength.reduce(
    (least, length, part) =>
      counts[part] > 1 ? Math.min(least, length / counts[part] / 3) : least,
    Infinity,
  );
  return { kind, distance: Math.min(fitting, typicalSpacing(network, count) / 2) };
}

export function nullModelValues({ interaction: model }: Chance): Record<string, Value> {
  const { clusterRadius, inhibitionDistance } = nullModelParameters;
  if (model?.kind === 'matern') {
    return { clusterRadius: value(clusterRadius.label, model.radius, 'length') };
  }
  return model?.kind === 'inhibition'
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
