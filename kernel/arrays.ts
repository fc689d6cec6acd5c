// Arrays with no bounds checks, in memory that is never given back: each search has an instance of its own.

@unmanaged
export class Floats {
  static of(count: i32): Floats {
    return changetype<Floats>(reserve(count, 8));
  }
  @inline @operator('[]') get(i: i32): f64 {
    return load<f64>(changetype<usize>(this) + (i << 3));
  }
  @inline @operator('[]=') set(i: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + (i << 3), value);
  }
}

@unmanaged
export class Ints {
  static of(count: i32): Ints {
    return changetype<Ints>(reserve(count, 4));
  }
  @inline @operator('[]') get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + (i << 2));
  }
  @inline @operator('[]=') set(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (i << 2), value);
  }
  @inline clear(count: i32): void {
    memory.fill(changetype<usize>(this), 0, count << 2);
  }
}

const PAGE_BITS = 16;
let used: u64 = __heap_base;

/** Zeroed, and aligned for SIMD. Pages that are never written cost no memory. */
export function reserve(count: i32, size: i32): usize {
  const start = (used + 15) & ~15;
  used = start + u64(count) * size;
  const missing = i32(used >> PAGE_BITS) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing) < 0) unreachable();
  return usize(start);
}

export function infinities(count: i32): Floats {
  const values = Floats.of(count);
  for (let i = 0; i < count; i++) values[i] = Infinity;
  return values;
}

/** One instruction, where `min` takes several to care for NaN and −0. */
export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** Adding 2⁵² leaves the nearest whole number in the low bits, with none of the checks of a cast. */
export function nearestWhole(positive: f64): i32 {
  return i32(reinterpret<i64>(positive + 4503599627370496.0));
}
