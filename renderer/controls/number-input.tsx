import type { VNode } from 'preact';
import { msg, quantity, type Text } from '../../app/base/text/text';
import type { Bounds } from '../../app/plugin/bounds';
import { format, t } from '../state/look';
import { attempt } from '../state/messages';
import { useShownText } from './field';
import { listSeparator, parseNumber, spellNumber } from './number-text';

interface Props<Value> extends Bounds {
  id?: string;
  /** Where no `Field` names it. */
  label?: Text;
  /** In stored units; undefined while the box is empty. */
  value: Value | undefined;
  /** What applies while the box is empty. */
  fallback?: Value | Text;
  onChange: (value: Value | undefined) => unknown;
}

/** A number, typed in the user's units and locale. What is out of bounds stops its form. */
export function NumberInput({ value, fallback, onChange, ...rest }: Props<number>): VNode {
  return (
    <NumbersInput
      {...rest}
      single
      value={value === undefined ? undefined : [value]}
      fallback={typeof fallback === 'number' ? [fallback] : fallback}
      onChange={(values) => onChange(values?.[0])}
    />
  );
}

export function NumbersInput(props: Props<number[]> & { single?: boolean }): VNode {
  const { id, label, value, fallback, unit = 'none', single, onChange } = props;
  const formatter = format.value;
  const { locale } = formatter.reading;
  const separator = listSeparator(locale);
  const isBearing = unit === 'angle' || unit === 'axis';
  const spell = (values: number[], digits?: number): string =>
    values
      .map((stored) => formatter.toDisplay(stored, unit))
      .map((shown) => spellNumber(isBearing && digits ? Math.round(shown) : shown, locale, digits))
      .join(`${separator} `);
  const input = useShownText(value ? spell(value) : '');

  const commit = (box: HTMLInputElement): void => {
    const typed = single ? [box.value] : box.value.replaceAll(';', separator).split(separator);
    const values = typed
      .filter((text) => text.trim() !== '')
      .map((text) => formatter.fromDisplay(parseNumber(text, locale), unit));
    const fault = values.map((number) => faultOf(number, props)).find(Boolean);
    box.setCustomValidity(fault ? t(fault) : '');
    if (fault) box.reportValidity();
    else void attempt(() => onChange(values.length > 0 ? values : undefined));
  };
  return (
    <div class="with-unit">
      <input
        ref={input}
        id={id}
        type="text"
        inputMode="decimal"
        autocomplete="off"
        aria-label={label && t(label)}
        placeholder={Array.isArray(fallback) ? spell(fallback, 4) : fallback && t(fallback)}
        onInput={({ currentTarget }) => currentTarget.setCustomValidity('')}
        onChange={({ currentTarget }) => commit(currentTarget)}
      />
      <span>{isBearing ? t('° from north') : formatter.symbol(unit)}</span>
    </div>
  );
}

function faultOf(value: number, { unit = 'none', integer, min, max, above }: Bounds): Text | null {
  if (!Number.isFinite(value)) return 'Enter a number.';
  if (integer && !Number.isInteger(value)) return 'Enter a whole number.';
  if (min !== undefined && value < min) {
    return msg('Enter at least {limit}.', { limit: quantity(min, unit) });
  }
  if (max !== undefined && value > max) {
    return msg('Enter at most {limit}.', { limit: quantity(max, unit) });
  }
  if (above !== undefined && value <= above) {
    return msg('Enter more than {limit}.', { limit: quantity(above, unit) });
  }
  return null;
}
