import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { HostEvent } from '../../app/api/api';
import { COMMANDS, MENUS, type Command, type CommandId } from '../../app/api/commands';
import type { Formatter } from '../../app/base/text/formatter';

interface MenuContext {
  format: Formatter;
  recent: string[];
  emit(event: HostEvent): void;
}

/** The same commands as the window's own search, plus what only a native menu can offer. */
export function showMenu({ format, recent, emit }: MenuContext): void {
  const mac = process.platform === 'darwin';
  const itemsFor = (command: CommandId | null): Item[] => {
    if (command === null) return [{ type: 'separator' }];
    const { label, shortcut }: Command = COMMANDS[command];
    // Quitting goes through the window's close, which asks first and works even if the page hangs.
    const click = command === 'quit' ? () => app.quit() : () => emit({ type: 'command', command });
    const item: Item = { id: command, label: format.text(label), accelerator: shortcut, click };
    if (command === 'quit' && mac) return [];
    if (command === 'openProject') return [item, recentMenu];
    // Without these roles, macOS has no clipboard keys in text boxes.
    return command === 'redo' ? [item, ...clipboard] : [item];
  };
  const recentMenu: Item = {
    label: format.text('Recent projects'),
    enabled: recent.length > 0,
    submenu: recent.map((path) => ({
      // A lone "&" would mark a shortcut letter.
      label: path.replaceAll('&', '&&'),
      click: () => emit({ type: 'open', paths: [path] }),
    })),
  };
  const clipboard: Item[] = [
    { type: 'separator' },
    { role: 'cut', label: format.text('Cut') },
    { role: 'copy', label: format.text('Copy') },
    { role: 'paste', label: format.text('Paste') },
    { role: 'selectAll', label: format.text('Select all') },
  ];
  const menus = MENUS.map(({ label, items }): Item => ({
    label: format.text(label),
    submenu: items.flatMap(itemsFor),
  }));
  Menu.setApplicationMenu(Menu.buildFromTemplate(mac ? [{ role: 'appMenu' }, ...menus] : menus));
}
