import { asCategories, type Field, type TextField } from '../../data/fields';

/** The text field most likely to hold street names, if any looks as if it did. */
export function guessNameField(fields: Field[]): string | undefined {
  let best: { name?: string; score: number } = { score: 0 };
  for (const field of fields) {
    const score = field.type === 'text' ? nameScore(field) : 0;
    if (score > best.score) best = { name: field.name, score };
  }
  return best.name;
}

/** Names that differ only in case or spacing become one, and blanks and “unnamed” become none. */
export function cleanNames(field: Field): TextField {
  const { name, codes, dictionary: spellings } = asCategories(field);
  const known = new Map<string, number>();
  const dictionary: string[] = [];
  const cleaned = spellings.map((spelling) => {
    const tidy = spelling.normalize().trim().replace(/\s+/g, ' ');
    if (NO_NAME.test(tidy)) return -1;
    const key = tidy.toLowerCase();
    const code = known.get(key) ?? dictionary.push(tidy) - 1;
    known.set(key, code);
    // The choice among spellings must not depend on the order of the rows; this prefers lower case.
    if (tidy > dictionary[code]) dictionary[code] = tidy;
    return code;
  });
  return { type: 'text', name, codes: codes.map((code) => cleaned[code] ?? -1), dictionary };
}

const NO_NAME =
  /^(?:[-?.]*|n\/?a|<?null>?|none|(?:unknown|unnamed|no name)(?: (?:road|rd|street|st))?|sans nom|sin nombre|sem nome|senza nome)$/i;

const WHOLE_NAME = /^(?:full|st|str|street|road|rd)?(?:name|nom|nombre|nome|naam|navn|nazwa)$/;
const PART_OF_NAME = /name|nom|naam|navn|nazwa|street|stra(?:ss|ß)e|calle|^rue$|^road$|^via$|label/;
const SOMETHING_ELSE =
  /type|class|code|id$|city|town|county|muni|lga|district|region|owner|user|file|layer|from|^to(?:st|name|road|$)|cross|suffix|prefix|dir|surf/;
const STREET_WORD =
  /\b(?:st|street|rd|road|ave?|avenue|blvd|boulevard|lane|ln|drive|dr|way|hwy|rue|chemin|calle|carrer|avenida|rua|via)\b|(?:stra(?:ss|ß)e|straat|weg|gatan?|vej)\b/i;

function nameScore({ name, dictionary }: TextField): number {
  const heading = name.toLowerCase().replace(/[^\p{L}]/gu, '');
  const sample = dictionary.filter((_, i) => i % Math.ceil(dictionary.length / 500) === 0);
  const share = (pattern: RegExp): number =>
    sample.filter((text) => pattern.test(text)).length / Math.max(1, sample.length);
  if (share(/\p{L}/u) < 0.5) return 0;
  // A handful of values such as “Local road” are classes, however much they read like names.
  const byValues = dictionary.length >= 12 ? share(STREET_WORD) : 0;
  const byHeading = WHOLE_NAME.test(heading) ? 2 : PART_OF_NAME.test(heading) ? 1 : 0;
  const score = byHeading + 2 * byValues - (SOMETHING_ELSE.test(heading) ? 1.5 : 0);
  return score >= 1 ? score + Math.log1p(dictionary.length) / 100 : 0;
}
