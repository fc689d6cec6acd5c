import { describe, expect, it } from 'vitest';
import { Formatter } from '../../../../app/base/text/formatter';
import { msg, quantity } from '../../../../app/base/text/text';
import { distinctNames } from '../../../../app/network/roads/place-names';

const read = (places) =>
  distinctNames(places).map((name) =>
    typeof name === 'string' ? name : new Formatter().text(name),
  );

describe('distinctNames', () => {
  it('numbers three namesakes in order, and leaves other names alone', () => {
    const places = [50, 900, 0].map((y) => ({ name: 'Elm', x: 0, y }));
    expect(read([...places, { name: 'Ash {1}', x: 0, y: 0 }])).toEqual([
      'Elm (2 of 3 from the north)',
      'Elm (1 of 3 from the north)',
      'Elm (3 of 3 from the north)',
      'Ash {1}',
    ]);
  });

  it('does not make a name that is taken', () => {
    const names = read(['Elm', 'Elm', 'Elm (west)'].map((name, x) => ({ name, x, y: 0 })));
    expect(new Set(names).size).toBe(3);
  });

  it('does not trust distances that round alike', () => {
    const places = [1500.1, 1500.2].map((far, x) => ({
      name: msg('Elm, {far} from Ash', { far: quantity(far, 'length') }),
      x,
      y: 0,
    }));
    expect(new Set(read(places)).size).toBe(2);
  });
});
