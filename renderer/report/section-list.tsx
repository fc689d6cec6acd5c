import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import type { ReportDraft } from '../../app/api/report';
import { msg } from '../../app/base/text/text';
import type { RunSection, Section, TextSection } from '../../app/project/report-plan';
import { Button } from '../controls/button';
import { listedRun } from '../state/host';
import { moment, t } from '../state/look';

interface SectionListProps {
  sections: Section[];
  titles: ReportDraft['titles'];
  /** `touched` is where the section that changed now stands, if it is in the report. */
  onChange: (sections: Section[], touched?: number) => void;
}

export function SectionList({ sections, titles, onChange }: SectionListProps): VNode {
  const nameOf = (section: Section): string => {
    if (section.kind === 'text') return section.heading || t('Your own text');
    const { kind, run } = section;
    return t(titles.find((one) => one.kind === kind && one.run === run)?.title ?? '');
  };
  const replace = (i: number, section: Section): void =>
    onChange(
      sections.with(i, section),
      section.kind === 'text' || section.included ? i : undefined,
    );
  const move = (i: number, to: number): void =>
    onChange(sections.toSpliced(i, 1).toSpliced(to, 0, sections[i]), to);
  // A key that moves with its section keeps the focus on the button that moved it.
  const keyOf = (section: Section, i: number): string =>
    section.kind === 'text'
      ? `text ${sections.slice(0, i).filter(({ kind }) => kind === 'text').length}`
      : `${section.kind} ${section.run}`;
  return (
    <>
      <ol class="report-sections" aria-label={t('Sections')}>
        {sections.map((section, i) => (
          <li key={keyOf(section, i)}>
            {section.kind === 'text' ? (
              <OwnText
                section={section}
                onChange={(next) => replace(i, next)}
                onRemove={() => onChange(sections.toSpliced(i, 1))}
              />
            ) : (
              <RunEntry
                section={section}
                name={nameOf(section)}
                onChange={(next) => replace(i, next)}
              />
            )}
            <Button
              look="icon"
              icon={ArrowUp}
              label={msg('Move “{name}” up', { name: nameOf(section) })}
              disabled={i === 0}
              onClick={() => move(i, i - 1)}
            />
            <Button
              look="icon"
              icon={ArrowDown}
              label={msg('Move “{name}” down', { name: nameOf(section) })}
              disabled={i === sections.length - 1}
              onClick={() => move(i, i + 1)}
            />
          </li>
        ))}
      </ol>
      <div class="row">
        <Button
          icon={Plus}
          label="Add your own text"
          onClick={() => onChange([...sections, { kind: 'text', heading: '', text: '' }])}
        />
      </div>
    </>
  );
}

interface EntryProps<One> {
  section: One;
  onChange: (section: One) => void;
}

function RunEntry({ section, name, onChange }: EntryProps<RunSection> & { name: string }): VNode {
  const run = listedRun(section.run);
  return (
    <label class="entry">
      <input
        type="checkbox"
        checked={section.included}
        onChange={() => onChange({ ...section, included: !section.included })}
      />
      <span class="lines">
        <b>{name}</b>
        <small>{run && moment(run.finishedAt)}</small>
      </span>
      {run?.outOfDate && <span class="badge">{t('Out of date')}</span>}
    </label>
  );
}

function OwnText(props: EntryProps<TextSection> & { onRemove: () => void }): VNode {
  const { section, onChange, onRemove } = props;
  return (
    <div class="own-text">
      <input
        type="text"
        aria-label={t('Heading')}
        placeholder={t('Heading, if any')}
        value={section.heading}
        onInput={({ currentTarget }) => onChange({ ...section, heading: currentTarget.value })}
      />
      <Button look="icon" icon={Trash2} label="Remove this text" onClick={onRemove} />
      <textarea
        rows={4}
        aria-label={t('Your own text')}
        value={section.text}
        onInput={({ currentTarget }) => onChange({ ...section, text: currentTarget.value })}
      />
    </div>
  );
}
