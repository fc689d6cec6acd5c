import { sum } from 'd3-array';
import type { Network } from '../../network/network';
import { countByPart } from '../../network/positions';
import { PositionSampler } from '../../network/sampling/sampling';
import { defineTask, type Runtime } from '../../plugin/analysis';
import { neighbourEvidence, type NeighbourOptions } from '../../stats/hot-spots/by-neighbours';
import { streetEvidence } from '../../stats/hot-spots/by-streets';
import { patternOf, type Pattern } from '../../stats/hot-spots/pattern';
import { maximumTest } from '../../stats/maximum-test';

export type Method = { method: 'streets' } | ({ method?: 'neighbours' } & NeighbourOptions);

interface Payload {
  method: Method;
  /** With no `network`, a pattern lies on the run's own, which the workers already hold. */
  patterns: { network?: Network; counts: Int32Array; stackRadius: number }[];
}

/**
 * A p-value for each pattern against events scattered at one rate, allowing for the number of
 * patterns. NaN with no simulations.
 */
export async function testPatterns(
  patterns: Pattern[],
  options: Method & { simulations: number },
  { repeat, inputs }: Pick<Runtime, 'repeat'> & { inputs: { network: Network } },
): Promise<number[]> {
  if (options.simulations === 0) return patterns.map(() => NaN);
  const payload: Payload = {
    method: options,
    patterns: patterns.map(({ network, positions, stackRadius }) => ({
      ...(network !== inputs.network && { network }),
      counts: countByPart(network, positions),
      stackRadius,
    })),
  };
  const simulated = await repeat(simulateOneRate, payload, {
    count: options.simulations,
    stage: 'Simulating random events',
  });
  const observed = patterns.map((pattern) =>
    evidenceBy(options, pattern.network, pattern.positions.edge.length)(pattern),
  );
  const pValues = maximumTest(observed.flat(), simulated);
  return observed.map((statistics) => Math.min(...pValues.splice(0, statistics.length)));
}

export const simulateOneRate = defineTask('one-rate', ({ method, patterns }: Payload, shared) => {
  const prepared = patterns.map(({ network = shared.network, counts, stackRadius }) => ({
    network,
    counts,
    stackRadius,
    sampler: new PositionSampler(network),
    evidence: evidenceBy(method, network, sum(counts)),
  }));
  return (random): number[] =>
    prepared.flatMap(({ network, counts, stackRadius, sampler, evidence }) =>
      evidence(patternOf(network, sampler.byPart(counts, random), stackRadius)),
    );
});

function evidenceBy(
  method: Method,
  network: Network,
  events: number,
): (pattern: Pattern) => number[] {
  return method.method === 'streets'
    ? streetEvidence(network, events)
    : (pattern) => neighbourEvidence(pattern, method);
}
