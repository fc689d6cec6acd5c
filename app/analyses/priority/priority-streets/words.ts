import { msg, quantity, type Message, type Quantity } from '../../../base/text/text';
import { SERIOUS } from '../../../records/severity/levels';
import type { Findings } from './findings';

/** What the weights add up to: “the harm”, “the crashes”. */
export function measureOf(findings: Findings): Message {
  const { weighted, byInjury, noun } = findings;
  if (countsOnlyGrave(findings)) return msg('the fatal and serious crashes');
  if (byInjury) return msg('the harm');
  return weighted ? msg('the total weight') : msg('the {many}', { many: noun.many });
}

export function countsOnlyGrave({ weights, levels, byInjury }: Findings): boolean {
  return (
    byInjury && !!levels && weights.every((weight, i) => weight === Number(levels[i] <= SERIOUS))
  );
}

export function roundedShare(share: number): Quantity {
  return quantity(Number(share.toPrecision(2)), 'share');
}
