import { FolderOpen } from 'lucide-preact';
import type { VNode } from 'preact';
import { msg, nested, verbatim, type Text } from '../../app/base/text/text';
import type { Field as LayerField } from '../../app/data/fields';
import type { Layer } from '../../app/data/layer';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import {
  NO_FIELD,
  type Parameter,
  type Parameters,
  type ParameterValue,
  type ParameterValues,
} from '../../app/plugin/parameters';
import { Button } from '../controls/button';
import {
  CommittedInput,
  Field,
  namedOptions,
  optionsOf,
  Select,
  type Option,
} from '../controls/field';
import { NumberInput, NumbersInput } from '../controls/number-input';
import { toggled, ValueList } from '../controls/value-list';
import { layerList, scope } from '../state/host';
import { loadedLayer } from '../state/layers';
import { t } from '../state/look';
import { RowsField } from './rows-field';

interface ParameterFieldProps {
  /** Needed for rows, which are edited under its id. */
  analysis?: AnalysisInfo;
  declared: Parameters;
  name: string;
  /** What the user entered, and what applies otherwise. */
  given: ParameterValues;
  fallbacks: ParameterValues;
  /** The host has made its suggestions. */
  settled: boolean;
  onChange: (value: ParameterValue | undefined) => void;
  /** Offered beside a choice of layer. */
  onAddFile?: (title: Text, onAdded: (layer: string) => void) => unknown;
}

export function ParameterField(props: ParameterFieldProps): VNode {
  const { declared, name, given, fallbacks, settled } = props;
  const { label, help, kind, optional } = declared[name];
  // Where the data suggest no field, the user must be told what to look for.
  const wanting = settled && kind === 'field' && !optional && !(given[name] ?? fallbacks[name]);
  return (
    <Field label={label} help={help} inline={kind === 'flag'} wanting={wanting}>
      {(id) => <Control id={id} {...props} />}
    </Field>
  );
}

function Control(props: ParameterFieldProps & { id: string }): VNode {
  const { id, declared, name, given, fallbacks, onChange, onAddFile } = props;
  const parameter = declared[name];
  const values = { ...fallbacks, ...given };
  const [value, fallback] = [given[name], fallbacks[name]];
  const picker = (options: Option<string>[]): VNode => {
    const unset = { value: undefined, label: unsetLabel(parameter, options, fallback, value) };
    return (
      <Select<ParameterValue | undefined>
        {...{ id, value, onChange }}
        options={[unset, ...options]}
      />
    );
  };
  switch (parameter.kind) {
    case 'number': {
      const isAuto = value === 'auto';
      const blank: Text = parameter.optional && values[name] !== 'auto' ? 'Not set' : 'Automatic';
      return (
        <div class="row">
          <NumberInput
            {...parameter}
            {...{ id, onChange, label: undefined }}
            value={typeof value === 'number' ? value : undefined}
            fallback={typeof fallback === 'number' && !isAuto ? fallback : blank}
          />
          {parameter.auto && fallback !== 'auto' && (
            <Button
              label="Automatic"
              pressed={isAuto}
              onClick={() => onChange(isAuto ? undefined : 'auto')}
            />
          )}
        </div>
      );
    }
    case 'numbers':
      return (
        <NumbersInput
          {...parameter}
          {...{ id, onChange, label: undefined }}
          value={value as number[]}
          fallback={(fallback as number[]) ?? 'Numbers, such as 1; 2; 5'}
        />
      );
    case 'choice': {
      const options = Object.entries(parameter.options).map(([option, label]) => ({
        value: option,
        label:
          option === parameter.recommended && !parameter.ofRecords
            ? msg('{option} (recommended)', { option: nested(label) })
            : label,
      }));
      if (fallback === undefined || parameter.ofRecords) return picker(options);
      return (
        <Select id={id} value={values[name] as string} options={options} onChange={onChange} />
      );
    }
    case 'flag':
      return (
        <input
          id={id}
          type="checkbox"
          checked={values[name] === true}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
      );
    case 'text':
      return (
        <CommittedInput
          id={id}
          value={value as string}
          placeholder={String(fallback ?? t('Not set'))}
          onChange={onChange}
        />
      );
    case 'layer': {
      const { streets, events } = scope.value;
      const suitable = layerList.value.filter(({ id, geometry }) =>
        parameter.geometry ? geometry === parameter.geometry : id !== streets && id !== events,
      );
      return (
        <div class="row">
          {picker(suitable.map((layer) => ({ value: layer.id, label: verbatim(layer.name) })))}
          {onAddFile && (
            <Button
              label="Add a file…"
              icon={FolderOpen}
              look="icon"
              onClick={() => onAddFile(parameter.label, onChange)}
            />
          )}
        </div>
      );
    }
    case 'rows':
      return <>{props.analysis && <RowsField {...{ id, name }} analysis={props.analysis} />}</>;
    case 'field': {
      const fields = layerOfField(parameter, values)?.fields ?? [];
      const suitable = fields.filter(({ type }) => parameter.types?.includes(type) ?? true);
      const none: Option<string>[] = parameter.ofRecords
        ? [{ value: NO_FIELD, label: 'None' }]
        : [];
      return picker([...none, ...namedOptions(suitable.map((field) => field.name))]);
    }
    case 'categories':
    case 'weights':
    case 'labels': {
      const field = fieldIn(declared, parameter.field, values);
      if (!field) return <p class="hint">{t('Choose a field first.')}</p>;
      if (parameter.kind === 'labels')
        return <Labels {...{ field, onChange }} options={parameter.options} value={values[name]} />;
      const List = parameter.kind === 'weights' ? Weights : Categories;
      return <List field={field} value={values[name]} onChange={onChange} />;
    }
  }
}

const UNANSWERED: Option<undefined> = { value: undefined, label: 'Choose…' };

interface ListProps {
  field: LayerField;
  value: ParameterValue | undefined;
  onChange: ParameterFieldProps['onChange'];
}

function Categories({ field, value, onChange }: ListProps): VNode {
  const chosen = (value ?? []) as string[];
  const toggle = (category: string): void => {
    const next = toggled(chosen, category);
    onChange(next.length > 0 ? next : undefined);
  };
  return (
    <ValueList
      field={field}
      control={(category) => (
        <input
          type="checkbox"
          checked={chosen.includes(category ?? '')}
          onChange={() => toggle(category ?? '')}
        />
      )}
    />
  );
}

function Weights({ field, value, onChange }: ListProps): VNode {
  const weights = new Map(Object.entries((value ?? {}) as Record<string, number>));
  const set = (category: string, weight: number | undefined): void => {
    if (weight === undefined) weights.delete(category);
    else weights.set(category, weight);
    onChange(weights.size > 0 ? Object.fromEntries(weights) : undefined);
  };
  return (
    <ValueList
      field={field}
      control={(category) => (
        <NumberInput
          min={0}
          value={weights.get(category ?? '')}
          onChange={(weight) => set(category ?? '', weight)}
        />
      )}
    />
  );
}

function Labels({
  field,
  options,
  value,
  onChange,
}: ListProps & { options: Record<string, Text> }): VNode {
  const labels = new Map(Object.entries((value ?? {}) as Record<string, string>));
  const choices = optionsOf(options);
  return (
    <div class="labels">
      <ValueList
        field={field}
        byValue={field.type === 'number'}
        control={(category) => {
          const label = labels.get(category ?? '');
          return (
            <Select<string | undefined>
              label={verbatim(category ?? '')}
              value={label}
              options={label ? choices : [UNANSWERED, ...choices]}
              onChange={(next) =>
                next && onChange(Object.fromEntries([...labels, [category, next]]))
              }
            />
          );
        }}
      />
      <p class="hint">{t('The counts are of all rows in the file.')}</p>
    </div>
  );
}

function unsetLabel(
  parameter: Parameter,
  options: Option<string>[],
  fallback: unknown,
  chosen: unknown,
): Text {
  const suggested = options.find(({ value }) => value === fallback);
  if (suggested) return msg('{option} (suggested)', { option: nested(suggested.label) });
  // The host makes no guess where the user has chosen.
  if (parameter.ofRecords) return chosen === undefined ? 'None found' : 'Automatic';
  if (options.length === 0)
    return parameter.kind === 'layer' ? 'No suitable layer in the project' : 'No suitable field';
  return parameter.optional ? 'None' : 'Choose…';
}

function layerOfField(parameter: Parameter, values: ParameterValues): Layer | undefined {
  if (parameter.kind !== 'field') return undefined;
  const { of } = parameter;
  return loadedLayer(typeof of === 'string' ? scope.value[of] : values[of.layer]);
}

function fieldIn(
  declared: Parameters,
  name: string,
  values: ParameterValues,
): LayerField | undefined {
  return layerOfField(declared[name], values)?.fields.find((field) => field.name === values[name]);
}
