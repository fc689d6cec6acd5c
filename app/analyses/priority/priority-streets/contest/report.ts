import { msg, nested, type Message, type Text } from '../../../../base/text/text';
import {
  column,
  textColumn,
  value,
  type Column,
  type Table,
  type Value,
} from '../../../../plugin/result';
import type { Mark, Tone, View } from '../../../../plugin/views';
import type { Findings } from '../findings';
import { measureOf, ofChosen, roundedShare } from '../words';
import type { Contest, Way } from './contest';

const TONES: Record<Way, Tone> = {
  expected: 'hot',
  excess: 'muted',
  observed: 'observed',
  count: 'cold',
  grave: 2,
};

/** The forecast against the best of its rivals, which errs on the side of the record. */
export function contestSentence(findings: Findings, contest: Contest): Text {
  const { entries, rival, periods } = contest;
  const facts = {
    ...periods,
    length: roundedShare(contest.length[contest.atNetwork]),
    held: roundedShare(entries[0].held),
    other: roundedShare(rival.held),
    measure: measureOf(findings),
    margin: Number((100 * rival.margin).toPrecision(1)),
  };
  const outcome = msg(
    'Given only {earlier}, the forecast’s first {length} held {held} of {measure} of {later}, against {other} at best for ranking by the record',
    facts,
  );
  return Math.abs(rival.gap) <= rival.margin
    ? msg('{outcome}: too close to call (± {margin, plural, one {# point} other {# points}}).', {
        ...facts,
        outcome,
      })
    : rival.gap > 0
      ? msg('{outcome}: a real lead (± {margin, plural, one {# point} other {# points}}).', {
          ...facts,
          outcome,
        })
      : msg(
          '{outcome}: the record did better (± {margin, plural, one {# point} other {# points}}).',
          { ...facts, outcome },
        );
}

export function contestValues({ rival }: Contest): Record<string, Value> {
  return {
    contestGap: value(
      'The forecast’s lead over the best ranking by the record',
      rival.gap,
      'share',
    ),
    contestMargin: value('Its margin of error', rival.margin, 'share'),
  };
}

export function contestTables(findings: Findings, contest: Contest): Record<string, Table> {
  const { entries } = contest;
  const share = (id: string, label: Text, key: 'held' | 'gap' | 'margin'): Column =>
    column(
      id,
      label,
      'share',
      entries.map((entry) => (key === 'held' || entry.way !== 'expected' ? entry[key] : NaN)),
    );
  return {
    contest: {
      title: 'Ways of ranking, compared',
      columns: [
        textColumn(
          'name',
          'Ranked by',
          entries.map(({ way }) => nameOf(findings, way)),
        ),
        share('held', 'Share held later', 'held'),
        share('gap', 'The forecast’s lead', 'gap'),
        share('margin', 'Its margin of error', 'margin'),
        textColumn(
          'method',
          'Code',
          entries.map(({ way }) => way),
        ),
      ],
    },
    contestCurve: {
      title: 'Which ranking would have done best?',
      columns: [
        column('lengthShare', 'Share of street length', 'share', contest.length),
        ...entries.map(({ way, curve }) => column(way, nameOf(findings, way), 'share', curve)),
      ],
    },
  };
}

export function contestViews(findings: Findings, contest: Contest): View[] {
  const lines = contest.entries.map(({ way }): Mark => ({
    kind: 'line',
    y: way,
    label: nameOf(findings, way),
    tone: TONES[way],
    dashed: way === 'excess',
  }));
  const at = contest.length[contest.atNetwork];
  return [
    {
      kind: 'chart',
      id: 'contest',
      title: 'Which ranking would have done best?',
      caption: contestSentence(findings, contest),
      table: 'contestCurve',
      x: { column: 'lengthShare', label: 'Share of street length', unit: 'share', min: 0 },
      y: {
        label: msg('Share of {measure} of {later}', {
          measure: measureOf(findings),
          later: contest.periods.later,
        }),
        unit: 'share',
        min: 0,
      },
      marks: [...lines, { kind: 'rule', axis: 'x', at, tone: 'muted' }],
    },
    {
      kind: 'table',
      id: 'contest-scores',
      title: 'Ways of ranking, compared',
      caption:
        'A lead smaller than its margin of error may be chance. The margin is that of a 95% interval, from the luck of the later events alone. Ranking by excess looks for faults, and does not try to hold the most.',
      table: 'contest',
      columns: ['name', 'held', 'gap', 'margin'],
    },
  ];
}

function nameOf(findings: Findings, way: Way): Message {
  const { noun, chosen } = findings;
  const names: Record<Way, Text> = {
    expected: 'The forecast',
    excess: 'The forecast’s excess',
    observed: chosen
      ? msg('The record of {events}', { events: ofChosen(findings, noun.many) })
      : 'The record, weighted',
    count: msg('The record of all {many}', { many: noun.many }),
    grave: 'The record of fatal and serious crashes',
  };
  return nested(names[way]);
}
