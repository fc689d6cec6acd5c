import { Disc } from '../../network/search/disc';
import { neighbourVolumes } from '../../network/search/neighbours';
import type { Pattern } from './pattern';

/** Every event's volume for some values of k. */
export class Volumes {
  private readonly all: Float64Array[];
  /** For each stack, the length of street within the stack radius; 0 for a lone event. */
  private readonly footprint: Float64Array;

  constructor(
    private readonly pattern: Pattern,
    private readonly ranks: number[],
  ) {
    const { network, positions, stacks, stackRadius } = pattern;
    this.all = neighbourVolumes(network, positions, ranks);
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
    return this.all[this.ranks.indexOf(k)];
  }

  /**
   * Were a stack of m events scattered over its footprint, the j-th of the others would be expected at
   * j / m of that footprint. No event of the stack gets a smaller volume, and all get the same one.
   */
  spread(k: number): Float64Array {
    const { stackOf, size, repeats } = this.pattern.stacks;
    const measured = this.measured(k);
    if (repeats === 0) return measured.slice();
    const ofStack = new Float64Array(size.length);
    for (let s = 0; s < size.length; s++) {
      ofStack[s] = (this.footprint[s] * Math.min(k, size[s] - 1)) / size[s];
    }
    for (let event = 0; event < stackOf.length; event++) {
      ofStack[stackOf[event]] = Math.max(ofStack[stackOf[event]], measured[event]);
    }
    const spread = new Float64Array(stackOf.length);
    for (let event = 0; event < stackOf.length; event++) spread[event] = ofStack[stackOf[event]];
    return spread;
  }
}
