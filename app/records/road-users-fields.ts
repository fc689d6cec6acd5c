import { greatest, sum } from 'd3-array';
import { plainWords } from '../base/text/plain-words';
import type { Field, TextField } from '../data/fields';
import { valuesIn } from '../data/lists';
import { readFlag, ROAD_USER, usersNamed, type RoadUser } from './road-users-words';

const MOST_MODES = 200;
/** More people than this in one crash is an age, a speed or a code. */
const MOST_PEOPLE = 30;

const MODE_HEADING =
  /\b(?:mode|modo|modal\w*|users?|usuari\w*|usagers?|utent[ei]|verkehrsart|vervoer\w*)\b/;
const ABOUT_SOMETHING_ELSE =
  /\b(?:age|edad|id|code|type|tipo|speed|lanes?|paths?|cross\w*|action|act|dir\w*|loc\w*|signal|facility|control|helmet|fault)\b/;
const CASUALTIES =
  /kill|injur|fatal|death|dead|muert|herid|fallec|mort|bless|feri[dt]|verletzt|getotet|gewond|doden/;

const headingOf = ({ name }: Field): string => plainWords(name).join(' ');

/**
 * The text field whose values most often name a road user. Unless its heading says what it holds, most
 * must, and walking with them: “Theft of bicycle” and “Theft from vehicle” are crimes.
 */
export function guessModeField(fields: Field[]): string | undefined {
  const scored = fields.map((field) => ({
    name: field.name,
    score: field.type === 'text' && field.dictionary.length <= MOST_MODES ? modeScore(field) : 0,
  }));
  return greatest(
    scored.filter(({ score }) => score > 0),
    ({ score }) => score,
  )?.name;
}

function modeScore(field: TextField): number {
  const named = field.dictionary.map(usersNamed);
  const found = named.reduce((all, users) => all | users, 0);
  const share =
    sum(field.codes, (code) => Number(named[code] > 0)) / sum(field.codes, (c) => Number(c >= 0));
  if (MODE_HEADING.test(headingOf(field))) return found & ~ROAD_USER.motor ? 1 + share : 0;
  return found & ROAD_USER.walking && found !== ROAD_USER.walking && share >= 0.5 ? share : 0;
}

/** Of the columns that flag or count one kind of road user, the one that marks the most rows. */
export function guessFlagField(fields: Field[], user: RoadUser): string | undefined {
  return greatest(flagFields(fields, user), (field) => sum(flagsIn(field)))?.name;
}

/** Pedestrians killed and pedestrians injured tell who was involved only together. */
export function withOtherCasualties(chosen: Field, fields: Field[], user: RoadUser): Field[] {
  const countsCasualties = (field: Field): boolean => CASUALTIES.test(headingOf(field));
  const others = countsCasualties(chosen) ? flagFields(fields, user).filter(countsCasualties) : [];
  return [...new Set([chosen, ...others])];
}

/** 1, 0 or NaN for each row. In a column that only ever says yes, a blank is a no. */
export function flagsIn(field: Field): Float64Array {
  const flags = writtenFlags(field);
  return flags.includes(0) || !flags.includes(1) ? flags : flags.map((flag) => flag || 0);
}

function writtenFlags(field: Field): Float64Array {
  if (field.type !== 'text') {
    return field.values.map((n) => (field.type === 'number' && n >= 0 ? Math.sign(n) : NaN));
  }
  const flags = field.dictionary.map((cell) => {
    const listed = valuesIn(cell).map(readFlag);
    return listed.includes(1) ? 1 : listed.includes(0) ? 0 : NaN;
  });
  return Float64Array.from(field.codes, (code) => flags[code] ?? NaN);
}

function flagFields(fields: Field[], user: RoadUser): Field[] {
  return fields.filter(
    (field) =>
      usersNamed(field.name.replace(/^no[\W_]+(?:of[\W_]+)?/i, '')) === ROAD_USER[user] &&
      !ABOUT_SOMETHING_ELSE.test(headingOf(field)) &&
      holdsFlags(field),
  );
}

/** Some rows must say no, or nothing: where none does, 1 and 2 are codes for yes and no. */
function holdsFlags(field: Field): boolean {
  if (field.type === 'number' && field.values.some((n) => n > MOST_PEOPLE || n % 1)) return false;
  const flags = writtenFlags(field);
  if (flags.includes(0)) return true;
  const onlyYes =
    field.type === 'text' ? field.dictionary.length === 1 : !field.values.some((n) => n > 1);
  return onlyYes && flags.includes(1);
}
