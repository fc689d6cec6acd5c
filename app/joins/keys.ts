import { greatest, groups } from 'd3-array';
import { plainWords } from '../base/text/plain-words';
import { asCategories, type Field, type TextField } from '../data/fields';
import { guessNameField } from '../network/roads/street-names';
import { StreetSpellings } from '../records/street-spellings';

type KeyFinder = (key: string) => number[];

/** Each row's key, whatever its case and padding, and whether it was stored as a number or as text. */
export function keysOf(field: Field): TextField {
  const { name, codes, dictionary: cells } = asCategories(field);
  const known = new Map<string, number>();
  const merged = cells.map((cell) => {
    const key = tidied(cell);
    if (key !== '' && !known.has(key)) known.set(key, known.size);
    return known.get(key) ?? -1;
  });
  const dictionary = [...known.keys()];
  return { type: 'text', name, codes: codes.map((code) => merged[code] ?? -1), dictionary };
}

export function hasRepeats(field: Field): boolean {
  const { codes, dictionary } = keysOf(field);
  return codes.filter((code) => code >= 0).length > dictionary.length;
}

/**
 * Finds the layer's keys that one of the file's may mean. Leading zeros count only where the layer
 * has keys that differ in nothing else. Keys that are street names may be spelt another way.
 */
export function keyFinder(keys: TextField): KeyFinder {
  const { dictionary } = keys;
  const byDigits = new Map(groups(dictionary.keys(), (code) => withoutZeros(dictionary[code])));
  const spellings = guessNameField([keys]) ? new StreetSpellings(dictionary) : undefined;
  return (key) => {
    const alike = byDigits.get(withoutZeros(key)) ?? [];
    const same = alike.filter((code) => dictionary[code] === key);
    if (alike.length > 0) return same.length > 0 ? same : alike;
    const streets = (/\p{L}/u.test(key) && spellings?.streetsIn(key)) || [];
    return streets.length === 1 ? streets[0] : [];
  };
}

const SAMPLE_SIZE = 500;
/** Of the file's keys, which the layer must have. */
const LEAST_SHARE = 0.3;
const AN_ID =
  /(?:id|key|code|codi(?:go)?|no|nr|num(?:ber|ero)?|ref|clave|segment|link)$|^(?:id|cod)/;

/**
 * The pair with the most keys in common. Any two columns of small numbers have many, so the headings
 * must agree too, unless the user has named one of the pair. Where two pairs do equally well there
 * is no guess.
 */
export function guessKeys(
  columns: Field[],
  fields: Field[],
  isHalfNamed: boolean,
): [Field, Field] | undefined {
  const finders = new Map<Field, KeyFinder>();
  const pairs = columns.flatMap((column) =>
    fields.flatMap((field) => {
      const likeness = likenessOf(column, field) || Number(isHalfNamed);
      if (likeness === 0) return [];
      const find = finders.get(field) ?? keyFinder(keysOf(field));
      finders.set(field, find);
      const keys = keysOf(column).dictionary;
      const sample = keys.filter((_, i) => i % Math.ceil(keys.length / SAMPLE_SIZE) === 0);
      const share = sample.filter((key) => find(key).length > 0).length / sample.length;
      return share >= LEAST_SHARE
        ? [{ column, field, score: likeness * share ** 2 * keys.length }]
        : [];
    }),
  );
  const best = greatest(pairs, ({ score }) => score);
  const isTied = pairs.some((pair) => pair !== best && pair.score === best?.score);
  return best && !isTied ? [best.column, best.field] : undefined;
}

function likenessOf(a: Field, b: Field): number {
  const headings = [a, b].map(({ name }) => plainWords(name).join(''));
  if (headings[0] === headings[1]) return 3;
  const areIds = headings.every((heading) => AN_ID.test(heading));
  return Number(areIds || [a, b].every((field) => guessNameField([field])));
}

/** Spreadsheets put an apostrophe before digits to keep them text, and “.0” after whole numbers. */
function tidied(cell: string): string {
  return cell
    .normalize('NFKC')
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase()
    .replace(/^'(?=\d)/, '')
    .replace(/^(\d+)\.0+$/, '$1');
}

function withoutZeros(key: string): string {
  return key.replace(/(?<![\d.,])0+(?=\d)/g, '');
}
