import { UserError } from '../../app/base/errors';
import type { Parameters, ParameterValues } from '../../app/plugin/parameters';
import { api } from '../host/api';
import { scope } from '../state/host';
import { sidePage } from '../state/workspace';
import { announceUndoable } from './undoable';

export function openRecords(): void {
  const page = sidePage.value;
  if (page.kind === 'records') return;
  sidePage.value = { kind: 'records', form: page.kind === 'analysis' ? page.id : undefined };
}

/** Stores `choices` in place of all that the project says of these parameters. */
export async function chooseForProject(
  declared: Parameters,
  choices: ParameterValues,
): Promise<void> {
  const others = Object.entries(scope.value.records ?? {}).filter(([name]) => !(name in declared));
  await api.setScope({ records: { ...Object.fromEntries(others), ...choices } });
  announceUndoable('Changed for every analysis in this project.');
}

/** Turns to the account where a run was refused for one of its open questions. */
export async function leadToCause(refusal: unknown): Promise<void> {
  if (!(refusal instanceof UserError) || refusal.code === 'cancelled') return;
  const entries = await api.describeRecords({}).catch(() => []);
  if (entries.some(({ code }) => code === refusal.code)) openRecords();
}
