import { greatest, groups } from 'd3-array';
import { plainWords } from '../base/text/plain-words';
import { asCategories, type Field, type TextField } from '../data/fields';
import { guessNameField } from '../network/roads/street-names';
import { StreetSpellings } from '../records/street-spellings';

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

/**
 * Finds the layer's keys that one of the file's may mean. Leading zeros count only where the layer
 * has keys that differ in nothing else. Keys that are street names may be spelt another way.
 */
export function keyFinder(keys: TextField): (key: string) => number[] {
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
const AN_ID =
  /(?:id|key|code|codi(?:go)?|no|nr|num(?:ber|ero)?|ref|clave|segment|link)$|^(?:id|cod)/;

/**
 * The pair with the most keys in common. Any two columns of small numbers have many, so the headings
 * must agree too, and where two pairs do equally well there is no guess.
 */
export function guessKeys(columns: Field[], fields: Field[]): [Field, Field] | undefined {
  const known = new Map<Field, { keys: string[]; find: (key: string) => number[] }>();
  const read = (field: Field) => {
    const keys = known.has(field) ? undefined : keysOf(field);
    if (keys) known.set(field, { keys: keys.dictionary, find: keyFinder(keys) });
    return known.get(field) ?? { keys: [], find: () => [] };
  };
  const isSettled = columns.length === 1 || fields.length === 1;
  const pairs = columns.flatMap((column) =>
    fields.flatMap((field) => {
      const likeness = likenessOf(column, field) || Number(isSettled);
      if (likeness === 0) return [];
      const { keys } = read(column);
      const sample = keys.filter((_, i) => i % Math.ceil(keys.length / SAMPLE_SIZE) === 0);
      const share = sample.filter((key) => read(field).find(key).length > 0).length / sample.length;
      return share >= 0.3 ? [{ column, field, score: likeness * share ** 2 * keys.length }] : [];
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
