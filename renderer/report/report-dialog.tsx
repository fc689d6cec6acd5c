import { ImagePlus, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { PreviewPlace, ReportDraft } from '../../app/api/report';
import type { Logo, ReportPlan } from '../../app/project/report-plan';
import { exportAs } from '../actions/exporting';
import { Button } from '../controls/button';
import { ask, Dialog } from '../controls/dialog';
import { TextField } from '../controls/field';
import { choosePaths } from '../dialogs/file-picker';
import { api } from '../host/api';
import { t } from '../state/look';
import { attempt } from '../state/messages';
import { PagePreview } from './page-preview';
import './report-dialog.css';
import { SectionList } from './section-list';

export async function makeReport(): Promise<void> {
  const draft = await api.getReport({});
  await ask((close) => <ReportDialog {...{ draft, close }} />);
}

/** However it is closed, the project keeps what was typed, as one step to undo. */
function ReportDialog({ draft, close }: { draft: ReportDraft; close: () => void }): VNode {
  const [plan, setPlan] = useState(draft.plan);
  const [place, setPlace] = useState<PreviewPlace>({ page: 0 });
  const [writing, setWriting] = useState(false);
  const changeCover = (changes: Partial<ReportPlan>): void => {
    setPlan((old) => ({ ...old, ...changes }));
    setPlace({ page: 0 });
  };
  const keep = async (): Promise<void> => {
    if (plan !== draft.plan) await api.setReport({ plan });
  };
  const leave = (): void => {
    close();
    void attempt(keep);
  };
  const title = plan.title.trim();
  const hasResult = plan.sections.some((section) => section.kind !== 'text' && section.included);
  const disabled = !title || !hasResult || writing;
  const write = async (format: string): Promise<void> => {
    if (disabled) return;
    setWriting(true);
    try {
      await keep();
      if (await exportAs({ kind: 'report', title }, title, [format])) close();
    } finally {
      setWriting(false);
    }
  };
  return (
    <Dialog
      title="Make a report"
      size="large"
      close={leave}
      onSubmit={() => write('pdf')}
      buttons={
        <>
          <small class="spacer" role="status">
            {writing ? t('Writing…') : !title && t('Give the report a title to save it.')}
          </small>
          <Button label="Save as web page…" disabled={disabled} onClick={() => write('html')} />
          <Button label="Save for Word…" disabled={disabled} onClick={() => write('docx')} />
          <Button label="Save as PDF…" look="primary" disabled={disabled} />
        </>
      }
    >
      <div class="report-dialog">
        <div class="stack">
          <TextField
            label="Title"
            placeholder="Safer streets: where to begin"
            value={plan.title}
            onChange={(typed) => changeCover({ title: typed })}
          />
          <TextField
            label="Subtitle"
            placeholder="Who it is for, and from whom"
            value={plan.subtitle}
            onChange={(subtitle) => changeCover({ subtitle })}
          />
          <LogoChoice logo={plan.logo} onChange={(logo) => changeCover({ logo })} />
          <SectionList
            sections={plan.sections}
            titles={draft.titles}
            onChange={(sections, section) => {
              setPlan({ ...plan, sections });
              if (section !== undefined) setPlace({ section });
            }}
          />
        </div>
        <PagePreview plan={hasResult ? plan : undefined} place={place} onTurn={setPlace} />
      </div>
    </Dialog>
  );
}

function LogoChoice({ logo, onChange }: { logo?: Logo; onChange: (logo?: Logo) => void }): VNode {
  const choose = async (): Promise<void> => {
    const [path] = await choosePaths({
      purpose: 'open',
      title: 'Logo',
      extensions: ['png', 'jpg', 'jpeg'],
    });
    if (path) onChange(await api.readLogo({ path }));
  };
  return (
    <div class="row">
      <Button icon={ImagePlus} label={logo ? 'Change the logo…' : 'Add a logo…'} onClick={choose} />
      {logo && (
        <Button look="icon" icon={Trash2} label="Remove the logo" onClick={() => onChange()} />
      )}
    </div>
  );
}
