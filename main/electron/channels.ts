/** The only IPC channels: requests in, events and answers out. */
export const CALL_CHANNEL = 'kerbline:call';
export const EVENT_CHANNEL = 'kerbline:event';
export const ANSWER_CHANNEL = 'kerbline:answer';
