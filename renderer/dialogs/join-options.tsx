import type { VNode } from 'preact';
import type { JoinPreview } from '../../app/api/join';
import type { LayerOverview } from '../../app/api/overview';
import { msg, nested, verbatim, type Text } from '../../app/base/text/text';
import { JOIN_OPTIONS, SOURCE_ID, type JoinOption } from '../../app/joins/options';
import {
  applies,
  fixedValues,
  NO_FIELD,
  type Parameter,
  type ParameterValue,
  type ParameterValues,
} from '../../app/plugin/parameters';
import {
  CommittedInput,
  Field,
  namedOptions,
  optionsOf,
  Select,
  type Option,
} from '../controls/field';
import { toggled } from '../controls/value-list';
import { t } from '../state/look';
import { ParameterField } from '../toolbox/parameter-field';

interface JoinOptionFieldsProps {
  preview: JoinPreview | undefined;
  layer: LayerOverview | undefined;
  advanced: boolean;
  given: Record<string, unknown>;
  onChange: (given: Record<string, unknown>) => void;
}

const DEFAULTS = fixedValues(JOIN_OPTIONS, 'default');
const WIDE: JoinOption[] = ['by', 'fields', 'as'];

/** A field for each option that applies, showing the guess until the user settles it. */
export function JoinOptionFields(props: JoinOptionFieldsProps): VNode {
  const { preview, layer, advanced, onChange } = props;
  const given = props.given as ParameterValues;
  const guessed = (preview?.options ?? {}) as ParameterValues;
  const values = { ...guessed, ...given };
  const columns = preview?.reading.columns ?? [];
  const layerFields = layer?.fields.map(({ name }) => name) ?? [];
  const names = (Object.keys(JOIN_OPTIONS) as JoinOption[]).filter((name) => {
    const declared: Parameter = JOIN_OPTIONS[name];
    const isIdle = name === 'carry' && preview?.geometry !== 'points';
    return !!declared.advanced === advanced && applies(JOIN_OPTIONS, name, values) && !isIdle;
  });
  const control = (name: JoinOption): VNode => {
    const declared: Parameter = JOIN_OPTIONS[name];
    const { label, help } = declared;
    const set = (value: ParameterValue | undefined): void => {
      // New names go with the columns that they were given for.
      const kept = { ...given, ...(name === 'fields' && { as: undefined }), [name]: value };
      onChange(Object.fromEntries(Object.entries(kept).filter(([, one]) => one !== undefined)));
    };
    if (name === 'fields' || name === 'counts') {
      const chosen = (values[name] ?? []) as string[];
      const offered = name === 'fields' ? columns : ((values.fields ?? []) as string[]);
      return <Columns {...{ label, help, offered, chosen }} onChange={set} />;
    }
    if (name === 'as') {
      const listed = (value?: ParameterValue): string | undefined =>
        (value as string[])?.join(', ');
      return (
        <Field label={label} help={help}>
          {(id) => (
            <CommittedInput
              id={id}
              value={listed(given.as)}
              placeholder={listed(values.fields)}
              onChange={(text) => set(text?.split(',').map((one) => one.trim()))}
            />
          )}
        </Field>
      );
    }
    if (!declared.optional || declared.kind === 'number') {
      const fallbacks = { ...DEFAULTS, ...guessed };
      return (
        <ParameterField
          declared={JOIN_OPTIONS}
          {...{ name, given, fallbacks }}
          settled
          onChange={set}
        />
      );
    }
    const none: Option<string> = { value: NO_FIELD, label: 'None' };
    const options =
      declared.kind === 'choice'
        ? optionsOf(declared.options)
        : name === 'key'
          ? namedOptions(columns)
          : name === 'toKey'
            ? namedOptions([...new Set([...layerFields, SOURCE_ID])])
            : [none, ...namedOptions(name === 'toName' ? layerFields : columns)];
    const unset = { value: undefined, label: unsetLabel(options, given[name], guessed[name]) };
    return (
      <Field label={label} help={help}>
        {(id) => (
          <Select<ParameterValue | undefined>
            id={id}
            value={given[name]}
            options={[unset, ...options]}
            onChange={set}
          />
        )}
      </Field>
    );
  };
  return (
    <div class="import-options">
      {names.map((name) => (
        <div key={name} class={advanced || WIDE.includes(name) ? 'whole-row' : ''}>
          {control(name)}
        </div>
      ))}
    </div>
  );
}

function unsetLabel(options: Option<string>[], given: unknown, guess: unknown): Text {
  if (given !== undefined) return 'Automatic';
  if (guess === undefined) return 'None found';
  const shown = options.find(({ value }) => value === guess)?.label ?? verbatim(String(guess));
  return msg('{guess} (guessed)', { guess: nested(shown) });
}

interface ColumnsProps {
  label: Text;
  help: Text;
  offered: string[];
  chosen: string[];
  onChange: (chosen: string[] | undefined) => void;
}

/** With none ticked, the guess returns. */
function Columns({ label, help, offered, chosen, onChange }: ColumnsProps): VNode {
  const toggle = (name: string): void => {
    const next = toggled(chosen, name);
    onChange(next.length > 0 ? next : undefined);
  };
  return (
    <Field label={label} help={help}>
      {(id) => (
        <div id={id} class="join-columns" role="group" aria-label={t(label)}>
          {offered.map((name) => (
            <label key={name}>
              <input
                type="checkbox"
                checked={chosen.includes(name)}
                onChange={() => toggle(name)}
              />
              <span class="clipped">{name}</span>
            </label>
          ))}
        </div>
      )}
    </Field>
  );
}
