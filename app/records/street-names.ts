import { sum } from 'd3-array';
import { msg, quantity } from '../base/text/text';
import { asCategories, fieldNamed, type Field, type TextField } from '../data/fields';
import type { Layer } from '../data/layer';
import { cleanNames, guessNameField } from '../network/roads/street-names';
import type { Streets } from '../plugin/inputs';
import type { Parameters } from '../plugin/parameters';
import { defineIdea } from './idea';

export const STREET_NAME_PARAMETERS = {
  nameField: {
    kind: 'field',
    of: 'streets',
    types: ['text', 'number'],
    label: 'Street names',
    help: 'Lines with the same name are one street. With no names, lines that run straight on are.',
    optional: true,
    ofRecords: true,
  },
} as const satisfies Parameters;

export const STREET_NAMES = defineIdea({
  title: 'Street names',
  needs: 'network',
  parameters: STREET_NAME_PARAMETERS,
  guess: ({ streets }) => ({ nameField: guessNameField(streets.layer.fields) }),
  describe(inputs, values) {
    const names = streetNamesOf(inputs, values);
    if (!names) return 'No field names the streets, so results number them.';
    const { keep } = inputs.streets;
    const named = sum(keep, (kept, row) => (names.codes[row] >= 0 ? kept : 0));
    return msg('Street names are in “{field}”, and {share} of the lines have one.', {
      field: names.name,
      share: quantity(named / sum(keep), 'share'),
    });
  },
});

/** One clean name, or none, for each row of the street layer. */
export function streetNamesOf(
  { streets: { layer, lines } }: { streets: Streets },
  { nameField }: { nameField?: string },
): TextField | undefined {
  return nameField === undefined ? undefined : cleanNames(fieldNamed(layer, nameField), lines);
}

/** What a map writes on each row of a layer: on streets, the names that results use. */
export function labelsOf({ role, geometry }: Layer, field: Field): TextField {
  const isStreets = role === 'streets' && geometry.kind === 'lines';
  return isStreets ? cleanNames(field, geometry) : asCategories(field);
}
