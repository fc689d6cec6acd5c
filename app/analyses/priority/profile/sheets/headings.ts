import { UserError } from '../../../../base/errors';
import { msg } from '../../../../base/text/text';
import { asCategories, fieldNamed, type Field } from '../../../../data/fields';
import { readDirections } from '../../../../joins/directions';
import type { Inputs } from '../../../../plugin/inputs';

const HEADING = /dir|heading|bearing|travel|sentido|rumbo/i;
/** The “N” of “N Main Street”, and the side of a junction on which a crash lay, are no way of travel. */
const OF_SOMETHING_ELSE = /street|st_|road|pre|suf|off|from|ref|inter|wind|addr/i;

/** Only words are guessed: agencies' numbers may be codes. */
export function guessDirectionField(fields: Field[]): string | undefined {
  return fields.find((field) => {
    if (field.type !== 'text' || !HEADING.test(field.name) || OF_SOMETHING_ELSE.test(field.name))
      return false;
    return (
      bearingsIn(field).filter(Number.isFinite).length >
      field.codes.filter((code) => code >= 0).length / 2
    );
  })?.name;
}

/** For each event in use, its way of travel in degrees anticlockwise from east; NaN where that is not known. */
export function headingsOf(
  { events: { layer, rows }, plane }: Inputs<'network+events'>,
  name: string,
): Float64Array {
  const field = fieldNamed(layer, name);
  const bearings = bearingsIn(field);
  if (bearings.some(Number.isFinite))
    return Float64Array.from(rows, (row) => plane.north - bearings[row]);
  throw new UserError(
    'no-directions',
    msg(
      '“{field}” holds no directions of travel, such as N, northbound or 270. Choose another field (--direction-field).',
      { field: field.name },
    ),
  );
}

function bearingsIn(field: Field): Float64Array {
  const directionAt = readDirections(field);
  return Float64Array.from(asCategories(field).codes, (_, row) => {
    const { way, bearing = NaN } = directionAt(row);
    return way === undefined ? NaN : bearing;
  });
}
