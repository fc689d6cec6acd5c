import { greatest, sum } from 'd3-array';
import { isYes, YES_OR_NO, type Field } from '../../data/fields';
import type { Layer } from '../../data/layer';
import { isMergeCompanion } from '../../data/merge';
import { DAMAGE, FATAL, SERIOUS, SLIGHT } from './levels';
import type { LevelChoices } from './parameters';
import { levelOfPhrase, plain } from './phrases';
import { greatestByRow, MOST_VALUES, readScale, type Scale } from './scale';

type Fields = Pick<Layer, 'fields'>;

/** Headings under which bare codes are taken for a severity. */
const OF_SEVERITY =
  /sever|\bsev\b|grav(?:$|it|ed|id|et)|kabco|schwere|ukategorie|ernst|afloop|lesivid/;
/** Under these too, two levels among the words are enough. */
const OF_OUTCOME = /injur|outcome|kategorie|classifica|victim/;
const OF_SOMETHING_ELSE =
  /damage|weather|lighting|\b(?:light|road|veh\w*) (?!sever)|\b(?:age|date|time|rate|cost)\b/;
const MOST_CODES = 8;

export function guessSeverity(layer: Fields): LevelChoices {
  const fields = layer.fields.filter(
    (field) =>
      field.type !== 'date' &&
      !OF_SOMETHING_ELSE.test(plain(field.name)) &&
      !isMergeCompanion(layer.fields, field),
  );
  const [killedField, seriousField, slightField] = [FATAL, SERIOUS, SLIGHT].map((level) =>
    casualtyColumn(layer, fields, level),
  );
  const counted = killedField !== undefined || seriousField !== undefined;
  const casualties = counted ? { killedField, seriousField, slightField } : {};
  const others = fields.filter(({ name }) => !Object.values(casualties).includes(name));
  const severityField =
    others.find((field) => holdsWords(layer, field)) ??
    (counted ? undefined : others.find((field) => holdsCodes(layer, field)));
  return { severityField: severityField?.name, ...casualties };
}

export function namesSeverity(heading: string): boolean {
  const text = plain(heading);
  return OF_SEVERITY.test(text) || OF_OUTCOME.test(text);
}

/** How many people each row counts, with a yes as one; NaN where that is missing or no number. */
export function casualtiesIn(scale: Scale): Float64Array {
  return greatestByRow(scale, (value) =>
    YES_OR_NO.test(value) ? Number(isYes(value)) : Number(value) >= 0 ? Number(value) : NaN,
  );
}

/** Of several, such as pedestrians killed and persons killed, the one that counts the most. */
function casualtyColumn(layer: Fields, fields: Field[], level: number): string | undefined {
  const columns = fields
    .filter(({ name }) => levelOfPhrase(name) === level && !/severity/i.test(name))
    .map((field) => readScale(layer, field))
    .filter(({ counts }) => {
      const isCount = (value: string): boolean => YES_OR_NO.test(value) || /^\d\d?$/.test(value);
      return sum(counts, ([value, rows]) => (isCount(value) ? rows : -9 * rows)) > 0;
    })
    .map((scale) => ({ name: scale.name, people: casualtiesIn(scale) }))
    // A column that is never zero holds codes, such as 1 for yes and 2 for no.
    .filter(({ people }) => level === SLIGHT || people.some((count) => !(count > 0)));
  return greatest(columns, ({ people }) => sum(people))?.name;
}

function holdsWords(layer: Fields, field: Field): boolean {
  if (field.type !== 'text' || field.dictionary.length > 8 * MOST_VALUES) return false;
  const { counts } = readScale(layer, field);
  if (counts.size > MOST_VALUES) return false;
  const named = namesSeverity(field.name);
  const read = Array.from(counts, ([value, rows]) => ({
    rows,
    level: named || value.length > 1 ? levelOfPhrase(value) : undefined,
  })).filter(({ level }) => level !== undefined);
  const levels = new Set(read.map(({ level }) => level));
  const graded = [FATAL, SERIOUS, SLIGHT, DAMAGE].filter((level) => levels.has(level)).length;
  if (named) return graded > 0 && levels.size >= 2;
  return graded >= 3 && sum(read, ({ rows }) => rows) > sum(counts.values()) / 2;
}

function holdsCodes(layer: Fields, field: Field): boolean {
  const heading = plain(field.name);
  if (!OF_SEVERITY.test(heading) && !/^injury(?: (?:code|level|class|status))?$/.test(heading))
    return false;
  const codes = [...(readScale(layer, field).codes?.keys() ?? [])];
  return codes.length >= 2 && codes.length <= MOST_CODES && codes.every(Number.isInteger);
}
