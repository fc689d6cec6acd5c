import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge, Reply } from '../../app/api/api';
import { ANSWER_CHANNEL, CALL_CHANNEL, EVENT_CHANNEL } from './channels';

// What `invoke` returns travels by another pipe than events, and could overtake those that its
// request caused. So an answer is sent as they are, with the ticket of its request.
const waiting = new Map<number, (reply: Reply) => void>();
// Not from 0: after a reload, answers to the last page may still arrive.
let tickets = Math.floor(Math.random() * 2 ** 48);

ipcRenderer.on(ANSWER_CHANNEL, (_, { ticket, reply }: { ticket: number; reply: Reply }) =>
  waiting.get(ticket)?.(reply),
);

const bridge: Bridge = {
  call(method, request) {
    const ticket = tickets++;
    return new Promise<Reply>((resolve, reject) => {
      waiting.set(ticket, resolve);
      ipcRenderer.invoke(CALL_CHANNEL, method, request, ticket).catch(reject);
    }).finally(() => waiting.delete(ticket));
  },
  // The IPC event stays here: it would hand the page `ipcRenderer` itself.
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event) => listener(event)),
  pathOf: (file) => webUtils.getPathForFile(file as File) || null,
};

contextBridge.exposeInMainWorld('kerbline', bridge);
