/**
 * A list for each key, written end to end in a subclass's arrays. Lists are kept while they fit the
 * budget. After that they are written afresh each time, which is slower and gives the very same
 * entries, so the arrays need room for one more list past the budget.
 */
export abstract class KeptLists {
  /** After `load`, entries `start ≤ i < end` are the list. */
  start = 0;
  end = 0;

  private readonly keptStart: Int32Array;
  private readonly keptEnd: Int32Array;
  private used = 0;

  /** `budget` is in entries. */
  constructor(
    keyCount: number,
    protected readonly budget: number,
  ) {
    this.keptStart = new Int32Array(keyCount);
    this.keptEnd = new Int32Array(keyCount);
  }

  load(key: number): void {
    if (this.keptEnd[key] > 0) {
      this.start = this.keptStart[key];
      this.end = this.keptEnd[key];
      return;
    }
    this.start = this.used;
    this.end = this.write(key, this.used);
    if (this.end > this.budget) return;
    this.keptStart[key] = this.start;
    this.keptEnd[key] = this.used = this.end;
  }

  /** Writes a key's list from `start`, and returns where it ends. */
  protected abstract write(key: number, start: number): number;
}
