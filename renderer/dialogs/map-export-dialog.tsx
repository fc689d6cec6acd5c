import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { MapRequest } from '../../app/api/data-service';
import { PAPERS, usualPaper, type Paper } from '../../app/api/map-page';
import { msg, verbatim, type Text } from '../../app/base/text/text';
import { Button } from '../controls/button';
import { ask, Dialog, type Close } from '../controls/dialog';
import { SelectField, TextField, type Option } from '../controls/field';
import { Callout, Notices } from '../controls/notices';
import { api } from '../host/api';
import { plane } from '../state/host';
import { format, t } from '../state/look';
import { useAnswer } from '../state/use-answer';
import './map-export-dialog.css';

type Subject = MapRequest['subject'];

const SCALES = {
  metric: [500, 1000, 2500, 5000, 10_000, 25_000, 50_000, 100_000, 250_000],
  /** An inch to 50, 100, 200, 500, 1,000 and 2,000 feet, and to 1, 2 and 4 miles. */
  imperial: [600, 1200, 2400, 6000, 12_000, 24_000, 63_360, 126_720, 253_440],
};
const TYPING_MILLISECONDS = 250;

/** What is likely to hold for the next map too. */
let last: { credits: string; paper?: Paper | null } = { credits: '' };

/** Lets the user word a map and put it on a page, beside a preview. */
export function layOutMap(shown: Subject): Promise<Subject | undefined> {
  return ask((close) => <MapDialog shown={shown} close={close} />);
}

function MapDialog({ shown, close }: { shown: Subject; close: Close<Subject> }): VNode {
  const { reading } = format.value;
  const [west, south, east, north] = shown.extent ?? [0, 0, 1, 0];
  const [title, setTitle] = useState(shown.title ?? '');
  const [credits, setCredits] = useState(last.credits);
  const [paper, setPaper] = useState(last.paper === undefined ? usualPaper(reading) : last.paper);
  const [landscape, setLandscape] = useState(east - west >= north - south);
  const [scale, setScale] = useState<number | null>(null);
  const subject: Subject = {
    ...shown,
    title,
    credits,
    ...(paper && { page: { paper, landscape }, ...(scale && { scale }) }),
  };
  const { value, failure, waiting } = useAnswer(
    () => api.previewMap({ subject }),
    JSON.stringify(subject),
    TYPING_MILLISECONDS,
  );
  const submit = (): void => {
    last = { credits, paper };
    close(subject);
  };
  return (
    <Dialog
      title="Export the map"
      size="large"
      close={close}
      onSubmit={submit}
      buttons={
        <>
          <Button label="Cancel" onClick={() => close()} />
          <Button label="Choose where to save…" look="primary" />
        </>
      }
    >
      <div class="map-export">
        <div class="stack">
          <TextField label="Title" value={title} onChange={setTitle} />
          <TextField
            label="Credits"
            placeholder="Who published the data"
            value={credits}
            onChange={setCredits}
          />
          <SelectField label="Paper" value={paper} options={PAPER_OPTIONS} onChange={setPaper} />
          {paper && (
            <SelectField
              label="Orientation"
              value={landscape}
              options={[
                { value: false, label: 'Portrait' },
                { value: true, label: 'Landscape' },
              ]}
              onChange={setLandscape}
            />
          )}
          {paper && plane.value.unit === 'm' && (
            <SelectField
              label="Map scale"
              value={scale}
              options={[
                { value: null, label: 'Fit what is on screen' },
                ...SCALES[reading.system].map((one) => ({ value: one, label: ratio(one) })),
              ]}
              onChange={setScale}
            />
          )}
          <Notices notices={value?.notices ?? []} />
        </div>
        <section aria-label={t('Preview')} aria-busy={waiting}>
          {failure ? (
            <Callout kind="failure" text={failure.text} />
          ) : value ? (
            <img
              src={`data:image/png;base64,${value.png}`}
              alt={t('The map as it will be written')}
            />
          ) : (
            <p class="hint">{t('Drawing the map…')}</p>
          )}
        </section>
      </div>
    </Dialog>
  );
}

const PAPER_OPTIONS: Option<Paper | null>[] = [
  ...Object.entries(PAPERS).map(([id, { name }]) => ({
    value: id as Paper,
    label: verbatim(name),
  })),
  { value: null, label: 'None: a figure for a document' },
];

function ratio(scale: number): Text {
  return msg('1:{scale, number}', { scale });
}
