import { BookOpen } from 'lucide-preact';
import type { VNode } from 'preact';
import { Button } from '../controls/button';
import { ask } from '../controls/dialog';
import { host } from '../state/host';

let isOpen = false;

/** Opens it where it was left, or at an analysis's page. It is loaded only now, as most launches never need it. */
export async function openManual(analysis?: string): Promise<void> {
  const { ManualDialog, turnToAnalysis } = await import('./manual-dialog');
  if (isOpen) return;
  if (analysis) turnToAnalysis(analysis);
  isOpen = true;
  await ask((close) => <ManualDialog close={close} />);
  isOpen = false;
}

/** Leads to an analysis's page. Other people's plugins have none. */
export function ManualButton({ analysis }: { analysis: string }): VNode | null {
  if (host.value.plugins.some(({ analyses }) => analyses.includes(analysis))) return null;
  return (
    <div class="row">
      <Button
        icon={BookOpen}
        label="Read more in the manual"
        onClick={() => openManual(analysis)}
      />
    </div>
  );
}
