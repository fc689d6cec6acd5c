import { sum } from 'd3-array';
import { counted, msg, sentences, type Message, type Notice } from '../../../../base/text/text';
import { DAMAGE, OTHER, SERIOUS, UNKNOWN } from '../../../../records/severity/levels';
import type { Findings } from '../findings';
import { isExampleCost, isExampleMeasure, wordsOf } from '../inputs/examples';
import type { Measure } from '../inputs/measures';
import { money } from './money';

/** A search that may miss less than this share of the benefit is as good as exact. */
const NEGLIGIBLE = 1e-9;

export function programmeNotices(findings: Findings): Notice[] {
  const { measures, projects, shortlist, choice, costs, savedTwice, values } = findings;
  const idle = measures.filter(({ actsOn }) => !actsOn.includes(1));
  const certain = builtMeasures(findings).filter(
    ({ standardError }) => standardError === undefined,
  );
  const benefits = findings.saved[values.basis].benefit.each;
  const losing = projects.filter(({ cost, isPicked }, i) => isPicked && benefits[i].mean < cost);
  const shortfall = choice.bound - choice.gain;
  return [
    ...exampleNotices(findings),
    ...severityNotices(findings),
    ...warning('measures-act-on-nothing', idle.length, (count) =>
      msg(
        'No crash in use is known to be of the kind that {names} {count, plural, one {acts} other {act}} on, so {count, plural, one {it saves} other {they save}} nothing here.',
        {
          count,
          names: quotedNames(idle),
        },
      ),
    ),
    ...counted('reductions-taken-as-certain', certain.length, () =>
      msg(
        'No standard error is given for {names}, so the ranges take the reduction as certain, and are too narrow.',
        { names: quotedNames(certain) },
      ),
    ).map((notice) => ({ ...notice, warning: !restsOnExamples(findings) })),
    ...counted('picks-do-not-pay', losing.length, (count) =>
      msg(
        '{count, plural, one {# of your picks saves less than it costs} other {# of your picks save less than they cost}}.',
        { count },
      ),
    ),
    ...counted('projects-overlap', Number(savedTwice > 0), () =>
      msg(
        'Some corridors pass through junctions that also have a project. So that no crash is saved twice, {amount} is taken off the benefit.',
        {
          amount: money(savedTwice, costs),
        },
      ),
    ),
    ...counted('search-cut-short', Number(shortfall > NEGLIGIBLE * Math.abs(choice.bound)), () =>
      msg(
        'There were too many ways to spend the budget to try them all. No programme for these sites does better than this one by more than {amount}.',
        {
          amount: money(shortfall, costs),
        },
      ),
    ),
    ...counted('options-cut-short', shortlist.cutShort, (count) =>
      msg(
        'At {count, plural, one {# site} other {# sites}}, too many sets of measures would pay, so only the most promising were compared.',
        { count },
      ),
    ),
    ...counted('sites-considered', values.propose ? shortlist.candidates.length : 0, (count) =>
      msg(
        'Measures were tried at {count, number} of the {all, number} junctions and corridors: the worst, and those where each measure saves most for its cost. Kerbline does not know what is built there already, or what would fit, so visit each site.',
        {
          count,
          all: findings.places.count,
        },
      ),
    ),
  ];
}

export function restsOnExamples(findings: Findings): boolean {
  return exampleNotices(findings).length > 0;
}

function exampleNotices(findings: Findings): Notice[] {
  const { projects, costs, levels } = findings;
  const measures = (projects.length > 0 ? builtMeasures(findings) : findings.measures).filter(
    ({ row }) => isExampleMeasure(row),
  );
  const used = new Set([...new Set(levels)].map((level) => costs.rows[level]));
  const prices = [...used].filter((row) => row && isExampleCost(row));
  return warning('example-values', measures.length + prices.length, () =>
    sentences(
      'Replace the example values with local ones before you decide anything.',
      measures.length > 0 &&
        'The example measures have made-up costs and lives, and reductions from FHWA (2018), read second-hand.',
      prices.length > 0 &&
        (costs.currency === '£'
          ? 'The example crash costs are the UK’s for one casualty, in 2023 pounds, read second-hand.'
          : 'The example crash costs are FHWA’s, in 2024 dollars, read second-hand.'),
    ),
  );
}

function severityNotices({ levels, costs, values, hasGrave }: Findings): Notice[] {
  const unpriced = sum(levels, (level) =>
    Number(level >= OTHER && costs.rows[level] === costs.rows[DAMAGE]),
  );
  const isUngraded = levels.every((level) => level === UNKNOWN);
  const grave = sum(levels, (level) => Number(level <= SERIOUS));
  return [
    ...counted('costed-as-damage', unpriced, (count) =>
      isUngraded
        ? 'No field says how grave the crashes were, so each is costed as damage only, which understates the benefit. Choose the field (--severity-field), or give a mean cost for “Not known” under “Crash costs”.'
        : msg(
            '{count, plural, one {# crash is} other {# crashes are}} of unknown severity, or known only to be neither fatal nor serious. Each is costed as damage only, which understates the benefit where anyone was hurt.',
            { count },
          ),
    ).map((notice) => ({ ...notice, warning: isUngraded })),
    ...counted('costs-pooled', values.pooled && hasGrave ? grave : 0, (count) =>
      msg('A fatal or serious crash costs {cost}, the mean of the {count, number} on record.', {
        count,
        cost: money(costs.used[SERIOUS], costs),
      }),
    ),
  ];
}

function builtMeasures({ measures, projects }: Findings): Measure[] {
  return measures.filter((measure) => projects.some((own) => own.measures.includes(measure)));
}

function quotedNames(measures: Measure[]): Message[] {
  return measures.map(({ row }) => msg('“{name}”', { name: wordsOf(row.name) }));
}

function warning(...notice: Parameters<typeof counted>): Notice[] {
  return counted(...notice).map((own) => ({ ...own, warning: true }));
}
