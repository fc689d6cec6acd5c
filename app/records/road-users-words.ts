import { plainWords } from '../base/text/plain-words';

/** One bit each, since an event may have several. */
export const ROAD_USER = { walking: 1, cycling: 2, motor: 4 } as const;
/** Somebody who is none of those, or whom the records do not name. */
export const OTHER_USER = 8;
export type RoadUser = keyof typeof ROAD_USER;

/** The road users that a value or a heading names, as bits. */
export function usersNamed(text: string): number {
  let rest = ` ${plainWords(text).join(' ')} `.replace(NEGATED, ' ');
  let users = 0;
  for (const [user, pattern] of PHRASES) {
    const without = rest.replace(pattern, ' ');
    if (without !== rest) users |= ROAD_USER[user];
    rest = without;
  }
  return users;
}

/** A cell of a flag column: 1 for yes, 0 for no, NaN for anything else. */
export function readFlag(text: string): number {
  if (/^\d+(?:\.0+)?$/.test(text)) return Math.sign(Number(text));
  const word = plainWords(text).join(' ');
  return YES.test(word) ? 1 : NO.test(word) ? 0 : NaN;
}

const YES = /^(?:y|yes|true|t|x|s|si|sim|o|oui|vrai|j|ja|wahr|waar|verdadero|verdadeiro|vero)$/;
const NO = /^(?:n|no|false|f|nao|non|faux|nein|nee|falsch|onwaar|falso|fals)$/;

/** “No pedestrian”, “non-motor vehicle”, “sin peatón”. */
const NEGATED =
  / (?:no|non|not|without|sin|sans|ohne|kein\w*|nicht|sense|senza|sem|nao|zonder|geen) (?:motor )?\S+/g;

const anyOf = (...lines: string[]): RegExp => new RegExp(`(?<= )(?:${lines.join('|')})(?= )`, 'gu');

/**
 * A line for each of English, Spanish, Catalan, Portuguese, Italian, French, German and Dutch, less
 * what an earlier line covers. Motors come first, and use up their words: a motor cycle is no cycle.
 */
const PHRASES: [RoadUser, RegExp][] = [
  [
    'motor',
    anyOf(
      'motor (?:cycl\\w+|bikes?)|moto\\w*|veh|vehicles?|mv|cars?|auto(?:s|mobil\\w*)?|trucks?|vans?|bus(?:es)?|taxis?|mopeds?|drivers?|passengers?|occupants?',
      'vehiculos?|coches?|turismos?|automovil\\w*|camion\\w*|furgon\\w+|autobus\\w*|ciclomotor\\w*|conductor\\w*|pasajer[oa]s?',
      'cotxes?|turismes?|passatgers?',
      'veiculos?|carros?|automove[il]s?|caminh\\w+|onibus|condutor\\w*|passageir[oa]s?',
      'veicol[oi]|autovettur[ae]|autocarr[oi]|conducent[ei]|passegger[oi]',
      'vehicules?|voitures?|cyclomot\\w+|conducteurs?|passagers?',
      'pkw|lkw|kfz|krad|kraftrad\\w*|kraftfahrzeug\\w*',
      'personenautos?|vrachtautos?|brom(?:fiets|mer)\\w*|snorfiets\\w*|bestuurders?',
    ),
  ],
  [
    'cycling',
    anyOf(
      'e?bikes?|biking|(?:bi|pedal[aeo]?)?cycl(?:es?|ists?|ing)',
      'bici\\w*|ciclistas?',
      'ciclistes',
      'ciclisti|velociped[ei]',
      'velos?|cyclistes?|bicyclettes?',
      'rad|fahrrad\\w*|radfahr\\w+|pedelecs?',
      'fiets(?:en|ers?)?',
    ),
  ],
  [
    'walking',
    anyOf(
      'peds?|pedestrians?|walk(?:ing|ers?)?|on foot',
      'peaton\\w*|a pie',
      'vianants?|a peu',
      'pedestres?|peao|peoes|a pe',
      'pedon[ei]|a piedi',
      'pieton\\w*|a pied',
      'fu(?:ss|ß)(?:ga\\w+)?',
      'voetgangers?|te voet',
    ),
  ],
];
