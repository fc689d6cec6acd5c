/** The worst outcome of a crash, gravest first. */
export const [FATAL, SERIOUS, SLIGHT, DAMAGE] = [0, 1, 2, 3];

/**
 * In English, French, Spanish, Portuguese, Italian, German and Dutch, and as KABCO letters. Order
 * matters: “no injury”, “non-fatal” and “non-incapacitating” hold the words of graver levels.
 */
const WORDS: [level: number, pattern: RegExp][] = [
  [
    DAMAGE,
    /^(?:o|pd|none)$|\bpdo\b|damage|property|\b(?:no|non|not|un) ?(?:apparent )?injur|dommage|materi|indemne|danos|ileso|illeso|sin (?:lesion|herid|victim)|sem (?:ferid|vitim)|sachschaden|unverletzt|schade/,
  ],
  [
    SLIGHT,
    /^[bc]$|\b(?:non|not) ?(?:incapacitating|serious|severe|disabling|hospital)|\bno (?:grave|hospital)/,
  ],
  [
    SERIOUS,
    /\bnon ?fatal.*(?:serious|severe|incapacitating)|(?:serious|severe|incapacitating).*\bnon ?fatal/,
  ],
  [SLIGHT, /\bnon ?(?:fatal|mortel)/],
  [
    FATAL,
    /^k$|fatal|kill|death|\bdead|died|\bmort|muert|fallecid|\btue|deces|getotet|todlich|\btote|dodelijk/,
  ],
  [
    SERIOUS,
    /^a$|^ksi$|serious|severe|major|incapacitating|disabling|hospital|\bgrav[ei]|schwer|ernstig/,
  ],
  [
    SLIGHT,
    /slight|minor|moderate|possible|light|medical|pain|injur|leger|bless|\bleve|liev|herid|ferid|ferit|lesion|leicht|verletz|letsel|licht/,
  ],
];

export function levelOfWord(word: string): number | undefined {
  const plain = word
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[\s_-]+/g, ' ')
    .trim();
  return WORDS.find(([, pattern]) => pattern.test(plain))?.[0];
}

/**
 * Codes run either way (1 is fatal in Britain, and the least grave elsewhere), but the gravest end
 * is the rarer. Five codes are read as KABCO, whose two middle levels are both slight.
 */
export function levelsOfCodes(counts: Map<number, number>): Map<number, number> {
  const codes = [...counts.keys()].sort((a, b) => a - b);
  const [low, high] = [codes[0], codes[codes.length - 1]].map((code) => counts.get(code) ?? 0);
  if (low > high) codes.reverse();
  const levels =
    codes.length > 4
      ? [FATAL, SERIOUS, SLIGHT, SLIGHT]
      : codes.length > 2
        ? [FATAL, SERIOUS, SLIGHT]
        : [SERIOUS, SLIGHT];
  return new Map(codes.map((code, rank) => [code, levels[rank] ?? DAMAGE]));
}

/** 1, 2, 3 with 1 much the rarest: taken as weights, they would count the gravest least. */
export function runsFromGravest(counts: Map<number, number>): boolean {
  const byCode = Array.from({ length: counts.size }, (_, i) => counts.get(i + 1) ?? 0);
  const [first, second, third] = byCode;
  return byCode.length <= 5 && !byCode.includes(0) && first < second && 4 * first < third;
}

export const SEVERITY_HEADING = /sever|grav|kabco|injur|schwere|kategorie|ernst|afloop/i;
