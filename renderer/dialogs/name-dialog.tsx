import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../controls/button';
import { ask, Dialog, type Close } from '../controls/dialog';
import { TextField } from '../controls/field';
import { t } from '../state/look';

/** Empty where the user wants no name, and undefined where they backed out. */
export function askRunName(current: string): Promise<string | undefined> {
  return ask<string>((close) => <NameDialog current={current} close={close} />);
}

function NameDialog({ current, close }: { current: string; close: Close<string> }): VNode {
  const [name, setName] = useState(current);
  return (
    <Dialog
      title="Rename this result"
      close={close}
      onSubmit={() => close(name)}
      buttons={
        <>
          <Button label="Cancel" onClick={() => close()} />
          <Button label="Rename" look="primary" />
        </>
      }
    >
      <TextField label="Name" value={name} onChange={setName} />
      <p class="hint">{t('Left empty, it is called after its analysis and its subset.')}</p>
    </Dialog>
  );
}
