import { ChevronRight, CircleHelp, Search } from 'lucide-preact';
import type { ComponentChildren, InputHTMLAttributes, RefObject, VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { verbatim, type Text } from '../../app/base/text/text';
import { t } from '../state/look';
import { attempt } from '../state/messages';
import { Button } from './button';
import './field.css';

interface FieldProps {
  label: Text;
  help?: Text;
  /** For a check box, which stands before its label. */
  inline?: boolean;
  /** Shows the help unasked. */
  wanting?: boolean;
  /** Given the id that the label points at. */
  children: (id: string) => ComponentChildren;
}

/** A labelled control, with its help one click away. */
export function Field({ label, help, inline, wanting, children }: FieldProps): VNode {
  const id = useId();
  const [helping, setHelping] = useState(false);
  return (
    <div class="field">
      <div class="field-label">
        {inline && children(id)}
        <label for={id}>{t(label)}</label>
        {help && (
          <Button
            look="icon"
            icon={CircleHelp}
            label="Explain"
            pressed={helping}
            onClick={() => setHelping(!helping)}
          />
        )}
      </div>
      {!inline && children(id)}
      {help && (helping || wanting) && <p class="hint">{t(help)}</p>}
    </div>
  );
}

interface TextFieldProps {
  label: Text;
  placeholder?: Text;
  value: string;
  onChange: (value: string) => void;
}

export function TextField({ label, placeholder, value, onChange }: TextFieldProps): VNode {
  return (
    <Field label={label}>
      {(id) => (
        <input
          id={id}
          type="text"
          value={value}
          placeholder={placeholder && t(placeholder)}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

interface CommittedInputProps {
  id: string;
  value: string | undefined;
  placeholder?: string;
  /** On Enter or on leaving the box; undefined where it is blank. */
  onChange: (value: string | undefined) => unknown;
}

export function CommittedInput({
  id,
  value = '',
  placeholder,
  onChange,
}: CommittedInputProps): VNode {
  return (
    <input
      ref={useShownText(value)}
      id={id}
      type="text"
      autocomplete="off"
      spellcheck={false}
      placeholder={placeholder}
      onChange={({ currentTarget }) => onChange(currentTarget.value.trim() || undefined)}
    />
  );
}

/** Writes a text into a box only when it changes, so that no render disturbs what is half typed. */
export function useShownText(text: string): RefObject<HTMLInputElement | null> {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.value = text;
    input.current?.setCustomValidity('');
  }, [text]);
  return input;
}

interface SelectFieldProps<Value> extends Omit<SelectProps<Value>, 'id'> {
  label: Text;
  help?: Text;
}

export function SelectField<Value>({ label, help, ...select }: SelectFieldProps<Value>): VNode {
  return (
    <Field label={label} help={help}>
      {(id) => <Select id={id} {...select} />}
    </Field>
  );
}

export interface Option<Value> {
  value: Value;
  label: Text;
}

interface SelectProps<Value> {
  id?: string;
  /** Where no `Field` names it. */
  label?: Text;
  value: Value | undefined;
  options: Option<Value>[];
  onChange: (value: Value) => unknown;
}

export function Select<Value>({ id, label, value, options, onChange }: SelectProps<Value>): VNode {
  const chosen = options.findIndex((option) => option.value === value);
  return (
    <select
      id={id}
      aria-label={label && t(label)}
      title={options[chosen] && t(options[chosen].label)}
      value={String(chosen)}
      onChange={({ currentTarget }) =>
        attempt(() => onChange(options[currentTarget.selectedIndex].value))
      }
    >
      {options.map((option, index) => (
        <option value={String(index)}>{t(option.label)}</option>
      ))}
    </select>
  );
}

/** Names from the user's data, each standing for itself. */
export function namedOptions(names: string[]): Option<string>[] {
  return names.map((value) => ({ value, label: verbatim(value) }));
}

export function optionsOf<Value extends string>(labels: Record<Value, Text>): Option<Value>[] {
  return (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));
}

interface SearchBoxProps extends Pick<InputHTMLAttributes, 'autofocus' | 'onKeyDown'> {
  label: Text;
  value: string;
  onChange: (query: string) => void;
  /** The id of the list box that it steers, and of the active option. */
  steers?: { list: string; active?: string };
}

export function SearchBox({ label, value, onChange, steers, ...rest }: SearchBoxProps): VNode {
  const combo = steers && {
    role: 'combobox',
    'aria-expanded': true,
    'aria-controls': steers.list,
    'aria-activedescendant': steers.active,
  };
  return (
    <div class="search-box">
      <Search aria-hidden />
      <input
        type="text"
        value={value}
        placeholder={t(label)}
        aria-label={t(label)}
        spellcheck={false}
        onInput={(event) => onChange(event.currentTarget.value)}
        {...(combo as object)}
        {...rest}
      />
    </div>
  );
}

interface FoldProps {
  label: Text;
  open?: boolean;
  /** Shown faintly after the label. */
  note?: string;
  onToggle?: (open: boolean) => void;
  children: ComponentChildren;
}

export function Fold({ label, open, note, onToggle, children }: FoldProps): VNode {
  return (
    <details class="fold" open={open} onToggle={(event) => onToggle?.(event.currentTarget.open)}>
      <summary>
        <ChevronRight aria-hidden />
        <span>{t(label)}</span>
        {note && <small>{note}</small>}
      </summary>
      <div class="stack">{children}</div>
    </details>
  );
}
