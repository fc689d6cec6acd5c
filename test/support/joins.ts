import { Formatter } from '../../app/base/text/formatter';
import { textField, valueAt } from '../../app/data/fields';
import { linesFrom } from '../../app/data/geometry';
import { generatedLayer } from '../../app/data/layer';
import { joinLayers } from '../../app/joins/join';
import { planJoin } from '../../app/joins/plan';

const METRES = { system: null, unit: 'm', north: 90 } as const;

/** A layer from records, each with a `path` or a point `at`, or neither, and any fields. */
export function layerFrom(name, records) {
  const geometry: any = records[0].path
    ? linesFrom(records.map(({ path }) => path))
    : { kind: 'points', xy: Float64Array.from(records.flatMap(({ at }) => at ?? [NaN, NaN])) };
  const keys = [...new Set<string>(records.flatMap(Object.keys))];
  const fields: any = keys
    .filter((key) => key !== 'path' && key !== 'at')
    .map((key) => {
      const cells = records.map((record) => record[key] ?? null);
      return cells.some((cell) => typeof cell === 'string')
        ? textField(key, cells)
        : { type: 'number', name: key, values: Float64Array.from(cells, (cell) => cell ?? NaN) };
    });
  return generatedLayer({ name, role: 'context', geometry, fields }, METRES);
}

/** Joins by place if the rows have shapes, and lays the outcome out for assertions. */
export function joined(streets, rows, options: any = {}, plane: any = METRES) {
  const [layer, file] = [layerFrom('streets', streets), layerFrom('counts', rows)];
  const by = rows.some(({ at, path }) => at ?? path) ? 'place' : 'key';
  const plan = planJoin(layer, file, { by, ...options });
  const { fields, notices, ...rest } = joinLayers({ layer, file, plane }, plan, options);
  const entries = fields.map((field) => [field.name, streets.map((_, row) => valueAt(field, row))]);
  return {
    ...rest,
    values: Object.fromEntries(entries),
    counts: Object.fromEntries(notices.map(({ code, count }) => [code, count])),
    words: notices.map(({ message }) => new Formatter().text(message)).join('\n'),
  };
}
