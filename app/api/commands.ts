import type { Text } from '../base/text/text';

export interface Command {
  label: Text;
  /** In Electron's accelerator syntax. */
  shortcut?: string;
}

/** What the menus, the shortcuts and the command search offer. The window carries them out. */
export const COMMANDS = {
  newProject: { label: 'New project', shortcut: 'CmdOrCtrl+N' },
  openProject: { label: 'Open project…', shortcut: 'CmdOrCtrl+O' },
  openSample: { label: 'Open the sample town' },
  addFiles: { label: 'Add files…', shortcut: 'CmdOrCtrl+I' },
  importWithOptions: { label: 'Add a file with options…' },
  joinFile: { label: 'Join a table or counts…' },
  save: { label: 'Save', shortcut: 'CmdOrCtrl+S' },
  saveAs: { label: 'Save as…', shortcut: 'CmdOrCtrl+Shift+S' },
  exportMap: { label: 'Export map…', shortcut: 'CmdOrCtrl+E' },
  makeReport: { label: 'Make report…', shortcut: 'CmdOrCtrl+P' },
  quit: { label: 'Quit', shortcut: 'CmdOrCtrl+Q' },
  undo: { label: 'Undo', shortcut: 'CmdOrCtrl+Z' },
  redo: { label: 'Redo', shortcut: 'CmdOrCtrl+Shift+Z' },
  corrections: { label: 'Correct events and streets…' },
  joinStreets: { label: 'Join two streets' },
  preferences: { label: 'Preferences…', shortcut: 'CmdOrCtrl+,' },
  search: { label: 'Search commands…', shortcut: 'CmdOrCtrl+K' },
  findPlace: { label: 'Find a street or a junction…', shortcut: 'CmdOrCtrl+F' },
  selectBox: { label: 'Select in a box (Shift-drag)' },
  measure: { label: 'Measure a distance' },
  drawArea: { label: 'Draw an area' },
  timeSlider: { label: 'Time slider' },
  zoomToData: { label: 'Zoom to the data', shortcut: 'CmdOrCtrl+0' },
  attributeTable: { label: 'Attribute table', shortcut: 'F6' },
  manual: { label: 'Manual', shortcut: 'F1' },
  tour: { label: 'Take the tour' },
  log: { label: 'Log for a bug report…' },
} satisfies Record<string, Command>;

export type CommandId = keyof typeof COMMANDS;

/** Null is a divider. */
export const MENUS: { label: Text; items: (CommandId | null)[] }[] = [
  {
    label: 'File',
    items: [
      'newProject',
      'openProject',
      'openSample',
      null,
      'addFiles',
      'importWithOptions',
      'joinFile',
      null,
      'save',
      'saveAs',
      null,
      'exportMap',
      'makeReport',
      null,
      'quit',
    ],
  },
  {
    label: 'Edit',
    items: ['undo', 'redo', null, 'corrections', 'joinStreets', null, 'preferences'],
  },
  {
    label: 'View',
    items: [
      'search',
      'zoomToData',
      'attributeTable',
      'timeSlider',
      null,
      'findPlace',
      'selectBox',
      'measure',
      'drawArea',
    ],
  },
  { label: 'Help', items: ['manual', 'tour', 'log'] },
];
