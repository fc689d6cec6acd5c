import { median } from 'd3-array';
import { UserError } from '../../../base/errors';
import { counted, msg, type Notice } from '../../../base/text/text';
import { fieldNamed } from '../../../data/fields';
import { carryPositions, weighNetwork } from '../../../network/weighted';
import type { Streets } from '../../../plugin/inputs';
import type { Pattern } from '../../../stats/hot-spots/pattern';

/** The pattern on streets stretched in proportion to a field, such as their traffic. */
export function relativeToExposure(
  pattern: Pattern,
  { layer }: Streets,
  fieldName: string,
): { pattern: Pattern; notices: Notice[] } {
  const field = fieldNamed(layer, fieldName);
  const { name } = field;
  const values = field.type === 'number' ? field.values : new Float64Array(0);
  const isKnown = (value: number): boolean => value > 0 && value < Infinity;
  const rows = [...new Set(pattern.network.shapeRow)].filter((row) => row >= 0);
  const known = rows.map((row) => values[row]).filter(isKnown);
  const usual = median(known);
  if (usual === undefined) {
    throw new UserError(
      'no-exposure',
      msg(
        'The field “{name}” has no number above zero for any street. Choose a field that holds the exposure, such as vehicles a day.',
        { name },
      ),
    );
  }
  const weights = values.map((value) => (isKnown(value) ? value : usual));
  const network = weighNetwork(pattern.network, weights);
  const positions = carryPositions(pattern.positions, pattern.network, network);
  const missing = counted('exposure-missing', rows.length - known.length, (count) =>
    msg(
      '{count, plural, one {# street has} other {# streets have}} no “{name}” above zero, so the median, {usual, number}, stands in. If that is wrong for them, filter them out.',
      { count, name, usual },
    ),
  );
  return {
    pattern: { ...pattern, network, positions },
    notices: missing.map((notice) => ({ ...notice, warning: true })),
  };
}
