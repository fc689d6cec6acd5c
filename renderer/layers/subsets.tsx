import type { VNode } from 'preact';
import { verbatim } from '../../app/base/text/text';
import { subsetNamed, type Layer } from '../../app/data/layer';
import { CommittedInput, Field, SelectField } from '../controls/field';
import { updateLayer } from '../state/layers';
import { t } from '../state/look';

/** Goes back to a filter that was named earlier. */
export function SubsetChoice({ layer }: { layer: Layer }): VNode | null {
  const { id, filter, subsets = [] } = layer;
  if (subsets.length === 0) return null;
  const named = subsetNamed(layer, filter);
  const isUnnamed = filter.length > 0 && !named;
  return (
    <SelectField
      label="Subset"
      value={named?.filter ?? filter}
      options={[
        { value: filter.length > 0 ? [] : filter, label: 'All rows' },
        ...subsets.map((subset) => ({ value: subset.filter, label: verbatim(subset.name) })),
        ...(isUnnamed ? [{ value: filter, label: 'Not named yet' }] : []),
      ]}
      onChange={(chosen) => updateLayer(id, { filter: chosen })}
    />
  );
}

/** Names the filter. A blank forgets the name, and a name in use passes to this filter. */
export function SubsetName({ layer }: { layer: Layer }): VNode | null {
  const { id, filter, subsets = [] } = layer;
  if (filter.length === 0) return null;
  const current = subsetNamed(layer, filter);
  const rename = (name: string | undefined): Promise<void> => {
    const others = subsets.filter((subset) => subset !== current && subset.name !== name);
    return updateLayer(id, { subsets: name ? [...others, { name, filter }] : others });
  };
  return (
    <Field
      label="Name of this subset"
      help="A named subset can be chosen again, and its results carry its name."
    >
      {(field) => (
        <CommittedInput
          id={field}
          value={current?.name}
          placeholder={t('Cyclists, 2022–24')}
          onChange={rename}
        />
      )}
    </Field>
  );
}
