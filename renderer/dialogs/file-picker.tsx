import { ArrowUp, Check, File, Folder as FolderIcon } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Folder } from '../../app/api/api';
import { toFailure } from '../../app/base/errors';
import { verbatim, type Text } from '../../app/base/text/text';
import { moveFocus } from '../controls/arrow-keys';
import { Button } from '../controls/button';
import { ask, Dialog, type Close } from '../controls/dialog';
import { Field, Select } from '../controls/field';
import { Callout } from '../controls/notices';
import { toggled } from '../controls/value-list';
import { api } from '../host/api';
import { host } from '../state/host';
import { t } from '../state/look';
import './file-picker.css';
import { chooseNatively } from './native-picker';
import { checkTarget, endingOf, fileName, resolveTyped, type Choice } from './typed-paths';

type Entry = Folder['entries'][number];

const MOST_LISTED = 2000;
const VERBS: Record<Choice['purpose'], Text> = {
  open: 'Open',
  'open-many': 'Open',
  save: 'Save',
  folder: 'Choose this folder',
};

let lastFolder: string | undefined;

/** The system's dialog where there is one, and otherwise our own. Empty if cancelled. */
export async function choosePaths(choice: Choice): Promise<string[]> {
  if (host.value.nativeDialogs) return chooseNatively(choice);
  const folder = await api.listFolder({ path: lastFolder }).catch(() => api.listFolder({}));
  const chosen = await ask<string[]>((close) => (
    <FilePicker choice={choice} start={folder} close={close} />
  ));
  return chosen ?? [];
}

interface FilePickerProps {
  choice: Choice;
  start: Folder;
  close: Close<string[]>;
}

function FilePicker({ choice, start, close }: FilePickerProps): VNode {
  const { purpose, title, extensions, suggestedName = '' } = choice;
  const [folder, setFolder] = useState(start);
  const [typed, setTyped] = useState(suggestedName);
  const [ticked, setTicked] = useState<string[]>([]);
  const [problem, setProblem] = useState<Text | null>(null);
  useLayoutEffect(() => void (lastFolder = folder.path), [folder]);

  const tryTo = async (work: () => Promise<unknown>): Promise<void> => {
    setProblem(null);
    await work().catch((error) => setProblem(toFailure(error).text));
  };
  // A slow drive may answer after a folder that was asked for later.
  const lastAsked = useRef(start.path);
  const enter = (path: string): Promise<void> =>
    tryTo(async () => {
      lastAsked.current = path;
      const listed = await api.listFolder({ path });
      if (lastAsked.current === path) setFolder(listed);
    });
  const press = (entry: Entry): void => {
    if (!isChoosable(entry, choice)) return void enter(entry.path);
    setTyped(purpose === 'open-many' ? '' : entry.name);
    setTicked(purpose === 'open-many' ? toggled(ticked, entry.path) : [entry.path]);
  };
  const submit = async (): Promise<void> => {
    if (typed.trim() === '') return close(purpose === 'folder' ? [folder.path] : ticked);
    const path = resolveTyped(typed, folder);
    const inner = await api.listFolder({ path }).catch(() => null);
    if (inner && purpose === 'folder') return close([inner.path]);
    if (inner && !endingOf(path, extensions)) {
      setFolder(inner);
      return setTyped(suggestedName);
    }
    const checked = await checkTarget(path, choice);
    if (checked) close(purpose === 'open-many' ? [...new Set([...ticked, checked])] : [checked]);
  };

  const ready =
    purpose === 'folder' || typed.trim() !== '' || (purpose === 'open-many' && ticked.length > 0);
  return (
    <Dialog
      title={title}
      size="medium"
      close={close}
      onSubmit={() => ready && tryTo(submit)}
      buttons={
        <>
          <small class="spacer clipped">
            {purpose === 'open-many' && ticked.map(fileName).join(', ')}
          </small>
          <Button label="Cancel" onClick={() => close()} />
          <Button label={VERBS[purpose]} look="primary" disabled={!ready} />
        </>
      }
    >
      <div class="file-list">
        <div class="row">
          <Button
            look="icon"
            icon={ArrowUp}
            label="Up one folder"
            disabled={folder.parent === null}
            onClick={() => enter(folder.parent ?? folder.path)}
          />
          <span class="clipped" title={folder.path}>
            {folder.path}
          </span>
        </div>
        <Entries folder={folder} choice={choice} ticked={ticked} press={press} />
      </div>
      <NameField formats={purpose === 'save' ? extensions : []} typed={typed} onChange={setTyped} />
      {problem && <Callout kind="failure" text={problem} />}
    </Dialog>
  );
}

interface NameFieldProps {
  formats: string[];
  typed: string;
  onChange: (typed: string) => void;
}

function NameField({ formats, typed, onChange }: NameFieldProps): VNode {
  const ending = endingOf(typed, formats);
  const stem = ending ? typed.slice(0, -ending.length - 1) : typed;
  return (
    <Field label="Name or path">
      {(id) => (
        <div class="row file-name">
          <input
            id={id}
            type="text"
            autofocus
            autocomplete="off"
            spellcheck={false}
            value={typed}
            onFocus={({ currentTarget }) => currentTarget.setSelectionRange(0, stem.length)}
            onInput={({ currentTarget }) => onChange(currentTarget.value)}
          />
          {formats.length > 1 && (
            <Select
              label="Format"
              value={ending ?? formats[0]}
              options={formats.map((value) => ({ value, label: verbatim(value.toUpperCase()) }))}
              onChange={(next) => onChange(`${stem}.${next}`)}
            />
          )}
        </div>
      )}
    </Field>
  );
}

interface EntriesProps {
  folder: Folder;
  choice: Choice;
  ticked: string[];
  press: (entry: Entry) => void;
}

function Entries({ folder, choice, ticked, press }: EntriesProps): VNode {
  const entries = folder.entries.filter((entry) => entry.isFolder || isChoosable(entry, choice));
  return (
    <div
      key={folder.path}
      class="file-entries"
      role="group"
      aria-label={t('Files and folders')}
      onKeyDown={(event) => moveFocus(event, 'button', 'column')}
    >
      {entries.slice(0, MOST_LISTED).map((entry, index) => {
        const chosen = ticked.includes(entry.path);
        const Icon = chosen ? Check : entry.isFolder ? FolderIcon : File;
        return (
          <button
            type="button"
            class={`entry ${entry.isFolder ? 'folder' : ''}`}
            tabIndex={index === 0 ? 0 : -1}
            aria-pressed={isChoosable(entry, choice) ? chosen : undefined}
            onClick={({ detail: clicks, currentTarget }) =>
              clicks < 2 ? press(entry) : chosen && currentTarget.form?.requestSubmit()
            }
          >
            <Icon aria-hidden />
            <span class="clipped">{entry.name}</span>
          </button>
        );
      })}
      {entries.length === 0 && <p class="empty">{t('This folder has no files of this kind.')}</p>}
      {entries.length > MOST_LISTED && (
        <p class="empty">{t('There are more: type the name below.')}</p>
      )}
    </div>
  );
}

/** A folder counts too where its name has a wanted ending, as a file geodatabase's does. */
function isChoosable({ name }: Entry, { extensions }: Choice): boolean {
  return endingOf(name, extensions) !== undefined;
}
