import { bucketBy } from '../../base/buckets';
import { WeightedChoice, type Random } from '../../base/random';
import type { Network, Positions } from '../network';
import { emptyPositions } from '../positions';

/** Stretches of edges, each with its share of the events that fall on them all. */
export interface Stretches {
  edge: ArrayLike<number>;
  start: ArrayLike<number>;
  end: ArrayLike<number>;
  weight: ArrayLike<number>;
}

/** Every edge, weighted by its length: complete randomness. */
export function wholeNetwork({ edgeCount, edgeLength }: Network): Stretches {
  return {
    edge: new Int32Array(edgeCount).map((_, edge) => edge),
    start: new Float64Array(edgeCount),
    end: edgeLength,
    weight: edgeLength,
  };
}

/** Draws independent positions: a stretch by its weight, then a place on it uniformly. */
export class PositionSampler {
  /** The stretches in order of part, each as its edge, start and length, so that a draw reads one place. */
  private readonly spans: Float64Array;
  private readonly partStart: Int32Array;
  private readonly choice: WeightedChoice;

  constructor(network: Network, { edge, start, end, weight }: Stretches = wholeNetwork(network)) {
    const parts = Int32Array.from(edge).map((own) => network.edgePart[own]);
    const { start: partStart, items } = bucketBy(parts, network.partLength.length);
    this.partStart = partStart;
    this.spans = new Float64Array(3 * items.length);
    items.forEach((i, slot) => {
      this.spans[3 * slot] = edge[i];
      this.spans[3 * slot + 1] = start[i];
      this.spans[3 * slot + 2] = end[i] - start[i];
    });
    this.choice = new WeightedChoice(Float64Array.from(items).map((i) => weight[i]));
  }

  /** `count` positions anywhere on the network. */
  anywhere(count: number, random: Random): Positions {
    const drawn = emptyPositions(count);
    for (let i = 0; i < count; i++) this.place(drawn, i, this.choice.draw(random), random);
    return drawn;
  }

  /** `counts[part]` positions in each part. A part with a count must have some weight. */
  byPart(counts: Int32Array, random: Random): Positions {
    const drawn = emptyPositions(counts.reduce((sum, count) => sum + count, 0));
    const { choice, partStart } = this;
    for (let part = 0, i = 0; part < counts.length; part++) {
      for (const end = i + counts[part]; i < end; i++)
        this.place(drawn, i, choice.draw(random, partStart[part], partStart[part + 1]), random);
    }
    return drawn;
  }

  private place(drawn: Positions, index: number, slot: number, random: Random): void {
    const { spans } = this;
    drawn.edge[index] = spans[3 * slot];
    drawn.offset[index] = spans[3 * slot + 1] + random() * spans[3 * slot + 2];
  }
}

/**
 * Uniform places in order along the edges: the gaps between them are exponential, scaled to fill the
 * part. That needs no look-up for each place, and later steps find their data already sorted.
 */
export function orderedUniformSampler(
  { edgePart, edgeLength, partLength }: Network,
  counts: Int32Array,
): (random: Random) => Positions {
  const { start, items: edges } = bucketBy(edgePart, counts.length);
  const total = counts.reduce((sum, count) => sum + count, 0);
  return (random) => {
    const { edge, offset } = emptyPositions(total);
    for (let part = 0, first = 0; part < counts.length; first += counts[part++]) {
      const end = first + counts[part];
      let sum = 0;
      for (let i = first; i < end; i++) offset[i] = sum -= Math.log(1 - random());
      const scale = partLength[part] / (sum - Math.log(1 - random()));
      for (let i = first, slot = start[part], passed = 0; i < end; i++) {
        const along = offset[i] * scale;
        while (along - passed > edgeLength[edges[slot]] && slot + 1 < start[part + 1]) {
          passed += edgeLength[edges[slot++]];
        }
        edge[i] = edges[slot];
        offset[i] = Math.max(0, Math.min(along - passed, edgeLength[edge[i]]));
      }
    }
    return { edge, offset };
  };
}
