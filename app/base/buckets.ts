/** Bucket b holds `items[start[b]]` up to, but not including, `items[start[b + 1]]`. */
export interface Buckets {
  start: Int32Array;
  items: Int32Array;
}

/** A stable counting sort of the indices of `keys`. Negative keys are left out. */
export function bucketBy(keys: ArrayLike<number>, bucketCount: number): Buckets {
  const start = new Int32Array(bucketCount + 1);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) start[keys[i]]++;
  for (let bucket = 0; bucket < bucketCount; bucket++) start[bucket + 1] += start[bucket];
  const items = new Int32Array(start[bucketCount]);
  for (let i = keys.length - 1; i >= 0; i--) if (keys[i] >= 0) items[--start[keys[i]]] = i;
  return { start, items };
}

/** Orders each bucket by `values[item]`, keeping ties as they are. */
export function sortBuckets({ start, items }: Buckets, values: ArrayLike<number>): void {
  for (let bucket = 0; bucket + 1 < start.length; bucket++) {
    const first = start[bucket];
    const end = start[bucket + 1];
    if (end - first > 24 && !isInOrder(items.subarray(first, end), values)) {
      items.subarray(first, end).sort((a, b) => values[a] - values[b] || a - b);
      continue;
    }
    for (let i = first + 1; i < end; i++) {
      const item = items[i];
      let j = i;
      for (; j > first && values[items[j - 1]] > values[item]; j--) items[j] = items[j - 1];
      items[j] = item;
    }
  }
}

function isInOrder(items: Int32Array, values: ArrayLike<number>): boolean {
  for (let i = 1; i < items.length; i++) if (values[items[i - 1]] > values[items[i]]) return false;
  return true;
}
