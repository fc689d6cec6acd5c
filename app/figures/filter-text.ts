import { msg, nested, quantity, type Message, type MessageValue } from '../base/text/text';
import { CYCLES } from '../data/calendar';
import type { FieldType } from '../data/fields';
import type { Condition } from '../data/filter';

const MOST_VALUES = 12;

/** A filter's condition in words. `fields` tells which ranges are of dates. */
export function conditionText(
  condition: Condition,
  fields: { name: string; type: FieldType }[],
): Message {
  if (condition.kind === 'not-at') {
    // Coordinates need all their digits, and no separators.
    const [x, y] = [condition.x, condition.y].map((value) => String(Number(value.toPrecision(9))));
    return msg('not at x {x}, y {y}', { x, y });
  }
  const { field } = condition;
  if (condition.kind === 'hours') {
    const [from, to] = [condition.from, condition.to].map((hour) => String(hour).padStart(2, '0'));
    return msg('{field} from {from}:00 to {to}:59', { field, from, to });
  }
  if (condition.kind === 'months' || condition.kind === 'weekdays') {
    const { names } = CYCLES[condition.kind];
    const [min, max] = [condition.from, condition.to].map((step) => nested(names[step]));
    return msg('{field} from {min} to {max}', { field, min, max });
  }
  if (condition.kind === 'values') {
    const count = condition.values.length;
    const values: MessageValue[] = condition.values
      .slice(0, MOST_VALUES)
      .map((value) => (value === null ? msg('no value') : `“${value}”`));
    if (count > MOST_VALUES)
      values.push(msg('{count, number} more', { count: count - MOST_VALUES }));
    return condition.exclude
      ? msg('{field}: {count, plural, =0 {any value} other {all but {values}}}', {
          field,
          count,
          values,
        })
      : msg('{field}: {count, plural, =0 {nothing} other {only {values}}}', {
          field,
          count,
          values,
        });
  }
  const dated = fields.some(({ name, type }) => name === field && type === 'date');
  // A year must not read “2,019”, nor a limit be rounded.
  const [min, max] = [condition.min, condition.max].map((end) =>
    end === undefined ? undefined : dated ? quantity(end, 'date') : String(end),
  );
  if (min && max) return msg('{field} from {min} to {max}', { field, min, max });
  if (min) return msg('{field} from {min}', { field, min });
  return max ? msg('{field} up to {max}', { field, max }) : msg('{field} has a value', { field });
}
