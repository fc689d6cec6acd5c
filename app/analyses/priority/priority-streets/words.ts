import { msg, quantity, type Message, type Quantity } from '../../../base/text/text';
import { withRoadUser } from '../../../records/road-users';
import { SERIOUS } from '../../../records/severity/levels';
import type { Findings } from './findings';

/** What the weights add up to: “the harm”, “the crashes”. */
export function measureOf(findings: Findings): Message {
  const { weighted, byInjury, noun, chosen } = findings;
  if (countsOnlyGrave(findings)) return ofChosen(findings, msg('the fatal and serious crashes'));
  if (!weighted) return ofChosen(findings, msg('the {many}', { many: noun.many }));
  const total = byInjury ? msg('the harm') : msg('the total weight');
  return chosen
    ? msg('{total} from {events}', { total, events: ofChosen(findings, noun.many) })
    : total;
}

/** Says whose events they are, where the ranking is for one road user. */
export function ofChosen({ chosen }: Findings, events: Message): Message {
  return chosen ? withRoadUser(events, chosen.user) : events;
}

export function countsOnlyGrave({ weights, levels, byInjury, chosen }: Findings): boolean {
  return (
    byInjury &&
    !!levels &&
    weights.every(
      (weight, i) => weight === Number(levels[i] <= SERIOUS) * (chosen?.isInvolved[i] ?? 1),
    )
  );
}

export function roundedShare(share: number): Quantity {
  return quantity(Number(share.toPrecision(2)), 'share');
}
