import { groups, range, sum } from 'd3-array';
import {
  counted,
  msg,
  nested,
  quantity,
  type Message,
  type Notice,
  type Text,
} from '../../../base/text/text';
import { pText } from '../../../plugin/verdict';
import { isEmpty, type Reason } from '../../../stats/crash-model/site-model';
import { levelNames } from './effects';
import { KINDS, sitesOf, tellsApart, type Findings, type Fitted } from './findings';

/** Says all that was given up, pooled or assumed on the way to the two models. */
export function modelNotices(findings: Findings): Notice[] {
  const { fitted, sites, noun } = findings;
  const unfitted = (['stretches', 'junctions'] as const)
    .filter((kind) => !fitted.some((model) => model.kind === kind))
    .flatMap((kind) =>
      counted('no-model', range(...sitesOf(sites, kind)).length, () =>
        msg('{where} there are no {many}, so there is no model, and none are predicted.', {
          where: nested(KINDS[kind].where),
          many: noun.many,
        }),
      ),
    );
  return [
    ...unfitted.map((notice) => ({ ...notice, warning: true })),
    ...fitted.flatMap((model) => [
      ...leftOutNotices(findings, model),
      ...separationNotices(findings, model),
      ...chanceNotices(findings, model),
      ...unknownNotices(model),
      ...dispersionNotices(model),
    ]),
  ];
}

function leftOutNotices({ chosen }: Findings, { kind, factors, leftOut }: Fitted): Notice[] {
  // Nobody misses “divided roads” in a town that has none.
  const missed = leftOut.filter(
    ({ covariate, reason }) => reason !== 'constant' || chosen.includes(factors[covariate].id),
  );
  return groups(missed, ({ reason }) => reason).map(([reason, own]) => ({
    code: reason === 'separated' ? 'model-separates' : 'model-simplified',
    message: msg('{where}, a simpler model is used, without {factors}. {reason}', {
      where: nested(KINDS[kind].where),
      factors: own.map(({ covariate }) =>
        msg('“{name}”', { name: nested(factors[covariate].label) }),
      ),
      reason: nested(REASONS[reason]),
    }),
    count: own.length,
    warning:
      reason === 'separated' ||
      reason === 'not-converged' ||
      own.some(({ covariate }) => chosen.includes(factors[covariate].id)),
  }));
}

const REASONS: Record<Reason, Text> = {
  constant: 'The sites with events do not differ in that.',
  redundant: 'The other factors already say the same.',
  'too-few-events': 'There are too few events for more factors.',
  separated:
    'That separates sites with no events from the rest, so its effect has no finite estimate.',
  'not-converged': 'With that, the fit would not settle.',
};

/** The summary says so itself where neither model tells sites apart. */
function chanceNotices({ fitted }: Findings, model: Fitted): Notice[] {
  if (tellsApart(model) || !fitted.some(tellsApart)) return [];
  const message = msg(
    '{where}, the model cannot tell which kinds of site are riskier ({p}), so the differences on that map may be chance.',
    { where: nested(KINDS[model.kind].where), p: pText(model.pValue) },
  );
  return [{ code: 'model-may-be-chance', message, count: 0, warning: true }];
}

function separationNotices({ noun, chosen }: Findings, model: Fitted): Notice[] {
  const { kind, factors, terms, regression } = model;
  const facts = { where: nested(KINDS[kind].where), many: noun.many };
  return factors.flatMap((factor, covariate) => {
    // A town's two junctions of five arms are no cause for alarm.
    const warning = chosen.includes(factor.id);
    const notice = (count: number, message: Message): Notice[] =>
      counted('model-separates', count, () => message).map((own) => ({ ...own, warning }));
    const own = terms.filter((term) => term.covariate === covariate);
    const label = nested(factor.label);
    if (factor.kind !== 'category') {
      return notice(
        own.some(isEmpty) ? sum(factor.values, (value) => Number(Number.isNaN(value))) : 0,
        msg(
          '{where}, the sites with no value for “{label}” have no {many}. Their rate cannot be estimated, and is only taken to be low.',
          { ...facts, label },
        ),
      );
    }
    const isDropped = model.leftOut.some(
      (one) => one.covariate === covariate && one.reason !== 'constant',
    );
    const withEvents = new Set(factor.codes.filter((_, site) => regression.counts[site] > 0));
    const empty = factor.codes.filter((code) => !withEvents.has(code));
    if (isDropped || empty.length === 0) return [];
    return notice(
      empty.length,
      msg(
        '{where}, there are no {many} where “{label}” is {levels}, so that rate cannot be estimated. A simpler model gives those sites the rate of the quietest category.',
        {
          ...facts,
          label,
          levels: levelNames(
            factor,
            [...new Set(empty)].sort((a, b) => a - b),
          ),
        },
      ),
    );
  });
}

function unknownNotices({ kind, factors, terms }: Fitted): Notice[] {
  return factors.flatMap((factor, covariate) => {
    const own = terms.filter((term) => term.covariate === covariate);
    if (factor.kind === 'category' || own.length === 0 || own.some(isEmpty)) return [];
    const unknown = sum(factor.values, (value) => Number(Number.isNaN(value)));
    return counted('factor-unknown', unknown, () =>
      msg(
        '{where}, {share} of the sites have no value for “{label}”. They are judged by their other factors.',
        {
          where: nested(KINDS[kind].where),
          share: quantity(Number((unknown / factor.values.length).toPrecision(2)), 'share'),
          label: nested(factor.label),
        },
      ),
    );
  });
}

function dispersionNotices({ kind, fit, poissonInstead }: Fitted): Notice[] {
  if (fit.dispersion > 0) return [];
  const facts = { where: nested(KINDS[kind].where) };
  const message = poissonInstead
    ? msg('{where}, the dispersion would not settle, so the simpler Poisson model is used.', facts)
    : msg(
        '{where}, like sites differ no more than chance allows. So the model is Poisson, and a site’s own record adds nothing to its prediction.',
        facts,
      );
  const code = poissonInstead ? 'model-simplified' : 'model-is-poisson';
  return [{ code, message, count: 0, warning: poissonInstead }];
}
