import { Ints, reserve } from './arrays';

/**
 * Where each key's list lies in some arrays. Lists are kept while they fit the budget. After that
 * they are written afresh each time, which is slower and gives the very same entries, so the arrays
 * need room for one more list past the budget.
 */
@unmanaged
export class KeptLists {
  /** After `load`, entries `start ≤ i < end` are the list. */
  start: i32;
  end: i32;
  used: i32;
  /** In entries. */
  budget: i32;
  /** For each key, its start and its end. */
  kept: Ints;

  static of(keyCount: i32, budget: i32): KeptLists {
    const lists = changetype<KeptLists>(reserve(1, offsetof<KeptLists>()));
    lists.budget = budget;
    lists.kept = Ints.of(2 * keyCount);
    return lists;
  }

  /** `write` puts a key's list at `start`, and returns where it ends. */
  @inline load(key: i32, write: (key: i32, start: i32) => i32): void {
    this.start = this.kept[2 * key];
    this.end = this.kept[2 * key + 1];
    if (this.end > 0) return;
    this.start = this.used;
    this.end = write(key, this.used);
    if (this.end > this.budget) return;
    this.kept[2 * key] = this.start;
    this.kept[2 * key + 1] = this.used = this.end;
  }
}
