import { COMMANDS, type Command, type CommandId } from '../../app/api/commands';
import { msg, nested, type Text } from '../../app/base/text/text';
import { openDialogs } from '../controls/dialog';
import type { MenuItem } from '../controls/menu';
import { joinStreets, openCorrections } from '../corrections/actions';
import { showCommandSearch } from '../dialogs/command-search';
import { showLog } from '../dialogs/log-dialog';
import { findPlace } from '../dialogs/place-search';
import { showPreferences } from '../dialogs/preferences-dialog';
import { api } from '../host/api';
import { openManual } from '../manual/open-manual';
import { zoomToData } from '../map/camera';
import { hasTimeSlider } from '../map/time-slider';
import { toggleTool } from '../map/tools';
import { startTour } from '../shell/tour';
import { host, isEmpty, layerList, openDocument, runList, scope } from '../state/host';
import { attempt } from '../state/messages';
import { showTable, tableLayer, timeSliderIsOpen } from '../state/workspace';
import { chooseProject, newProject, openSample, quit } from './document';
import { save, saveAs } from './saving';
import { makeReport } from '../report/report-dialog';
import { exportMap } from './exporting';
import { addFiles, importWithOptions, joinFileTo } from './importing';
import { isPressed, spellShortcut } from './shortcuts';

interface Handler {
  run: () => unknown;
  enabled?: () => boolean;
}

const hasLayers = (): boolean => layerList.value.length > 0;
const hasContent = (): boolean => !isEmpty.value || openDocument.value.path !== null;

const HANDLERS: Record<CommandId, Handler> = {
  newProject: { run: newProject },
  openProject: { run: chooseProject },
  openSample: { run: openSample },
  addFiles: { run: addFiles },
  importWithOptions: { run: importWithOptions },
  joinFile: { run: joinFileTo, enabled: hasLayers },
  save: { run: save, enabled: hasContent },
  saveAs: { run: saveAs, enabled: hasContent },
  exportMap: { run: exportMap, enabled: hasLayers },
  makeReport: { run: makeReport, enabled: () => runList.value.length > 0 },
  quit: { run: quit },
  undo: { run: () => api.undo({}), enabled: () => openDocument.value.undo !== null },
  redo: { run: () => api.redo({}), enabled: () => openDocument.value.redo !== null },
  corrections: { run: openCorrections, enabled: hasLayers },
  joinStreets: { run: joinStreets, enabled: () => scope.value.streets !== null },
  preferences: { run: showPreferences },
  search: {
    run: () => showCommandSearch(COMMAND_IDS.filter((id) => id !== 'search').map(searchItem)),
  },
  findPlace: { run: findPlace, enabled: () => scope.value.streets !== null },
  selectBox: { run: () => toggleTool('box'), enabled: hasLayers },
  measure: { run: () => toggleTool('measure'), enabled: hasLayers },
  drawArea: { run: () => toggleTool('area'), enabled: hasLayers },
  timeSlider: {
    run: () => (timeSliderIsOpen.value = !timeSliderIsOpen.value),
    enabled: () => hasTimeSlider.value,
  },
  zoomToData: { run: zoomToData, enabled: hasLayers },
  attributeTable: { run: toggleTable, enabled: hasLayers },
  manual: { run: () => openManual() },
  tour: { run: startTour },
  log: { run: showLog },
};

const COMMAND_IDS = Object.keys(COMMANDS) as CommandId[];
const OVER_DIALOGS: CommandId[] = ['quit', 'manual'];

export function commandItem(id: CommandId): MenuItem {
  const { shortcut }: Command = COMMANDS[id];
  const { run, enabled } = HANDLERS[id];
  return {
    label: labelOf(id),
    hint: shortcut && spellShortcut(shortcut),
    disabled: enabled?.() === false,
    choose: () => run(),
  };
}

/** For a shortcut or a native menu, neither of which knows what is going on in the window. */
export function carryOut(id: CommandId): void {
  const { disabled, choose } = commandItem(id);
  if (undoesTyping(id)) document.execCommand(id);
  else if (!disabled && (OVER_DIALOGS.includes(id) || openDialogs.value.length === 0))
    void attempt(choose);
}

/** Native menus bring their own shortcuts. */
export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    const id = COMMAND_IDS.find((candidate) => {
      const { shortcut }: Command = COMMANDS[candidate];
      return shortcut && isPressed(shortcut, event);
    });
    if (!id || host.value.nativeDialogs || undoesTyping(id)) return;
    event.preventDefault();
    carryOut(id);
  });
}

/** Without the name of the step, or a search for an analysis would find the undoing of its run. */
function searchItem(id: CommandId): MenuItem {
  return { ...commandItem(id), label: COMMANDS[id].label };
}

function undoesTyping(id: CommandId): boolean {
  const typing = document.activeElement?.matches('input[type=text], textarea') ?? false;
  return typing && (id === 'undo' || id === 'redo');
}

function labelOf(id: CommandId): Text {
  const { undo, redo } = openDocument.value;
  if (id === 'undo' && undo) return msg('Undo: {step}', { step: nested(undo) });
  if (id === 'redo' && redo) return msg('Redo: {step}', { step: nested(redo) });
  return COMMANDS[id].label;
}

function toggleTable(): void {
  showTable(tableLayer.value ? null : (scope.value.events ?? layerList.value[0].id));
}
