import type { VNode } from 'preact';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import { Fold } from '../controls/field';
import { ManualButton } from '../manual/open-manual';
import { t } from '../state/look';

export function AnalysisHelp({
  analysis: { id, help },
  open,
}: {
  analysis: AnalysisInfo;
  open?: boolean;
}): VNode {
  return (
    <>
      <Fold label="How to read the result" open={open}>
        <p class="prose">{t(help.reading)}</p>
      </Fold>
      <Fold label="What it assumes" open={open}>
        <p class="prose">{t(help.assumptions)}</p>
      </Fold>
      <Fold label="Method and references" open={open}>
        <p class="prose">{t(help.method)}</p>
        {help.references.map((reference) => (
          <p class="prose hint">{reference}</p>
        ))}
      </Fold>
      <ManualButton analysis={id} />
    </>
  );
}
