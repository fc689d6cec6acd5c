import { signal } from '@preact/signals';
import { msg } from '../../app/base/text/text';
import { PROJECT_EXTENSION } from '../../app/project/project';
import { askWhich } from '../controls/dialog';
import { choosePaths } from '../dialogs/file-picker';
import { api } from '../host/api';
import { host, isEmpty, openDocument, runList } from '../state/host';
import { announce } from '../state/messages';
import { showStoredRun } from './running';
import { documentName, save } from './saving';

export const hasQuit = signal(false);
let askingToQuit = false;

export async function newProject(): Promise<void> {
  if (await mayDropWork()) await api.newProject({});
}

/** False where the user chose to stay with their work. */
export async function openSample(): Promise<boolean> {
  if (!(await mayDropWork())) return false;
  await api.openSample({});
  return true;
}

export async function chooseProject(): Promise<void> {
  const [path] = await choosePaths({
    purpose: 'open',
    title: 'Open a project',
    extensions: [PROJECT_EXTENSION.slice(1), 'gpkg'],
  });
  if (path) await openProject(path);
}

export async function openProject(path: string): Promise<void> {
  if (!(await mayDropWork())) return;
  const notices = await api.openProject({ path });
  if (notices.length > 0) announce(msg('Opened “{name}”.', { name: documentName() }), { notices });
  await showLatestRun();
}

export async function recover(id: string): Promise<void> {
  await api.recover({ id });
  await showLatestRun();
}

export async function discardRecovery(id: string): Promise<void> {
  const sure = await askWhich({
    title: 'Discard this unsaved work?',
    detail: 'It cannot be recovered afterwards.',
    answers: [{ answer: true, label: 'Discard' }],
  });
  if (sure) await api.discardRecovery({ id });
}

export async function quit(): Promise<void> {
  // The window's close button still works while the question is up.
  if (askingToQuit) return;
  askingToQuit = true;
  if (!(await mayDropWork().finally(() => (askingToQuit = false)))) return;
  hasQuit.value = !host.value.nativeDialogs;
  // The host may end before it answers.
  await api.quit({}).catch(() => undefined);
}

/** A desktop window's close arrives as `quit`; a browser tab has only this. */
export function guardUnsavedWork(): void {
  addEventListener('beforeunload', (event) => {
    if (!host.value.nativeDialogs && !hasQuit.value && hasWorkToLose()) event.preventDefault();
  });
}

function hasWorkToLose(): boolean {
  const { unsaved, path } = openDocument.value;
  return unsaved && (path !== null || !isEmpty.value);
}

async function mayDropWork(): Promise<boolean> {
  if (!hasWorkToLose()) return true;
  const answer = await askWhich({
    title: msg('Save the changes to “{name}”?', { name: documentName() }),
    detail: 'Layers and results that are not saved will be lost.',
    answers: [
      { answer: 'discard', label: 'Don’t save' },
      { answer: 'save', label: 'Save' },
    ],
  });
  return answer === 'discard' || (answer === 'save' && save());
}

async function showLatestRun(): Promise<void> {
  const latest = runList.value.at(-1);
  if (latest) await showStoredRun(latest.id);
}
