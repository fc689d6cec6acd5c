import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../controls/button';
import { ask, Dialog, type Close } from '../controls/dialog';
import { TextField } from '../controls/field';
import { t } from '../state/look';

interface MapWords {
  title: string;
  credits: string;
}

let lastCredits = '';

export function askMapWords(title: string): Promise<MapWords | undefined> {
  return ask((close) => <MapDialog initial={{ title, credits: lastCredits }} close={close} />);
}

function MapDialog({ initial, close }: { initial: MapWords; close: Close<MapWords> }): VNode {
  const [title, setTitle] = useState(initial.title);
  const [credits, setCredits] = useState(initial.credits);
  return (
    <Dialog
      title="Export the map"
      close={close}
      onSubmit={() => close({ title, credits: (lastCredits = credits) })}
      buttons={
        <>
          <Button label="Cancel" onClick={() => close()} />
          <Button label="Choose where to save…" look="primary" />
        </>
      }
    >
      <p class="hint">
        {t('It covers what is on screen, with a legend, a scale bar and a north arrow.')}
      </p>
      <TextField label="Title" value={title} onChange={setTitle} />
      <TextField
        label="Credits"
        placeholder="Who published the data"
        value={credits}
        onChange={setCredits}
      />
    </Dialog>
  );
}
