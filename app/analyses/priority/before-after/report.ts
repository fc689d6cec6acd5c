import {
  msg,
  quantity,
  sentences,
  type Message,
  type Quantity,
  type Text,
} from '../../../base/text/text';
import { column, textColumn, type Column } from '../../../plugin/result';
import type { View } from '../../../plugin/views';
import type { Noun } from '../../../records/subject';
import type { Counts, Ratio } from '../../../stats/screening/rate-change';
import type { BeforeAndAfter } from './periods';

export interface Change extends Counts {
  name: string | Message;
  length: number;
  /** After over before; and that over the same for the rest of the network. */
  rate: Ratio;
  relative: Ratio;
  verdict: (typeof VERDICTS)[number];
}

const VERDICTS = ['unclear', 'fell', 'rose'] as const;

export function changeSummary(
  overall: Ratio,
  changes: Change[],
  { biased, seasonal, phrases, noun }: BeforeAndAfter & { biased: boolean; noun: Noun },
): Text {
  const [fell, rose] = [VERDICTS[1], VERDICTS[2]].map((kind) => {
    const names = changes.filter(({ verdict }) => verdict === kind).map(({ name }) => name);
    return { count: names.length, first: names[0] };
  });
  const comparable = changes.some(({ relative }) => !Number.isNaN(relative.lower));
  return sentences(
    overallChange(overall, { ...phrases, events: noun.many }),
    seasonal && 'The periods cover different seasons, which may explain any change.',
    !comparable &&
      msg('The other streets have too few {events} for the corridors to be compared with them.', {
        events: noun.many,
      }),
    comparable &&
      fell.count + rose.count === 0 &&
      msg(
        '{count, plural, one {The worst corridor did not change} other {None of the # worst corridors changed}} clearly more than the other streets.',
        { count: changes.length },
      ),
    fell.count > 0 &&
      msg(
        '{count, plural, one {{first} did} other {# corridors, among them {first}, did}} clearly better than the other streets.',
        fell,
      ),
    rose.count > 0 &&
      msg(
        '{count, plural, one {{first} did} other {# corridors, among them {first}, did}} clearly worse than the other streets.',
        rose,
      ),
    fell.count > 0 &&
      (biased
        ? 'As the corridors were picked for a bad first period, a fall may be no more than regression to the mean.'
        : 'That does not show why: a bad spell often ends by itself.'),
  );
}

function overallChange({ ratio, lower, upper }: Ratio, words: Message['values']): Text {
  const by = (factor: number): Quantity =>
    quantity(Number(Math.abs(factor - 1).toPrecision(2)), 'share');
  if (upper < 1) {
    return msg(
      'Over the whole network the rate of {events} fell by {change} (95% interval {least} to {most}), comparing {after} with {before}.',
      { ...words, change: by(ratio), least: by(upper), most: by(lower) },
    );
  }
  if (lower > 1) {
    return msg(
      'Over the whole network the rate of {events} rose by {change} (95% interval {least} to {most}), comparing {after} with {before}.',
      { ...words, change: by(ratio), least: by(lower), most: by(upper) },
    );
  }
  return msg(
    'Over the whole network the rate of {events} shows no clear change, comparing {after} with {before}: anything from {fall} lower to {rise} higher fits.',
    { ...words, fall: by(lower), rise: by(upper) },
  );
}

export function changeColumns(changes: Change[]): Column[] {
  // With no events before, a ratio has no upper end; a blank says that better than ∞ in an export.
  const numbers = (pick: (change: Change, index: number) => number): number[] =>
    changes.map(pick).map((number) => (Number.isFinite(number) ? number : NaN));
  return [
    column(
      'rank',
      'Rank',
      'count',
      numbers((_, index) => index + 1),
    ),
    textColumn(
      'name',
      'Corridor',
      changes.map(({ name }) => name),
    ),
    column(
      'length',
      'Length',
      'length',
      numbers(({ length }) => length),
    ),
    column(
      'before',
      'Events before',
      'none',
      numbers(({ before }) => before),
    ),
    column(
      'after',
      'Events after',
      'none',
      numbers(({ after }) => after),
    ),
    column(
      'ratio',
      'Rate after over before',
      'none',
      numbers(({ rate }) => rate.ratio),
    ),
    column(
      'lower',
      'Ratio, from',
      'none',
      numbers(({ rate }) => rate.lower),
    ),
    column(
      'upper',
      'Ratio, to',
      'none',
      numbers(({ rate }) => rate.upper),
    ),
    column(
      'relative',
      'Against other streets',
      'none',
      numbers(({ relative }) => relative.ratio),
    ),
    column(
      'relativeLower',
      'Against others, from',
      'none',
      numbers(({ relative }) => relative.lower),
    ),
    column(
      'relativeUpper',
      'Against others, to',
      'none',
      numbers(({ relative }) => relative.upper),
    ),
    {
      ...column(
        'change',
        'Change',
        'none',
        numbers(({ verdict }) => VERDICTS.indexOf(verdict)),
      ),
      categories: ['No clear difference', 'Better than other streets', 'Worse than other streets'],
    },
  ];
}

export function changeViews(): View[] {
  return [
    {
      kind: 'map',
      id: 'changes',
      title: 'Where the change differs from the other streets’',
      table: 'corridors',
      label: 'rank',
      style: { kind: 'categories', column: 'change', tones: ['expected', 'cold', 'hot'] },
    },
    {
      kind: 'chart',
      id: 'ratios',
      title: 'Each corridor’s change against the other streets’',
      caption:
        'Below 1, a corridor did better than the rest of the network. Bars are 95% intervals, so about one in twenty misses 1 by chance alone.',
      table: 'corridors',
      x: { column: 'rank', label: 'Corridor, by rank', unit: 'count' },
      y: { label: 'Change against other streets', unit: 'none', log: true },
      marks: [
        { kind: 'rule', axis: 'y', at: 1, tone: 'expected', label: 'As the other streets' },
        {
          kind: 'points',
          y: 'relative',
          lower: 'relativeLower',
          upper: 'relativeUpper',
          tone: 'observed',
          label: 'Corridor',
        },
      ],
      selects: [{ table: 'corridors', column: 'rank' }],
    },
    {
      kind: 'table',
      id: 'corridor-changes',
      title: 'By corridor',
      caption: 'Ranges are 95% intervals.',
      table: 'corridors',
      // The verdict comes before the ratios, which a narrow table leaves for later.
      columns: [
        'rank',
        'name',
        'change',
        'before',
        'after',
        'ratio',
        'lower',
        'upper',
        'relative',
        'relativeLower',
        'relativeUpper',
        'length',
      ],
    },
  ];
}
