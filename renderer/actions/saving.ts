import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { PROJECT_EXTENSION } from '../../app/project/project';
import { askWhich } from '../controls/dialog';
import { choosePaths } from '../dialogs/file-picker';
import { api } from '../host/api';
import { openDocument } from '../state/host';
import { t } from '../state/look';
import { announce } from '../state/messages';

export function documentName(): string {
  return openDocument.value.name ?? t('Untitled project');
}

/** False where the user backed out. */
export async function save(): Promise<boolean> {
  return openDocument.value.path === null ? saveAs() : saveTo(undefined);
}

export async function saveAs(): Promise<boolean> {
  const [path] = await choosePaths({
    purpose: 'save',
    title: 'Save the project',
    extensions: [PROJECT_EXTENSION.slice(1)],
    suggestedName: documentName() + PROJECT_EXTENSION,
  });
  return path !== undefined && saveTo(path);
}

async function saveTo(path: string | undefined, overwrite = false): Promise<boolean> {
  try {
    await api.saveProject({ path, overwrite });
  } catch (error) {
    if (!(error instanceof UserError && error.code === 'changed-on-disk')) throw error;
    const answer = await askWhich({
      title: 'The file has changed since you opened it',
      detail:
        'Someone else may have saved it. Replacing it loses their changes; saving a copy keeps both.',
      answers: [
        { answer: 'replace', label: 'Replace it' },
        { answer: 'copy', label: 'Save a copy…' },
      ],
    });
    return answer === 'copy' ? saveAs() : answer === 'replace' && saveTo(path, true);
  }
  announce(msg('Saved “{name}”.', { name: documentName() }));
  return true;
}
