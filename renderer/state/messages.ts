import { signal } from '@preact/signals';
import { toFailure, type Failure } from '../../app/base/errors';
import type { Notice, Text } from '../../app/base/text/text';
import { api } from '../host/api';

export interface Toast {
  kind: 'done' | 'failure';
  text: Text;
  notices?: Notice[];
  /** Until it is dismissed. Failures and notices always do. */
  stays?: boolean;
  offer?: { label: Text; take: () => unknown; lapsed?: () => boolean };
}

const TOAST_MILLISECONDS = 6000;
const MOST_TOASTS = 3;

export const toasts = signal<Toast[]>([]);

export function announce(
  text: Text,
  details: Pick<Toast, 'notices' | 'offer' | 'stays'> = {},
): void {
  const toast: Toast = { kind: 'done', text, stays: Boolean(details.notices?.length), ...details };
  show(toast);
  if (!toast.stays) setTimeout(() => dismiss(toast), TOAST_MILLISECONDS);
}

export function showFailure({ code, text, stack }: Failure, offer?: Toast['offer']): void {
  if (code === 'cancelled') return;
  if (stack) api.writeLog({ message: stack }).catch(console.error);
  show({ kind: 'failure', text, stays: true, offer });
}

export function dismiss(toast: Toast): void {
  toasts.value = toasts.peek().filter((other) => other !== toast);
}

export function dismissAll(): void {
  toasts.value = [];
}

/** Does something for the user, and tells them if it fails. */
export async function attempt<Value>(
  work: () => Value | Promise<Value>,
): Promise<Value | undefined> {
  try {
    return await work();
  } catch (error) {
    showFailure(toFailure(error));
    return undefined;
  }
}

function show(toast: Toast): void {
  const words = JSON.stringify(toast.text);
  const kept = toasts
    .peek()
    .filter((other) => other.stays)
    .filter((other) => JSON.stringify(other.text) !== words);
  toasts.value = [...kept, toast].slice(-MOST_TOASTS);
}
