import { toFailure, UserError } from '../../app/base/errors';
import { msg, nested, type Text } from '../../app/base/text/text';
import type { Condition } from '../../app/data/filter';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import { currentName } from '../../app/plugin/parameters';
import type { Action, Result } from '../../app/plugin/result';
import type { Run } from '../../app/project/project';
import { askRunName } from '../dialogs/name-dialog';
import { api } from '../host/api';
import { analyses, host, layerList, listedLayer, listedRun, scope } from '../state/host';
import { announce, dismissAll, showFailure } from '../state/messages';
import { nextTask } from '../state/next-task';
import { drafts, preview, running, showRun, sidePage, type Draft } from '../state/workspace';
import { preselected } from '../toolbox/form-values';
import { save } from './saving';
import { announceUndoable } from './undoable';
import { leadToCause } from './records';
import { adoptNewLayer } from './simulated-layers';

export function runAnalysis(analysis: AnalysisInfo, draft?: Draft): Promise<void> {
  const parameters = { ...preselected(analysis.parameters, layerList.value), ...draft?.parameters };
  return perform(analysis.id, () =>
    api.runAnalysis({ analysis: analysis.id, parameters, seed: draft?.seed }),
  );
}

/** With its recorded parameters, seed, area and filters. */
export function repeatRun({ id, analysis }: Run): Promise<void> {
  return perform(analysis.id, () => api.repeatRun({ id }));
}

/** With the same choices, on the data as they are now. */
export function refreshRun(run: Run): Promise<void> {
  const { id } = run.analysis;
  const listed = listedRun(run.id);
  // A name may speak of the subset, so it goes only with that.
  const name = listed?.isOfOtherSubset ? undefined : listed?.name;
  return perform(id, () =>
    api.runAnalysis({ analysis: id, ...draftOf(run), seed: run.seed, name }),
  );
}

export async function renameRun(id: string): Promise<void> {
  const name = await askRunName(listedRun(id)?.name ?? '');
  if (name !== undefined) await api.renameRun({ id, name });
}

export function openForm(id: string, draft?: Draft): void {
  const analysis = analysisById(id);
  if (draft) drafts.value = { ...drafts.value, [analysis.id]: draft };
  sidePage.value = { kind: 'analysis', id };
}

export function draftOf({ analysis, chosen, parameters }: Run): Draft {
  const { parameters: declared } = analysisById(analysis.id);
  const entries = chosen.map((name) => [currentName(declared, name), parameters[name]]);
  return { parameters: Object.fromEntries(entries) };
}

let lastAsked: string | undefined;

/** A large result may arrive after a smaller one that was asked for later. */
export async function showStoredRun(id: string): Promise<void> {
  lastAsked = id;
  const run = await api.getRun({ id });
  if (lastAsked === id) showRun(run);
}

export async function removeRun(id: string): Promise<void> {
  await api.removeRun({ id });
  announceUndoable('The result was removed.');
}

export async function copyCommand(run: Run): Promise<void> {
  try {
    await navigator.clipboard.writeText(await api.commandForRun({ id: run.id }));
    announce('The command is on the clipboard.');
  } catch (error) {
    if (!(error instanceof UserError && error.code === 'save-first')) throw error;
    const take = async (): Promise<unknown> => (await save()) && copyCommand(run);
    showFailure(toFailure(error), { label: 'Save', take });
  }
}

export async function takeAction(action: Action, run: Run): Promise<void> {
  if ('run' in action) {
    const { analysis, parameters } = action.run;
    openForm(analysis, { parameters });
    return runAnalysis(analysisById(analysis), { parameters });
  }
  if ('records' in action) {
    await api.setScope({ records: { ...scope.value.records, ...action.records } });
    // What was set for that run alone would hide the new choice.
    const { parameters } = draftOf(run);
    const kept = Object.entries(parameters).filter(([name]) => !(name in action.records));
    const draft = { parameters: Object.fromEntries(kept), seed: run.seed };
    return runAnalysis(analysisById(run.analysis.id), draft);
  }
  if ('scope' in action) await api.setScope(action.scope);
  else {
    const { layer: id, condition } = action.filter;
    const filter = [...(listedLayer(id)?.filter ?? []), condition];
    await api.updateLayer({ id, changes: { filter } });
  }
  announceUndoable(msg('Done: {action}', { action: nested(action.label) }));
}

/** Narrows a layer's filter, and runs the analysis again on what is left. */
export async function filterAndRefresh(run: Run, id: string, more: Condition[]): Promise<void> {
  // The chart was drawn under the run's own filter, which may not be the layer's by now.
  const filter = [...(run.layers.find((layer) => layer.id === id)?.filter ?? []), ...more];
  await api.updateLayer({ id, changes: { filter } });
  await refreshRun(run);
  const take = (): Promise<unknown> => restoreFilter(run, id);
  announce('Every analysis now sees only these events.', { offer: { label: 'Go back', take } });
}

async function restoreFilter(run: Run, id: string): Promise<void> {
  const filter = run.layers.find((layer) => layer.id === id)?.filter ?? [];
  await api.updateLayer({ id, changes: { filter } });
  showRun(run);
}

export function showPreview(id: string, result: Result): void {
  if (running.value === id) preview.value = { analysis: analysisById(id), result };
}

/** What the project lacks for an analysis, if anything. */
export function missingInput({ needs, parameters }: AnalysisInfo): Text | null {
  const streets = needs.includes('network') && scope.value.streets === null;
  const events = needs.includes('events') && scope.value.events === null;
  const has = (role: string): boolean => layerList.value.some((layer) => layer.role === role);
  if ((streets && has('streets')) || (events && has('events'))) {
    return 'A layer that this needs is not in use. Choose it under “Details”, beside “Data in use”.';
  }
  if (streets && events) return 'Add a file of streets and a file of events first.';
  if (streets) return 'Add a file of streets first.';
  if (events) return 'Add a file of events, such as crashes or crimes, first.';
  const wantsAreas = Object.values(parameters).some(
    (one) => one.kind === 'layer' && one.geometry === 'polygons' && !one.optional && !one.when,
  );
  const hasAreas = layerList.value.some(({ geometry }) => geometry === 'polygons');
  return wantsAreas && !hasAreas ? 'Add a file of areas, such as districts, first.' : null;
}

function analysisById(id: string): AnalysisInfo {
  const found = analyses.value.find((analysis) => analysis.id === id);
  if (found) return found;
  throw new UserError(
    'no-such-analysis',
    msg('The analysis “{id}” is not installed. Add its plugin folder in the preferences.', { id }),
  );
}

export async function perform(id: string, request: () => Promise<Run>): Promise<void> {
  if (running.value !== null) {
    throw new UserError('busy', 'Another analysis is running. Wait for it, or cancel it.');
  }
  const { project } = host.value;
  running.value = id;
  dismissAll();
  try {
    const run = await request();
    await nextTask();
    showRun(run);
    await adoptNewLayer(project);
  } catch (error) {
    await leadToCause(error);
    throw error;
  } finally {
    running.value = preview.value = null;
  }
}
