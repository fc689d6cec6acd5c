import { Search } from 'lucide-preact';
import type { VNode } from 'preact';
import { IMPORT_OPTIONS, type ImportOption, type ImportPreview } from '../../app/api/import';
import { msg, nested, verbatim, type Text } from '../../app/base/text/text';
import type { Parameter } from '../../app/plugin/parameters';
import { Button } from '../controls/button';
import {
  CommittedInput,
  Field,
  namedOptions,
  optionsOf,
  Select,
  type Option,
} from '../controls/field';
import { t } from '../state/look';
import { askForSystem } from './system-search';

const SEPARATORS: Record<string, Text> = {
  ',': 'Comma',
  ';': 'Semicolon',
  '|': 'Bar',
  tab: 'Tab',
  space: 'Space',
};

interface ImportOptionFieldsProps {
  preview: ImportPreview;
  given: Record<string, unknown>;
  onChange: (given: Record<string, unknown>) => void;
}

/** A field for each option that applies to the file, showing the guess until the user settles it. */
export function ImportOptionFields({ preview, given, onChange }: ImportOptionFieldsProps): VNode {
  const set = (name: ImportOption) => (value: string | undefined) => {
    // Another layer has other columns, so nothing that was settled for this one holds.
    const entries = Object.entries({ ...(name === 'layer' ? {} : given), [name]: value });
    onChange(Object.fromEntries(entries.filter(([, kept]) => kept !== undefined)));
  };
  // What was given stays in reach even when it has made the file unreadable.
  const names = (Object.keys(IMPORT_OPTIONS) as ImportOption[]).filter(
    (name) => preview.applicable.includes(name) || name in given,
  );
  return (
    <div class="import-options">
      {names.map((name) => {
        const Control = name === 'crs' ? SystemControl : OptionControl;
        const value = given[name] as string | undefined;
        return (
          <div key={name} class={name === 'crs' || name === 'layer' ? 'whole-row' : ''}>
            <Field label={IMPORT_OPTIONS[name].label} help={IMPORT_OPTIONS[name].help}>
              {(id) => <Control {...{ id, name, preview, value }} onChange={set(name)} />}
            </Field>
          </div>
        );
      })}
    </div>
  );
}

interface ControlProps {
  id: string;
  name: ImportOption;
  preview: ImportPreview;
  value: string | undefined;
  onChange: (value: string | undefined) => void;
}

function OptionControl({ id, name, preview, value, onChange }: ControlProps): VNode {
  const guess = value === undefined ? String(preview.options[name] ?? '') : '';
  const options = readyValues(name, preview);
  const shown = options?.find((option) => option.value === guess)?.label ?? verbatim(guess);
  const unset: Text = guess
    ? msg('{guess} (guessed)', { guess: nested(shown) })
    : value === undefined
      ? 'None'
      : 'Automatic';
  if (!options)
    return <CommittedInput id={id} value={value} placeholder={t(unset)} onChange={onChange} />;
  return (
    <Select
      id={id}
      value={value}
      options={[{ value: undefined, label: unset }, ...options]}
      onChange={onChange}
    />
  );
}

function SystemControl({ id, preview: { system, choices }, value, onChange }: ControlProps): VNode {
  const search = async (): Promise<void> => {
    const found = await askForSystem();
    if (found) onChange(found.code ?? found.wkt);
  };
  return (
    <>
      <div class="row">
        <CommittedInput
          id={id}
          value={value}
          placeholder={system ? (system.code ?? system.name) : t('Not stated')}
          onChange={onChange}
        />
        <Button icon={Search} label="Find…" onClick={search} />
      </div>
      {system?.code && <small>{system.name}</small>}
      <div class="row wrapping fitting-systems">
        {choices.crs?.map((code) => (
          <Button label={msg('Try {code}', { code })} onClick={() => onChange(code)} />
        ))}
      </div>
    </>
  );
}

function readyValues(
  name: ImportOption,
  { choices, layers }: ImportPreview,
): Option<string>[] | undefined {
  const declared: Parameter = IMPORT_OPTIONS[name];
  if (declared.kind === 'choice') return optionsOf(declared.options);
  if (name === 'separator')
    return choices[name]?.map((value) => ({ value, label: SEPARATORS[value] ?? verbatim(value) }));
  if (name !== 'layer') return choices[name] && namedOptions(choices[name]);
  return [
    ...namedOptions(layers.map((layer) => layer.name)),
    { value: '*', label: 'All, appended' },
  ];
}
