import type { Network, Positions } from '../network';
import { emptyPositions } from '../positions';
import { Disc } from '../search/disc';

export interface Member {
  edge: number;
  offset: number;
}

/** Places that come and go, for processes in which each arrival depends on those around it. */
export class Population<M extends Member = Member> {
  readonly members: M[] = [];
  private readonly onEdge = new Map<number, M[]>();
  private readonly disc: Disc;

  constructor(network: Network) {
    this.disc = new Disc(network);
  }

  add(member: M): void {
    this.members.push(member);
    const neighbours = this.onEdge.get(member.edge);
    if (neighbours) neighbours.push(member);
    else this.onEdge.set(member.edge, [member]);
  }

  /** The last member takes the place of the one removed. */
  remove(index: number): void {
    const { members } = this;
    const neighbours = this.onEdge.get(members[index].edge) ?? [];
    neighbours.splice(neighbours.indexOf(members[index]), 1);
    members[index] = members[members.length - 1];
    members.pop();
  }

  /** Whether any member nearer than `radius` by street passes the test. */
  someWithin(
    { edge, offset }: Member,
    radius: number,
    test: (member: M, distance: number) => boolean = () => true,
  ): boolean {
    const { disc } = this;
    disc.centreOn(edge, offset);
    disc.growTo(radius);
    for (let i = 0; i < disc.edgeCount; i++) {
      for (const member of this.onEdge.get(disc.edges[i]) ?? []) {
        const distance = disc.distanceTo(member.edge, member.offset);
        if (distance < radius && test(member, distance)) return true;
      }
    }
    return false;
  }

  positions(): Positions {
    const positions = emptyPositions(this.members.length);
    this.members.forEach(({ edge, offset }, i) => {
      positions.edge[i] = edge;
      positions.offset[i] = offset;
    });
    return positions;
  }
}
