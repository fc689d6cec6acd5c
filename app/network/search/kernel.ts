import compiled from '../../../kernel/compiled.json';
import type { Buckets } from '../../base/buckets';
import type { Positions } from '../network';
import type { Traffic } from '../traffic';

/** Positions in order of edge, which is the order of `items`. Each has its slot in that order. */
export type ByEdge = Positions & Buckets;

/** One centre's neighbours, in no order: entries below `count`. The arrays are used again. */
export interface Neighbourhood {
  count: number;
  event: Int32Array;
  /** Along the network. A tie may exceed the reach by the share `TIE`; `stepOf` allows for it. */
  distance: Float64Array;
  /** m(centre, distance), at least 1: how many places lie exactly that far from the centre. */
  boundary: Int32Array;
}

export interface KernelOptions {
  reach: number;
  cacheBytes: number;
  boundary: boolean;
}

/** What `kernel/index.ts` exports. An array is its address in `memory`. */
interface Exports
  extends
    Record<`found${'Slot' | 'Distance' | 'Boundary'}`, Address>,
    Record<`target${'Start' | 'Offset' | 'Weight'}`, Address> {
  memory: { buffer: ArrayBuffer };
  reserve(count: number, size: number): number;
  setArcs(nodeCount: number, ...arrays: number[]): void;
  setEdges(edgeCount: number, ...arrays: number[]): void;
  begin(reach: number, cacheBytes: number, withBoundary: boolean): void;
  makeRoomForTargets(capacity: number): void;
  placeTargets(): void;
  search(edge: number, offset: number, ownSlot: number): number;
  addByStep(count: number, factor: number, step: number, sums: number): void;
}

interface Address {
  value: number;
}

/** Every runtime has it, but only the DOM's types say so. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

let module: object | undefined;

/** One instance of the compiled search, holding one network and one set of targets at a time. */
export class Kernel {
  private readonly code: Exports;
  private capacity = 0;
  private targets?: ByEdge;
  private sums = { at: 0, length: 0 };

  constructor(
    { network, oneWay, arcCost }: Traffic,
    { reach, cacheBytes, boundary }: KernelOptions,
  ) {
    module ??= new WebAssembly.Module(Uint8Array.from(compiled.bytes));
    const code = (this.code = new WebAssembly.Instance(module).exports);
    const copy = (values: Int32Array | Float64Array): number =>
      this.write(code.reserve(values.length, values.BYTES_PER_ELEMENT), values);
    const { arcStart, arcEdge, arcHead, from, to, edgeLength } = network;
    code.setArcs(network.nodeCount, ...[arcStart, arcEdge, arcHead, arcCost].map(copy));
    code.setEdges(network.edgeCount, ...[from, to, edgeLength, Int32Array.from(oneWay)].map(copy));
    code.begin(reach, cacheBytes, boundary);
  }

  load(targets: ByEdge): void {
    // A pattern comes once for each of its slices.
    if (targets === this.targets) return;
    const { code } = this;
    const count = targets.items.length;
    if (count >= this.capacity)
      code.makeRoomForTargets((this.capacity = Math.ceil(1.25 * count) + 1));
    this.write(code.targetStart.value, targets.start);
    this.write(code.targetOffset.value, targets.offset);
    code.placeTargets();
    this.targets = targets;
  }

  /** Returns how many targets it found around a place, leaving out the one in `ownSlot`. */
  search(edge: number, offset: number, ownSlot: number): number {
    return this.code.search(edge, offset, ownSlot);
  }

  /** Where each search leaves the slots that it finds. These views hold until the next `load`. */
  found(): Omit<Neighbourhood, 'count'> {
    const { memory, foundSlot, foundDistance, foundBoundary } = this.code;
    return {
      event: new Int32Array(memory.buffer, foundSlot.value >>> 0, this.capacity),
      distance: new Float64Array(memory.buffer, foundDistance.value >>> 0, this.capacity),
      boundary: new Int32Array(memory.buffer, foundBoundary.value >>> 0, this.capacity),
    };
  }

  /**
   * Totals the targets' `weights` by distance, from 0 to `steps` times `step`. `sweep` makes the
   * searches, and after each calls `add` with what it returned and the centre's weight.
   */
  sumByStep(
    weights: Float64Array,
    { step, steps }: { step: number; steps: number },
    sweep: (add: (count: number, factor: number) => void) => void,
  ): Float64Array {
    const { code } = this;
    const length = steps + 1;
    if (length > this.sums.length) this.sums = { at: code.reserve(length, 8), length };
    const at = this.write(this.sums.at, new Float64Array(length));
    this.write(code.targetWeight.value, weights);
    sweep((count, factor) => code.addByStep(count, factor, step, at));
    return new Float64Array(code.memory.buffer, at >>> 0, length).slice();
  }

  private write(address: number, values: Int32Array | Float64Array): number {
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    new Uint8Array(this.code.memory.buffer).set(bytes, address >>> 0);
    return address;
  }
}
