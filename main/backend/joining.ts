import type { JoinedFile, JoinRequest } from '../../app/api/data-service';
import { JOIN_READING_OPTIONS } from '../../app/api/join';
import { JOIN_OPTIONS } from '../../app/joins/options';
import { readGiven } from '../../app/plugin/parameters';
import type { Project } from '../../app/project/project';
import { storedChoices } from '../../app/records/choices';
import { STREET_NAME_PARAMETERS } from '../../app/records/street-names';
import { layerOf } from '../../app/run/prepare';
import type { DataClient } from '../processes/data-client';
import { refuseTooMuchText } from '../processes/too-large';
import { targetOf, withData } from './importing';

export interface Join {
  /** The id of the layer that gains the fields. */
  layer: string;
  paths: string[];
  options?: Record<string, unknown>;
  /** Import options, for the file. */
  reading?: Record<string, unknown>;
}

/** The project with the layer's new fields. The join's report stays with the layer, as notices. */
export async function joinInto(
  project: Project,
  request: JoinRequest & { layer: { id: string } },
  data: DataClient,
): Promise<{ project: Project; joined: JoinedFile }> {
  const old = layerOf(project, request.layer.id);
  const joined = await data.call('joinFile', request);
  const source = { ...old.source, notices: [...old.source.notices, ...joined.notices] };
  const grown = withData(old, { ...old, fields: joined.fields, source });
  const layers = project.layers.map((layer) => (layer === old ? grown : layer));
  refuseTooMuchText(layers);
  return { project: { ...project, layers }, joined };
}

/** Checks the options. The streets' names are those that the project has chosen, if it has. */
export function joinRequest(project: Project, join: Join): JoinRequest & { layer: { id: string } } {
  const { scope, plane } = project;
  const layer = layerOf(project, join.layer);
  const { nameField } = storedChoices(STREET_NAME_PARAMETERS, scope, () => layer.fields);
  const chosen = layer.id === scope.streets && nameField !== undefined && { toName: nameField };
  return {
    layer,
    paths: join.paths,
    options: readGiven(JOIN_OPTIONS, { ...chosen, ...join.options }),
    reading: readGiven(JOIN_READING_OPTIONS, join.reading ?? {}),
    target: targetOf(layer, plane),
  };
}
