import type { VNode } from 'preact';
import { msg } from '../../app/base/text/text';
import type { Field } from '../../app/data/fields';
import type { Layer, LayerStyle } from '../../app/data/layer';
import { layerSymbology } from '../../app/figures/symbology';
import { namedOptions, optionsOf, SelectField } from '../controls/field';
import { look, t } from '../state/look';

interface StyleEditorProps {
  layer: Layer;
  onChange: (style: LayerStyle) => unknown;
}

export function StyleEditor({ layer, onChange }: StyleEditorProps): VNode {
  const { style, fields } = layer;
  const { labelField } = style;
  const suitable = (kind: LayerStyle['kind']): Field[] =>
    fields.filter(({ type }) => kind !== 'quantity' || type !== 'text');
  const names = (kind: LayerStyle['kind']): string[] => suitable(kind).map(({ name }) => name);
  const restyled = (kind: LayerStyle['kind']): LayerStyle =>
    kind === 'single'
      ? { kind, labelField }
      : { kind, labelField, field: suitable(kind).find(hasFewValues)?.name ?? names(kind)[0] };
  const kinds = optionsOf<LayerStyle['kind']>({
    single: 'One colour',
    categories: 'By category',
    quantity: 'By quantity',
  });
  return (
    <>
      <SelectField
        label="Colour"
        value={style.kind}
        options={kinds.filter(({ value }) => value === 'single' || names(value).length > 0)}
        onChange={(kind) => onChange(restyled(kind))}
      />
      {style.kind === 'single' ? (
        <Colours
          layer={layer}
          chosen={style.colour}
          onChange={(colour) => onChange({ ...style, colour })}
        />
      ) : (
        <SelectField
          label="Field"
          value={style.field}
          options={namedOptions(names(style.kind))}
          onChange={(field) => onChange({ ...style, field })}
        />
      )}
      <SelectField
        label="Labels"
        help="Names appear as you zoom in, wherever there is room for them."
        value={labelField}
        options={[{ value: undefined, label: 'None' }, ...namedOptions(names('single'))]}
        onChange={(next) => onChange({ ...style, labelField: next })}
      />
    </>
  );
}

interface ColoursProps {
  layer: Layer;
  chosen: string | undefined;
  onChange: (colour: string | undefined) => void;
}

function Colours({ layer, chosen, onChange }: ColoursProps): VNode {
  const [usual] = layerSymbology({ ...layer, style: { kind: 'single' } }, look.value).classes;
  return (
    <div class="row colours" role="group" aria-label={t('Colours')}>
      {[undefined, ...look.value.palette.series].map((colour, n) => (
        <button
          type="button"
          aria-label={t(colour ? msg('Colour {n, number}', { n }) : 'The usual colour')}
          aria-pressed={colour === chosen}
          style={{ '--colour': colour ?? usual.colour }}
          onClick={() => onChange(colour)}
        />
      ))}
    </div>
  );
}

function hasFewValues(field: Field): boolean {
  return field.type === 'text' && field.dictionary.length > 1 && field.dictionary.length <= 12;
}
