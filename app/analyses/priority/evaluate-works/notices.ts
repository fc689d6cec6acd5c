import { counted, msg, quantity, type Message, type Notice } from '../../../base/text/text';
import type { Timeline } from '../../../records/timeline';
import type { Finding, Findings, Verdict } from './findings';
import { rowPhrase } from './works';

/** Seldom is a change of a fifth or a third clear with fewer events expected, or a shorter record. */
const FEW_EXPECTED = 50;
const FIRM_YEARS = 2.95;
const MOST_NAMED = 5;

export function worksNotices(
  { works, pooled, kind }: Findings,
  { undated }: Timeline,
  drift: number,
): Notice[] {
  const about = (
    code: string,
    found: Finding[],
    template: (values: Message['values']) => Message,
  ): Notice[] =>
    counted(code, found.length, (count) => {
      const rows = found.slice(0, MOST_NAMED).map(({ work }) => rowPhrase(work));
      const rest =
        count > MOST_NAMED ? [msg('{count, number} more', { count: count - MOST_NAMED })] : [];
      return template({ count, rows: [...rows, ...rest] });
    });
  const having = (verdict: Verdict): Finding[] => works.filter((work) => work.verdict === verdict);
  const judged = works.filter((work) => work.judged);
  const warn = (notices: Notice[]): Notice[] =>
    notices.map((notice) => ({ ...notice, warning: true }));
  const isFew = pooled && pooled.expected.mean < FEW_EXPECTED;
  return [
    ...warn(
      about('works-off-streets', having('off-streets'), (values) =>
        msg(
          'Some works lie away from the streets that the records cover, and are not judged: {rows}. Check their places.',
          values,
        ),
      ),
    ),
    ...warn(
      about('works-uncompared', having('uncompared'), (values) =>
        msg(
          'The streets with no works have too few events to show a trend, so these are not judged: {rows}.',
          values,
        ),
      ),
    ),
    ...warn(
      counted('few-events-to-judge', isFew ? Math.ceil(pooled.expected.mean) : 0, () =>
        msg(
          'So few {events} were to be expected that only a very large effect could show. Add works or years, or count more kinds of event.',
          { events: kind.name },
        ),
      ),
    ),
    ...about('works-too-recent', having('too-recent'), (values) =>
      msg('Too recent to judge, with under a year of records after the works: {rows}.', values),
    ),
    ...about('works-too-early', having('too-early'), (values) =>
      msg('Not judged, with under a year of records before the works: {rows}.', values),
    ),
    ...about(
      'works-overlap',
      works.filter(({ work }) => work.ceded > 0),
      (values) =>
        msg(
          'Where works overlap, a street counts only for the earliest, whose result then includes the effect of the later ones. These give up some or all of their streets: {rows}.',
          values,
        ),
    ),
    ...about(
      'works-short-record',
      judged.filter(({ work }) => Math.min(work.yearsBefore, work.yearsAfter) < FIRM_YEARS),
      (values) =>
        msg(
          'Three years on each side of the works are usual. These have less, so take their results as early signs: {rows}.',
          values,
        ),
    ),
    ...counted('events-undated', undated, (count) =>
      msg(
        '{count, plural, one {# event has} other {# events have}} no usable date, and cannot count before or after.',
        { count },
      ),
    ),
    ...counted('drift', drift > 0 ? judged.length : 0, () =>
      msg(
        'Places of the same size with no works strayed from what was expected of them by about {spread}, beyond chance. The intervals allow for as much.',
        { spread: quantity(Number(Math.sqrt(drift).toFixed(2)), 'share') },
      ),
    ),
  ];
}
