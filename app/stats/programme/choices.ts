import { sum } from 'd3-array';

/** One option is taken at each site. What two sites would both gain counts once. */
export interface Choices {
  /** The options of each site. The first costs least: as a rule it is to do nothing. */
  sites: Option[][];
  overlaps: Overlap[];
}

export interface Option {
  cost: number;
  gain: number;
}

export interface Overlap {
  a: number;
  b: number;
  /** What is lost with option i at `a` and j at `b` is `loss[i][j]`. It is never negative. */
  loss: number[][];
}

/** The option taken at each site, with the totals. */
export interface Plan extends Option {
  taken: number[];
}

export function planOf({ sites, overlaps }: Choices, taken: number[]): Plan {
  return {
    taken,
    cost: sum(taken, (option, site) => sites[site][option].cost),
    gain:
      sum(taken, (option, site) => sites[site][option].gain) -
      sum(overlaps, ({ a, b, loss }) => loss[taken[a]][taken[b]]),
  };
}

/** The gain, once each unit of cost is charged at a price. */
export function surplus({ cost, gain }: Option, price: number): number {
  return gain - price * cost;
}
