/** Hands out names that differ in more than case, as SQL, dBase and Excel all require. */
export class Names {
  private readonly taken = new Set<string>();

  /** `fit` shortens a name so that it leaves room for a suffix of the given length. */
  constructor(
    private readonly fit: (name: string, suffixLength: number) => string = (name) => name,
  ) {}

  /** The name itself if it is free, or else with "_2", "_3", … */
  claim(wanted: string): string {
    const base = wanted.replace(/[\p{Cc}\p{Cs}]/gu, ' ').trim() || 'field';
    for (let n = 1; ; n++) {
      const suffix = n === 1 ? '' : `_${n}`;
      const name = this.fit(base, suffix.length) + suffix;
      if (this.taken.has(name.toLowerCase())) continue;
      this.taken.add(name.toLowerCase());
      return name;
    }
  }
}

/** An identifier, for SQL and for QGIS's expressions. */
export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
