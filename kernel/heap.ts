import { Floats, Ints } from './arrays';

// A binary min-heap of nodes by distance. A node may be pushed again; the caller skips stale pops.

let keys = Floats.of(0);
let items = Ints.of(0);
export let heapSize = 0;

export function makeHeap(capacity: i32): void {
  keys = Floats.of(capacity);
  items = Ints.of(capacity);
}

export function leastKey(): f64 {
  return keys[0];
}

export function push(item: i32, key: f64): void {
  let slot = heapSize++;
  while (slot > 0) {
    const parent = (slot - 1) >> 1;
    if (keys[parent] <= key) break;
    keys[slot] = keys[parent];
    items[slot] = items[parent];
    slot = parent;
  }
  keys[slot] = key;
  items[slot] = item;
}

export function pop(): i32 {
  const top = items[0];
  const size = --heapSize;
  const key = keys[size];
  let slot = 0;
  for (let child = 1; child < size; child = 2 * slot + 1) {
    // The last entry is still in place, so the second child can always be read.
    child += i32(keys[child + 1] < keys[child]);
    if (keys[child] >= key) break;
    keys[slot] = keys[child];
    items[slot] = items[child];
    slot = child;
  }
  keys[slot] = key;
  items[slot] = items[size];
  return top;
}
