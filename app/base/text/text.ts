import type { Unit } from './units';

/**
 * Words for the user, as plain data. The English wording is also the key of its translations, so a
 * `Text` is always a literal or a `msg`. Users' own text goes in as a value, or through `verbatim`.
 */
export type Text = string | Message;

export interface Message {
  /** ICU MessageFormat: `{count, plural, one {# event} other {# events}}`. */
  template: string;
  values: Record<string, MessageValue>;
}

/** Strings are shown as they are; a list is joined with "and". */
export type MessageValue = string | number | Quantity | Message | MessageValue[];

export interface Quantity {
  value: number;
  unit: Unit;
}

export function msg(template: string, values: Message['values'] = {}): Message {
  return { template, values };
}

/** A file, field or street name: shown as it is, never translated or parsed. */
export function verbatim(text: string): Message {
  return { template: '{text}', values: { text } };
}

/** Lets one text stand as a value inside another and still be translated. */
export function nested(text: Text): Message {
  return typeof text === 'string' ? { template: text, values: {} } : text;
}

/** Several whole sentences, one after the other. */
export function sentences(first: Text, ...rest: (Text | false | undefined)[]): Text {
  return rest.reduce<Text>(
    (before, next) =>
      next ? { template: '{a} {b}', values: { a: nested(before), b: nested(next) } } : before,
    first,
  );
}

export function quantity(value: number, unit: Unit): Quantity {
  return { value, unit };
}

/** Something that the user should know: what was left out, assumed or changed. */
export interface Notice {
  /** Permanent, in kebab case: programs match on it. */
  code: string;
  message: Text;
  /** How many rows, events or streets it concerns; 0 where it counts nothing. */
  count: number;
  /** Set where the answer may mislead unless the notice is read. */
  warning?: boolean;
}

/** The notice, unless there is nothing to count. */
export function counted(code: string, count: number, message: (count: number) => Text): Notice[] {
  return count > 0 ? [{ code, message: message(count), count }] : [];
}
