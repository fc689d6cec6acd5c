import { FileText, Redo2, Save, Search, Settings, Undo2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { MENUS, type CommandId } from '../../app/api/commands';
import { verbatim } from '../../app/base/text/text';
import { commandItem } from '../actions/commands';
import { openProject } from '../actions/document';
import { documentName, save } from '../actions/saving';
import { movedIndex } from '../controls/arrow-keys';
import { Button } from '../controls/button';
import { Menu, type MenuItem } from '../controls/menu';
import { fileName } from '../dialogs/typed-paths';
import logo from '../icon.svg';
import { makeReport } from '../report/report-dialog';
import { host, isEmpty, openDocument, runList } from '../state/host';
import { t } from '../state/look';
import { CommandButton } from './command-button';
import './top-bar.css';

const RECENT_IN_MENU = 4;

export function TopBar(): VNode {
  const { unsaved, path, undo, redo } = openDocument.value;
  return (
    <header class="top-bar">
      <div class="row">
        <img src={logo} alt="Kerbline" width={22} height={22} />
        {!host.value.nativeDialogs && <MenuBar />}
      </div>
      {!isEmpty.value && (
        <h1 class="row" title={path ?? undefined}>
          <span class="clipped">{documentName()}</span>
          {unsaved && <small>{t('Not saved')}</small>}
        </h1>
      )}
      <div class="row top-actions">
        {(undo || redo || !isEmpty.value) && (
          <>
            <CommandButton id="undo" icon={Undo2} />
            <CommandButton id="redo" icon={Redo2} />
          </>
        )}
        <CommandButton id="search" icon={Search} />
        <CommandButton id="preferences" icon={Settings} />
        {!isEmpty.value && (
          <>
            <Button icon={Save} label="Save" onClick={save} />
            <Button
              look="primary"
              icon={FileText}
              label="Report"
              disabled={runList.value.length === 0}
              onClick={makeReport}
            />
          </>
        )}
      </div>
    </header>
  );
}

function MenuBar(): VNode {
  const recent = host.value.recent.slice(0, RECENT_IN_MENU).map((path): MenuItem => ({
    label: verbatim(fileName(path)),
    choose: () => openProject(path),
  }));
  const itemsFor = (id: CommandId | null): (MenuItem | null)[] =>
    id === 'quit' && recent.length > 0
      ? [...recent, null, commandItem(id)]
      : [id && commandItem(id)];
  return (
    <nav aria-label={t('Menus')} onPointerOver={followPointer} onKeyDown={followArrows}>
      {MENUS.map(({ label, items }) => (
        <Menu label={label} items={items.flatMap(itemsFor)} />
      ))}
    </nav>
  );
}

/** Once one menu is open, pointing at another opens that, as on any desktop. */
function followPointer({ target, currentTarget }: PointerEvent): void {
  const opener = (target as Element).closest<HTMLElement>('[aria-expanded=false]');
  if ((currentTarget as Element).querySelector('[aria-expanded=true]')) opener?.click();
}

function followArrows({ key, currentTarget }: KeyboardEvent): void {
  const openers = [...(currentTarget as Element).querySelectorAll<HTMLElement>('[aria-haspopup]')];
  const open = openers.findIndex(({ ariaExpanded }) => ariaExpanded === 'true');
  const next =
    open >= 0 && key.startsWith('Arrow') ? movedIndex(key, open, openers.length, 'row') : null;
  if (next === null) return;
  openers[next].focus();
  openers[next].click();
}
