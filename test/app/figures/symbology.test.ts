import { expect, it } from 'vitest';
import { Formatter } from '../../../app/base/text/formatter';
import { PALETTES } from '../../../app/figures/palette';
import { resultSymbology } from '../../../app/figures/symbology';
import { column } from '../../../app/plugin/result';

const classesOf = (values, more = {}) =>
  resultSymbology(
    { title: '', columns: [column('v', 'Value', 'none', values)] },
    { kind: 'quantity', column: 'v', ...more },
    { palette: PALETTES.light, format: new Formatter() },
  ).classes.map(({ label, count }) => [label, count]);

it('names classes of whole numbers by the values that they hold', () => {
  expect(classesOf([1, 1, 1, 1, 2, 2, 2, 3, 9, 20, NaN])).toEqual([
    ['1', 4],
    ['2', 3],
    ['3 – 8', 1],
    ['9 – 19', 1],
    ['≥ 20', 1],
    ['No value', 1],
  ]);
});

it('puts no dash beside a minus sign', () => {
  const labels = classesOf([-2, -0.5, 0, 1.5, 2], { centre: 0 }).map(([label]) => label);
  expect(labels).toEqual(['< -2', '-2 to -0.8', '-0.8 to 0.8', '0.8 – 2', '≥ 2']);
});
