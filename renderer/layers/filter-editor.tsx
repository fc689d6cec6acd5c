import { extent, sum } from 'd3-array';
import { Crop, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { msg, verbatim, type Text } from '../../app/base/text/text';
import { CYCLES } from '../../app/data/calendar';
import type { DateField, Field as LayerField, NumberField } from '../../app/data/fields';
import type { Condition } from '../../app/data/filter';
import type { Layer } from '../../app/data/layer';
import { conditionText } from '../../app/figures/filter-text';
import { Button } from '../controls/button';
import {
  Field,
  namedOptions,
  Select,
  SelectField,
  useShownText,
  type Option,
} from '../controls/field';
import { NumberInput } from '../controls/number-input';
import { toggled, ValueList } from '../controls/value-list';
import { matchesOf } from '../state/layers';
import { t } from '../state/look';
import { confineTo, passingRows } from './area-choice';

type FieldKind = Exclude<Condition['kind'], 'not-at'>;

const DAY = 86_400_000;
const KIND_NAMES: Record<FieldKind, Text> = {
  range: 'Range',
  values: 'Values',
  hours: 'Hours',
  months: 'Months',
  weekdays: 'Days of the week',
};

interface FilterEditorProps {
  layer: Layer;
  onChange: (filter: Condition[]) => unknown;
}

export function FilterEditor({ layer, onChange }: FilterEditorProps): VNode {
  const { filter, fields } = layer;
  const add = (name: string | undefined): unknown => {
    const field = fields.find((candidate) => candidate.name === name);
    return field && onChange([...filter, openCondition(kindsFor(field)[0], field.name)]);
  };
  return (
    <>
      {filter.map((condition, index) => (
        <ConditionCard
          key={index}
          condition={condition}
          field={fields.find(({ name }) => 'field' in condition && name === condition.field)}
          onChange={(next) =>
            onChange(next ? filter.with(index, next) : filter.toSpliced(index, 1))
          }
        />
      ))}
      <Select
        label="Add a filter"
        value={undefined}
        options={[
          { value: undefined, label: 'Add a filter by…' },
          ...namedOptions(fields.map(({ name }) => name)),
        ]}
        onChange={add}
      />
      <p class="hint" role="status">
        {t(effectOf(layer))}
      </p>
      {layer.geometry.kind === 'polygons' && filter.length > 0 && (
        <Button
          icon={Crop}
          label="Analyse only these areas"
          disabled={!matchesOf(layer)?.includes(1)}
          onClick={() => confineTo(layer, passingRows(layer))}
        />
      )}
    </>
  );
}

function effectOf(layer: Layer): Text {
  const matches = matchesOf(layer);
  const isAreas = layer.geometry.kind === 'polygons';
  if (!matches || layer.filter.length === 0)
    return isAreas
      ? 'A filter chooses which areas are shown.'
      : 'A filter applies to the map, the table and every analysis.';
  const counts = { kept: sum(matches), total: matches.length };
  return isAreas
    ? msg(
        '{kept, number} of {total, number} areas are shown. That alone leaves out no street or event.',
        counts,
      )
    : msg('{kept, number} of {total, number} rows pass. Analyses see only those.', counts);
}

interface CardProps {
  condition: Condition;
  field: LayerField | undefined;
  /** With null, it is removed. */
  onChange: (condition: Condition | null) => unknown;
}

function ConditionCard({ condition, field, onChange }: CardProps): VNode {
  const title = 'field' in condition ? condition.field : t('Location');
  const kinds = useMemo(() => (field ? kindsFor(field) : []), [field]);
  return (
    <section class="stack condition" aria-label={title}>
      <header class="row">
        <h4 class="clipped spacer">{title}</h4>
        {field && kinds.length > 1 && (
          <Select
            label="Kind of filter"
            value={condition.kind as FieldKind}
            options={kinds.map((value) => ({ value, label: KIND_NAMES[value] }))}
            onChange={(kind) => onChange(openCondition(kind, field.name))}
          />
        )}
        <Button look="icon" icon={X} label="Remove this filter" onClick={() => onChange(null)} />
      </header>
      {!field && <p class="hint">{t(conditionText(condition, []))}</p>}
      {'from' in condition && <Cycle condition={condition} onChange={onChange} />}
      {condition.kind === 'values' && field && <Values {...{ condition, field, onChange }} />}
      {condition.kind === 'range' && field && field.type !== 'text' && (
        <Range {...{ condition, field, onChange }} />
      )}
    </section>
  );
}

interface EditorProps<Kind> {
  condition: Extract<Condition, { kind: Kind }>;
  onChange: (condition: Condition) => unknown;
}

function Values({
  condition,
  field,
  onChange,
}: EditorProps<'values'> & { field: LayerField }): VNode {
  const { values, exclude = false } = condition;
  return (
    <>
      <ValueList
        field={field}
        withMissing
        control={(value) => (
          <input
            type="checkbox"
            checked={values.includes(value) !== exclude}
            onChange={() => onChange({ ...condition, values: toggled(values, value) })}
          />
        )}
      />
      <div class="row ticks">
        <Button
          look="quiet"
          label="Tick all"
          onClick={() => onChange({ ...condition, values: [], exclude: true })}
        />
        <Button
          look="quiet"
          label="Tick none"
          onClick={() => onChange({ ...condition, values: [], exclude: false })}
        />
      </div>
    </>
  );
}

function Range({
  condition,
  field,
  onChange,
}: EditorProps<'range'> & { field: NumberField | DateField }): VNode {
  const [min, max] = useMemo(() => extent(field.values), [field]);
  const bound = (end: 'min' | 'max', label: Text, outermost: number | undefined): VNode => {
    const set = (value: number | undefined): unknown => onChange({ ...condition, [end]: value });
    // The last day counts to its end.
    const setDay = (day: number | undefined): unknown =>
      set(day === undefined || end === 'min' ? day : day + DAY - 1);
    return (
      <Field label={label}>
        {(id) =>
          field.type === 'number' ? (
            <NumberInput id={id} value={condition[end]} fallback={outermost} onChange={set} />
          ) : (
            <DayInput id={id} value={condition[end] ?? outermost} onChange={setDay} />
          )
        }
      </Field>
    );
  };
  return (
    <div class="row">
      {bound('min', 'From', min)}
      {bound('max', 'To', max)}
    </div>
  );
}

interface DayInputProps {
  id: string;
  value: number | undefined;
  onChange: (day: number | undefined) => unknown;
}

function DayInput({ id, value, onChange }: DayInputProps): VNode {
  const input = useShownText(new Date(value ?? NaN).toJSON()?.slice(0, 10) ?? '');
  const commit = ({ valueAsNumber, validity }: HTMLInputElement): unknown =>
    // A year that is half typed, such as 0020, is not yet meant.
    validity.valid && onChange(Number.isNaN(valueAsNumber) ? undefined : valueAsNumber);
  return (
    <input
      ref={input}
      id={id}
      type="date"
      min="1000-01-01"
      max="9999-12-31"
      onChange={(event) => commit(event.currentTarget)}
    />
  );
}

function Cycle({ condition, onChange }: EditorProps<keyof typeof CYCLES>): VNode {
  const steps = (minutes: string): Option<number>[] =>
    CYCLES[condition.kind].names.map((name, value) => ({
      value,
      label: condition.kind === 'hours' ? verbatim(`${t(name)}:${minutes}`) : name,
    }));
  return (
    <div class="row">
      <SelectField
        label="From"
        value={condition.from}
        options={steps('00')}
        onChange={(from) => onChange({ ...condition, from })}
      />
      <SelectField
        label="To"
        value={condition.to}
        options={steps('59')}
        onChange={(to) => onChange({ ...condition, to })}
      />
    </div>
  );
}

/** The likeliest first. */
function kindsFor(field: LayerField): FieldKind[] {
  if (field.type === 'text') return ['values'];
  if (field.type === 'date')
    return ['range', 'months', 'weekdays', ...(field.hasTime ? (['hours'] as const) : [])];
  const [min = -1, max = 24] = extent(field.values);
  return min >= 0 && max < 24 ? ['range', 'values', 'hours'] : ['range', 'values'];
}

/** A condition that every value meets, to be narrowed. */
function openCondition(kind: FieldKind, field: string): Condition {
  if (kind === 'values') return { kind, field, values: [], exclude: true };
  return kind === 'range'
    ? { kind, field }
    : { kind, field, from: 0, to: CYCLES[kind].names.length - 1 };
}
