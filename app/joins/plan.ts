import { UserError } from '../base/errors';
import { plainWords } from '../base/text/plain-words';
import { msg } from '../base/text/text';
import { fieldNamed, type Field } from '../data/fields';
import type { LayerData } from '../data/layer';
import { guessNameField } from '../network/roads/street-names';
import { looksLikeTraffic } from '../records/exposure/exposure';
import { guessPlaceColumns } from '../records/place-columns';
import { StreetSpellings } from '../records/street-spellings';
import { guessKeys, hasRepeats } from './keys';
import { optionName, SOURCE_ID, type JoinOptions } from './options';
import { bareName } from './street-finder';

/** A join's options with every guess made, and the columns that they name. */
export interface Plan {
  by: 'key' | 'place';
  /** The file's column and the layer's field. */
  keys?: [Field, Field];
  name?: Field;
  toName?: Field;
  direction?: Field;
  year?: Field;
  columns: AddedColumn[];
  repeats: NonNullable<JoinOptions['repeats']>;
  oneDirection: NonNullable<JoinOptions['oneDirection']>;
  directed: boolean;
}

export interface AddedColumn {
  field: Field;
  /** Its name in the layer. */
  as: string;
  isCount: boolean;
}

const DIRECTION =
  /^(?:(?:travel|count|traffic|flow) ?)?(?:dir|direction|bound|heading|bearing)(?: of travel)?$|^(?:sentido|sentit|sens|richtung|fahrtrichtung|richting|direzione)$/;
const YEAR = /\b(?:year|yr|ano|anio|any|annee|anno|jahr|jaar)\b|(?:dt|count|data)y(?:ea)?r$/;
const DATE = /date|fecha|data|datum/;
const COUNT =
  /\b(?:a?aw?dt|a?dt|aadf|vol|volume|volumen|counts?|traffic|flow|veh|vehicles|vpd|imd|aforo|intensidad|trucks|bikes|cyclists|pedestrians)\d*\b|adt/;
const NO_COUNT =
  /\b(?:id|no|code|station|site|point|type|date|pct|percent|share|factor|speed|lanes?|days|hours)\b/;

/** `unwanted` names columns that are added only if asked for, such as the coordinates. */
export function planJoin(
  layer: LayerData,
  file: LayerData,
  options: JoinOptions & Pick<Plan, 'by'>,
  unwanted: string[] = [],
): Plan {
  const { by } = options;
  const chosen = (
    from: LayerData,
    name?: string,
    guess?: () => string | undefined,
  ): Field | undefined => {
    const settled = name ?? guess?.();
    return settled ? fieldNamed(from, settled) : undefined;
  };
  const keys = by === 'key' ? keysFor(layer, file, options) : undefined;
  const toName =
    by === 'place' ? chosen(layer, options.toName, () => guessNameField(layer.fields)) : undefined;
  if (by === 'place' && options.name && !toName) throw noNames(layer);
  const name = toName && chosen(file, options.name, () => guessNameColumn(file.fields, toName));
  const others = file.fields.filter((field) => field !== keys?.[0]);
  const direction = chosen(file, options.direction, () => others.find(isDirection)?.name);
  const year = chosen(file, options.year, () => guessYear(others));
  if (year?.type === 'text' && !year.dictionary.some((cell) => /\d{4}/.test(cell))) {
    throw new UserError(
      'join-no-years',
      msg('“{name}” holds no years or dates. Check {option}.', {
        name: year.name,
        option: optionName('year'),
      }),
    );
  }
  // Where no key repeats, years and directions choose among nothing, and are data like the rest.
  const clues = keys && !hasRepeats(keys[0]) ? [] : [name, direction, year];
  const spare = others.filter((field) => !clues.includes(field) && !unwanted.includes(field.name));
  return {
    by,
    keys,
    name,
    toName,
    direction,
    year,
    columns: columnsFor(file, spare, options),
    repeats: options.repeats ?? (by === 'key' ? 'agree' : 'mean'),
    oneDirection: options.oneDirection ?? 'leave-out',
    directed: by === 'place' && !direction && !!options.directed,
  };
}

/** The plan as options, which a form shows as its guesses. */
export function optionsOfPlan({ by, keys, columns, repeats, ...plan }: Plan): JoinOptions {
  return {
    by,
    key: keys?.[0].name,
    toKey: keys?.[1].name,
    name: plan.name?.name,
    toName: plan.toName?.name,
    direction: plan.direction?.name,
    year: plan.year?.name,
    fields: columns.map(({ field }) => field.name),
    counts: columns.filter(({ isCount }) => isCount).map(({ field }) => field.name),
    repeats,
  };
}

function keysFor(layer: LayerData, file: LayerData, { key, toKey }: JoinOptions): [Field, Field] {
  const ids: Field = { type: 'number', name: SOURCE_ID, values: layer.sourceIds };
  const columns = key ? [fieldNamed(file, key)] : file.fields.filter((one) => !isCount(one));
  const fields = toKey
    ? [
        fieldNamed(
          toKey === SOURCE_ID ? { ...layer, fields: [...layer.fields, ids] } : layer,
          toKey,
        ),
      ]
    : layer.fields;
  if (key && toKey) return [columns[0], fields[0]];
  const pair = guessKeys(columns, fields, Boolean(key || toKey));
  if (pair) return pair;
  throw new UserError(
    'join-needs-keys',
    msg(
      'It is not clear which column of “{file}” and which field of “{layer}” hold the same keys. Set {options}. The columns are {columns}.',
      {
        file: file.name,
        layer: layer.name,
        options: [optionName('key'), optionName('toKey')],
        columns: file.fields.map(({ name }) => name),
      },
    ),
  );
}

function columnsFor(
  file: LayerData,
  spare: Field[],
  options: JoinOptions & Pick<Plan, 'by'>,
): AddedColumn[] {
  const named = (names?: string[]): Field[] | undefined =>
    names && [...new Set(names.map((name) => fieldNamed(file, name)))];
  const counts = named(options.counts) ?? file.fields.filter(isCount);
  const spareCounts = spare.filter((field) => counts.includes(field));
  const fields =
    named(options.fields) ??
    (options.by === 'place' && spareCounts.length > 0 ? spareCounts : spare);
  if (fields.length === 0) {
    throw new UserError(
      'join-no-columns',
      msg('“{file}” has no column left to add. Set {option}.', {
        file: file.name,
        option: optionName('fields'),
      }),
    );
  }
  const names = options.as ?? fields.map(({ name }) => name);
  const distinct = new Set(names.filter(Boolean).map((name) => name.toLowerCase()));
  if (options.as && (names.length !== fields.length || distinct.size !== names.length)) {
    throw new UserError(
      'join-bad-names',
      msg('{option} must give a different name for each of {columns}.', {
        option: optionName('as'),
        columns: fields.map(({ name }) => name),
      }),
    );
  }
  const words = counts.find((field) => field.type !== 'number');
  if (words) {
    throw new UserError(
      'join-not-numbers',
      msg('“{name}” does not hold numbers, so it cannot be among the {option}.', {
        name: words.name,
        option: optionName('counts'),
      }),
    );
  }
  return fields.map((field, i) => ({
    field: withoutPlaceholders(field),
    as: names[i],
    isCount: counts.includes(field) || (!options.counts && isCount({ ...field, name: names[i] })),
  }));
}

/** Traffic files write 0, −1 or −999 where nothing was counted. */
export function withoutPlaceholders<F extends Field>(field: F): F {
  if (field.type !== 'number' || !looksLikeTraffic(field)) return field;
  return { ...field, values: field.values.map((value) => (value > 0 ? value : NaN)) };
}

function guessNameColumn(columns: Field[], toName: Field): string | undefined {
  if (toName.type !== 'text') return undefined;
  // Counts often call it “station name”, which for an event would be a police station's.
  const renamed = columns.map((one) => ({
    ...one,
    name: one.name.replace(/station/i, 'road'),
    ...(one.type === 'text' && { dictionary: one.dictionary.map(bareName) }),
  }));
  const { streetField } = guessPlaceColumns(renamed, new StreetSpellings(toName.dictionary));
  return columns[renamed.findIndex(({ name }) => name === streetField)]?.name;
}

function guessYear(columns: Field[]): string | undefined {
  const isYear = (field: Field): boolean =>
    YEAR.test(headingOf(field)) &&
    field.type === 'number' &&
    field.values.some((value) => value >= 1900 && value <= 2200);
  const isDate = (field: Field): boolean => field.type === 'date' && DATE.test(headingOf(field));
  return (columns.find(isYear) ?? columns.find(isDate))?.name;
}

function isDirection(field: Field): boolean {
  return DIRECTION.test(headingOf(field));
}

function isCount(field: Field): boolean {
  const heading = headingOf(field);
  const isHeaded = COUNT.test(heading) && !NO_COUNT.test(heading) && !YEAR.test(heading);
  return field.type === 'number' && (isHeaded || looksLikeTraffic(field));
}

function headingOf({ name }: Field): string {
  return plainWords(name).join(' ');
}

function noNames(layer: LayerData): UserError {
  return new UserError(
    'join-no-names',
    msg('No field of “{layer}” was recognised as street names. Set {option}.', {
      layer: layer.name,
      option: optionName('toName'),
    }),
  );
}
