import { Formatter } from './text/formatter';
import { msg, type Text } from './text/text';

/** A fault in the input or the call, which the user can put right. Any other error is our bug. */
export class UserError extends Error {
  override readonly name = 'UserError';

  /** `code` is permanent, in kebab case. `text` says what happened, where, and what to try. */
  constructor(
    readonly code: string,
    readonly text: Text,
  ) {
    super(new Formatter().text(text));
  }
}

/** An error on its way between processes. */
export interface Failure {
  code: string;
  text: Text;
  /** Present only for our own bugs. */
  stack?: string;
}

export function toFailure(error: unknown): Failure {
  if (error instanceof UserError) return { code: error.code, text: error.text };
  const cause = error instanceof Error ? error : new Error(String(error));
  return {
    code: 'bug',
    text: msg('Something went wrong inside Kerbline: {detail}', { detail: cause.message }),
    stack: cause.stack ?? cause.message,
  };
}

export function fromFailure({ code, text, stack }: Failure): Error {
  if (stack === undefined) return new UserError(code, text);
  const detail = typeof text === 'string' ? text : text.values.detail;
  return Object.assign(new Error(String(detail)), { stack });
}

export function cancelled(): UserError {
  return new UserError('cancelled', 'Cancelled.');
}
