import { msg, type Message } from '../../../../base/text/text';
import { numbersOf, type Table } from '../../../../plugin/result';
import type { Findings } from '../findings';
import { countsOnlyGrave, ofChosen } from '../words';

/** Of a table's first row: “about 95 crashes a year (1.4 fatal or serious)”. */
export function expectation(findings: Findings, table: Table): Message {
  const { outlook, noun, years } = findings;
  const first = (id: string): number => Number(numbersOf(table, id)[0].toPrecision(2));
  const count = first('expectedEvents');
  const counted = ofChosen(
    findings,
    countsOnlyGrave(findings)
      ? msg('{count, plural, one {# fatal or serious crash} other {# fatal or serious crashes}}', {
          count,
        })
      : noun.count(count),
  );
  const events =
    years > 0
      ? msg('about {events} a year', { events: counted })
      : msg('about {events} in a period as long as that on record', { events: counted });
  const whole = table.columns.some(({ id }) => id === 'expectedGrave')
    ? msg('{events} ({grave, number} fatal or serious)', { events, grave: first('expectedGrave') })
    : events;
  return outlook?.basis === 'excess'
    ? msg('{events}, where places like it have {usual, number}', {
        events: whole,
        usual: first('predictedEvents'),
      })
    : whole;
}
