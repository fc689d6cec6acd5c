import { Play, RotateCcw } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { toFailure, type Failure } from '../../app/base/errors';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import { applies, type ParameterValues } from '../../app/plugin/parameters';
import { heededBy } from '../../app/run/heeded';
import { addContextFile } from '../actions/importing';
import { missingInput, runAnalysis } from '../actions/running';
import { Button } from '../controls/button';
import { Field, Fold } from '../controls/field';
import { Callout } from '../controls/notices';
import { NumberInput } from '../controls/number-input';
import { api } from '../host/api';
import { AreaChoice } from '../layers/area-choice';
import { OpenQuestions, RecordsLink } from '../records/links';
import { SidePage } from '../shell/side-page';
import { inputsKey, layerList, listedLayer } from '../state/host';
import { t } from '../state/look';
import { showFailure } from '../state/messages';
import { useAnswer } from '../state/use-answer';
import { drafts, running, sidePage, type Draft } from '../state/workspace';
import { AnalysisHelp } from './analysis-help';
import { collect, fallbacks, preselected, withValue } from './form-values';
import { ParameterField } from './parameter-field';

/** Made wholly from the analysis's declaration. */
export function AnalysisForm({ analysis }: { analysis: AnalysisInfo }): VNode {
  const { id, title, help, parameters: declared } = analysis;
  const [refusal, setRefusal] = useState<Failure | null>(null);
  const draft = currentDraft(analysis);
  const missing = missingInput(analysis);
  const { usual, settled, failure } = useFallbacks(analysis, draft);
  const shows = (name: string, { parameters }: Draft): boolean =>
    applies(declared, name, { ...usual, ...parameters });

  const setDraft = (next: Draft): void => {
    setRefusal(null);
    drafts.value = { ...drafts.value, [id]: next };
  };
  const submit = async (): Promise<void> => {
    // Enter commits a box and submits in one go, before any render.
    const latest = currentDraft(analysis);
    const parameters = collect(declared, (_, name) =>
      shows(name, latest) ? latest.parameters[name] : undefined,
    );
    setRefusal(null);
    await runAnalysis(analysis, { ...latest, parameters }).catch((error) => {
      const fault = toFailure(error);
      const isOpen = sidePage.value.kind === 'analysis' && sidePage.value.id === id;
      if (isOpen && !fault.stack) setRefusal(fault);
      else showFailure(fault);
    });
  };
  const fields = (advanced: boolean): VNode[] =>
    Object.keys(declared)
      .filter((name) => (declared[name].advanced ?? false) === advanced && shows(name, draft))
      // An earlier run may have set these for itself, and nothing must apply unseen.
      .filter(
        (name) =>
          !(declared[name].unlisted || declared[name].ofRecords) || name in draft.parameters,
      )
      .map((name) => (
        <ParameterField
          key={name}
          {...{ analysis, declared, name, settled }}
          given={draft.parameters}
          onAddFile={addContextFile}
          fallbacks={usual}
          onChange={(value) =>
            setDraft({ ...draft, parameters: withValue(declared, draft.parameters, name, value) })
          }
        />
      ));

  const heeded = heededBy(analysis);
  const hasDistricts =
    analysis.needs !== 'nothing' && layerList.value.some(({ geometry }) => geometry === 'polygons');
  const problem = [refusal, failure].find((fault) => fault && fault.code !== 'cancelled');
  const touched = Object.keys(draft.parameters).length > 0 || draft.seed !== undefined;
  return (
    <SidePage
      title={title}
      onSubmit={submit}
      footer={
        <>
          {missing && <Callout kind="warning" text={missing} />}
          {problem && <Callout kind="failure" text={problem.text} />}
          <div class="row">
            <Button
              look="primary"
              icon={Play}
              label={running.value === id ? 'Running…' : 'Run'}
              disabled={missing !== null || running.value !== null}
            />
            <Button
              look="icon"
              icon={RotateCcw}
              label="Go back to the defaults"
              disabled={!touched}
              onClick={() => setDraft({ parameters: {} })}
            />
          </div>
        </>
      }
    >
      <p class="prose lead">{t(help.answers)}</p>
      <OpenQuestions heeded={heeded} />
      {fields(false)}
      {hasDistricts && <AreaChoice />}
      {Object.values(heeded).some(({ ofRecords }) => ofRecords) && <RecordsLink />}
      <div>
        <Fold label="Advanced">
          {fields(true)}
          <Field
            label="Seed"
            help="The same seed gives the same simulations, and so the same numbers. Every result records its seed."
          >
            {(field) => (
              <NumberInput
                id={field}
                integer
                min={0}
                max={2 ** 32 - 1}
                value={draft.seed}
                fallback="Automatic"
                onChange={(seed) => setDraft({ ...draft, seed })}
              />
            )}
          </Field>
        </Fold>
        <AnalysisHelp analysis={analysis} />
      </div>
    </SidePage>
  );
}

/** What applies to the fields left blank, with the defaults that the host takes from the data. */
function useFallbacks(
  analysis: AnalysisInfo,
  draft: Draft,
): { usual: ParameterValues; settled: boolean; failure?: Failure } {
  const declared = analysis.parameters;
  const parameters = { ...preselected(declared, layerList.value), ...draft.parameters };
  const { value, failure } = useAnswer(
    () =>
      missingInput(analysis)
        ? undefined
        : api.suggestParameters({ analysis: analysis.id, parameters }),
    JSON.stringify([inputsKey.value, parameters]),
  );
  // An answer repeats what it was asked, which is no suggestion.
  const suggested = collect(declared, (_, name) =>
    name in parameters ? undefined : value?.[name],
  );
  return {
    usual: fallbacks(declared, layerList.value, suggested),
    settled: value !== undefined,
    failure,
  };
}

/** What the user has entered, less any layer that has since been removed. */
function currentDraft({ id, parameters: declared }: AnalysisInfo): Draft {
  const draft = drafts.value[id] ?? { parameters: {} };
  const parameters = Object.entries(draft.parameters).reduce(
    (kept, [name, value]) =>
      declared[name]?.kind === 'layer' && !listedLayer(value)
        ? withValue(declared, kept, name, undefined)
        : kept,
    draft.parameters,
  );
  return { ...draft, parameters };
}
