import { range } from 'd3-array';
import { expect, test } from 'vitest';
import { Formatter } from '../../../app/base/text/formatter';
import { listedColumns, listedText } from '../../../app/figures/listed-columns';
import { column } from '../../../app/plugin/result';

const format = new Formatter();
const listed = (...columns) =>
  listedColumns(columns, format).map((one) => [
    one.heading,
    ...range(3).map(listedText(one, 3, format)),
  ]);

test('the ends of a range share a column and their decimals, and no dash meets a minus', () => {
  expect(
    listed(
      column('gainLower', 'Gain, from', 'none', [9.52, -4, 30]),
      column('gainUpper', 'Gain, to', 'none', [451, 120, 30]),
    ),
  ).toEqual([['Gain', '9.5–451.0', '-4.0 to 120.0', '30.0']]);
});

test('neighbours that are not one range stay apart', () => {
  expect(
    listed(
      column('gainLower', 'Gain, from', 'count', [1, 2, 3]),
      column('lossUpper', 'Loss, to', 'count', [4, 5, 6]),
    ),
  ).toEqual([
    ['Gain, from', '1', '2', '3'],
    ['Loss, to', '4', '5', '6'],
  ]);
});
