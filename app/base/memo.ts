/** Keeps the last value that was worked out for each owner, for as long as the owner lives. */
export class Memo<Owner extends object, Value> {
  private readonly last = new WeakMap<Owner, { key: string; value: Value }>();

  /** `settings` are plain data: all that the value depends on beside its owner. */
  get(owner: Owner, settings: unknown[], compute: () => Value): Value {
    const key = JSON.stringify(settings);
    const known = this.last.get(owner);
    if (known?.key === key) return known.value;
    const value = compute();
    this.last.set(owner, { key, value });
    return value;
  }
}
