import type { Text } from '../base/text/text';
import type { FieldType } from '../data/fields';
import { extentOf, rowCount, type Extent, type Geometry } from '../data/geometry';
import type { Layer } from '../data/layer';
import { runTitle } from '../figures/run-title';
import { isOfOtherSubset, outOfDate, type Project, type Run } from '../project/project';

/** A project without its arrays: small enough to send to the window after every change. */
export interface ProjectOverview extends Pick<Project, 'plane' | 'scope' | 'programme'> {
  layers: LayerOverview[];
  runs: RunOverview[];
}

export interface LayerOverview extends Omit<
  Layer,
  'geometry' | 'fields' | 'sourceIds' | 'originals'
> {
  geometry: Geometry['kind'];
  rows: number;
  extent: Extent;
  fields: { name: string; type: FieldType }[];
}

export interface RunOverview extends Pick<Run, 'id' | 'name' | 'finishedAt' | 'seconds'> {
  analysis: string;
  title: Text;
  summary: Text;
  outOfDate: Text | null;
  isOfOtherSubset: boolean;
}

export function overviewOf(project: Project): ProjectOverview {
  return {
    plane: project.plane,
    scope: project.scope,
    programme: project.programme,
    layers: project.layers.map(({ geometry, fields, sourceIds, originals, ...layer }) => ({
      ...layer,
      geometry: geometry.kind,
      rows: rowCount(geometry),
      extent: extentOf(geometry.xy),
      fields: fields.map(({ name, type }) => ({ name, type })),
    })),
    runs: project.runs.map((run) => ({
      id: run.id,
      finishedAt: run.finishedAt,
      seconds: run.seconds,
      analysis: run.analysis.id,
      name: run.name,
      title: runTitle(project, run),
      summary: run.result.summary,
      outOfDate: outOfDate(project, run),
      isOfOtherSubset: isOfOtherSubset(project, run),
    })),
  };
}
