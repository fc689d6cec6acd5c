import { RotateCcw } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { applies, type ParameterValue } from '../../app/plugin/parameters';
import type { AccountEntry } from '../../app/records/account';
import { storedChoices } from '../../app/records/choices';
import { chooseForProject } from '../actions/records';
import { Button } from '../controls/button';
import { Callout } from '../controls/notices';
import { currentRecords } from '../layers/account';
import { SidePage } from '../shell/side-page';
import { listedLayer, scope } from '../state/host';
import { t } from '../state/look';
import { attempt } from '../state/messages';
import { collect, withValue } from '../toolbox/form-values';
import { ParameterField } from '../toolbox/parameter-field';
import './records.css';

/** The account of the records: a few sentences for each idea, and a way to put each right. */
export function RecordsPage({ form }: { form?: string }): VNode {
  const { value: entries, failure, waiting } = currentRecords.value;
  return (
    <SidePage title="What the records mean" backTo={form}>
      <p class="prose lead">
        {t('Every analysis reads the files this way. A change holds for the whole project.')}
      </p>
      {failure && <Callout kind="failure" text={failure.text} />}
      {!entries && !failure && <p class="empty">{t('Reading the records…')}</p>}
      {entries?.length === 0 && (
        <p class="empty">{t('Add a file of streets and a file of events first.')}</p>
      )}
      <div class="account" aria-busy={waiting}>
        {entries?.map((entry) => (
          <Entry key={JSON.stringify(entry.title)} entry={entry} />
        ))}
      </div>
    </SidePage>
  );
}

function Entry({ entry }: { entry: AccountEntry }): VNode {
  const { title, sentence, failed, parameters } = entry;
  const [open, setOpen] = useState(false);
  const section = useRef<HTMLElement>(null);
  // It stays open once answered, so that nothing moves from under the user's hand.
  useLayoutEffect(() => {
    if (!failed) return;
    setOpen(true);
    requestAnimationFrame(() => section.current?.scrollIntoView({ block: 'nearest' }));
  }, [failed]);
  return (
    <section ref={section} aria-label={t(title)}>
      <div class="row">
        <h3 class="eyebrow spacer">{t(title)}</h3>
        {Object.keys(parameters).length > 0 && (
          <Button look="quiet" label={open ? 'Close' : 'Change…'} onClick={() => setOpen(!open)} />
        )}
      </div>
      {failed ? <Callout kind="warning" text={sentence} /> : <p class="prose">{t(sentence)}</p>}
      {open && <Choices entry={entry} />}
    </section>
  );
}

function Choices({ entry: { parameters: declared, values } }: { entry: AccountEntry }): VNode {
  const given = storedChoices(declared, scope.value, (id) => listedLayer(id)?.fields ?? []);
  const guesses = collect(declared, (_, name) => (name in given ? undefined : values[name]));
  const inForce = { ...guesses, ...given };
  const choose = (name: string, value: ParameterValue | undefined): void => {
    const parameter = declared[name];
    // What is said of a field's values holds for that field alone, so the field is stored with it.
    const field = 'field' in parameter &&
      value !== undefined && { [parameter.field]: inForce[parameter.field] };
    const choices = withValue(declared, { ...given, ...field }, name, value);
    void attempt(() => chooseForProject(declared, choices));
  };
  const shown = Object.keys(declared).filter(
    (name) => name in given || (!declared[name].unlisted && applies(declared, name, inForce)),
  );
  return (
    <div class="stack choices">
      {shown.map((name) => (
        <ParameterField
          key={name}
          {...{ declared, name, given }}
          settled
          fallbacks={guesses}
          onChange={(value) => choose(name, value)}
        />
      ))}
      {Object.keys(given).length > 0 && (
        <Button
          icon={RotateCcw}
          label="Go back to the guess"
          onClick={() => chooseForProject(declared, {})}
        />
      )}
    </div>
  );
}
