import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import type { HostEvent } from '../../app/api/api';
import { toFrame } from '../../app/api/frames';
import { withCountry } from '../../app/api/reading';
import { decode, encode } from '../../app/api/wire';
import { createBackend } from '../backend/backend';
import { Session } from '../backend/session';
import { dataProcess, nodeWorker } from '../processes/child';
import { SECURITY_HEADERS, windowFile } from '../window-files';

const BINARY = {
  ...SECURITY_HEADERS,
  'content-type': 'application/octet-stream',
  'cache-control': 'no-store',
};

export interface BrowserShell {
  /** Holds the launch's token: whoever has it can use the app. */
  url: string;
  closed: Promise<unknown>;
  close(): void;
}

/** Serves the window and its API on loopback. `files` are opened once a window has started. */
export async function startBrowserShell(options: {
  bundles: string;
  port: number;
  files: string[];
}): Promise<BrowserShell> {
  const { bundles } = options;
  const prefix = `/${randomBytes(24).toString('base64url')}`;
  const listeners = new Set<ServerResponse>();
  // Events and answers travel apart, so each answer says how many events came before it.
  let sent = 0;
  const emit = (event: HostEvent): void => {
    const frame = toFrame({ number: ++sent, event });
    for (const listener of listeners) for (const bytes of frame) listener.write(bytes);
  };
  const close = (): void => {
    session.close();
    server.close();
    server.closeAllConnections();
  };
  const session = new Session({
    startWorker: nodeWorker(bundles),
    startData: dataProcess(bundles),
    emit,
    localeFor: (language) => withCountry(language, Intl.DateTimeFormat().resolvedOptions().locale),
    // Time for the answer to reach the window.
    quit: () => setTimeout(close, 100),
  });
  const backend = createBackend(session);
  const unopened = [...options.files];

  const respond = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const path = (request.url ?? '').split('?')[0];
    if (!isTrusted(request, origin) || !sameText(path.slice(0, prefix.length + 1), `${prefix}/`)) {
      response.writeHead(403, SECURITY_HEADERS).end();
      return;
    }
    const route = `${request.method} ${path.slice(prefix.length)}`;
    if (route === 'GET /events') {
      response.writeHead(200, BINARY);
      for (const bytes of toFrame({ number: sent })) response.write(bytes);
      listeners.add(response.on('close', () => listeners.delete(response)));
    } else if (route === 'POST /api') {
      const call = decode(await buffer(request)) as { method: unknown; request: unknown };
      const reply = await backend(call.method, call.request);
      const body = encode({ after: sent, reply });
      response.writeHead(200, { ...BINARY, 'Content-Length': body.length }).end(body);
      if (call.method === 'start' && unopened.length > 0)
        emit({ type: 'open', paths: unopened.splice(0) });
    } else {
      const { status, headers, body } = await windowFile(bundles, path.slice(prefix.length));
      response.writeHead(status, headers).end(body);
    }
  };
  const server = createServer((request, response) => {
    respond(request, response).catch(() => response.writeHead(400, SECURITY_HEADERS).end());
  });
  await once(server.listen(options.port, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url: `${origin}${prefix}/`, closed: once(server, 'close'), close };
}

/** Host defeats DNS rebinding, and Origin defeats other pages in the user's browser. */
function isTrusted({ headers }: IncomingMessage, origin: string): boolean {
  return `http://${headers.host}` === origin && (headers.origin ?? origin) === origin;
}

function sameText(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}
