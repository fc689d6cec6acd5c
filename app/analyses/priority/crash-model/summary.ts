import { greatest, sum } from 'd3-array';
import { msg, nested, quantity, sentences, type Text } from '../../../base/text/text';
import { pText, verdictOf } from '../../../plugin/verdict';
import { termPValue } from '../../../stats/crash-model/signal';
import { SIGNIFICANCE } from '../../../stats/envelope';
import type { Checks } from './checks';
import { effectSentence, effectsOf, isClear, type Effect } from './effects';
import { leadingPValue, tellsApart, type Findings } from './findings';
import type { Riskiest } from './risk';

const MOST_CHOSEN = 3;

export function modelSummary(findings: Findings, riskiest: Riskiest[], checks: Checks): Text {
  const { noun, fitted } = findings;
  const facts = { many: noun.many, p: pText(leadingPValue(fitted)) };
  const [first, ...rest] = riskiest
    .filter(({ sites }) => sites.length > 0)
    .map((own) => riskSentence(findings, own));
  const noRisks = fitted.some(tellsApart)
    ? msg('Some kinds of site have more {many} than others ({p}).', facts)
    : msg('The model cannot tell from these {many} which kinds of site are riskier ({p}).', facts);
  const links = leadingLinks(findings);
  return sentences(
    first ?? noRisks,
    ...rest,
    ...links,
    links.length > 0 && 'Each link holds the other factors equal, and is no proof of cause.',
    fitSentence(findings, checks),
  );
}

function riskSentence(
  { noun, sites }: Findings,
  { kind, unhurt, sizeShare, eventShare }: Riskiest,
): Text {
  const facts = {
    many: noun.many,
    size: quantity(Number(sizeShare.toPrecision(2)), 'share'),
    share: quantity(eventShare, 'share'),
    count: unhurt.length,
  };
  return kind === 'junctions'
    ? msg(
        'The {size} of junctions that look riskiest hold {share} of the {many} at junctions{count, plural, =0 {} one {, though # of them has none on record} other {, though # of them have none on record}}.',
        facts,
      )
    : msg(
        'The {size} of street length that looks riskiest by its features holds {share} of the {many} between junctions{count, plural, =0 {} other {, though {length} of it has none on record}}.',
        {
          ...facts,
          length: quantity(
            sum(unhurt, (site) => sites.length[site]),
            'length',
          ),
        },
      );
}

/** A word on each factor that the user gave, clear or not; then on each model that has had none. */
function leadingLinks({ fitted, chosen, noun }: Findings): Text[] {
  const effects = fitted.flatMap(effectsOf).filter(({ term }) => term.kind !== 'unknown');
  // Class and traffic at junctions would only repeat what is said of them on stretches.
  const given = chosen
    .filter((id) => fitted[0].factors.some((factor) => factor.id === id))
    .map((id) => effects.filter(({ factor }) => factor.id === id))
    .filter((own) => own.length > 0)
    .slice(0, MOST_CHOSEN);
  const spokenOf = given.map((own) => surest(own)?.kind);
  const others = fitted
    .filter((model) => tellsApart(model) && !spokenOf.includes(model.kind))
    .flatMap(({ kind }) => surest(effects.filter((one) => one.kind === kind)) ?? []);
  const chosenSentence = (own: Effect[]): Text => {
    const { factor } = own[0];
    const hasOneRatio = new Set(own.map(({ kind }) => kind)).size === own.length;
    const effect = surest(own) ?? (hasOneRatio && (own.find((one) => !isClear(one)) ?? own[0]));
    return effect
      ? effectSentence(effect, noun)
      : msg('“{label}” makes no clear difference.', { label: nested(factor.label) });
  };
  return [...given.map(chosenSentence), ...others.map((one) => effectSentence(one, noun))];
}

/** Of many effects one will look clear by chance, so the surest must pass a test that counts them all. */
function surest(among: Effect[]): Effect | undefined {
  const best = greatest(among, ({ estimate, error }) => Math.abs(estimate / error) || 0);
  const isSure = best && among.length * termPValue(best.estimate, best.error) <= SIGNIFICANCE;
  return isSure ? best : undefined;
}

function fitSentence({ noun }: Findings, { pValue, simulations, worst }: Checks): Text {
  const verdict = verdictOf(pValue, simulations);
  if (verdict === 'untested' || !worst) return 'The fit was not tested.';
  const p = pText(pValue);
  if (verdict === 'chance')
    return msg('The records stray from the model no more than chance allows ({p}).', { p });
  return msg(
    'The records stray from the model more than chance allows ({p}), most clearly {kind, select, junctions {at junctions} other {between junctions}} along “{label}”, where it is out by up to {share} of the {many}.',
    {
      p,
      label: nested(worst.label),
      kind: worst.model.kind,
      share: quantity(Number(worst.share.toPrecision(2)), 'share'),
      many: noun.many,
    },
  );
}
