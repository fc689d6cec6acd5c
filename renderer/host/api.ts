import type { Api, Method } from '../../app/api/api';
import { fromFailure } from '../../app/base/errors';
import { bridge } from './bridge';

/** The host's requests as functions. A failure is thrown, as a `UserError` where it is one. */
export const api = new Proxy({} as Api, {
  get: (_, method: Method) => async (request: unknown) => {
    const reply = await bridge.call(method, request);
    if ('failure' in reply) throw fromFailure(reply.failure);
    return reply.answer;
  },
});
