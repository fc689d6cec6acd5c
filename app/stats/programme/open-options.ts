import { surplus, type Choices } from './choices';

/** An overlap, as one of its two sites sees it. */
interface Link {
  other: number;
  loss(own: number, others: number): number;
}

/**
 * For each site, the options that a nearly best plan may take. One is ruled out where another has at
 * least `slack` more surplus whatever the neighbours take, and that may rule out theirs in turn.
 */
export function openOptions(
  { sites, overlaps }: Choices,
  { price, slack }: { price: number; slack: number },
): number[][] {
  const links = sites.map((): Link[] => []);
  for (const { a, b, loss } of overlaps) {
    links[a].push({ other: b, loss: (own, others) => loss[own][others] });
    links[b].push({ other: a, loss: (own, others) => loss[others][own] });
  }
  const open = sites.map((options) => [...options.keys()]);
  const leastLead = (site: number, rival: number, option: number): number => {
    let lead = surplus(sites[site][rival], price) - surplus(sites[site][option], price);
    for (const { other, loss } of links[site]) {
      let worst = Infinity;
      for (const theirs of open[other])
        worst = Math.min(worst, loss(option, theirs) - loss(rival, theirs));
      lead += worst;
    }
    return lead;
  };
  const waiting = new Set(sites.keys());
  for (const site of waiting) {
    waiting.delete(site);
    // From the last, so that a tie leaves the earlier option.
    for (const option of open[site].toReversed()) {
      const rivals = open[site].filter((rival) => rival !== option);
      if (!rivals.some((rival) => leastLead(site, rival, option) >= slack)) continue;
      open[site] = rivals;
      for (const { other } of links[site]) waiting.add(other);
    }
  }
  return open;
}
