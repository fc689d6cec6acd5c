import { Memo } from '../base/memo';
import { msg, quantity, sentences, type Text } from '../base/text/text';
import { correctedRows } from '../data/corrections/correction';
import { asCategories, fieldNamed, type TextField } from '../data/fields';
import type { Layer } from '../data/layer';
import type { Scope } from '../data/scope';
import { guessNameField } from '../network/roads/street-names';
import { PLACINGS, type Agreement, type Streets } from '../plugin/inputs';
import { NO_FIELD, type Parameters } from '../plugin/parameters';
import { storedChoices } from './choices';
import { defineIdea } from './idea';
import { guessPlaceColumns, type PlaceColumns } from './place-columns';
import { STREET_NAME_PARAMETERS, streetNamesOf } from './street-names';
import { StreetSpellings } from './street-spellings';

/** The runner heeds them for every analysis on streets, so none declares them. */
export const NAMED_PLACE_PARAMETERS = {
  streetField: {
    kind: 'field',
    of: 'events',
    types: ['text'],
    label: 'Street of each event',
    help: 'An event goes to the street that its row names, if that is near. The cell may name two, as in “Cedar St / 5th Av”. With none, each goes to the nearest street.',
    optional: true,
    ofRecords: true,
  },
  crossStreetField: {
    kind: 'field',
    of: 'events',
    types: ['text'],
    label: 'Cross street of each event',
    help: 'A row with no coordinates goes to the junction of its two streets.',
    optional: true,
    ofRecords: true,
  },
} as const satisfies Parameters;

export const NAMED_PLACES = defineIdea({
  title: 'Where each event is',
  needs: 'network+events',
  parameters: NAMED_PLACE_PARAMETERS,
  guess({ streets, events, scope, layer }, given) {
    const names = namesOfStreets(streets, scope);
    return names ? settled(layer(events.layer.id).layer, names.spellings, given) : {};
  },
  describe({ events: { agreement, placedBy } }) {
    if (!agreement) return 'Each event goes to the nearest street.';
    const atJunctions = placedBy.filter((code) => PLACINGS[code] === 'named-junction').length;
    return sentences(agreementText(agreement), atJunctions > 0 && junctionsText(atJunctions));
  },
});

/** The streets that the rows of an event layer name, as indices among the street layer's names. */
export interface NamedPlaces {
  /** The column that names the street. */
  field: string;
  /** For each row of the street layer, its name; −1 for none. */
  nameOfLine: Int32Array;
  /** Undefined for a row that names nothing, or was put in its place by hand. A list is empty where the layer has no such name. */
  of(row: number): { street: number[]; cross?: number[] } | undefined;
}

/** Undefined where either layer has no names, or the user has said to leave them aside. */
export function namedPlacesOf(
  layer: Layer,
  streets: Streets,
  scope: Scope,
): NamedPlaces | undefined {
  if (!layer.fields.some(({ type }) => type === 'text')) return undefined;
  const names = namesOfStreets(streets, scope);
  if (!names) return undefined;
  const chosen = storedChoices(NAMED_PLACE_PARAMETERS, scope, () => layer.fields) as PlaceColumns;
  const { streetField, crossStreetField } = settled(layer, names.spellings, chosen);
  if (!streetField) return undefined;
  const [inStreet, inCross] = [streetField, crossStreetField].map((field) =>
    field ? readerOf(asCategories(fieldNamed(layer, field)), names.spellings) : () => [],
  );
  const byHand = new Set(correctedRows(layer, 'move'));
  return {
    field: streetField,
    nameOfLine: names.nameOfLine,
    of(row) {
      const [street, cross] = byHand.has(row) ? [] : inStreet(row);
      return street && { street, cross: cross ?? inCross(row)[0] };
    },
  };
}

export function agreementText({ field, naming, before, after }: Agreement): Text {
  if (naming === 0) return msg('No event with coordinates names a street in “{field}”.', { field });
  return msg(
    'Of {naming, plural, one {# event that names its street} other {# events that name their street}} in “{field}”, {before} lay nearest to a street that they name, and {after} are now on one.',
    {
      naming,
      field,
      before: quantity(before / naming, 'share'),
      after: quantity(after / naming, 'share'),
    },
  );
}

export function junctionsText(count: number): Text {
  return msg(
    '{count, plural, one {# row has no coordinates and is} other {# rows have no coordinates and are}} placed at the junction of the two streets named, though the event may have been some way from it.',
    { count },
  );
}

function settled(layer: Layer, spellings: StreetSpellings, chosen: PlaceColumns): PlaceColumns {
  if (chosen.streetField === NO_FIELD) return chosen;
  const free = layer.fields.filter(({ name }) => name !== chosen.crossStreetField);
  const guessed = guessPlaceColumns(free, spellings);
  const streetField = chosen.streetField ?? guessed.streetField;
  const crossStreetField = chosen.crossStreetField ?? guessed.crossStreetField;
  return {
    streetField,
    crossStreetField: crossStreetField === streetField ? undefined : crossStreetField,
  };
}

const spellingsOf = new Memo<Streets['lines'], StreetSpellings>();

export function namesOfStreets(
  streets: Streets,
  scope: Scope,
): { names: string[]; nameOfLine: Int32Array; spellings: StreetSpellings } | undefined {
  const { fields } = streets.layer;
  const stored = storedChoices(STREET_NAME_PARAMETERS, scope, () => fields);
  const nameField = (stored.nameField as string | undefined) ?? guessNameField(fields);
  const names = streetNamesOf({ streets }, { nameField: nameField || undefined });
  return (
    names && {
      names: names.dictionary,
      nameOfLine: names.codes,
      spellings: spellingsOf.get(
        streets.lines,
        names.dictionary,
        () => new StreetSpellings(names.dictionary),
      ),
    }
  );
}

/** Each different cell is matched once. */
function readerOf(
  { codes, dictionary }: TextField,
  spellings: StreetSpellings,
): (row: number) => number[][] {
  const known = new Map<number, number[][]>();
  return (row) => {
    const code = codes[row];
    const streets = known.get(code) ?? spellings.streetsIn(dictionary[code] ?? '');
    known.set(code, streets);
    return streets;
  };
}
