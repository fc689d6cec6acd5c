import { Disc } from '../../network/search/disc';
import { nearestNeighbours } from '../../network/search/neighbours';
import type { Pattern } from './pattern';

/** Every event's volume for each k up to some limit. */
export class Volumes {
  private readonly all: Float64Array;
  /** For each stack, the length of street within the stack radius; 0 for a lone event. */
  private readonly footprint: Float64Array;

  constructor(
    private readonly pattern: Pattern,
    kMax: number,
  ) {
    const { network, positions, stacks, stackRadius } = pattern;
    this.all = nearestNeighbours(network, positions, kMax).volume;
    this.footprint = new Float64Array(stacks.size.length);
    if (stacks.repeats === 0) return;
    const disc = new Disc(network);
    stacks.first.forEach((event, stack) => {
      if (stacks.size[stack] === 1) return;
      disc.centreOn(positions.edge[event], positions.offset[event]);
      disc.growTo(stackRadius);
      this.footprint[stack] = disc.volume(stackRadius);
    });
  }

  measured(k: number): Float64Array {
    const count = this.pattern.positions.edge.length;
    return this.all.subarray((k - 1) * count, k * count);
  }

  /**
   * Were a stack of m events scattered over its footprint, the j-th of the others would be expected at
   * j / m of that footprint. No event of the stack gets a smaller volume, and all get the same one.
   */
  spread(k: number): Float64Array {
    const { stackOf, size, repeats } = this.pattern.stacks;
    const measured = this.measured(k);
    if (repeats === 0) return measured.slice();
    const ofStack = this.footprint.map(
      (footprint, s) => (footprint * Math.min(k, size[s] - 1)) / size[s],
    );
    stackOf.forEach((s, event) => (ofStack[s] = Math.max(ofStack[s], measured[event])));
    return measured.map((_, event) => ofStack[stackOf[event]]);
  }
}
