import { mean } from 'd3-array';
import type { Random } from '../../base/random';
import type { Network, Positions } from '../../network/network';
import { carryPositions, weighNetwork } from '../../network/weighted';
import { defineTask, type Runtime } from '../../plugin/analysis';
import { chanceSampler } from '../../records/chance/draw';
import type { FittedChance } from '../../records/chance/fit';
import type { Chance } from '../../records/chance/model';
import { neighbourEvidence, type NeighbourOptions } from '../../stats/hot-spots/by-neighbours';
import { streetEvidence } from '../../stats/hot-spots/by-streets';
import { patternOf, type Pattern } from '../../stats/hot-spots/pattern';
import { maximumTest } from '../../stats/maximum-test';

export type Method = { method: 'streets' } | ({ method?: 'neighbours' } & NeighbourOptions);

/** Events to be labelled, beside the model that they are tested against. */
export interface Testable {
  /** On streets stretched in proportion to their rates by chance, where those differ. */
  pattern: Pattern;
  /** The streets as they are, on which the model lies. */
  network: Network;
  chance: Chance;
}

/** Streets that the records do not cover shrink to this share of the usual rate. */
const UNCOVERED = 1e-3;

export function testable(
  network: Network,
  { chance, rates }: FittedChance,
  stackRadius?: number,
): Testable {
  const least = UNCOVERED * (mean(rates ?? [], (rate) => rate || undefined) ?? 0);
  const stretched = rates
    ? weighNetwork(
        network,
        rates.map((rate) => Math.max(rate, least)),
      )
    : network;
  const pattern = patternOf(stretched, carry(chance.events, network, stretched), stackRadius);
  return { pattern, network, chance };
}

interface Payload {
  method: Method;
  /** An unset network is the run's own, which the workers already hold. */
  testables: { network?: Network; stretched?: Network; chance: Chance; stackRadius: number }[];
}

/** A p-value for each pattern against its model, allowing for the number of patterns. NaN with no simulations. */
export async function testPatterns(
  testables: Testable[],
  options: Method & { simulations: number },
  { repeat, inputs }: Pick<Runtime, 'repeat'> & { inputs: { network: Network } },
): Promise<number[]> {
  if (options.simulations === 0) return testables.map(() => NaN);
  const payload: Payload = {
    method: options,
    testables: testables.map(({ network, pattern, chance }) => ({
      ...(network !== inputs.network && { network }),
      ...(pattern.network !== network && { stretched: pattern.network }),
      chance,
      stackRadius: pattern.stackRadius,
    })),
  };
  const simulated = await repeat(simulateOneRate, payload, {
    count: options.simulations,
    stage: 'Simulating random events',
  });
  const observed = testables.map(({ pattern }) =>
    evidenceBy(options, pattern.network, pattern.positions.edge.length)(pattern),
  );
  const pValues = maximumTest(observed.flat(), simulated);
  return observed.map((statistics) => Math.min(...pValues.splice(0, statistics.length)));
}

export const simulateOneRate = defineTask('one-rate', ({ method, testables }: Payload, shared) => {
  const simulators = testables.map(
    ({ network = shared.network, stretched = network, chance, stackRadius }) => {
      const draw = chanceSampler(network, chance);
      const evidence = evidenceBy(method, stretched, chance.events.edge.length);
      return (random: Random) =>
        evidence(patternOf(stretched, carry(draw(random), network, stretched), stackRadius));
    },
  );
  return (random): number[] => simulators.flatMap((simulate) => simulate(random));
});

function carry(positions: Positions, from: Network, to: Network): Positions {
  return from === to ? positions : carryPositions(positions, from, to);
}

function evidenceBy(
  method: Method,
  network: Network,
  events: number,
): (pattern: Pattern) => number[] {
  return method.method === 'streets'
    ? streetEvidence(network, events)
    : (pattern) => neighbourEvidence(pattern, method);
}
