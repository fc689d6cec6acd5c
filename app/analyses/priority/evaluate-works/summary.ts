import {
  msg,
  quantity,
  sentences,
  type Message,
  type Quantity,
  type Text,
} from '../../../base/text/text';
import { partsOfFall, type Findings, type Judged, type Verdict } from './findings';

export function worksSummary(findings: Findings): Text {
  const { works, pooled, kind } = findings;
  const having = (verdict: Verdict): { count: number; first: (typeof works)[number]['name'] } => {
    const found = works.filter((work) => work.verdict === verdict);
    return { count: found.length, first: found[0]?.name };
  };
  const [fewer, more, recent] = (['fewer', 'more', 'too-recent'] as const).map(having);
  const count = works.filter(({ judged }) => judged).length;
  const others = works.length - count - recent.count;
  const unjudged = [
    recent.count > 0 &&
      msg(
        '{count, plural, one {{first} is} other {# sites are}} too recent to judge: that takes a year of records after the works.',
        recent,
      ),
    others > 0 &&
      msg(
        '{count, plural, one {# site is} other {# sites are}} left out for the reason that the table gives.',
        { count: others },
      ),
  ];
  if (!pooled) return sentences('None of the works can be judged from these records.', ...unjudged);
  const words = { count, events: kind.name };
  return sentences(
    verdictOn(pooled, words),
    msg('They had {after, number}, where {expected, number} were to be expected.', {
      after: Math.round(pooled.after),
      expected: Number(pooled.expected.mean.toFixed(pooled.expected.mean < 10 ? 1 : 0)),
    }),
    plainComparison(pooled),
    count > 1 &&
      fewer.count > 0 &&
      msg(
        'Taken singly, {count, plural, one {{first} has} other {# sites, among them {first}, have}} clearly fewer than expected.',
        fewer,
      ),
    count > 1 &&
      more.count > 0 &&
      msg(
        'Taken singly, {count, plural, one {{first} has} other {# sites, among them {first}, have}} clearly more than expected.',
        more,
      ),
    ...unjudged,
  );
}

function change(ratio: number): Quantity {
  return quantity(Math.round(100 * Math.abs(ratio - 1)) / 100, 'share');
}

function verdictOn({ effect: { ratio, lower, upper } }: Judged, words: Message['values']): Text {
  if (upper < 1) {
    return msg(
      'Since the works, {count, plural, one {the site has} other {the # sites have}} had {change} fewer {events} than expected without them (95% interval {least} to {most}).',
      { ...words, change: change(ratio), least: change(upper), most: change(lower) },
    );
  }
  if (lower > 1) {
    return msg(
      'Since the works, {count, plural, one {the site has} other {the # sites have}} had {change} more {events} than expected without them (95% interval {least} to {most}).',
      { ...words, change: change(ratio), least: change(lower), most: change(upper) },
    );
  }
  return msg(
    'The works at {count, plural, one {this site} other {these # sites}} show no clear effect on {events}: anything from {fall} fewer to {rise} more fits the records.',
    { ...words, fall: change(lower), rise: change(upper) },
  );
}

/** The parts are shares of the same count, so with the works’ own they add up to the plain change. */
function plainComparison(pooled: Judged): Text | false {
  const { naive } = pooled;
  if (!(naive.mean > 0)) return false;
  const { apparent, trend, regression } = partsOfFall(pooled);
  const points = (events: number): number => Math.round((100 * events) / naive.mean);
  const plain = { change: change(pooled.after / naive.mean) };
  return sentences(
    points(apparent) === 0
      ? 'A plain comparison of before and after shows no change.'
      : apparent > 0
        ? msg('A plain comparison of before and after shows a fall of {change}.', plain)
        : msg('A plain comparison of before and after shows a rise of {change}.', plain),
    points(regression) > 0 &&
      msg(
        'A fall of {change} would have come anyway as a bad spell ended (regression to the mean).',
        { change: change(1 + regression / naive.mean) },
      ),
    points(trend) !== 0 &&
      (trend > 0
        ? msg('The general trend adds a fall of {change}.', {
            change: change(1 + trend / naive.mean),
          })
        : msg('The general trend adds a rise of {change}.', {
            change: change(1 + trend / naive.mean),
          })),
  );
}
