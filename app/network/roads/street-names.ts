import { DisjointSets } from '../../base/disjoint-sets';
import { asCategories, type Field, type TextField } from '../../data/fields';
import { indicesWhere } from '../../data/filter';
import { pathsOf, type Lines } from '../../data/geometry';
import { valuesIn } from '../../data/lists';

/** The text field most likely to hold street names, if any looks as if it did. */
export function guessNameField(fields: Field[]): string | undefined {
  let best: { name?: string; score: number } = { score: 0 };
  for (const field of fields) {
    const score = field.type === 'text' ? nameScore(field) : 0;
    if (score > best.score) best = { name: field.name, score };
  }
  return best.name;
}

/**
 * One name for each line, or none. Names that differ only in case or spacing become one, and blanks,
 * “nan” and “unnamed” become none. A line that lists several takes the one whose street it carries
 * on, if its shape is given, and otherwise the first.
 */
export function cleanNames(field: Field, lines?: Lines): TextField {
  const { name, codes, dictionary: cells } = asCategories(field);
  const known = new Map<string, number>();
  const dictionary: string[] = [];
  const codeOf = (spelling: string): number => {
    const key = spelling.toLowerCase();
    const code = known.get(key) ?? dictionary.push(spelling) - 1;
    known.set(key, code);
    // The choice among spellings must not depend on the order of the rows; this prefers lower case.
    if (spelling > dictionary[code]) dictionary[code] = spelling;
    return code;
  };
  const lists = cells.map((cell) => [...new Set(namesIn(cell).map(codeOf))]);
  const namesOf = (row: number): number[] => lists[codes[row]] ?? [];
  const chosen = codes.map((_, row) => namesOf(row)[0] ?? -1);
  if (lines && lists.some((list) => list.length > 1)) continueStreets(chosen, namesOf, lines);
  return { type: 'text', name, codes: chosen, dictionary };
}

const NO_NAME =
  /^(?:[-?.]*|n\/?a|nan|<na>|<?null>?|none|(?:unknown|unnamed|no name)(?: (?:road|rd|street|st))?|sans nom|sense nom|sin nombre|sem nome|senza nome)$/i;

function namesIn(cell: string): string[] {
  return valuesIn(cell)
    .map((one) => one.normalize().replace(/\s+/g, ' '))
    .filter((one) => !NO_NAME.test(one));
}

/**
 * Chooses for the lines with several names. Those that touch and share a name form a run, and a
 * name is the better the more of its run's two ends meet a line that has that name alone.
 */
function continueStreets(
  chosen: Int32Array,
  namesOf: (row: number) => number[],
  lines: Lines,
): void {
  const ends = (row: number, name: number): string[] =>
    pathsOf(lines, row).flatMap((xy) =>
      [0, xy.length - 2].map((i) => `${name} ${xy[i].toFixed(2)} ${xy[i + 1].toFixed(2)}`),
    );
  const listed = indicesWhere(chosen.length, (row) => namesOf(row).length > 1);
  const options = [...listed].flatMap((row) => namesOf(row).map((name) => ({ row, name })));
  const runs = new DisjointSets(options.length);
  const optionAt = new Map<string, number>();
  options.forEach(({ row, name }, option) => {
    for (const end of ends(row, name)) {
      runs.join(optionAt.get(end) ?? option, option);
      optionAt.set(end, option);
    }
  });
  const contested = new Set(options.map(({ name }) => name));
  const met = new Uint32Array(options.length);
  chosen.forEach((name, row) => {
    if (namesOf(row).length !== 1 || !contested.has(name)) return;
    for (const end of ends(row, name)) {
      const option = optionAt.get(end);
      if (option !== undefined) met[runs.find(option)]++;
      optionAt.delete(end);
    }
  });
  const best = new Uint8Array(chosen.length);
  options.forEach(({ row, name }, option) => {
    const score = Math.min(2, met[runs.find(option)]);
    if (score > best[row]) [best[row], chosen[row]] = [score, name];
  });
}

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
