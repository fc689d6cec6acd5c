import { dirname, resolve } from 'node:path';
import { UserError } from '../../app/base/errors';
import { sampleTown } from '../../app/sample/town';
import { Document, projectName, withProjectExtension } from './document';
import { refuseInstallation, refuseProjectPath } from './exporting';
import { isSameFile } from './folders';
import type { Handlers } from './handlers';
import { askAgainIfCancelled } from './run-requests';
import type { Session } from './session';

type ProjectMethod =
  | 'newProject'
  | 'openSample'
  | 'openProject'
  | 'saveProject'
  | 'recover'
  | 'discardRecovery'
  | 'undo'
  | 'redo'
  | 'exportFile';

const MOST_RECENT = 10;

export function projectRequests(session: Session): Handlers<ProjectMethod> {
  const { data } = session.engine;
  const stopData = (): void => data.stop();
  const noteRecent = (path: string): void => {
    const others = session.settings.values.recent.filter((recent) => recent !== path);
    session.remember({
      recent: [path, ...others].slice(0, MOST_RECENT),
      lastFolder: dirname(path),
    });
  };
  const replace = (document: Document): void => {
    session.cancelAll();
    session.open(document);
  };

  const save = async (
    document: Document,
    wanted: string | undefined,
    overwrite = false,
  ): Promise<void> => {
    const { project, file } = document;
    const path = wanted === undefined ? file?.path : resolve(withProjectExtension(wanted));
    if (path === undefined) throw new UserError('needs-path', 'Choose where to save the project.');
    refuseInstallation(path, session.shell.installation);
    const replaces = file && isSameFile(path, file.path) && !overwrite ? file.stamp : null;
    // Cancelling an import or an export ends the data process, but the user still wants this.
    const { stamp } = await askAgainIfCancelled(() =>
      data.call('saveProject', { path, project, replaces }),
    );
    document.markSaved(project, { path, stamp });
    noteRecent(path);
    session.publish();
  };

  return {
    newProject: () => replace(new Document()),
    openSample: () =>
      replace(
        new Document(sampleTown(session.format), {
          title: session.format.text('Sample town (made up)'),
        }),
      ),
    openProject({ path: given }) {
      const path = resolve(given);
      session.cancelAll();
      return session.job('Opening the project', stopData, async ({ checkpoint }) => {
        const { project, stamp, notices } = await data.call('openProject', { path });
        checkpoint();
        // A browser's dropped copy is deleted on exit, so it must never be saved to.
        const dropped = session.staging.holds(path);
        if (!dropped) noteRecent(path);
        session.open(
          new Document(project, dropped ? { title: projectName(path) } : { file: { path, stamp } }),
        );
        return notices;
      });
    },
    saveProject({ path, overwrite }) {
      const { document } = session;
      const saved = session.saving.then(() => save(document, path, overwrite));
      session.saving = saved.catch(() => undefined);
      return saved;
    },
    recover: async ({ id }) => replace(await session.recovery.recover(id)),
    discardRecovery({ id }) {
      session.recovery.discard(id);
      session.publish();
    },
    undo() {
      session.document.undo();
      session.publish();
    },
    redo() {
      session.document.redo();
      session.publish();
    },
    exportFile({ path, subject }) {
      refuseInstallation(path, session.shell.installation);
      refuseProjectPath(path, session.document.file?.path);
      const { shown } = session;
      const files = [{ path: resolve(path), subject }];
      return session.job('Exporting', stopData, () =>
        data.call('exportFiles', { ...shown, files }),
      );
    },
  };
}
