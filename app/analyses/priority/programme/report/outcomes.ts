import { msg, nested, type Message, type Text } from '../../../../base/text/text';
import type { Likely } from '../appraise';
import type { Findings } from '../findings';
import type { Basis } from '../ledger';
import { inMoney } from './money';

/** One figure of the appraisal, for each project and for them all. */
export interface Outcome {
  /** Of the value and of the column. Those of the range end in `Lower` and `Upper`. */
  id: string;
  label: Message;
  each: Likely[];
  total: Likely;
}

export const BASIS_NAMES: Record<Basis, Text> = { expected: 'Expected', observed: 'On the record' };

/** The plain names are of the basis that the programme was chosen by. */
export function outcomesOn(findings: Findings, basis: Basis, prefix = ''): Outcome[] {
  const { projects, choice, costs, hasGrave } = findings;
  const { benefit, crashes, grave } = findings.saved[basis];
  const withCost = (
    combine: (benefit: number, cost: number) => number,
  ): Pick<Outcome, 'each' | 'total'> => {
    const of = ({ mean, lower, upper }: Likely, cost: number): Likely => ({
      mean: combine(mean, cost),
      lower: combine(lower, cost),
      upper: combine(upper, cost),
    });
    return {
      each: benefit.each.map((own, i) => of(own, projects[i].cost)),
      total: of(benefit.total, choice.cost),
    };
  };
  const all: Outcome[] = [
    { id: 'benefit', label: inMoney(msg('Benefit'), costs), ...benefit },
    { id: 'ratio', label: msg('Benefit over cost'), ...withCost((gain, cost) => gain / cost) },
    {
      id: 'netPresentValue',
      label: inMoney(msg('Net present value'), costs),
      ...withCost((gain, cost) => gain - cost),
    },
    ...(hasGrave
      ? [{ id: 'graveAvoided', label: msg('Fatal or serious avoided a year'), ...grave }]
      : []),
    { id: 'crashesAvoided', label: msg('Crashes avoided a year'), ...crashes },
  ];
  if (!prefix) return all;
  return all.map(({ id, label, ...rest }) => ({
    id: prefix + id[0].toUpperCase() + id.slice(1),
    label: msg('{basis}: {label}', { basis: nested(BASIS_NAMES[basis]), label }),
    ...rest,
  }));
}

/** The chosen basis under plain names, then the other under its own. */
export function allOutcomes(findings: Findings): Outcome[] {
  const { basis } = findings.values;
  const other = otherBasis(basis);
  return [...outcomesOn(findings, basis), ...outcomesOn(findings, other, other)];
}

export function otherBasis(basis: Basis): Basis {
  return basis === 'expected' ? 'observed' : 'expected';
}

/** A figure and the two ends of its range. */
export function partsOf({
  id,
  label,
}: Pick<Outcome, 'id' | 'label'>): { id: string; label: Text; part: keyof Likely }[] {
  return [
    { id, label, part: 'mean' },
    { id: `${id}Lower`, label: msg('{label}, from', { label }), part: 'lower' },
    { id: `${id}Upper`, label: msg('{label}, to', { label }), part: 'upper' },
  ];
}
