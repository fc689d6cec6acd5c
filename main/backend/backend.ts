import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { REQUESTS, type Method, type Reply } from '../../app/api/api';
import { toFailure, UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { basemapRequests } from './basemap-requests';
import { listFolder } from './folders';
import type { Handlers } from './handlers';
import { layerRequests } from './layer-requests';
import { mapRequests } from './map-requests';
import { projectRequests } from './project-requests';
import { reportRequests } from './report-requests';
import { rowRequests } from './row-requests';
import { runRequests } from './run-requests';
import type { Session } from './session';

export type Backend = (method: unknown, request: unknown) => Promise<Reply>;

/** The one entry for the window's requests, in every shell. It validates them and never throws. */
export function createBackend(session: Session): Backend {
  const handlers: Handlers<Method> = {
    ...appRequests(session),
    ...projectRequests(session),
    ...layerRequests(session),
    ...rowRequests(session),
    ...runRequests(session),
    ...reportRequests(session),
    ...mapRequests(session),
    ...basemapRequests(session),
  };
  return async (method, request) => {
    try {
      if (!isMethod(method)) throw badRequest(String(method));
      const parsed = REQUESTS[method].safeParse(request);
      if (!parsed.success) throw badRequest(`${method}: ${z.prettifyError(parsed.error)}`);
      return { answer: await handlers[method](parsed.data as never) };
    } catch (error) {
      const failure = toFailure(error);
      session.log.write(`${String(method)} failed: ${failure.stack ?? failure.code}`);
      return { failure };
    }
  };
}

function isMethod(method: unknown): method is Method {
  return typeof method === 'string' && Object.hasOwn(REQUESTS, method);
}

function badRequest(detail: string): UserError {
  return new UserError('bad-request', msg('The request was not understood: {detail}', { detail }));
}

type AppMethod =
  | 'start'
  | 'setPreferences'
  | 'readLog'
  | 'writeLog'
  | 'quit'
  | 'cancel'
  | 'choosePaths'
  | 'listFolder'
  | 'stageFiles'
  | 'addPluginFolder'
  | 'removePluginFolder';

function appRequests(session: Session): Handlers<AppMethod> {
  const { shell, settings, engine, log } = session;
  const usePlugins = async (pluginFolders: string[]): Promise<void> => {
    await engine.toolbox.loadPlugins(pluginFolders);
    session.publish();
  };
  const setPlugins = (pluginFolders: string[]): Promise<void> => {
    session.remember({ pluginFolders });
    return usePlugins(pluginFolders);
  };
  const otherPlugins = (path: string): string[] =>
    settings.values.pluginFolders.filter((folder) => folder !== resolve(path));
  return {
    start({ locale }) {
      session.systemLocale = shell.localeFor?.(locale) ?? locale;
      engine.pool.warm();
      // Not awaited: a plugin that hangs must not keep the window shut.
      if (settings.values.pluginFolders.length > 0) void usePlugins(settings.values.pluginFolders);
      return session.state;
    },
    setPreferences(changes) {
      session.remember({ preferences: { ...settings.values.preferences, ...changes } });
      session.publish();
    },
    readLog: () => log.read(),
    writeLog: ({ message }) => log.write(message),
    async quit() {
      await session.saving;
      session.recovery.forget();
      shell.quit();
    },
    cancel: () => session.cancel(),
    choosePaths: (request) => shell.choosePaths?.(request) ?? [],
    listFolder({ path }) {
      const { file } = session.document;
      const usual = process.env.INIT_CWD ?? process.cwd();
      return listFolder(
        path?.replace(/^~(?=$|[\\/])/, homedir()) ?? (file ? dirname(file.path) : usual),
      );
    },
    stageFiles: (request) => session.staging.stage(request),
    addPluginFolder: ({ path }) => setPlugins([...otherPlugins(path), resolve(path)]),
    removePluginFolder: ({ path }) => setPlugins(otherPlugins(path)),
  };
}
