import { range } from 'd3-array';
import { textField } from '../../app/data/fields';
import { projectOf } from './projects';

/** A line from west to east, with a vertex wherever a cross street of `townOf` meets it. */
export const along = (y, tags = {}, from = 0, to = 1000) => ({
  path: range(from, to + 1, 100).flatMap((x) => [x, y]),
  ...tags,
});

/**
 * Some lines, each a `path` with any fields, and eleven cross streets 100 m apart. These run from
 * y = −200 to 500, lean east by `lean`, and join every line that has a vertex on their way.
 */
export function townOf(
  lines,
  { events = undefined, named = true, turn = 0, scale = 1, lean = 0 } = {},
) {
  const crossStreets = range(11).map((i) => {
    const met = lines.flatMap(({ path }) =>
      path.filter((_, k) => k % 2 && path[k - 1] === 100 * i),
    );
    const ys = [...new Set<number>([-200, -100, 400, 500, ...met])].sort((a, b) => a - b);
    return { path: ys.flatMap((y) => [100 * i, y]), name: `Cross ${i}` };
  });
  const all = [...lines, ...crossStreets];
  const place = (xy) =>
    xy.map((_, k) => {
      const y = xy[k | 1];
      const x = xy[k & ~1] + lean * y;
      const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
      return scale * (k % 2 ? x * sin + y * cos : x * cos - y * sin);
    });
  const fields = [...new Set(all.flatMap(Object.keys))].filter(
    (key) => key !== 'path' && (named || key !== 'name'),
  );
  return projectOf({
    streets: all.map(({ path }) => place(path)),
    streetFields: fields.map((key) =>
      textField(
        key,
        all.map((line) => line[key] ?? null),
      ),
    ),
    events: events && place(events),
    unit: scale === 1 ? 'm' : 'units',
  });
}

/** The length of the cross streets of `townOf`. */
export const CROSS_LENGTH = 11 * 700;
