import { greatest, least, range } from 'd3-array';
import { planOf, surplus, type Choices, type Option, type Plan } from './choices';
import { openOptions } from './open-options';

export interface Search {
  price: number;
  /** Plans whose surplus is this much below the best, or more, need not be found. */
  slack: number;
  budget: number;
  steps: number;
}

export class SearchTooLong extends Error {}

/** Options at some of the sites: one site's, or those of two other parts. */
interface Part extends Option {
  site?: number;
  option?: number;
  of?: [Part, Part];
}

/** The parts worth keeping, for each way of choosing at `sites`. The first site's option varies fastest. */
interface Table {
  sites: number[];
  parts: Part[][];
}

const EMPTY: Part[] = [{ cost: 0, gain: 0 }];

/**
 * Of the plans within the slack and the budget, the one that gains most. With no slack it is the one
 * with most surplus. Sites are settled one at a time, for every choice at the sites that they overlap
 * (variable elimination), which is quick since streets cross few others.
 */
export function nearBestPlan(choices: Choices, search: Search): Plan | undefined {
  const open = openOptions(choices, search);
  const elimination = new Elimination(open, search);
  choices.sites.forEach((options, site) =>
    elimination.add([site], (at) => [{ ...options[at(site)], site, option: at(site) }]),
  );
  for (const { a, b, loss } of choices.overlaps)
    elimination.add([a, b], (at) => [{ cost: 0, gain: -loss[at(a)][at(b)] }]);
  const best = greatest(elimination.finish(), ({ gain }) => gain);
  if (!best) return undefined;
  const taken = open.map(([first]) => first);
  for (const left = [best]; left.length > 0;) {
    const { site, option = 0, of = [] } = left.pop() as Part;
    if (site !== undefined) taken[site] = option;
    left.push(...of);
  }
  return planOf(choices, taken);
}

class Elimination {
  /** The tables that hang on each site that is not yet settled. */
  private readonly tablesAt = new Map<number, Set<Table>>();
  /** What hangs on no site any more. */
  private readonly settled: Part[][] = [];
  /** Where each site stands among its open options, while a table is filled. */
  private readonly place: Int32Array;
  private steps = 0;

  constructor(
    private readonly open: number[][],
    private readonly search: Search,
  ) {
    this.place = new Int32Array(open.length);
  }

  /** `partsFor` is called for each way of choosing at the sites. */
  add(among: number[], partsFor: (optionAt: (site: number) => number) => Part[]): void {
    const { open, place } = this;
    const sites = among.filter((site) => open[site].length > 1);
    this.spend(this.ways(sites));
    const parts = range(this.ways(sites)).map((way) => {
      for (const site of sites) {
        place[site] = way % open[site].length;
        way = Math.floor(way / open[site].length);
      }
      return partsFor((site) => open[site][place[site]]);
    });
    if (sites.length === 0) return void this.settled.push(parts[0]);
    const table = { sites, parts };
    for (const site of sites)
      this.tablesAt.set(site, (this.tablesAt.get(site) ?? new Set<Table>()).add(table));
  }

  finish(): Part[] {
    const widths = new Map([...this.tablesAt.keys()].map((site) => [site, this.width(site)]));
    while (widths.size > 0) {
      const [site] = least(widths, ([, width]) => width) as [number, number];
      const others = this.neighbours(site);
      this.eliminate(site, others);
      widths.delete(site);
      for (const other of others) widths.set(other, this.width(other));
    }
    // Those with no alternatives first, while the list is short.
    return this.settled
      .sort((a, b) => a.length - b.length)
      .reduce((all, parts) => this.joined(all, parts), EMPTY);
  }

  private eliminate(site: number, others: number[]): void {
    const tables = [...(this.tablesAt.get(site) ?? [])];
    for (const table of tables)
      for (const own of table.sites) this.tablesAt.get(own)?.delete(table);
    this.add(others, () =>
      this.sifted(
        this.open[site].flatMap((_, place) => {
          this.place[site] = place;
          return tables.reduce((all, table) => this.joined(all, this.partsIn(table)), EMPTY);
        }),
      ),
    );
  }

  private partsIn({ sites, parts }: Table): Part[] {
    return parts[sites.reduceRight((way, s) => way * this.open[s].length + this.place[s], 0)];
  }

  private joined(some: Part[], others: Part[]): Part[] {
    this.spend(some.length * others.length);
    const parts: Part[] = [];
    for (const b of others) {
      for (const a of some)
        parts.push({ cost: a.cost + b.cost, gain: a.gain + b.gain, of: [a, b] });
    }
    return this.sifted(parts);
  }

  /** Drops what costs too much, what another part beats for no more cost, and what is beyond the slack. */
  private sifted(parts: Part[]): Part[] {
    const { price, slack, budget } = this.search;
    const unbeaten: Part[] = [];
    let [best, mostGain] = [parts[0], -Infinity];
    for (const part of parts.sort((a, b) => a.cost - b.cost || b.gain - a.gain)) {
      if (part.cost > budget) break;
      if (part.gain <= mostGain) continue;
      mostGain = part.gain;
      unbeaten.push(part);
      if (surplus(part, price) > surplus(best, price)) best = part;
    }
    return unbeaten.filter(
      (part) => part === best || surplus(best, price) - surplus(part, price) < slack,
    );
  }

  private neighbours(site: number): number[] {
    const all = new Set([...(this.tablesAt.get(site) ?? [])].flatMap(({ sites }) => sites));
    return [...all].filter((other) => other !== site);
  }

  private width(site: number): number {
    return this.ways(this.neighbours(site));
  }

  private ways(sites: number[]): number {
    return sites.reduce((ways, site) => ways * this.open[site].length, 1);
  }

  private spend(steps: number): void {
    if ((this.steps += steps) > this.search.steps) throw new SearchTooLong();
  }
}
