import { DAMAGE, FATAL, OTHER, SERIOUS, SLIGHT, UNKNOWN } from './levels';

/** Whole words, with no accents. In English, Spanish, Portuguese, Catalan, French, Italian, German and Dutch. */
function anyOf(...words: string[]): RegExp {
  return new RegExp(`\\b(?:${words.join('|')})\\b`);
}

const TERMS = {
  fatal: anyOf(
    'fatal\\w*|kill|killed|deaths?|dead|deadly|died|deceased',
    'muert[aeo]s?|mortal(?:e?s)?|fallecid[ao]s?|fallecimientos?|occisos?',
    'fatais|mortais|obitos?|falecid[ao]s?',
    'morts?|mortel(?:le)?s?|tuee?s?|deces|decedee?s?',
    'mort[aeio]s?|mortal[ei]|decedut[aeio]|decess[io]',
    'getotet\\w*|todlich\\w*|tot|tote[nr]?|tod|todes\\w+|verkehrstote\\w*',
    'dodelijke?|doden?|dood|overleden',
  ),
  serious: anyOf(
    'serious(?:ly)?|severe(?:ly)?|major|incapacitating|incap|disabling|critical(?:ly)?|grievous|life threatening|ksi',
    'graves?|gravemente?|gravi|gravissim[aeio]s?|greus?|grievement|prognosi riservata',
    'schwer(?:e[mnrs]?)?|schwerst|ernstige?|zwaar',
  ),
  slight: anyOf(
    'slight(?:ly)?|minor|minimal|moderate|possible|light(?:ly)?|nonincap\\w*|first aid',
    'leves?|levemente|ligeir[ao]s?|lleus?|legere?s?|legerement|liev[ei]|legger[aeio]',
    'leicht(?:e[mnrs]?)?|lichte?',
  ),
  admitted: anyOf(
    'hospital\\w*|admitted|ingres(?:o|ad[ao]s?|sat)|internad[ao]s?|hopital|ricover\\w+|ospedale',
    'krankenhaus|stationar\\w*|ziekenhuis\\w*',
  ),
  hurt: anyOf(
    'injur\\w*|injry|inj|hurt|wounded|casualt(?:y|ies)|victims?|pain|medical',
    'herid[ao]s?|lesion\\w*|victim[ae]s?|asistencia|urgencias',
    'ferid[ao]s?|ferimentos?|vitimas?|les(?:ao|oes)|ferit[aeios]?|ferides',
    'bless\\w+|corporel(?:le)?s?|vittim[ae]',
    'verletz\\w*|verungluckte\\w*|personenschaden|letsel\\w*|gewonde?n?|slachtoffers?',
  ),
  unhurt: anyOf(
    'uninjured|unhurt|unharmed|noninjury|ill?es[aeio]s?|il les[ao]?s?|indemnes?|incolum[ei]',
    'unverletzt\\w*|ongedeerd',
  ),
  damage: anyOf(
    'pdo|damages?|property|tow ?away|danos?|danys|dommages?|degats|dann[io]|materia(?:l|le?s|is|l[ei])|materiel(?:le)?s?',
    '(?:sach|blech)schaden\\w*|(?:blik)?schade|ums',
  ),
  /** Of an injury, where “not visible” means one that was complained of. */
  visible: anyOf('evident|visible'),
};

type Term = keyof typeof TERMS;

const NEGATION = anyOf(
  'no|not|without|zero|neither|sin|sem|nao|nenhum[a]?|ningun[ao]?|sense|cap|sans|pas|aucune?',
  'senza|nessun[ao]?|ohne|nicht|kein(?:e[nr]?)?|zonder|niet|geen',
);
/** A negation carries on across these, as in “no deaths or injuries”. */
const ALTERNATIVE = anyOf('or|nor|ni|nem|ne|o|ou|oder|noch');
/** It ends at these. */
const CLAUSE_END =
  /[,;:.()[\]/|]| - |\b(?:but|with|con|com|amb|avec|mais|pero|ma|mit|aber|met|maar)\b/;
/** What a form adds as its answer, as in “Injuries: none”. */
const ANSWERED_NO = /^(.+?) ?(?::| - |=) ?(?:no|none|non|nao|nein|nee|geen|keine)$/;
const UNDER_A_DAY =
  /(?:<|\b(?:under|less|up to|menos|menys|inferior|fins|hasta|moins|meno|unter|minder)\b).*\b24/;
const EITHER = /\b(?:or|o|ou|oder|of)\b|\//;
const NOT_KNOWN = anyOf(
  'unknown|unk|undetermined|unspecified|missing|not (?:known|reported|stated|recorded|specified|applicable|available)|no data|prior to crash',
  'desconocid[ao]|se desconoce|sin datos?|no consta|desconhecid[ao]|ignorad[ao]|nao (?:informado|disponivel)|sem informacao',
  'desconegu(?:t|da)|es desconeix|inconnue?|non (?:renseigne|precise)e?|sconosciut[ao]|ignoto|non noto',
  'unbekannt|keine angaben?|onbekend',
);
const THE_REST =
  /^(?:all )?(?:others?|otr[ao]s?|outr[ao]s?|altres?|autres?|altr[aio]|sonstige\w*|andere?|overige?)(?: \w+)?$/;
const LETTERS = new Map([
  ['k', FATAL],
  ['a', SERIOUS],
  ['b', SLIGHT],
  ['c', SLIGHT],
  ['o', DAMAGE],
  ['pd', DAMAGE],
  ['none', DAMAGE],
  ['u', UNKNOWN],
]);

/** The level that a whole phrase or a KABCO letter states; undefined where it is not understood. */
export function levelOfPhrase(phrase: string): number | undefined {
  const text = plain(phrase);
  if (LETTERS.has(text)) return LETTERS.get(text);
  const { affirmed, denied } = parse(text.replace(ANSWERED_NO, 'no $1'));
  const says = (term: Term): boolean => TERMS[term].test(affirmed);
  const denies = (...terms: Term[]): string[] =>
    denied.filter((part) => terms.some((term) => TERMS[term].test(part)));
  const deniedGrades = denies('fatal', 'serious', 'admitted', 'visible');

  // “Injured, severity unknown” says something, and “unknown if injured” does not.
  if (NOT_KNOWN.test(text)) return /^injur.*severity/.test(text) ? SLIGHT : UNKNOWN;
  // “Fatal or serious” vouches only for the lesser.
  if (says('fatal')) return says('serious') && EITHER.test(text) ? SERIOUS : FATAL;
  const nobodyHurt = says('unhurt') || denies('hurt').some((part) => !deniedGrades.includes(part));
  // In “major damage” the grade is the car's.
  if (!says('hurt') && (nobodyHurt || says('damage'))) return DAMAGE;
  if (says('serious')) return SERIOUS;
  if (says('slight')) return SLIGHT;
  if (says('admitted')) return UNDER_A_DAY.test(text) ? SLIGHT : SERIOUS;
  if (says('hurt')) return SLIGHT;
  if (/\bno visible injur/.test(text)) return DAMAGE;
  if (deniedGrades.length > 0) return SLIGHT;
  return THE_REST.test(text) ? OTHER : undefined;
}

/** Lower case, with no accents, and with compounds and run-together headings taken apart. */
export function plain(phrase: string): string {
  return phrase
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[–—]/g, ' - ')
    .replace(/[_·'’]|(?<=\S)-|-(?=\S)/g, ' ')
    .replace(/\b(schwerst|schwer|leicht|zwaar|licht)(?=verletz|gewond)/g, '$1 ')
    .replace(/\bnon(?=fatal)/, 'non ')
    .replace(/\b(?:danos personales|danos pessoais|danni alle persone)\b/, 'injury')
    .replace(/\s+/g, ' ')
    .trim();
}

/** What a phrase affirms, and each thing that it denies. */
function parse(text: string): { affirmed: string; denied: string[] } {
  const denied: string[] = [];
  // “Non” denies one word only: a non-incapacitating injury is still an injury.
  const rest = text.replace(/\bnon (life threatening|\w+)/g, (_, word: string) => {
    denied.push(word);
    return '';
  });
  const affirmed = rest.split(CLAUSE_END).map((clause) => {
    const at = clause.search(NEGATION);
    if (at < 0) return clause;
    denied.push(...clause.slice(at).split(ALTERNATIVE));
    return clause.slice(0, at);
  });
  return { affirmed: affirmed.join(' '), denied };
}
