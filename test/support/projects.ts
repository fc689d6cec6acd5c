import { Formatter } from '../../app/base/text/formatter';
import { linesFrom, rowCount } from '../../app/data/geometry';
import { buildNetwork } from '../../app/network/build/build';
import { segmentAt } from '../../app/network/positions';
import { addLayer, EMPTY_PROJECT } from '../../app/project/project';
import { Preparer } from '../../app/run/prepare';
import { runAnalysis } from '../../app/run/run';

export const networkOf = (paths) => buildNetwork(linesFrom(paths), { tolerance: 1e-6 });

/** The paths of a grid with `size` × `size` junctions. */
export function gridPaths(size, spacing = 100) {
  const steps = Array.from({ length: size }, (_, i) => i * spacing);
  return steps.flatMap((at) => [steps.flatMap((x) => [x, at]), steps.flatMap((y) => [at, y])]);
}

export function layerOf(name, role, geometry, fields = []) {
  const rows = rowCount(geometry);
  const sourceIds = new Float64Array(rows).map((_, row) => row);
  return {
    name,
    role,
    geometry,
    fields,
    sourceIds,
    source: { files: [], system: null, rowsRead: rows, notices: [] },
  };
}

/** `streets` is `Lines` or a list of paths; `events` is `Points` or x, y, x, y, … */
export function projectOf({ streets, events, streetFields, eventFields, unit = 'm' }: any) {
  let project = { ...EMPTY_PROJECT, plane: { system: null, unit, north: 90 } };
  if (streets) {
    const lines = streets.kind ? streets : linesFrom(streets);
    project = addLayer(project, layerOf('streets', 'streets', lines, streetFields));
  }
  if (events) {
    const points = events.kind ? events : { kind: 'points', xy: Float64Array.from(events) };
    project = addLayer(project, layerOf('events', 'events', points, eventFields));
  }
  return project;
}

export const inputsOf = (project, needs: any = 'network+events'): any =>
  new Preparer().prepare(project, needs).inputs;

/** The project, for runs that take the window's defaults. */
export const recommended = (project) => ({ ...project, recommended: true });

/** Runs an analysis in this process, and lays the result out for assertions. */
export async function run(analysis, project, parameters = {}, seed = 1) {
  const outcome = await runAnalysis(analysis, { ...project, parameters, seed });
  const { result } = outcome;
  const byName = (record, pick) =>
    Object.fromEntries(Object.entries(record).map(([name, item]) => [name, pick(item)]));
  return {
    ...outcome,
    summary: new Formatter(undefined, project.plane).text(result.summary),
    values: byName(result.values, ({ value }) => value),
    tables: byName(result.tables, ({ columns }) =>
      Object.fromEntries(columns.map(({ id, values }) => [id, values])),
    ),
    notices: Object.fromEntries(result.notices.map(({ code, count }) => [code, count])),
  };
}

/** A network and positions in the layout that the baseline takes: one segment per bend. */
export function baselineCase(network, positions) {
  const x = [...network.nodeX];
  const y = [...network.nodeY];
  const from = [];
  const to = [];
  for (let edge = 0; edge < network.edgeCount; edge++) {
    from.push(network.from[edge]);
    for (let s = network.shapeStart[edge] + 1; s < network.shapeStart[edge + 1] - 1; s++) {
      to.push(x.length);
      from.push(x.length);
      x.push(network.shapeX[s]);
      y.push(network.shapeY[s]);
    }
    to.push(network.to[edge]);
  }
  const seg = [];
  const tp = [];
  positions.edge.forEach((edge, i) => {
    const s = segmentAt(network, edge, positions.offset[i]);
    const [start, end] = network.shapeOffset.subarray(s);
    seg.push(s - edge);
    tp.push((positions.offset[i] - start) / (end - start));
  });
  return { x, y, from, to, seg, tp };
}
