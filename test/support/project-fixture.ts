import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { valueAt } from '../../app/data/fields';

export function fixturePaths(version) {
  const stem = join(import.meta.dirname, '../fixtures', `project-v${version}`);
  return { file: `${stem}.kerbline.gpkg`, contents: `${stem}.json` };
}

/** What a project holds, spelled without the store's own encoding or hashes. */
export function contentsOf({ plane, scope, layers, runs }) {
  const contents = {
    plane,
    scope,
    layers: layers.map(({ geometry, fields, sourceIds, hash, originals, ...rest }) => ({
      ...rest,
      originals: originals && shapesOf(originals),
      shapes: shapesOf(geometry),
      sourceIds: digest(sourceIds),
      fields: byKey(fields, 'name', (field) =>
        digest(Array.from(sourceIds, (_, row) => valueAt(field, row))),
      ),
    })),
    runs: runs.map(({ id, analysis, parameters, seed, result }) => ({
      id,
      analysis: analysis.id,
      parameters,
      seed,
      summary: digest([JSON.stringify(result.summary)]),
      values: Object.entries<any>(result.values).map(([name, { value }]) => `${name} ${value}`),
      tables: Object.entries<any>(result.tables).map(([name, { columns, geometry }]) => ({
        name,
        shapes: geometry && shapesOf(geometry),
        columns: byKey(columns, 'id', ({ values }) => digest(values)),
      })),
      views: result.views.map((view) => view.id),
      notices: result.notices.map(({ code }) => code),
    })),
  };
  return JSON.parse(JSON.stringify(contents));
}

const byKey = (items, key, spell) => Object.fromEntries(items.map((it) => [it[key], spell(it)]));

const shapesOf = ({ kind, xy, z = [], pathStart = [], rowStart = [] }) =>
  `${kind} ${digest([...xy, ...z, ...pathStart, ...rowStart])}`;

function digest(values) {
  const hash = createHash('sha256').update(JSON.stringify([...values]));
  return `${values.length}:${hash.digest('hex').slice(0, 12)}`;
}
