import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { msg, type Text } from '../../app/base/text/text';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import { openSample } from '../actions/document';
import { runAnalysis, showStoredRun } from '../actions/running';
import { Button } from '../controls/button';
import { zoomToData } from '../map/camera';
import { analyses, runList } from '../state/host';
import { t } from '../state/look';
import { running, tourStep } from '../state/workspace';
import './tour.css';

interface Step {
  title: Text;
  paragraphs: Text[];
  analysis?: AnalysisInfo;
}

const OPENING: Step = {
  title: 'Welcome to the sample town',
  paragraphs: [
    'This town and its crashes are made up, with a few dangerous places planted in it. Each dot is a crash: click one to read about it.',
    'The tour asks a planner’s questions in turn. Each answer appears in words and on the map.',
  ],
};

const CLOSING: Step = {
  title: 'Now try your own town',
  paragraphs: [
    'The answers are kept under History, and Report gathers them into one document.',
    'Drop a file of streets and a file of crashes or crimes on this window to ask the same of them.',
  ],
};

export async function startTour(): Promise<void> {
  if (await openSample()) tourStep.value = 0;
}

/** Walks through every analysis that answers a question, in the analysis's own words. */
export function Tour(): VNode | null {
  const index = tourStep.value;
  if (index === null) return null;
  const questions = analyses.value.flatMap((analysis): Step[] => {
    const { question, help } = analysis;
    return question
      ? [{ title: question, paragraphs: [help.answers, help.reading], analysis }]
      : [];
  });
  const steps = [OPENING, ...questions, CLOSING];
  const { title, paragraphs } = steps[index] ?? CLOSING;
  const goTo = async (next: number): Promise<void> => {
    tourStep.value = next < steps.length ? next : null;
    const analysis = steps[next]?.analysis;
    if (analysis) await answer(analysis);
  };
  const busy = running.value !== null;
  return (
    <section class="tour" aria-label={t('Tour')}>
      <div class="row">
        <span class="eyebrow spacer">
          {t(msg('Tour · {n, number} of {count, number}', { n: index + 1, count: steps.length }))}
        </span>
        <Button look="icon" icon={X} label="End the tour" onClick={() => (tourStep.value = null)} />
      </div>
      <div class="stack" aria-live="polite" tabIndex={0} role="group" aria-label={t(title)}>
        <h2>{t(title)}</h2>
        {paragraphs.map((paragraph) => (
          <p>{t(paragraph)}</p>
        ))}
      </div>
      <div class="row">
        {index > 0 && <Button label="Back" disabled={busy} onClick={() => goTo(index - 1)} />}
        <span class="spacer" />
        <Button
          look="primary"
          label={index < steps.length - 1 ? 'Next' : 'Finish'}
          disabled={busy}
          onClick={() => goTo(index + 1)}
        />
      </div>
    </section>
  );
}

function answer(analysis: AnalysisInfo): Promise<void> {
  zoomToData();
  const earlier = runList.value.findLast(
    (run) => run.analysis === analysis.id && !run.outOfDate && !run.isOfOtherSubset,
  );
  return earlier ? showStoredRun(earlier.id) : runAnalysis(analysis);
}
