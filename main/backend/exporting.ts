import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { PROJECT_EXTENSION } from '../../app/project/project';
import { isSameFile, isWithin } from './folders';

/** An upgrade or an uninstall deletes the whole folder, with whatever else is in it. */
export function refuseInstallation(path: string, folder: string | undefined): void {
  if (folder === undefined || !isWithin(path, folder)) return;
  throw new UserError(
    'inside-installation',
    msg(
      '“{folder}” is Kerbline’s own folder, which an upgrade empties. Choose another, such as Documents.',
      { folder },
    ),
  );
}

/** A layer and a project are both GeoPackages, so a slip in a dialog could replace one with the other. */
export function refuseProjectPath(path: string, openProject: string | undefined): void {
  const isOpen = openProject !== undefined && isSameFile(path, openProject);
  if (!isOpen && !path.toLowerCase().endsWith(PROJECT_EXTENSION)) return;
  throw new UserError(
    'export-over-project',
    msg('“{path}” is the name of a project. Choose another name for the export.', { path }),
  );
}
