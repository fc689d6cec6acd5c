import './no-eval';
import type { Bridge, HostEvent, Reply } from '../../app/api/api';
import { frameReader } from '../../app/api/frames';
import { decode, encode } from '../../app/api/wire';
import type { Failure } from '../../app/base/errors';

const HOST_GONE: Failure = {
  code: 'host-gone',
  text: 'Kerbline has stopped running. Start it again: it will offer any unsaved work.',
};

/** In both shells, the events that a request causes arrive before its answer. */
export const bridge: Bridge = (window as { kerbline?: Bridge }).kerbline ?? httpBridge();

/** URLs are relative, because the page's own path holds the launch's token. */
function httpBridge(): Bridge {
  const listeners: ((event: HostEvent) => void)[] = [];
  const sleepers: (() => void)[] = [];
  /** The number of the last event heard: −1 until connected, Infinity once the host has gone. */
  let heard = -1;
  const hear = ({ number, event }: { number: number; event?: HostEvent }): void => {
    heard = number;
    for (const wake of sleepers.splice(0)) wake();
    if (event) for (const listener of listeners) listener(event);
  };
  const catchUp = async (number: number): Promise<void> => {
    while (heard < number) await new Promise<void>((wake) => sleepers.push(wake));
  };
  void fetch('events')
    .then((response) => readPieces(response, frameReader(hear)))
    .catch(() => undefined)
    .then(() => hear({ number: Infinity }));

  return {
    async call(method, request) {
      await catchUp(0);
      try {
        const response = await fetch('api', {
          method: 'POST',
          body: new Blob([encode({ method, request })]),
        });
        const { after, reply } = decode(await bodyOf(response)) as {
          after: number;
          reply: Reply;
        };
        await catchUp(after);
        return reply;
      } catch {
        return { failure: HOST_GONE };
      }
    },
    listen: (listener) => void listeners.push(listener),
    pathOf: () => null,
  };
}

async function readPieces({ body }: Response, feed: (piece: Uint8Array) => void): Promise<void> {
  const reader = body?.getReader();
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) feed(read.value);
}

/** Piece by piece: `arrayBuffer()` gathers a city's tens of megabytes in one long task. */
async function bodyOf(response: Response): Promise<Uint8Array> {
  const bytes = new Uint8Array(Number(response.headers.get('Content-Length')));
  let filled = 0;
  await readPieces(response, (piece) => {
    bytes.set(piece, filled);
    filled += piece.length;
  });
  return bytes;
}
