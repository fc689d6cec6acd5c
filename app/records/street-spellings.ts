import { DIRECTIONS, KINDS_AFTER, KINDS_BEFORE, NAME_WORDS, PARTICLES } from './street-words';

/** A name taken apart: “N. Cedar St” has the words “cedar”, the kind “street” and the direction “n”. */
interface Spelling {
  words: string[];
  kind?: string;
  direction?: string;
}

interface Entry extends Spelling {
  name: number;
}

const BETWEEN_STREETS =
  /[/&@+;\\]|\s(?:-|at|and|with|near|con|amb|com|x|et|y|esq\.?|esquina|ecke)\s/i;
/** “C/ Mayor” is one street. */
const KIND_WITH_SLASH = /(^|[/&,-]\s*)c\//gi;
const HOUSE_NUMBER =
  /^\d[\d-]*[a-z]?\s+(?:(?:block|blk)\s+(?:of\s+)?)?|[\s,]+(?:n[º°o]?\.?\s*)?\d[\d\s-]*[a-z]?$/i;
/** What a decoder leaves of a letter that it could not read. */
const LOST_LETTER = '\ufffd';
const SHORTEST_ABBREVIATION = 4;
const SHORTEST_WITH_A_SLIP = 6;

/** Finds which of a street layer's names a clerk meant, whatever the case, accents and abbreviations. */
export class StreetSpellings {
  private readonly byLetters = new Map<string, Entry[]>();
  private readonly byInitials = new Map<string, Entry[]>();

  constructor(names: string[]) {
    names.forEach((text, name) => {
      for (const spelling of spellingsOf(text)) {
        file(this.byLetters, lettersOf(spelling), { ...spelling, name });
        file(this.byInitials, initialsOf(spelling), { ...spelling, name });
      }
    });
  }

  /**
   * For each street in a cell such as “Cedar St / 5th Av”, the indices of the names that it may
   * mean: none if it is unknown, and several if it is only “Cedar”.
   */
  streetsIn(cell: string): number[][] {
    const text = cell.replace(KIND_WITH_SLASH, '$1c ');
    const whole = this.exactly(text);
    if (whole.length > 0) return [whole];
    return splitStreets(cell).map((part) => this.namesFor(part));
  }

  private namesFor(text: string): number[] {
    const bare = text.replace(HOUSE_NUMBER, '');
    for (const find of [this.exactly, this.roughly]) {
      for (const tried of new Set([text, bare])) {
        const names = find(tried);
        if (names.length > 0) return names;
      }
    }
    return [];
  }

  private readonly exactly = (text: string): number[] =>
    matching(text, (spelling) => this.byLetters.get(lettersOf(spelling)) ?? []);

  private readonly roughly = (text: string): number[] =>
    matching(text, (spelling) =>
      (this.byInitials.get(initialsOf(spelling)) ?? []).filter(({ words }) =>
        areAlike(spelling.words, words),
      ),
    );
}

export function splitStreets(cell: string): string[] {
  const parts = cell.replace(KIND_WITH_SLASH, '$1c ').split(BETWEEN_STREETS);
  return parts.map((part) => part.trim()).filter((part) => part !== '');
}

/** Whether a cell is written as two streets or more. */
export function listsStreets(cell: string): boolean {
  return BETWEEN_STREETS.test(cell.replace(KIND_WITH_SLASH, '$1c '));
}

/** A kind or a direction may be left out, but Cedar Avenue is never Cedar Street. */
function matching(text: string, entriesFor: (spelling: Spelling) => Entry[]): number[] {
  const agree = (a?: string, b?: string): boolean => !a || !b || a === b;
  const names = spellingsOf(text).flatMap((spelling) =>
    entriesFor(spelling)
      .filter(({ kind }) => agree(kind, spelling.kind))
      .filter(({ direction }) => agree(direction, spelling.direction))
      .map(({ name }) => name),
  );
  return [...new Set(names)];
}

/** Two where a word may be the kind or a part of the name, as “Riera” is of Carrer Riera Alta. */
function spellingsOf(text: string): Spelling[] {
  const words = wordsOf(text);
  if (words.length === 0) return [];
  const after = words.length > 1 ? DIRECTIONS.get(words[words.length - 1]) : undefined;
  // In “Avenue N” and “E Street” the letter is the name.
  const hasDirectionAfter = after && !(words.length === 2 && KINDS_BEFORE.has(words[0]));
  if (hasDirectionAfter) words.pop();
  const spelled = (own: string[], kind?: string): Spelling => {
    const isLetterName = !kind && own.length === 2 && KINDS_AFTER.has(own[1]);
    const mayHaveDirection = own.length > 1 && !hasDirectionAfter && !isLetterName;
    const before = mayHaveDirection ? DIRECTIONS.get(own[0]) : undefined;
    const rest = own.slice(before ? 1 : 0);
    const telling = isLetterName ? rest : rest.filter((word) => !PARTICLES.has(word));
    return {
      words: (telling.length > 0 ? telling : rest).map((word) => NAME_WORDS.get(word) ?? word),
      kind,
      direction: hasDirectionAfter ? after : before,
    };
  };
  if (words.length === 1) return [spelled(words)];
  const [first, last] = [KINDS_BEFORE.get(words[0]), KINDS_AFTER.get(words[words.length - 1])];
  return [
    ...(last ? [spelled(words.slice(0, -1), last)] : []),
    ...(first ? [spelled(words.slice(1), first)] : []),
    spelled(words),
  ];
}

function wordsOf(text: string): string[] {
  const plain = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}|·|['’](?=s\b)|\bl['’]|\(.*?\)/gu, '')
    .replaceAll('ß', 'ss')
    .replace(/\bgran via\b/, 'granvia')
    .replace(/(?<=\p{L}{3})(?=(?:str|strasse|straat)\b)/u, ' ')
    .replace(/(?<=\d)(?:st|nd|rd|th|e|er|eme)\b/g, '');
  return plain.match(/[\p{L}\d\ufffd]+/gu) ?? [];
}

/** Without spaces, since “Mc Kee” is “McKee”, and with “ue” as the “ü” that it may stand for. */
function lettersOf({ words }: Spelling): string {
  return words.join('').replace(/(?<=[aou])e/g, '');
}

function initialsOf({ words }: Spelling): string {
  return words.map((word) => word[0]).join('');
}

/** Word for word, each may be cut short or have one slip, as long as some word says enough. */
function areAlike(written: string[], words: string[]): boolean {
  const isAlike = (word: string, i: number): boolean =>
    word === words[i] ||
    (!/\d/.test(word) && (isShortFor(word, words[i]) || differsByOneLetter(word, words[i])));
  const isShortFor = (short: string, word: string): boolean =>
    words.length > 1 && (word.startsWith(short) || (short.startsWith(word) && word.length === 1));
  const saysEnough = (word: string, i: number): boolean =>
    Math.min(word.length, words[i].length) >= SHORTEST_ABBREVIATION &&
    !KINDS_AFTER.has(word) &&
    !KINDS_BEFORE.has(word);
  return written.every(isAlike) && written.some(saysEnough);
}

function differsByOneLetter(a: string, b: string): boolean {
  const isLong = Math.min(a.length, b.length) >= SHORTEST_WITH_A_SLIP;
  if (!isLong && !(a + b).includes(LOST_LETTER)) return false;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const [restOfA, restOfB] = [a.slice(same + 1), b.slice(same + 1)];
  return restOfA === restOfB || restOfA === b.slice(same) || a.slice(same) === restOfB;
}

function file(index: Map<string, Entry[]>, key: string, entry: Entry): void {
  const entries = index.get(key);
  if (entries) entries.push(entry);
  else index.set(key, [entry]);
}
