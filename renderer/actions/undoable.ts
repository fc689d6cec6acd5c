import type { Text } from '../../app/base/text/text';
import { api } from '../host/api';
import { host } from '../state/host';
import { announce } from '../state/messages';

/** Reports the change just made, and offers to take it back while it is still the last. */
export function announceUndoable(text: Text): void {
  const { project } = host.value;
  const lapsed = (): boolean => host.value.project !== project;
  announce(text, { offer: { label: 'Undo', take: () => api.undo({}), lapsed } });
}
