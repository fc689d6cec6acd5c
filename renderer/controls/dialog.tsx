import { signal } from '@preact/signals';
import { X } from 'lucide-preact';
import { Fragment, type ComponentChildren, type VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import type { Text } from '../../app/base/text/text';
import { t } from '../state/look';
import { attempt } from '../state/messages';
import { Button } from './button';
import './dialog.css';

/** Closes a dialog with its answer, or with none where the user backed out. */
export type Close<Answer = never> = (answer?: Answer) => void;

export const openDialogs = signal<{ key: number; content: VNode }[]>([]);
let opened = 0;

/** Shows a dialog over any that are open, and waits for its answer. */
export function ask<Answer = never>(
  render: (close: Close<Answer>) => VNode,
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const key = opened++;
    const content = render((answer) => {
      openDialogs.value = openDialogs.value.filter((dialog) => dialog.key !== key);
      // Behind the render that removes the dialog, so that whatever follows can take the focus.
      // A timer would let a click reach the page before the answer had changed it.
      queueMicrotask(() => resolve(answer));
    });
    openDialogs.value = [...openDialogs.value, { key, content }];
  });
}

export function Dialogs(): VNode {
  return (
    <>
      {openDialogs.value.map(({ key, content }) => (
        <Fragment key={key}>{content}</Fragment>
      ))}
    </>
  );
}

interface DialogProps {
  title: Text;
  size?: 'small' | 'medium' | 'large';
  close: () => void;
  onSubmit?: () => unknown;
  buttons?: ComponentChildren;
  children: ComponentChildren;
}

export function Dialog(props: DialogProps): VNode {
  const { title, size = 'small', close, onSubmit, buttons, children } = props;
  const element = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={element}
      class={`dialog ${size}`}
      aria-labelledby={heading}
      onCancel={() => close()}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (onSubmit) void attempt(onSubmit);
        }}
      >
        <h2 id={heading}>{t(title)}</h2>
        <div class="dialog-body">{children}</div>
        {buttons && <div class="dialog-buttons">{buttons}</div>}
        <Button look="icon" icon={X} label="Close" onClick={() => close()} />
      </form>
    </dialog>
  );
}

interface Question<Answer> {
  title: Text;
  detail: Text;
  /** The last is the one that Enter chooses. */
  answers: { answer: Answer; label: Text }[];
}

export function askWhich<const Answer>(question: Question<Answer>): Promise<Answer | undefined> {
  const { title, detail, answers } = question;
  return ask<Answer>((close) => (
    <Dialog
      title={title}
      close={close}
      buttons={
        <>
          <Button label="Cancel" onClick={() => close()} />
          {answers.map(({ answer, label }, i) => (
            <Button
              label={label}
              look={i === answers.length - 1 ? 'primary' : 'plain'}
              autofocus={i === answers.length - 1}
              onClick={() => close(answer)}
            />
          ))}
        </>
      }
    >
      <p>{t(detail)}</p>
    </Dialog>
  ));
}
