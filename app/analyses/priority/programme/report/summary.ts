import { sum } from 'd3-array';
import { msg, sentences, type Message, type Text } from '../../../../base/text/text';
import { RESTS_ON, type PileWarning } from '../../../../records/piled-sites';
import type { Likely } from '../appraise';
import type { Findings } from '../findings';
import { money } from './money';
import { restsOnExamples } from './notices';
import { otherBasis } from './outcomes';
import { inWords } from './tables';

export function programmeSummary(findings: Findings, piles?: PileWarning): Text {
  const { projects, choice, costs, names, saved, hasGrave, values } = findings;
  if (projects.length === 0) return nothingToBuild(findings);
  const { basis } = values;
  const own = saved[basis];
  const avoided = (hasGrave ? own.grave : own.crashes).total;
  const count = twoDigits(avoided.mean);
  const facts = {
    count: projects.length,
    cost: money(choice.cost, costs),
    crashes: hasGrave
      ? msg('{count, plural, one {# fatal or serious crash} other {# fatal or serious crashes}}', {
          count,
        })
      : msg('{count, plural, one {# crash} other {# crashes}}', { count }),
    range: rangeOf(avoided, 1),
  };
  const claim = msg(
    '{count, plural, one {# project} other {# projects}} costing {cost} would avoid about {crashes} a year ({range})',
    facts,
  );
  const ratioOn = (which: typeof basis): Message['values'] => {
    const { total } = saved[which].benefit;
    return { ratio: twoDigits(total.mean / choice.cost), range: rangeOf(total, choice.cost) };
  };
  const piled = projects.filter((_, i) => piles?.inPiles.some((shares) => shares[i] >= RESTS_ON));
  const first = projects.find((project) => !piled.includes(project));
  return sentences(
    msg(restsOnExamples(findings) ? 'With example values, {claim}.' : '{claim}.', { claim }),
    basis === 'observed' && 'That goes by the record, which tends to promise too much.',
    msg('The harm avoided is worth {benefit} today, {ratio, number} times the cost ({range}).', {
      benefit: money(own.benefit.total.mean, costs),
      ...ratioOn(basis),
    }),
    msg(
      basis === 'expected'
        ? 'Going by the record alone, it is {ratio, number} times ({range}).'
        : 'Going by what the sites can expect, it is {ratio, number} times ({range}).',
      ratioOn(otherBasis(basis)),
    ),
    piled.length > 0 &&
      msg(
        '{count, plural, one {# project, costing {cost}, rests} other {# projects, costing {cost}, rest}} on crashes piled on one suspect point: check those records before funding.',
        {
          count: piled.length,
          cost: money(
            sum(piled, ({ cost }) => cost),
            costs,
          ),
        },
      ),
    first &&
      projects.length > 1 &&
      msg(
        piled.length > 0
          ? 'Of the rest, the best value is at {site}: {measures}.'
          : 'The best value is at {site}: {measures}.',
        {
          site: names.get(first.place) ?? '',
          measures: inWords(first.measures),
        },
      ),
    ofBudget(findings),
  );
}

function ofBudget({
  values: { budget, propose, aim },
  choice,
  mostCost,
  costs,
}: Findings): Text | undefined {
  if (!propose) return undefined;
  if (budget === undefined) {
    return aim === 'net'
      ? 'No budget was set, so this is all that pays at the sites considered.'
      : 'No budget was set, so this is all that helps at the sites considered.';
  }
  return budget > mostCost
    ? msg(
        'That leaves {rest} of the budget, since nothing more is worth building at the sites considered.',
        {
          rest: money(budget - choice.cost, costs),
        },
      )
    : undefined;
}

function nothingToBuild({ values: { propose, budget = 0 }, mostCost, costs }: Findings): Text {
  if (!propose)
    return 'There is nothing to appraise. Pick measures for some sites, or let Kerbline propose them.';
  return mostCost > 0
    ? msg('A budget of {budget} is too small for any project that is worth building.', {
        budget: money(budget, costs),
      })
    : 'With these measures and crash costs, no project would save more than it costs.';
}

function rangeOf({ lower, upper }: Likely, per: number): Message {
  return msg('likely {lower, number} to {upper, number}', {
    lower: twoDigits(lower / per),
    upper: twoDigits(upper / per),
  });
}

function twoDigits(amount: number): number {
  return Number(amount.toPrecision(2));
}
