import { range, sum } from 'd3-array';
import { siteSizes } from '../../../records/sites/models';
import { sitesOf, tellsApart, type Findings, type Fitted, type Kind } from './findings';

/** The sites of one kind that look most dangerous, whatever their own record. */
export interface Riskiest {
  kind: Kind;
  /** The highest predicted rate first. */
  sites: number[];
  /** Those with nothing recorded. */
  unhurt: number[];
  /** Their shares of the length or of the junctions, and of the events of this kind of site. */
  sizeShare: number;
  eventShare: number;
}

const RISKIEST_SHARE = 0.1;

/** Equal rates are taken or left together. None are marked where the order may be chance. */
export function findRiskiest({ sites, models, counts }: Findings, model: Fitted): Riskiest {
  const { kind } = model;
  const size = siteSizes(sites);
  const rate = models.predicted.map((count, site) => count / size[site]);
  const order = range(...sitesOf(sites, kind)).sort((a, b) => rate[b] - rate[a] || a - b);
  const whole = sum(order, (site) => size[site]);
  let [passed, taken] = [0, 0];
  for (let i = 0; i + 1 < order.length; i++) {
    passed += size[order[i]];
    if (rate[order[i + 1]] > rate[order[i]] * (1 - 1e-9)) continue;
    if (passed > whole * (taken > 0 ? RISKIEST_SHARE : 1 / 2)) break;
    taken = i + 1;
  }
  const top = order.slice(0, tellsApart(model) ? taken : 0);
  return {
    kind,
    sites: top,
    unhurt: top.filter((site) => counts[site] === 0),
    sizeShare: sum(top, (site) => size[site]) / whole,
    eventShare: sum(top, (site) => counts[site]) / sum(order, (site) => counts[site]),
  };
}
