import type { VNode } from 'preact';
import { verbatim, type Text } from '../../app/base/text/text';
import type { Row, RowColumn } from '../../app/plugin/rows';
import { optionsOf, Select, useShownText, type Option } from '../controls/field';
import { NumberInput } from '../controls/number-input';
import { t } from '../state/look';

interface RowCellProps {
  column: RowColumn;
  /** Names the cell to a screen reader. */
  label: Text;
  value: Row[string] | undefined;
  /** How a text is shown. */
  words: Text;
  /** `list` is the id of a datalist that holds them. */
  offers?: { options: Option<string>[]; list: string };
  onChange: (value: Row[string] | undefined) => void;
}

const UNANSWERED: Option<undefined> = { value: undefined, label: 'Choose…' };

export function RowCell(props: RowCellProps): VNode {
  const { column, label, value, offers, onChange } = props;
  if (column.kind === 'number')
    return <NumberInput {...column} {...{ label, onChange }} value={value as number | undefined} />;
  const options =
    column.kind === 'choice'
      ? optionsOf(column.options)
      : column.offers && 'parameter' in column.offers && offers?.options;
  if (!options) return <TextCell {...props} />;
  // An empty optional choice means its first option.
  const chosen = value ?? (column.optional ? options[0].value : undefined);
  const stray =
    chosen === undefined ? UNANSWERED : { value: chosen, label: verbatim(String(chosen)) };
  return (
    <Select<Row[string] | undefined>
      {...{ label, onChange }}
      value={chosen}
      options={options.some((option) => option.value === chosen) ? options : [stray, ...options]}
    />
  );
}

function TextCell({ label, words, offers, onChange }: RowCellProps): VNode {
  return (
    <input
      ref={useShownText(t(words))}
      type="text"
      autocomplete="off"
      spellcheck={false}
      list={offers?.list}
      aria-label={t(label)}
      title={t(words)}
      onChange={({ currentTarget }) => onChange(currentTarget.value.trim() || undefined)}
    />
  );
}
