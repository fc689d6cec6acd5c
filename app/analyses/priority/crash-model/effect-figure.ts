import { sort } from 'd3-array';
import { msg, nested, sentences, type Message } from '../../../base/text/text';
import { column, textColumn, type Table } from '../../../plugin/result';
import type { ChartView } from '../../../plugin/views';
import { effectsOf, levelLabel, levelNames, type Effect } from './effects';
import { KINDS, type Findings, type Fitted } from './findings';

/** More would lose their labels in a small window. */
const MOST_ROWS = 10;

/** The user's own factors and then the surest terms. Unset for a model with no fitted term. */
export function effectFigure(
  { chosen }: Findings,
  model: Fitted,
): { table: Table; view: ChartView } | undefined {
  const all = effectsOf(model).filter(
    ({ term, error }) => term.kind !== 'unknown' && !Number.isNaN(error),
  );
  if (all.length === 0) return undefined;
  const shown = sort(
    all,
    ({ factor, term }) => !(term.kind === 'slope' && chosen.includes(factor.id)),
    ({ estimate, error }) => -Math.abs(estimate / error),
  ).slice(0, MOST_ROWS);
  const effects = all.filter((effect) => shown.includes(effect));
  const numbers = (id: 'ratio' | 'lower' | 'upper'): number[] => effects.map((one) => one[id]);
  const references = new Map(
    effects.flatMap(({ factor, term }) =>
      term.kind === 'level' ? [[factor, levelNames(factor, term.reference)] as const] : [],
    ),
  );
  const title = msg('{where}: what goes with the rate', { where: nested(KINDS[model.kind].where) });
  return {
    table: {
      title,
      columns: [
        textColumn('change', 'Change', effects.map(axisLabel)),
        column('ratio', 'Ratio of rates', 'none', numbers('ratio')),
        column('lower', 'Lower limit', 'none', numbers('lower')),
        column('upper', 'Upper limit', 'none', numbers('upper')),
      ],
    },
    view: {
      kind: 'chart',
      id: `${model.kind}-effects`,
      title,
      caption: sentences(
        'How many times the rate goes with each change, the other factors being equal, with its 95% interval. An interval that crosses 1 shows no clear difference. None of this is proof of cause.',
        references.size > 0 &&
          msg('Categories are compared with {references}.', {
            references: [...references].map(([{ place }, level]) =>
              place ? msg('{a} {b}', { a: level, b: nested(place) }) : level,
            ),
          }),
        effects.length < all.length && 'The table of factors also has the less certain ones.',
      ),
      table: `${model.kind}Effects`,
      x: { column: 'change', label: 'Change', unit: 'none' },
      y: { label: 'Ratio of rates', unit: 'none', log: true },
      marks: [
        { kind: 'rule', axis: 'y', at: 1, tone: 'expected' },
        { kind: 'points', y: 'ratio', lower: 'lower', upper: 'upper', tone: 'observed' },
      ],
    },
  };
}

function axisLabel({ factor, term }: Effect): string | Message {
  const { label, short, step, levels = [] } = factor;
  const name = nested(short ?? label);
  if (term.kind !== 'level') {
    return step ? msg('{name} + {step}', { name, step: [step] }) : msg('{name} × 2', { name });
  }
  const level = levelLabel(levels[term.codes[0]]);
  return short ? msg('{name}: {level}', { name, level }) : level;
}
