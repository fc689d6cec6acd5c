import { msg, nested, type Message, type Text } from '../../../../base/text/text';
import { column, type Column } from '../../../../plugin/result';
import { SERIOUS } from '../../../../records/severity/levels';
import { countInterval, meanInterval } from '../../../../stats/empirical-bayes';
import type { Findings } from '../findings';
import { countsOnlyGrave } from '../words';

/**
 * For the first `count` places. Rates are for a year where the years are known, and otherwise for a period
 * like that of the records. The events that are counted are those with a weight.
 */
export function outlookColumns(
  findings: Findings,
  places: 'corridors' | 'junctions',
  count: number,
): Column[] {
  const { outlook, weights, levels, byInjury, years } = findings;
  if (!outlook) return [];
  const { expected, typical } = outlook[places];
  const rate = (id: string, label: Text, values: ArrayLike<number>): Column =>
    rateColumn(years, id, label, values);
  const harm = outlook[places].harm.slice(0, count);
  const bounds = harm.map(meanInterval);
  const usual = typical(weights).slice(0, count);
  const isCounted = weights.map((weight) => Number(weight > 0));
  const events = expected(isCounted).slice(0, count);
  const coming = events.map(countInterval);
  const meanOf = ({ mean }: { mean: number }): number => mean;
  const isGrave =
    byInjury && levels && !countsOnlyGrave(findings)
      ? isCounted.map((is, event) => is * Number(levels[event] <= SERIOUS))
      : undefined;
  const Many = countedLabel(findings);
  return [
    rate('expected', harmLabel(findings), harm.map(meanOf)),
    {
      ...rate(
        'expectedLower',
        '',
        bounds.map(([lower]) => lower),
      ),
      label: 'Likely range, from',
    },
    {
      ...rate(
        'expectedUpper',
        '',
        bounds.map(([, upper]) => upper),
      ),
      label: 'Likely range, to',
    },
    rate('predicted', 'At places like it', usual),
    rate(
      'excess',
      'Excess',
      harm.map(({ mean }, i) => mean - usual[i]),
    ),
    rate('expectedEvents', msg('{Many} expected', { Many }), events.map(meanOf)),
    rate(
      'predictedEvents',
      msg('{Many} at places like it', { Many }),
      typical(isCounted).slice(0, count),
    ),
    ...(isGrave?.includes(1)
      ? [
          rate(
            'expectedGrave',
            'Fatal or serious expected',
            expected(isGrave).slice(0, count).map(meanOf),
          ),
        ]
      : []),
    column(
      'comingLower',
      'Count in a period as long, from',
      'count',
      coming.map(([lower]) => lower),
    ),
    column(
      'comingUpper',
      'Count in a period as long, to',
      'count',
      coming.map(([, upper]) => upper),
    ),
  ];
}

/** From totals over a period like that of the records. */
export function rateColumn(
  years: number,
  id: string,
  label: Text,
  totals: ArrayLike<number>,
): Column {
  return years > 0
    ? column(
        id,
        msg('{label} a year', { label: nested(label) }),
        'none',
        Float64Array.from(totals, (total) => total / years),
      )
    : column(id, label, 'none', totals);
}

export function harmLabel(findings: Findings): Text {
  if (!findings.weighted || countsOnlyGrave(findings))
    return msg('{Many} expected', { Many: countedLabel(findings) });
  return findings.byInjury ? 'Harm expected' : 'Weight expected';
}

function countedLabel(findings: Findings): Message {
  return countsOnlyGrave(findings) ? msg('Fatal and serious crashes') : findings.noun.Many;
}
