import { angleOf, turnBetween } from '../../base/angles';
import { UserError } from '../../base/errors';
import { shuffle, WeightedChoice, type Random } from '../../base/random';
import { msg } from '../../base/text/text';
import { indicesWhere } from '../../data/filter';
import type { Network, Positions } from '../network';
import { coordinatesOf, emptyPositions, pickPositions } from '../positions';
import { Branches } from '../search/branches';

/** Directions within `tolerance` degrees of an axis, either way along it. */
export interface Cone {
  axis: number;
  tolerance: number;
}

export interface Offspring extends Positions {
  parent: Int32Array;
}

/** How many offspring `exactly` may try in one round before it gives up. */
export const MOST_TRIES = 4_000_000;

/**
 * Matérn's cluster process on a network: offspring fall uniformly within `radius` of their parent,
 * by street. With a cone, only those that lie in it as seen from the parent are kept.
 */
export class MaternClusters {
  private readonly branches: Branches;

  constructor(
    private readonly network: Network,
    private readonly radius: number,
    private readonly cone?: Cone,
  ) {
    this.branches = new Branches(network);
  }

  /** What is kept when each parent tries `tries[parent]` offspring. */
  offspring(parents: Positions, tries: Int32Array, random: Random): Offspring {
    const { network, branches, cone } = this;
    const tried = emptyPositions(tries.reduce((sum, count) => sum + count, 0));
    const parentOf = new Int32Array(tried.edge.length);
    let child = 0;
    tries.forEach((count, parent) => {
      if (count === 0) return;
      branches.around(parents.edge[parent], parents.offset[parent], this.radius);
      const { edge, start, end, weight } = branches.stretches();
      const choice = new WeightedChoice(weight);
      for (const last = child + count; child < last; child++) {
        const stretch = choice.draw(random);
        parentOf[child] = parent;
        tried.edge[child] = edge[stretch];
        tried.offset[child] = start[stretch] + random() * (end[stretch] - start[stretch]);
      }
    });
    const all = { ...tried, parent: parentOf };
    if (!cone) return all;
    const [at, from] = [coordinatesOf(network, tried), coordinatesOf(network, parents)];
    const kept = indicesWhere(child, (i) =>
      inCone(cone, at[2 * i] - from[2 * parentOf[i]], at[2 * i + 1] - from[2 * parentOf[i] + 1]),
    );
    return pickOffspring(all, kept);
  }

  /** `count` offspring, each tried by a parent picked at random. */
  exactly(parents: Positions, count: number, random: Random): Offspring {
    const parentCount = parents.edge.length;
    for (let total = count; ; total = Math.min(4 * total, MOST_TRIES)) {
      const tries = new Int32Array(parentCount);
      for (let i = 0; i < total; i++) tries[Math.floor(random() * parentCount)]++;
      const born = this.offspring(parents, tries, random);
      if (born.parent.length >= count) {
        const order = born.parent.map((_, child) => child);
        return pickOffspring(born, shuffle(order, random).subarray(0, count).sort());
      }
      if (total >= MOST_TRIES) throw tooFewKept(born.parent.length, total, count);
    }
  }
}

export function inCone({ axis, tolerance }: Cone, dx: number, dy: number): boolean {
  return Math.abs(turnBetween(axis, angleOf(dx, dy), 180)) <= tolerance;
}

function pickOffspring(all: Offspring, kept: Int32Array | Uint32Array): Offspring {
  return { ...pickPositions(all, kept), parent: new Int32Array(kept).map((i) => all.parent[i]) };
}

function tooFewKept(kept: number, tried: number, count: number): UserError {
  return new UserError(
    'count-not-reached',
    msg(
      'Only {kept, number} of {tried, number} tries lay in the chosen direction from their cluster’s centre, and {count, number} events were asked for. Try a wider tolerance, a larger radius or fewer events.',
      { kept, tried, count },
    ),
  );
}
